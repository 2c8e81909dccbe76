import type { Project } from '../../../src-shared/project/project';
import { itemLists, type Item, type ItemKind } from '../../../src-shared/project/plan-items';
import type { Scenario } from '../../../src-shared/project/scenario';
import type { Recipe } from '../../state/project';

const GROUND_LISTS = { candidate: 'candidates', 'no-build': 'noBuildAreas' } as const;
const SCENARIO_LISTS = { relay: 'relays', user: 'fixedUsers', zone: 'zones' } as const;

/**
 * A recipe that gives the unlocked items among `ids` a changed form of what they were in `project`. Each step of a drag
 * starts again from there, so rounding does not add up. Lists are replaced whole, which is far quicker than through drafts.
 */
export function changeItems(
  project: Project,
  scenario: Scenario,
  ids: ReadonlySet<string>,
  change: (item: Item) => Item,
): Recipe {
  const chosen = (item: Item): boolean => !item.locked && ids.has(item.id);
  const lists = Object.entries(itemLists(project, scenario)) as [ItemKind, Item[]][];
  return (projectDraft, scenarioDraft) => {
    for (const [kind, list] of lists) {
      if (!list.some(chosen)) continue;
      const changed = list.map((item) => (chosen(item) ? change(item) : item));
      if (kind === 'base-station') Object.assign(scenarioDraft, { baseStation: changed[0] });
      else if (kind === 'candidate' || kind === 'no-build')
        Object.assign(projectDraft, { [GROUND_LISTS[kind]]: changed });
      else Object.assign(scenarioDraft, { [SCENARIO_LISTS[kind]]: changed });
    }
  };
}
