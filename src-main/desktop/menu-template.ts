import type { MenuItemConstructorOptions as Item } from 'electron';
import { COMMANDS, MENUS, type CommandId } from '#shared/host/commands';
import type { FileRef } from '#shared/host/host';

export interface MenuContext {
  onMac: boolean;
  recents: FileRef[];
  run(id: CommandId, byKey: boolean): void;
  open(key: string): void;
  clearRecents(): void;
}

const SEPARATOR: Item = { type: 'separator' };

function commandItem(id: CommandId, { onMac, run }: MenuContext): Item {
  const { label, shortcut } = COMMANDS[id];
  // The page handles every key, so the menu only shows them. macOS registers whatever it shows: there the page keeps
  // the keys that it handles from the menu, and plain keys are left out, since they would swallow typing.
  const accelerator = onMac && !shortcut?.startsWith('CmdOrCtrl') ? undefined : shortcut;
  return {
    id,
    label,
    accelerator,
    registerAccelerator: false,
    click: (_item, _window, event) => run(id, event?.triggeredByAccelerator === true),
  };
}

function recentsItem({ recents, open, clearRecents }: MenuContext): Item {
  const files = recents.map(({ key, name, location }): Item => {
    const ambiguous = recents.some((other) => other.name === name && other.key !== key);
    // A single ampersand would mark a mnemonic.
    return { label: (ambiguous ? `${name} – ${location}` : name).replaceAll('&', '&&'), click: () => open(key) };
  });
  const submenu = [...files, SEPARATOR, { label: 'Clear Recent Projects', click: clearRecents }];
  return { id: 'recents', label: 'Open Recent', enabled: recents.length > 0, submenu };
}

/** The system's own items, as groups that follow ours. */
function standardGroups(menu: string, onMac: boolean): Item[][] {
  if (menu === 'File') return [[{ role: onMac ? 'close' : 'quit' }]];
  if (menu === 'View')
    return [[{ role: 'resetZoom' }, { role: 'zoomIn' }, { role: 'zoomOut' }, { role: 'togglefullscreen' }]];
  return menu === 'Help' && !onMac ? [[{ role: 'about' }]] : [];
}

export const CLIPBOARD_ITEMS: Item[] = [{ role: 'cut' }, { role: 'copy' }, { role: 'paste' }];

export function menuTemplate(context: MenuContext): Item[] {
  const followers: Partial<Record<CommandId, Item[]>> = {
    'file.open': [recentsItem(context)],
    'edit.redo': [SEPARATOR, ...CLIPBOARD_ITEMS],
  };
  return MENUS.flatMap(({ label, groups }, index): Item[] => {
    const ours = groups.map((group) => group.flatMap((id) => [commandItem(id, context), ...(followers[id] ?? [])]));
    const submenu = [...ours, ...standardGroups(label, context.onMac)]
      .flatMap((group) => [SEPARATOR, ...group])
      .slice(1);
    if (!context.onMac) return [{ label: `&${label}`, submenu }];
    if (label === 'Help') return [{ role: 'windowMenu' }, { role: 'help', submenu }];
    return index === 0 ? [{ role: 'appMenu' }, { label, submenu }] : [{ label, submenu }];
  });
}
