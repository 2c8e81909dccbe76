import type { DesktopBridge } from '#shared/host/desktop';
import { browserHost } from './browser/host';
import { desktopHost } from './desktop/host';
import type { Host } from './host';

const { desktop } = window as { desktop?: DesktopBridge };

export const host: Host = desktop ? desktopHost(desktop) : browserHost();
