import { onScopeDispose } from 'vue';
import { COMMANDS, type CommandId } from '#shared/host/commands';
import { commandEnabled, runCommand } from '../state/commands';
import { ON_MAC } from '../ui/shortcut';

const BY_SHORTCUT = new Map<string | undefined, CommandId>([
  ...Object.entries(COMMANDS).map(([id, { shortcut }]) => [shortcut, id as CommandId] as const),
  ['CmdOrCtrl+Y', 'edit.redo'],
  ['Backspace', 'edit.delete'],
]);

function shortcutOf(event: KeyboardEvent): string {
  if (event.key === '?') return 'Shift+/';
  // A Greek or Cyrillic layout has no Latin letters, so there the key's position counts.
  const typed = /^[^ -~]$/.test(event.key) ? event.code.replace(/^(Key|Digit)/, '') : event.key;
  const modifiers = [
    (ON_MAC ? event.metaKey : event.ctrlKey) && 'CmdOrCtrl',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
  ];
  return [...modifiers, typed.length === 1 ? typed.toUpperCase() : typed].filter(Boolean).join('+');
}

/** Whether the focused control has a use of its own for the key. */
function keptByControl(target: Element, shortcut: string, id: CommandId): boolean {
  const plainKey = !shortcut.startsWith('CmdOrCtrl');
  if (target.matches('select')) return plainKey;
  const typing = target.matches('textarea, input:not([type=checkbox], [type=radio], [type=range], [type=color])');
  // With nothing typed, a field has nothing to undo, so the key goes to the plan.
  if (id === 'edit.undo' || id === 'edit.redo') return typing && !target.matches('[data-settled=true]');
  return typing && (plainKey || id === 'edit.selectAll');
}

function onKeydown(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || !event.key) return;
  const shortcut = shortcutOf(event);
  const id = BY_SHORTCUT.get(shortcut);
  const target = event.target as HTMLElement;
  if (!id || keptByControl(target, shortcut, id) || document.querySelector('[role=dialog], [role=menu]')) return;
  if (shortcut.startsWith('CmdOrCtrl') || commandEnabled(id)) event.preventDefault();
  void runCommand(id);
}

export function useKeyboardShortcuts(): void {
  addEventListener('keydown', onKeydown);
  onScopeDispose(() => removeEventListener('keydown', onKeydown));
}
