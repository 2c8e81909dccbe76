/** The OpenLayers map: panning, zooming, the scale bar, and where the plan is in view. */
import ScaleLine from 'ol/control/ScaleLine';
import { boundingExtent } from 'ol/extent';
import DragPan from 'ol/interaction/DragPan';
import MouseWheelZoom from 'ol/interaction/MouseWheelZoom';
import PinchZoom from 'ol/interaction/PinchZoom';
import Kinetic from 'ol/Kinetic';
import OlMap from 'ol/Map';
import View from 'ol/View';
import { computed, onMounted, onScopeDispose, shallowRef, watch, type ShallowRef } from 'vue';
import type { Bounds, Point } from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';
import { bareGroundNotice } from '#shared/presentation/terrain/sources';
import { planBounds } from '#shared/project/reach';
import { hasSubscribers } from '#shared/project/scenario';
import { useProjectStore } from '../state/project';
import { interfaceScale } from '../state/theme';
import { useWorkspaceStore } from '../state/workspace';
import { fitPadding } from './fit';
import { planeProjection } from './background/projection';
import { Viewport } from './viewport';

export interface MapView {
  map: OlMap;
  /** As it was when the map last came to rest; null while the map is hidden or has no size yet. */
  restingViewport: ShallowRef<Viewport | null>;
  centre(): Point;
  metresPerPx(): number;
  panBy(eastM: number, northM: number): void;
  zoomBy(levels: number): void;
  fit(): void;
  /** Fits again, unless the planner has moved the map. */
  refit(): void;
  /** Moves, and zooms out if it must, when a place lies below this height on the map. True if it does. */
  keepAbove(places: Point[], edgePx: number): boolean;
  focus(): void;
}

const LEAST_METRES_PER_PX = 0.05;
const MOST_METRES_PER_PX = 1500;
const REVEAL_MARGIN_PX = 24;
/** Clear of the layer card on the right and the tools on the left. */
const LINK_PADDING_PX = [36, 270, 52, 84];

function glideMs(): number {
  return matchMedia('(prefers-reduced-motion: reduce)').matches ? 0 : 200;
}

export function useMapView(
  target: Readonly<ShallowRef<HTMLElement | null>>,
  scaleBar: Readonly<ShallowRef<HTMLElement | null>>,
): MapView {
  const plan = useProjectStore();
  const workspace = useWorkspaceStore();
  const restingViewport = shallowRef<Viewport | null>(null);
  const map = new OlMap({
    controls: [],
    interactions: [new DragPan({ kinetic: new Kinetic(-0.005, 0.05, 100) }), new PinchZoom(), new MouseWheelZoom()],
    moveTolerance: 3,
  });
  /** Until the planner moves the map, it keeps the cell in view as the window or the cell changes size. */
  let fitted = true;
  /** What it keeps in view in place of the cell. */
  let frame: Bounds | null = null;

  const metresPerPx = (): number => map.getView().getResolution() ?? 1;
  function centre(): Point {
    const [xM, yM] = map.getView().getCenter() ?? [0, 0];
    return { xM, yM };
  }

  function viewport(): Viewport | null {
    const [widthPx, heightPx] = map.getSize() ?? [0, 0];
    return widthPx > 0 && heightPx > 0 ? new Viewport(centre(), metresPerPx(), widthPx, heightPx) : null;
  }

  function fit(duration = 0, wanted: Bounds | null = null): void {
    fitted = true;
    frame = wanted;
    const size = viewport();
    if (!size) return;
    const square = frame ?? planBounds(plan.cell);
    const { westM, southM, eastM, northM } = square;
    const scale = interfaceScale();
    const places = [plan.cell.relays, plan.cell.fixedUsers, plan.project.candidates];
    const withNotes = hasSubscribers(plan.cell) && Boolean(bareGroundNotice(plan.project));
    const padding = fitPadding(size.widthPx / scale, size.heightPx / scale, square, places, withNotes).map(
      (px) => px * scale,
    );
    map.getView().cancelAnimations();
    map.getView().fit([westM, southM, eastM, northM], { padding, duration });
    if (duration === 0) restingViewport.value = viewport();
  }

  const projection = computed(() => planeProjection(plan.project.origin));
  watch(
    projection,
    () => {
      const { xM, yM } = centre();
      const view = new View({
        projection: projection.value,
        center: [xM, yM],
        resolution: metresPerPx(),
        minResolution: LEAST_METRES_PER_PX,
        maxResolution: MOST_METRES_PER_PX,
        extent: [-1, -1, 1, 1].map((side) => side * LIMITS.coordinateM),
        constrainOnlyCenter: true,
        enableRotation: false,
      });
      map.setView(view);
    },
    { immediate: true },
  );

  map.on('moveend', () => (restingViewport.value = viewport()));
  map.on('change:size', () => {
    if (fitted) fit(0, frame);
    restingViewport.value = viewport();
  });
  map.on('pointerdrag', () => void (fitted = false));
  map.getViewport()?.addEventListener('wheel', () => (fitted = false), { passive: true });
  watch(
    () => plan.loadCount,
    () => fit(),
  );
  watch([() => plan.scenarioId, () => plan.cell.cellRadiusM], () => fitted && fit(glideMs()));
  watch(
    () => workspace.framed,
    (square) => square && fit(glideMs(), square),
  );
  watch(
    () => workspace.revealed,
    (place) => {
      if (!place) return;
      workspace.revealed = null;
      if (viewport()?.shows(place, -REVEAL_MARGIN_PX)) return;
      fitted = false;
      map.getView().animate({ center: [place.xM, place.yM], duration: glideMs() });
    },
  );

  onMounted(() => {
    map.addControl(new ScaleLine({ target: scaleBar.value ?? undefined, minWidth: 64 }));
    map.setTarget(target.value ?? undefined);
  });
  onScopeDispose(() => map.dispose());

  return {
    map,
    restingViewport,
    centre,
    metresPerPx,
    fit: () => fit(glideMs()),
    refit: () => fitted && fit(glideMs()),
    keepAbove(places, edgePx) {
      const now = viewport();
      if (!now || places.every(({ yM }) => now.y(yM) < edgePx - REVEAL_MARGIN_PX)) return false;
      const [top, right, bottom, left] = LINK_PADDING_PX.map((px) => px * interfaceScale());
      const padding = [top, right, now.heightPx - edgePx + bottom, left];
      const extent = boundingExtent(places.map(({ xM, yM }) => [xM, yM]));
      map.getView().fit(extent, { padding, minResolution: now.metresPerPx, duration: glideMs() });
      return true;
    },
    focus: () => target.value?.focus({ preventScroll: true }),
    panBy(eastM, northM) {
      fitted = false;
      map.getView().adjustCenter([eastM, northM]);
    },
    zoomBy(levels) {
      fitted = false;
      map.getView().animate({ resolution: metresPerPx() / 2 ** levels, duration: glideMs() });
    },
  };
}
