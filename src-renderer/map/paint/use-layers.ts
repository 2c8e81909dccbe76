import type OlMap from 'ol/Map';
import { computed, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue';
import { distanceM, type Point } from '#shared/geo/plane';
import { towersOf } from '#shared/project/scenario';
import { sameFields } from '#shared/same-fields';
import { classOf } from '#worker/radio/users';
import { notifyError } from '../../state/notices';
import { useProjectStore } from '../../state/project';
import { steady } from '../../state/steady';
import { useWorkspaceStore } from '../../state/workspace';
import { loadedImage } from '../background/image';
import { useTileLayer } from '../background/tile-layer';
import { useTileStore } from '../background/tile-store';
import type { ReliefImage } from '../background/use-relief';
import type { Coverage } from '../layers/use-coverage';
import type { Accents, Scene } from '../scene';
import { useMapStore } from '../store';
import { hasAccents, paintAccents, paintHighlightedRoutes } from './accents';
import { paintBackdrop, type Backdrop } from './backdrop';
import { canvasLayer, type Painter } from './canvas-layer';
import type { Box } from '#shared/presentation/label-layout';
import { palette } from './palette';
import { Pen } from './pen';
import { paintPlan } from './plan';
import { paintRelief } from './relief';

interface Sources {
  scene: ComputedRef<Scene>;
  accents: ComputedRef<Accents>;
  coverage: Coverage;
  relief: ComputedRef<ReliefImage | null>;
  covered: ShallowRef<Box[]>;
}

function useImage(): ComputedRef<Backdrop['image']> {
  const plan = useProjectStore();
  const element = shallowRef<HTMLImageElement | null>(null);
  const image = computed(() => plan.project.background.image);
  const dataUrl = computed(() => image.value?.dataUrl);
  watch(
    dataUrl,
    async (wanted) => {
      element.value = null;
      const loaded = wanted && (await loadedImage(wanted, 'The project’s background image').catch(notifyError));
      if (loaded && wanted === dataUrl.value) element.value = loaded;
    },
    { immediate: true },
  );
  return computed(() => image.value && element.value && { ...image.value, element: element.value });
}

/** Tiles at the bottom, then a canvas for each part, so that a hover does not repaint the plan. */
export function useLayers(olMap: OlMap, { scene, accents, coverage, relief, covered }: Sources): void {
  const plan = useProjectStore();
  const workspace = useWorkspaceStore();
  const map = useMapStore();
  const tiles = useTileStore();
  const image = useImage();

  /** @param args Null while there is nothing to paint. */
  function addCanvas<Args extends unknown[]>(
    name: string,
    paint: (pen: Pen, ...args: Args) => void,
    args: () => Args | null,
  ): void {
    const painter = computed<Painter>(() => {
      const [colours, values] = [palette.value, args()];
      if (!values) return () => undefined;
      return (...[context, viewport]: [Pen['context'], Pen['viewport']]) =>
        paint(new Pen(context, viewport, colours), ...values);
    });
    olMap.addLayer(canvasLayer(painter, name));
  }

  const otherCentres = steady<Point[]>(
    () => towersOf(plan.cell).flatMap(([first], index) => (index > 0 ? [first] : [])),
    (a, b) => a.length === b.length && a.every((centre, index) => distanceM(centre, b[index]) === 0),
  );
  // Without a graphics card each repaint is dear, so a drag leaves alone the canvases that it does not change.
  const backdrop = steady<Backdrop>(() => {
    const picture = coverage.image.value;
    return {
      image: image.value,
      relief: relief.value,
      // The colours would hide what is being lined up, and those of another layer would not match the legend.
      coverage: picture?.layer === map.layer && !map.tool.endsWith('Image') ? picture : null,
      onGround: plan.project.background.image !== null || tiles.shown !== null,
      grid: map.overlays.grid,
      centre: plan.cell.baseStation,
      otherCentres: otherCentres.value,
      cellRadiusM: plan.cell.cellRadiusM,
      discs: coverage.discs.value,
    };
  }, sameFields);
  const accented = computed(() => hasAccents(scene.value, accents.value));

  olMap.addLayer(useTileLayer());
  addCanvas('backdrop', paintBackdrop, () => [backdrop.value] as const);
  addCanvas('relief', paintRelief, () => relief.value && ([relief.value, map.overlays.labels] as const));
  addCanvas('routes', paintHighlightedRoutes, () => (accented.value ? ([scene.value, accents.value] as const) : null));
  addCanvas('plan', paintPlan, () => {
    const colourNodes = map.layer === 'best-server' || workspace.sidePanel === 'drops';
    return [scene.value, { colourNodes, covered: covered.value }] as const;
  });
  addCanvas('accents', paintAccents, () =>
    accented.value ? ([scene.value, accents.value, classOf(plan.cell, map.classId).colour] as const) : null,
  );
}
