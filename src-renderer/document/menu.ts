import type { CommandId } from '#shared/host/commands';
import { runCommand } from '../state/commands';

const TEXT_FIELD = 'textarea, input:not([type=checkbox], [type=radio], [type=range], [type=color])';
const TEXT_COMMANDS: Partial<Record<CommandId, string>> = {
  'edit.undo': 'undo',
  'edit.redo': 'redo',
  'edit.selectAll': 'selectAll',
  'edit.delete': 'delete',
};

/** A field submits what was typed when it is left, and a native menu or a closing window does not leave it. */
export function submitTyping(): void {
  if (document.activeElement?.matches(TEXT_FIELD)) document.activeElement.dispatchEvent(new FocusEvent('blur'));
}

/** A choice from the native menu. In a text field, the Edit menu works on the text. */
export function runMenuCommand(id: CommandId): void {
  const field = document.activeElement?.closest(TEXT_FIELD);
  const textCommand = TEXT_COMMANDS[id];
  const nothingToUndo = (id === 'edit.undo' || id === 'edit.redo') && field?.matches('[data-settled=true]');
  if (field && textCommand && !nothingToUndo) return void document.execCommand(textCommand);
  if (document.querySelector('[role=dialog]')) return;
  submitTyping();
  void runCommand(id);
}
