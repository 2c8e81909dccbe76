import type { Point } from '#shared/geo/plane';
import { activeRelays, baseStationsOf } from '#shared/project/scenario';
import { useWorkspaceStore } from '../../state/workspace';
import { commandEntry, type MenuEntry } from '../../ui/menu';
import type { Scene } from '../scene';
import { useMapStore } from '../store';
import { place } from './drawing-tools';
import { withoutCorner } from './handles';
import { hitAt, idsOfSite } from './pick';
import { probeOf, removeCorner } from './select-tool';

/** As many as a tower has sectors. */
const MOST_NODES = 6;

/** The context menu at a place. An item there becomes the selection, unless it is part of it already. */
export function menuEntriesAt(scene: Scene, at: Point, metresPerPx: number): MenuEntry[][] {
  const workspace = useWorkspaceStore();
  const map = useMapStore();
  const hit = hitAt(scene, at, metresPerPx);
  map.tool = 'select';
  const ids = hit?.kind === 'item' ? idsOfSite(scene, hit.item.id) : [];
  if (ids.length > 0 && !ids.some((id) => workspace.selectedIds.has(id))) workspace.select(ids);

  const budget = { label: 'Link Budget', run: () => (map.probe = probeOf(hit, at, scene)) };
  const nodes = [...baseStationsOf(scene.cell), ...activeRelays(scene.cell)].filter(({ id }) =>
    workspace.selectedIds.has(id),
  );
  const fromSelected = nodes.slice(0, MOST_NODES).map(({ id, name }) => ({
    label: `Link From ${name} to Here`,
    run: () => (map.probe = { kind: 'point', at, nodeId: id }),
  }));
  const additions = [
    { label: 'Add a Relay Here', run: () => place('relay', at) },
    { label: 'Add a Tower Here', run: () => place('tower', at) },
    { label: 'Add a User Here', run: () => place('user', at) },
    { label: 'Add a Candidate Site Here', run: () => place('candidate', at) },
  ];
  if (hit?.kind !== 'item' && hit?.kind !== 'handle') {
    return [
      [budget, ...fromSelected],
      additions,
      [commandEntry('edit.ring'), commandEntry('edit.selectAll'), commandEntry('view.fit')],
    ];
  }

  const edits = (['edit.rename', 'edit.duplicate', 'edit.lock', 'edit.switch', 'edit.delete'] as const).map(
    commandEntry,
  );
  if (hit.kind === 'handle') {
    const disabled = !withoutCorner(hit.item.shape, hit.handle);
    return [[{ label: 'Remove This Corner', disabled, run: () => removeCorner(hit) }], edits];
  }
  if ('powerDbm' in hit.item && !('enabled' in hit.item)) return [[budget, commandEntry('edit.split')], edits];
  const site = scene.candidates.find(({ id }) => id === hit.item.id);
  if (site) return [[budget, { label: 'Put a Relay on This Site', run: () => place('relay', site) }], edits];
  return hit.inside ? [[budget], additions, edits] : [[budget], edits];
}
