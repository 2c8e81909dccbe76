import type { Component } from 'vue';
import { COMMANDS, type CommandId } from '../../src-shared/commands';
import { commandEnabled, runCommand } from '../state/commands';
import { shortcutText } from './shortcut';

export interface MenuEntry {
  label: string;
  icon?: Component;
  shortcut?: string;
  disabled?: boolean;
  run(): unknown;
}

export function commandEntry(id: CommandId): MenuEntry {
  return {
    label: COMMANDS[id].label,
    shortcut: shortcutText(id),
    disabled: !commandEnabled(id),
    run: () => runCommand(id),
  };
}
