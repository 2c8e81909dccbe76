import type { Component } from 'vue';
import { COMMANDS, type CommandId } from '#shared/host/commands';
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

/** An entry runs once its menu has handed focus back, or the menu would take it from whatever the entry opens. */
export function deferredChoice(): { choose(entry: MenuEntry): void; runChosen(): void } {
  let chosen: MenuEntry | null = null;
  return {
    choose: (entry) => void (chosen = entry),
    runChosen() {
      const entry = chosen;
      chosen = null;
      // The menu moves the focus on a timer that it sets after this call, so this one has to be set later still.
      if (entry) queueMicrotask(() => setTimeout(entry.run));
    },
  };
}
