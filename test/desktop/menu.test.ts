import type { MenuItemConstructorOptions as Item } from 'electron';
import { expect, test, vi } from 'vitest';
import { menuTemplate } from '#main/desktop/menu-template';
import { COMMANDS } from '#shared/host/commands';

const flat = (items: Item[]): Item[] => items.flatMap((item) => [item, ...flat((item.submenu ?? []) as Item[])]);

function itemsOf(onMac: boolean, recents: { key: string; name: string; location: string }[] = [], open = vi.fn()) {
  return flat(menuTemplate({ onMac, recents, open, run: vi.fn(), clearRecents: vi.fn() }));
}

test.each([true, false])('the menu has every command once, and the clipboard roles (macOS: %s)', (onMac) => {
  const items = itemsOf(onMac);
  const ids = items.flatMap(({ id }) => (id && id !== 'recents' ? id : []));
  expect(ids.sort()).toEqual(Object.keys(COMMANDS).sort());
  expect(items.map(({ role }) => role)).toEqual(
    expect.arrayContaining(['cut', 'copy', 'paste', onMac ? 'appMenu' : 'quit']),
  );
});

test('the menu takes no key from the page', () => {
  const shown = itemsOf(false).filter(({ accelerator }) => accelerator);
  expect(shown.map(({ accelerator }) => accelerator)).toContain('R');
  expect(shown.filter(({ registerAccelerator }) => registerAccelerator !== false)).toEqual([]);
  expect(itemsOf(true).filter(({ accelerator }) => accelerator && !accelerator.startsWith('CmdOrCtrl'))).toEqual([]);
});

test('recent projects of one name are told apart by their folders', () => {
  const open = vi.fn();
  const recents = ['/a/plan', '/b/plan', '/b/R&D'].map((key) => ({
    key,
    name: key.slice(3),
    location: key.slice(0, 2),
  }));
  const files = itemsOf(false, recents, open).find(({ id }) => id === 'recents')!.submenu as Item[];
  expect(files.slice(0, 3).map(({ label }) => label)).toEqual(['plan – /a', 'plan – /b', 'R&&D']);
  (files[1].click as () => void)();
  expect(open).toHaveBeenCalledWith('/b/plan');
});
