import { bearingDeg, distanceM, type Point, type Ring } from '#shared/geo/plane';
import { builtOn, nameOffSite } from '#shared/placement/cost';
import type { Candidate } from '#shared/project/items';
import { movableItems, movedItem, positionOf } from '#shared/project/plan-items';
import { useDropStore } from '../../live/drop-store';
import { withField } from '../../inspector/fields';
import { changeItems, nameOf } from '../../inspector/item-edits';
import { useProjectStore } from '../../state/project';
import { useWorkspaceStore } from '../../state/workspace';
import { useMapStore, type Probe } from '../store';
import { reshaped, withoutCorner } from './handles';
import { hitAt, idsOfSite, idsWithin, nearest } from './pick';
import type { Hit } from '../scene';
import type { Drag, Pointer, ToolBehaviour, ToolContext } from './tool';

const SNAP_PX = 10;
const COARSE_TURN_DEG = 15;

/** A relay that comes close to a candidate site lands on it, unless Alt is held. */
export function siteNear(context: ToolContext, at: Point, { alt }: Pointer): Candidate | undefined {
  return (!alt && nearest(context.scene().candidates, at, SNAP_PX * context.metresPerPx())) || undefined;
}

/** A drag whose edits make one undo step. It opens at the first move, so that a click leaves no trace. */
export function editingDrag(label: string, step: (pointer: Pointer) => void): Drag {
  const plan = useProjectStore();
  return {
    move(pointer) {
      plan.beginGesture(label);
      step(pointer);
    },
    end: () => plan.endGesture(),
    cancel: () => plan.cancelGesture(),
  };
}

export function probeOf(hit: Hit | null, at: Point, { cell, candidates }: ReturnType<ToolContext['scene']>): Probe {
  if (hit?.kind === 'drawn-user') return { kind: 'user', userId: hit.user.id };
  if (hit?.kind === 'link') {
    const { userId, nodeId } = hit.link;
    return userId ? { kind: 'user', userId, nodeId } : { kind: 'backhaul', siteId: nodeId };
  }
  const id = hit?.item.id;
  if (id && [...cell.relays, ...candidates].some((site) => site.id === id)) return { kind: 'backhaul', siteId: id };
  if (id && cell.fixedUsers.some((user) => user.id === id)) return { kind: 'user', userId: id };
  return { kind: 'point', at };
}

function boxDrag({ sketch }: ToolContext, start: Pointer): Drag {
  const workspace = useWorkspaceStore();
  const { xM, yM } = start.at;
  return {
    move({ at }) {
      const points: Ring = [
        [xM, yM],
        [at.xM, yM],
        [at.xM, at.yM],
        [xM, at.yM],
      ];
      sketch.value = { kind: 'shape', shape: { kind: 'polygon', points } };
    },
    end({ at }) {
      const [westM, eastM] = [xM, at.xM].sort((a, b) => a - b);
      const [southM, northM] = [yM, at.yM].sort((a, b) => a - b);
      const items = workspace.items.map(({ item }) => item);
      const inside = idsWithin(items, { westM, southM, eastM, northM });
      workspace.select(start.extend ? [...workspace.selectedIds, ...inside] : inside);
      sketch.value = null;
      useMapStore().tool = 'select';
    },
    cancel: () => (sketch.value = null),
  };
}

function moveDrag(context: ToolContext, grabbedId: string, start: Pointer): Drag | null {
  const workspace = useWorkspaceStore();
  const grabbed = idsOfSite(context.scene(), grabbedId);
  if (!grabbed.some((id) => workspace.selectedIds.has(id))) workspace.select(grabbed);
  const items = movableItems(
    useProjectStore().scenario,
    workspace.selection.map(({ item }) => item),
  );
  if (items.length === 0) return null;
  // Each step starts again from where the items were, so that rounding does not add up.
  const atStart = new Map(items.map((item) => [item.id, item]));
  const label = `Move ${nameOf(items)}`;
  const from = positionOf(items[0]);
  const { project } = useProjectStore();
  const relay = items.length === 1 && 'enabled' in items[0] ? items[0] : null;

  return editingDrag(label, (pointer) => {
    const free = { xM: from.xM + pointer.at.xM - start.at.xM, yM: from.yM + pointer.at.yM - start.at.yM };
    const site = relay && siteNear(context, free, pointer);
    const to = site ?? free;
    // A relay that is put back on its own site keeps what the planner gave it.
    const built = site && distanceM(site, from) > 0 ? builtOn(project, relay, site) : null;
    changeItems(label, items, (item) => ({
      ...movedItem(atStart.get(item.id) ?? item, to.xM - from.xM, to.yM - from.yM),
      ...(relay && !site && { name: nameOffSite(project, relay) }),
      ...built,
    }));
  });
}

function reshapeDrag({ item, handle }: Extract<Hit, { kind: 'handle' }>): Drag {
  const label = `Reshape ${item.name}`;
  return editingDrag(label, ({ at }) => changeItems(label, [item], { shape: reshaped(item.shape, handle, at) }));
}

function aimDrag({ item }: Extract<Hit, { kind: 'aim' }>): Drag {
  const label = `Turn ${item.name}`;
  return editingDrag(label, ({ at, shift }) => {
    const stepDeg = shift ? COARSE_TURN_DEG : 1;
    const azimuthDeg = (stepDeg * Math.round(bearingDeg(item, at) / stepDeg)) % 360;
    changeItems(label, [item], (node) =>
      node.antenna?.azimuthDeg === azimuthDeg ? {} : withField(node, 'azimuthDeg', azimuthDeg),
    );
  });
}

export function removeCorner({ item, handle }: Extract<Hit, { kind: 'handle' }>): void {
  const shape = withoutCorner(item.shape, handle);
  if (shape) changeItems(`Reshape ${item.name}`, [item], { shape });
}

/** An area is dragged by its inside only once it is selected, so that a large one does not stop the map from panning. */
export function isMovable(hit: Hit | null, selectedIds: ReadonlySet<string>): boolean {
  return hit?.kind === 'item' && !hit.item.locked && (!hit.inside || selectedIds.has(hit.item.id));
}

export function selectTool(context: ToolContext): ToolBehaviour {
  const workspace = useWorkspaceStore();
  const map = useMapStore();
  const drops = useDropStore();
  const hitUnder = ({ at }: Pointer): Hit | null => hitAt(context.scene(), at, context.metresPerPx());

  /** The selection as it was before the button went down, since grabbing an item selects it. */
  let beforePress: ReadonlySet<string> | null = null;

  return {
    hover: (pointer) => (context.hovered.value = hitUnder(pointer)),

    drag(pointer) {
      const hit = hitUnder(pointer);
      beforePress = workspace.selectedIds;
      if (hit?.kind === 'handle') return reshapeDrag(hit);
      if (hit?.kind === 'aim') return aimDrag(hit);
      if (pointer.extend) return boxDrag(context, pointer);
      return hit?.kind === 'item' && isMovable(hit, workspace.selectedIds)
        ? moveDrag(context, hit.item.id, pointer)
        : null;
    },

    click(pointer) {
      const hit = hitUnder(pointer);
      if (hit?.kind === 'handle') return;
      if (hit?.kind === 'aim') return workspace.select([hit.item.id]);
      const ids = hit?.kind === 'item' ? idsOfSite(context.scene(), hit.item.id) : [];
      if (pointer.extend) return workspace.toggleSelected(...ids);
      const probe = probeOf(hit, pointer.at, context.scene());
      const selectedIds = (pointer.byKey ? null : beforePress) ?? workspace.selectedIds;
      drops.pinnedUserId = probe.kind === 'user' ? probe.userId : null;
      // A click that only changes the selection does not put the budget in the planner's way, unless it is open already.
      const reselects =
        hit?.kind === 'item'
          ? selectedIds.size !== ids.length || !selectedIds.has(hit.item.id)
          : !hit && selectedIds.size > 0;
      if (!reselects || map.probe) map.probe = probe;
      workspace.select(ids);
    },

    doubleClick(pointer) {
      const hit = hitUnder(pointer);
      if (hit?.kind === 'handle') removeCorner(hit);
      else map.probe = probeOf(hit, pointer.at, context.scene());
    },
  };
}

export function boxTool(context: ToolContext): ToolBehaviour {
  return { ...selectTool(context), drag: (pointer) => boxDrag(context, pointer) };
}
