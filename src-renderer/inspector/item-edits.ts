import { original } from 'immer';
import { mastCost } from '#shared/placement/cost';
import type { Mast } from '#shared/placement/schema';
import type { Relay } from '#shared/project/items';
import { countOf } from '#shared/presentation/format';
import { itemLists, soleName, withSectors, type Item } from '#shared/project/plan-items';
import { useProjectStore } from '../state/project';
import { assignSettings } from './assign';

/** A relay's cost has its mast in it, so another height is not free. */
function payForMast(relay: Relay, before: Relay, masts: Mast[]): void {
  if (relay.cost !== before.cost) return;
  relay.cost = Math.max(0, relay.cost + mastCost(masts, relay.heightM) - mastCost(masts, before.heightM));
}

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
        if (!ids.has(item.id)) return;
        const draft = drafts[kind][index];
        assignSettings(draft, typeof values === 'function' ? values(item as Changed) : values);
        if (kind === 'relay' && project.masts) payForMast(draft as Relay, item as Relay, project.masts);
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
