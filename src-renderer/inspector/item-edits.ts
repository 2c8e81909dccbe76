import { original } from 'immer';
import { countOf } from '#shared/presentation/format';
import { itemLists, soleName, withSectors, type Item } from '#shared/project/plan-items';
import { useProjectStore } from '../state/project';
import { assignSettings } from './assign';

/** Sets values on several items as one undo step. */
export function changeItems<Changed extends Item>(
  label: string,
  items: readonly Changed[],
  values: Partial<Changed> | ((item: Changed) => Partial<Changed>),
): boolean {
  const ids = new Set(items.map(({ id }) => id));
  return useProjectStore().edit(label, (project, scenario) => {
    const drafts: Record<string, Item[]> = itemLists(project, scenario);
    // Searching the originals spares making a draft of every item.
    const originals: Record<string, Item[]> = itemLists(original(project) ?? project, original(scenario) ?? scenario);
    for (const [kind, list] of Object.entries(originals)) {
      list.forEach((item, index) => {
        if (ids.has(item.id))
          assignSettings(drafts[kind][index], typeof values === 'function' ? values(item as Changed) : values);
      });
    }
  });
}

export function nameOf(items: readonly Item[]): string {
  return soleName(items) ?? countOf(items.length, 'item');
}

export function setLocked(items: readonly Item[], locked: boolean): void {
  changeItems(locked ? 'Lock' : 'Unlock', withSectors(useProjectStore().scenario, items), { locked });
}
