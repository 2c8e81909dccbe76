import { valueOf, type DesktopBridge, type DesktopCalls } from '#shared/host/desktop';

export type Call = <Name extends keyof DesktopCalls>(
  name: Name,
  ...args: Parameters<DesktopCalls[Name]>
) => Promise<ReturnType<DesktopCalls[Name]>>;

export function callsThrough(bridge: DesktopBridge): Call {
  return async (name, ...args) => valueOf(await bridge.call(name, args)) as never;
}
