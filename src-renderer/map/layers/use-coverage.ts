import { computed, type ComputedRef, type ShallowRef } from 'vue';
import type { AreaRates, CoverageLayerId } from '#shared/coverage/grid';
import type { Picture } from '#shared/presentation/coverage/paint';
import { fromRuns } from '#shared/presentation/coverage/runs';
import { coverageScale, type CoverageScale } from '#shared/presentation/coverage/scales';
import type { Bounds } from '#shared/geo/plane';
import { servedRadiusM } from '#shared/project/reach';
import { activeRelays, type Cell } from '#shared/project/scenario';
import type { PictureRequest } from '#worker/coverage/jobs';
import { useLatestJob } from '../../live/latest-job';
import { sameRadio } from '../../live/same-radio';
import { useProjectStore } from '../../state/project';
import { steady } from '../../state/steady';
import { useMapStore } from '../store';
import type { Viewport } from '../viewport';
import { boundsToCover } from './extent';

export interface CoverageImage {
  canvas: HTMLCanvasElement;
  bounds: Bounds;
  layer: CoverageLayerId;
}

export interface Coverage {
  image: ComputedRef<CoverageImage | null>;
  scale: ComputedRef<CoverageScale | null>;
  area: ComputedRef<AreaRates | null>;
  /** False while the picture is that of another layout or class. Panning alone does not outdate it. */
  current: ComputedRef<boolean>;
  fault: ShallowRef<string | null>;
}

/** Path losses to work out for one picture, and the pixels along its longer side. */
const DETAIL = {
  dragging: { losses: 60_000, mostSidePx: 512 },
  resting: { losses: 180_000, mostSidePx: 1400 },
};
const LEAST_RESOLUTION = 64;
const MOST_RESOLUTION = 220;

function canvasOf({ widthPx, heightPx, rgba }: Picture): HTMLCanvasElement {
  const canvas = Object.assign(document.createElement('canvas'), { width: widthPx, height: heightPx });
  canvas.getContext('2d')?.putImageData(new ImageData(rgba, widthPx, heightPx), 0, 0);
  return canvas;
}

export function useCoverage(viewport: ShallowRef<Viewport | null>): Coverage {
  const plan = useProjectStore();
  const map = useMapStore();

  // Coverage does not depend on the users, and there may be very many to copy.
  const radioCell = steady<Cell>(() => ({ ...plan.cell, fixedUsers: [], zones: [], spreadCounts: [] }), sameRadio);
  const radiusM = computed(() => servedRadiusM(plan.cell));

  const request = computed<PictureRequest | null>((previous) => {
    const { layer, classId } = map;
    const cell = radioCell.value;
    if (layer === 'none') return null;
    const bounds = viewport.value && boundsToCover(cell.baseStation, radiusM.value, viewport.value.bounds);
    if (!viewport.value) return previous ?? null;
    const { xM, yM } = cell.baseStation;
    // With the cell out of view there is nothing to draw, but its share of area is still wanted.
    const covered = bounds ?? { westM: xM - 1, southM: yM - 1, eastM: xM + 1, northM: yM + 1 };

    const { losses, mostSidePx } = plan.inGesture && cell !== previous?.cell ? DETAIL.dragging : DETAIL.resting;
    // The borders between servers cannot be smoothed by interpolation, so they need a finer grid.
    const affordable = Math.round(
      Math.sqrt(((layer === 'best-server' ? 2 : 1) * losses) / (activeRelays(cell).length + 1)),
    );
    const resolution = Math.min(MOST_RESOLUTION, Math.max(LEAST_RESOLUTION, affordable));
    const sideM = Math.max(covered.eastM - covered.westM, covered.northM - covered.southM);
    const sidePx = Math.min(mostSidePx, (1.5 * devicePixelRatio * sideM) / viewport.value.metresPerPx);
    const next = { layer, classId, bounds: covered, resolution, magnify: Math.max(1, sidePx / resolution) };
    const { cell: previousCell, ...previousRest } = previous ?? {};
    return previous && previousCell === cell && JSON.stringify(previousRest) === JSON.stringify(next)
      ? previous
      : { cell, ...next };
  });
  const { result, fault } = useLatestJob('coveragePicture', request);

  return {
    fault,
    image: computed(() => {
      if (!result.value) return null;
      const { input, output } = result.value;
      return { canvas: canvasOf(fromRuns(output.picture)), bounds: input.bounds, layer: input.layer };
    }),
    scale: steady(() => (map.layer === 'none' ? null : coverageScale(map.layer, plan.cell))),
    area: computed(() => result.value?.output.area ?? null),
    current: computed(() => {
      const shown = result.value?.input;
      return shown?.cell === radioCell.value && shown.classId === map.classId && shown.layer === map.layer;
    }),
  };
}
