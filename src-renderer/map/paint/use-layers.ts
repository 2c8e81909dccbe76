import type OlMap from 'ol/Map';
import { computed, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue';
import { classOf } from '../../../src-worker/radio/users';
import { notifyError } from '../../state/notices';
import { useProjectStore } from '../../state/project';
import { useWorkspaceStore } from '../../state/workspace';
import { loadedImage } from '../ground/image';
import { useTileLayer } from '../ground/tile-layer';
import { useTileStore } from '../ground/tile-store';
import { servedRadiusM } from '../layers/extent';
import type { Coverage } from '../layers/use-coverage';
import type { Accents, Scene } from '../scene';
import { useMapStore } from '../store';
import { paintAccents, paintHighlightedRoutes } from './accents';
import { paintBackdrop } from './backdrop';
import { canvasLayer } from './canvas-layer';
import type { Box } from '../../../src-shared/label-layout';
import { palette } from './palette';
import { Pen } from './pen';
import { paintPlan } from './plan';

interface Sources {
  scene: ComputedRef<Scene>;
  accents: ComputedRef<Accents>;
  coverage: Coverage;
  covered: ShallowRef<Box[]>;
}

function useImageElement(): ShallowRef<HTMLImageElement | null> {
  const plan = useProjectStore();
  const element = shallowRef<HTMLImageElement | null>(null);
  const dataUrl = computed(() => plan.project.background.image?.dataUrl);
  watch(
    dataUrl,
    async (wanted) => {
      element.value = null;
      const loaded = wanted && (await loadedImage(wanted, 'The project’s background image').catch(notifyError));
      if (loaded && wanted === dataUrl.value) element.value = loaded;
    },
    { immediate: true },
  );
  return element;
}

/** Tiles at the bottom, then a canvas for each part, so that a hover does not repaint the plan. */
export function useLayers(olMap: OlMap, { scene, accents, coverage, covered }: Sources): void {
  const plan = useProjectStore();
  const workspace = useWorkspaceStore();
  const map = useMapStore();
  const tiles = useTileStore();
  const imageElement = useImageElement();

  function addCanvas<Args extends unknown[]>(
    name: string,
    paint: (pen: Pen, ...args: Args) => void,
    args: () => Args,
  ): void {
    const painter = computed(() => {
      const [colours, values] = [palette.value, args()];
      return (...[context, viewport]: [Pen['context'], Pen['viewport']]) =>
        paint(new Pen(context, viewport, colours), ...values);
    });
    olMap.addLayer(canvasLayer(painter, name));
  }

  olMap.addLayer(useTileLayer());
  addCanvas('backdrop', paintBackdrop, () => {
    const { image } = plan.project.background;
    const picture = coverage.image.value;
    const backdrop = {
      image: image && imageElement.value && { ...image, element: imageElement.value },
      // The colours would hide what is being lined up, and those of another layer would not match the legend.
      coverage: picture?.layer === map.layer && !map.tool.endsWith('Image') ? picture : null,
      onGround: image !== null || tiles.shown !== null,
      grid: map.overlays.grid,
      centre: plan.cell.baseStation,
      cellRadiusM: plan.cell.cellRadiusM,
      servedRadiusM: servedRadiusM(plan.cell),
    };
    return [backdrop] as const;
  });
  addCanvas('routes', paintHighlightedRoutes, () => [scene.value, accents.value] as const);
  addCanvas('plan', paintPlan, () => {
    const colourNodes = map.layer === 'best-server' || workspace.sidePanel === 'drops';
    return [scene.value, { colourNodes, covered: covered.value }] as const;
  });
  addCanvas(
    'accents',
    paintAccents,
    () => [scene.value, accents.value, classOf(plan.cell, map.classId).colour] as const,
  );
}
