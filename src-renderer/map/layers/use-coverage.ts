import { computed, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue';
import type { AreaRates, CoverageLayerId } from '#shared/coverage/grid';
import type { Bounds } from '#shared/geo/plane';
import { fromRuns } from '#shared/presentation/coverage/runs';
import type { CoverageScale } from '#shared/presentation/coverage/scales';
import { screenScale } from '#shared/presentation/coverage/screen-scale';
import { boundsAbout, servedDiscs, type Disc } from '#shared/project/reach';
import { nodesOf, type Cell } from '#shared/project/scenario';
import type { CoveragePicture, PictureRequest } from '#worker/coverage/picture';
import { useLatestJob } from '../../live/latest-job';
import { sameRadio } from '../../live/same-radio';
import { useProjectStore } from '../../state/project';
import { steady } from '../../state/steady';
import { theme } from '../../state/theme';
import { canvasOf } from '../paint/canvas-layer';
import { useMapStore } from '../store';
import { useLayerStore } from './store';
import type { Viewport } from '../viewport';
import { boundsToCover } from './extent';

export interface CoverageImage {
  canvas: HTMLCanvasElement;
  bounds: Bounds;
  layer: CoverageLayerId;
}

export interface Coverage {
  image: ComputedRef<CoverageImage | null>;
  /** The picture is shown within these. */
  discs: ComputedRef<Disc[]>;
  scale: ComputedRef<CoverageScale | null>;
  area: ComputedRef<AreaRates | null>;
  sites: ComputedRef<CoveragePicture['sites']>;
  /** False while the picture is that of another layout or class. Panning alone does not outdate it. */
  current: ComputedRef<boolean>;
  /** True while a sharper picture is still to come. */
  isDraft: ComputedRef<boolean>;
  fault: ShallowRef<string | null>;
}

/** Pixels along the picture's longer side. */
const MOST_SIDE_PX = { dragging: 480, resting: 1400 };
/** Gains to add up for one picture, and the bounds on its squares along the longer side. */
const DETAIL = {
  smooth: { gains: 180_000, least: 64, most: 220 },
  // The borders between servers cannot be smoothed by interpolation, so they need a finer grid.
  borders: { gains: 700_000, least: 80, most: 280 },
  terrain: { gains: 400_000, least: 120, most: 320 },
};
const RESOLUTION_STEP = 40;
const SITE_RESOLUTION = 170;
/** A draft is sharpened once the plan has rested this long, in steps short enough not to hold up the next edit. */
const REST_MS = 150;
const REFINE_MS = 60;

/** It stays the same in a drag, so that the workers' fields for the nodes that stand still go on serving. */
function resolutionFor(cell: Cell, layer: CoverageLayerId): number {
  if (layer === 'relay-sites') return SITE_RESOLUTION;
  const { gains, least, most } = DETAIL[cell.terrain ? 'terrain' : layer === 'best-server' ? 'borders' : 'smooth'];
  const affordable = gains / (layer === 'sight' ? 1 : nodesOf(cell).length);
  // In steps, so that adding a relay seldom changes the grid.
  return Math.min(most, Math.max(least, RESOLUTION_STEP * Math.round(Math.sqrt(affordable) / RESOLUTION_STEP)));
}

export function useCoverage(viewport: ShallowRef<Viewport | null>): Coverage {
  const plan = useProjectStore();
  const map = useMapStore();
  const layers = useLayerStore();

  // Only one layer depends on the users, and there may be very many to copy.
  const radioCell = steady<Cell>(
    () => (map.layer === 'relay-sites' ? plan.cell : { ...plan.cell, fixedUsers: [], zones: [], spreadCounts: [] }),
    sameRadio,
  );
  const discs = steady(() => servedDiscs(plan.cell));
  // It grows in steps, and never in a drag, since a new grid costs every node's field.
  const extent = computed<Bounds>((previous) => {
    if (plan.inGesture && previous) return previous;
    const stepM = plan.cell.cellRadiusM / 8;
    return boundsAbout(
      discs.value.map((disc) => ({ ...disc, radiusM: stepM * Math.ceil(disc.radiusM / stepM - 1e-9) })),
    );
  });
  const question = computed(() => layers.question);

  const request = computed<PictureRequest | null>((previous) => {
    const cell = radioCell.value;
    if (!question.value) return null;
    if (!viewport.value) return previous ?? null;
    const { xM, yM } = cell.baseStation;
    // With the cell out of view there is nothing to draw, but its share of area is still wanted.
    const bounds = boundsToCover(extent.value, viewport.value.bounds) ?? {
      westM: xM - 1,
      southM: yM - 1,
      eastM: xM + 1,
      northM: yM + 1,
    };
    const resolution = resolutionFor(cell, question.value.layer);
    const sideM = Math.max(bounds.eastM - bounds.westM, bounds.northM - bounds.southM);
    const mostSidePx = MOST_SIDE_PX[plan.inGesture && cell !== previous?.cell ? 'dragging' : 'resting'];
    const sidePx = Math.min(mostSidePx, (1.5 * devicePixelRatio * sideM) / viewport.value.metresPerPx);
    const magnify = Math.max(1, sidePx / resolution);
    const next = { ...question.value, bounds, resolution, magnify, theme: theme.value, refineMs: 0 };
    const { cell: previousCell, ...previousRest } = previous ?? {};
    return previous && previousCell === cell && JSON.stringify(previousRest) === JSON.stringify(next)
      ? previous
      : { cell, ...next };
  });

  const sharper = shallowRef<{ of: PictureRequest; request: PictureRequest } | null>(null);
  const {
    result,
    fault,
    current: answered,
  } = useLatestJob(
    'coveragePicture',
    computed(() => (sharper.value && sharper.value.of === request.value ? sharper.value.request : request.value)),
  );
  const isDraft = computed(() => result.value?.output.isDraft ?? false);
  watch([result, answered, () => plan.inGesture], (_now, _before, onCleanup) => {
    const [of, shown] = [request.value, result.value?.input];
    if (!of || !shown || !answered.value || !isDraft.value || plan.inGesture) return;
    // Each step is longer than the last, so that it ends even if every one goes to another worker.
    const refine = (): void => void (sharper.value = { of, request: { ...of, refineMs: shown.refineMs + REFINE_MS } });
    const timer = setTimeout(refine, shown.refineMs === 0 ? REST_MS : 0);
    onCleanup(() => clearTimeout(timer));
  });

  const sites = computed(() => result.value?.output.sites);
  return {
    fault,
    discs,
    sites,
    isDraft,
    image: computed(() => {
      if (!result.value) return null;
      const { input, output } = result.value;
      return { canvas: canvasOf(fromRuns(output.picture)), bounds: input.bounds, layer: input.layer };
    }),
    scale: steady(() =>
      map.layer === 'none' ? null : screenScale(map.layer, plan.cell, theme.value, sites.value?.most),
    ),
    area: computed(() => result.value?.output.area ?? null),
    current: computed(() => {
      const shown = result.value?.input;
      const same = ([field, value]: [string, unknown]): boolean => shown?.[field as keyof PictureRequest] === value;
      return shown?.cell === radioCell.value && Object.entries(question.value ?? { layer: 'none' }).every(same);
    }),
  };
}
