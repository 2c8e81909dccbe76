import { COMMANDS, type CommandId } from '#shared/host/commands';

export const ON_MAC = navigator.userAgent.includes('Macintosh');

/** A command's shortcut as this platform writes it. */
export function shortcutText(id: CommandId): string | undefined {
  const text = COMMANDS[id].shortcut?.replace('Shift+/', '?');
  return ON_MAC ? text?.replace('CmdOrCtrl+', '⌘').replace('Shift+', '⇧') : text?.replace('CmdOrCtrl', 'Ctrl');
}
