/** Hands the map's pointer and key events to the active tool. */
import Interaction from 'ol/interaction/Interaction';
import type MapBrowserEvent from 'ol/MapBrowserEvent';
import { computed, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue';
import { distanceM, type Point } from '#shared/geo/plane';
import { movableItems, movedItem } from '#shared/project/plan-items';
import { useDropStore } from '../../live/drop-store';
import { changeItems, nameOf } from '../../inspector/item-edits';
import { useProjectStore } from '../../state/project';
import { keepCoreForPage } from '../../state/workers';
import { useWorkspaceStore } from '../../state/workspace';
import type { MapView } from '../map-view';
import type { Scene, Sketch } from '../scene';
import { useMapStore, type Tool } from '../store';
import { roundStep } from '#shared/units';
import { circleTool, moveImageTool, placeTool, polygonTool, scaleImageTool } from './drawing-tools';
import type { Hit } from '../scene';
import { boxTool, isMovable, selectTool } from './select-tool';
import type { Drag, Pointer, ToolBehaviour, ToolContext } from './tool';

export interface Editing {
  sketch: ShallowRef<Sketch | null>;
  hovered: ShallowRef<Hit | null>;
  /** Where the pointer is, while it is over the map. */
  pointerAt: ShallowRef<Point | null>;
  cursor: ComputedRef<string>;
  /** True once the keyboard has moved the map, whose centre then stands in for the pointer. */
  byKeyboard: ShallowRef<boolean>;
  onKeydown(event: KeyboardEvent): void;
  onKeyup(): void;
  onPointerLeave(): void;
  onBlur(): void;
}

const TOOLS: Record<Tool, (context: ToolContext) => ToolBehaviour> = {
  select: selectTool,
  box: boxTool,
  tower: (context) => placeTool(context, 'tower'),
  relay: (context) => placeTool(context, 'relay'),
  user: (context) => placeTool(context, 'user'),
  candidate: (context) => placeTool(context, 'candidate'),
  zoneCircle: circleTool,
  zonePolygon: (context) => polygonTool(context, 'zone'),
  noBuild: (context) => polygonTool(context, 'no-build'),
  cover: (context) => polygonTool(context, 'cover'),
  scaleImage: scaleImageTool,
  moveImage: moveImageTool,
};

const ARROWS: Record<string, [east: number, north: number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const PAN_STEP_PX = 20;
const DOUBLE_CLICK_MS = 400;
const DOUBLE_CLICK_PX = 4;

function pointerOf(at: Point, event: MouseEvent | KeyboardEvent): Pointer {
  return {
    at,
    shift: event.shiftKey,
    alt: event.altKey,
    byKey: event instanceof KeyboardEvent,
    extend: event.shiftKey || event.ctrlKey || event.metaKey,
  };
}

export function useEditing(view: MapView, scene: ComputedRef<Scene>): Editing {
  const plan = useProjectStore();
  const workspace = useWorkspaceStore();
  const map = useMapStore();
  const drops = useDropStore();
  const sketch = shallowRef<Sketch | null>(null);
  const hovered = shallowRef<Hit | null>(null);
  const pointerAt = shallowRef<Point | null>(null);
  const byKeyboard = shallowRef(false);
  const drag = shallowRef<Drag | null>(null);
  const context: ToolContext = { scene: () => scene.value, metresPerPx: view.metresPerPx, sketch, hovered };
  let behaviour = TOOLS[map.tool](context);
  let dragHasMoved = false;
  let nudging = false;
  let lastClick: { behaviour: ToolBehaviour; timeMs: number; at: Point } | null = null;

  watch(() => drag.value !== null, keepCoreForPage, { flush: 'sync' });

  function cancelDrag(): void {
    if (dragHasMoved) drag.value?.cancel();
    drag.value = null;
  }

  function endNudge(): void {
    if (nudging) plan.endGesture();
    nudging = false;
  }

  watch(
    [() => map.tool, () => plan.loadCount, () => plan.scenarioId],
    () => {
      cancelDrag();
      sketch.value = hovered.value = null;
      behaviour = TOOLS[map.tool](context);
      // The keys of a tool, Escape above all, must work however it was chosen.
      if (map.tool !== 'select') view.focus();
    },
    { flush: 'sync' },
  );

  /** OpenLayers takes any two quick clicks for a double one, even far apart, or when the first has ended a tool. */
  function click(pointer: Pointer, timeMs: number): void {
    const last = lastClick;
    lastClick = { behaviour, timeMs, at: pointer.at };
    const double =
      last &&
      timeMs - last.timeMs < DOUBLE_CLICK_MS &&
      distanceM(last.at, pointer.at) < DOUBLE_CLICK_PX * view.metresPerPx();
    if (!double) behaviour.click?.(pointer);
    else if (last.behaviour === behaviour) behaviour.doubleClick?.(pointer);
  }

  /** False keeps the event from the map's own panning. */
  function handleEvent({ type, coordinate: [xM, yM], originalEvent }: MapBrowserEvent): boolean {
    if (!(originalEvent instanceof MouseEvent)) return true;
    const pointer = pointerOf({ xM, yM }, originalEvent);
    if (type === 'pointerdown') {
      endNudge();
      view.focus();
      dragHasMoved = false;
      drag.value = (originalEvent.button === 0 && behaviour.drag?.(pointer)) || null;
      return !drag.value;
    }
    if (type === 'pointermove') {
      pointerAt.value = pointer.at;
      byKeyboard.value = false;
      if (originalEvent.buttons === 0) behaviour.hover?.(pointer);
    } else if (type === 'pointerdrag' && drag.value) {
      dragHasMoved = true;
      drag.value.move(pointer);
    } else if (type === 'pointerup' && drag.value) {
      const ended = drag.value;
      drag.value = null;
      if (dragHasMoved) ended.end(pointer);
    } else if (type === 'click') click(pointer, originalEvent.timeStamp);
    return true;
  }
  view.map.addInteraction(new Interaction({ handleEvent }));

  /** Steps back one level at a time. False when there was nothing to leave. */
  function escape(): boolean {
    if (drag.value) cancelDrag();
    else if (map.tool !== 'select') map.tool = 'select';
    else if (map.probe || drops.pinnedUserId) map.probe = drops.pinnedUserId = null;
    else if (workspace.selectedIds.size > 0) workspace.select([]);
    else return false;
    return true;
  }

  /** A held key makes one undo step. */
  function nudge(eastM: number, northM: number): boolean {
    const movable = movableItems(
      plan.scenario,
      workspace.selection.map(({ item }) => item),
    );
    if (map.tool !== 'select' || movable.length === 0) return false;
    const label = `Move ${nameOf(movable)}`;
    nudging = true;
    hovered.value = null;
    plan.beginGesture(label);
    changeItems(label, movable, (item) => movedItem(item, eastM, northM));
    return true;
  }

  function usesKey(event: KeyboardEvent): boolean {
    const { key, shiftKey } = event;
    if (key === 'Escape') return escape();
    // Any other command would fall into the drag's undo step.
    if (drag.value) return true;
    if (event.ctrlKey || event.metaKey || event.altKey) return false;
    const arrow = ARROWS[key];
    if (arrow) {
      const stepM = roundStep(Math.max(0.1, view.metresPerPx())) * (shiftKey ? 10 : 1);
      if (nudge(arrow[0] * stepM, arrow[1] * stepM)) return true;
      const panM = PAN_STEP_PX * view.metresPerPx() * (shiftKey ? 5 : 1);
      view.panBy(arrow[0] * panM, arrow[1] * panM);
      byKeyboard.value = true;
      pointerAt.value = view.centre();
      hovered.value = null;
      if (map.tool !== 'select') behaviour.hover?.(pointerOf(view.centre(), event));
    } else if (key === 'Enter') behaviour.click?.(pointerOf(view.centre(), event));
    else if (key === '+' || key === '=') view.zoomBy(1);
    else if (key === '-') view.zoomBy(-1);
    else return behaviour.key?.(key) ?? false;
    return true;
  }

  const cursor = computed(() => {
    if (map.tool === 'moveImage') return 'move';
    if (map.tool !== 'select') return 'crosshair';
    const hit = hovered.value;
    if (hit?.kind === 'handle') return hit.handle.kind === 'edge' ? 'copy' : 'crosshair';
    if (hit?.kind === 'aim') return drag.value ? 'grabbing' : 'grab';
    if (isMovable(hit, workspace.selectedIds)) return drag.value ? 'grabbing' : 'move';
    return hit ? 'pointer' : 'default';
  });

  return {
    sketch,
    hovered,
    pointerAt,
    cursor,
    byKeyboard,
    onKeydown(event) {
      if (!ARROWS[event.key] && event.key !== 'Shift') endNudge();
      if (usesKey(event)) event.preventDefault();
    },
    onKeyup: endNudge,
    onPointerLeave() {
      if (drag.value) return;
      hovered.value = pointerAt.value = null;
      if (sketch.value?.kind === 'ghost') sketch.value = null;
    },
    onBlur() {
      byKeyboard.value = false;
      endNudge();
      cancelDrag();
    },
  };
}
