import { onScopeDispose, shallowReactive } from 'vue';
import type { CommandId } from '#shared/host/commands';
import { notifyError } from './notices';
import { submitTyping } from './typing';

interface Handler {
  run(): unknown;
  enabled(): boolean;
}

const handlers = shallowReactive(new Map<CommandId, Handler>());

/** Handles a command for as long as the calling component or store lives. */
export function onCommand(id: CommandId, run: () => unknown, enabled: () => boolean = () => true): void {
  const handler = { run, enabled };
  handlers.set(id, handler);
  onScopeDispose(() => {
    if (handlers.get(id) === handler) handlers.delete(id);
  });
}

export function commandEnabled(id: CommandId): boolean {
  return handlers.get(id)?.enabled() ?? false;
}

/** Whatever the command throws is shown to the user. */
export async function runCommand(id: CommandId): Promise<void> {
  if (!commandEnabled(id)) return;
  submitTyping();
  try {
    await handlers.get(id)?.run();
  } catch (error) {
    notifyError(error);
  }
}
