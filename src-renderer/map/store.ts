import { defineStore } from 'pinia';
import { computed, shallowReactive, shallowRef, watch } from 'vue';
import type { CoverageLayerId } from '#shared/coverage/grid';
import type { Point } from '#shared/geo/plane';
import { useProjectStore } from '../state/project';

export type PaletteTool =
  'select' | 'box' | 'tower' | 'relay' | 'user' | 'candidate' | 'zoneCircle' | 'zonePolygon' | 'noBuild' | 'cover';
export type Tool = PaletteTool | 'scaleImage' | 'moveImage';

/** What the link budget is shown for. With no `nodeId`, it takes the best route. A site is a relay or a candidate. */
export type Probe =
  | { kind: 'point'; at: Point; nodeId?: string }
  | { kind: 'user'; userId: string; nodeId?: string }
  | { kind: 'backhaul'; siteId: string; nodeId?: string };

export interface Overlays {
  users: boolean;
  routes: boolean;
  labels: boolean;
  grid: boolean;
}

/** The map's tool and what it shows. None of it is saved. */
export const useMapStore = defineStore('map', () => {
  const plan = useProjectStore();
  const tool = shallowRef<Tool>('select');
  const layer = shallowRef<CoverageLayerId | 'none'>('rate');
  const chosenClassId = shallowRef<string | null>(null);
  const overlays = shallowReactive<Overlays>({ users: true, routes: true, labels: true, grid: true });
  const probe = shallowRef<Probe | null>(null);
  /** The two points picked on the background image, while their true distance is asked for. */
  const scalePoints = shallowRef<[Point, Point] | null>(null);

  /** The class that the layers assume, and that a new user gets. */
  const classId = computed({
    get: () => (plan.project.classes.find(({ id }) => id === chosenClassId.value) ?? plan.project.classes[0]).id,
    set: (id) => (chosenClassId.value = id),
  });

  watch(
    () => plan.loadCount,
    () => {
      tool.value = 'select';
      chosenClassId.value = probe.value = scalePoints.value = null;
    },
  );

  return { tool, layer, classId, overlays, probe, scalePoints };
});
