import { computed, type ComputedRef, type ShallowRef } from 'vue';
import type { Bounds } from '#shared/geo/plane';
import type { Contour } from '#shared/presentation/coverage/relief';
import { sameFields } from '#shared/same-fields';
import type { ReliefRequest } from '#worker/coverage/jobs';
import { useLatestJob } from '../../live/latest-job';
import { useProjectStore } from '../../state/project';
import { steady } from '../../state/steady';
import { theme } from '../../state/theme';
import { withSpare } from '../layers/extent';
import { canvasOf } from '../paint/canvas-layer';
import { useLayerStore } from '../layers/store';
import type { Viewport } from '../viewport';

export interface ReliefImage {
  bounds: Bounds;
  tint: HTMLCanvasElement;
  shade: HTMLCanvasElement;
  contours: Contour[];
}

/** Shading is soft, so it needs fewer samples than the screen has pixels. */
const PX_PER_SAMPLE = 1.5;
const MOST_SAMPLES = 1100;

/** The hillshade and contours of what is in view. Null without terrain, and while they are turned off. */
export function useRelief(viewport: ShallowRef<Viewport | null>): ComputedRef<ReliefImage | null> {
  const plan = useProjectStore();
  const layers = useLayerStore();
  const landscape = steady(() => {
    const { terrain, coverAreas, origin } = plan.project;
    return { terrain, coverAreas, origin };
  }, sameFields);

  const request = computed<ReliefRequest | null>((previous) => {
    if (!landscape.value.terrain || !layers.showsRelief) return null;
    if (!viewport.value || (previous && plan.inGesture)) return previous ?? null;
    const bounds = withSpare(viewport.value.bounds);
    const sideM = Math.max(bounds.eastM - bounds.westM, bounds.northM - bounds.southM);
    const sidePx = Math.min(MOST_SAMPLES, sideM / viewport.value.metresPerPx / PX_PER_SAMPLE);
    const next = { landscape: landscape.value, bounds, sidePx, theme: theme.value };
    const isSame =
      previous && sameFields(previous.bounds, bounds) && sameFields(previous, { ...next, bounds: previous.bounds });
    return isSame ? previous : next;
  });
  const { result } = useLatestJob('reliefPicture', request);

  return computed(() => {
    const picture = result.value?.output;
    return picture ? { ...picture, tint: canvasOf(picture.tint), shade: canvasOf(picture.shade) } : null;
  });
}
