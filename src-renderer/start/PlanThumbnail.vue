<script setup lang="ts">
import { computed } from 'vue';
import { distanceM, type Point, type Shape } from '#shared/geo/plane';
import { nearestTower } from '#shared/project/base-stations';
import type { Project } from '#shared/project/project';
import { cellOf, towersOf } from '#shared/project/scenario';
import { classOf, drawUsers } from '#worker/radio/users';
import { useLatestJob } from '../live/latest-job';
import { canvasOf } from '../map/paint/canvas-layer';
import { theme } from '../state/theme';

const CELL_RADIUS = 44;
const RELIEF_PX = 400;

const props = defineProps<{ project: Project; square?: boolean }>();

const cell = computed(() => {
  const [fullest] = [...props.project.scenarios].sort((a, b) => b.relays.length - a.relays.length);
  return cellOf(props.project, fullest);
});
const users = computed(() => drawUsers(cell.value, props.project.study.seed, 0));
const towers = computed(() => towersOf(cell.value).map(([first]) => first));
const middle = computed(() => {
  const mean = (key: keyof Point): number =>
    towers.value.reduce((sum, tower) => sum + tower[key], 0) / towers.value.length;
  return { xM: mean('xM'), yM: mean('yM') };
});
const scale = computed(
  () =>
    CELL_RADIUS / (cell.value.cellRadiusM + Math.max(...towers.value.map((tower) => distanceM(middle.value, tower)))),
);

const { result: drawn } = useLatestJob(
  'reliefPicture',
  computed(() => {
    const { terrain, coverAreas, origin } = props.project;
    const landscape = { terrain, coverAreas, origin };
    return terrain ? { landscape, bounds: terrain.bounds, sidePx: RELIEF_PX, theme: theme.value } : null;
  }),
);
const reliefImages = computed(() => {
  const relief = drawn.value?.output;
  if (!relief) return [];
  const { westM, southM, eastM, northM } = relief.bounds;
  const [x, y] = at({ xM: westM, yM: northM }).split(' ');
  const box = { x, y, width: (eastM - westM) * scale.value, height: (northM - southM) * scale.value };
  return [relief.tint, relief.shade].map((picture) => ({ ...box, href: canvasOf(picture).toDataURL() }));
});
/** Hills fill the picture to its edges. */
const viewBox = computed(() =>
  props.square ? '-52 -52 104 104' : cell.value.terrain ? '-57.4 -41 114.8 82' : '-70 -50 140 100',
);

function at({ xM, yM }: Point): string {
  return `${(xM - middle.value.xM) * scale.value} ${(middle.value.yM - yM) * scale.value}`;
}

function disc(centre: Point, radius: number): string {
  return `M${at(centre)}m${-radius} 0a${radius} ${radius} 0 1 0 0-.01z`;
}

function outline(shape: Shape): string {
  if (shape.kind === 'circle') return disc(shape, shape.radiusM * scale.value);
  return `M${shape.points.map(([xM, yM]) => at({ xM, yM })).join('L')}z`;
}
</script>

<template>
  <svg :viewBox="viewBox" aria-hidden="true">
    <image v-for="(image, index) in reliefImages" :key="index" v-bind="image" preserveAspectRatio="none" />
    <template v-for="tower in towers" :key="tower.id">
      <path v-for="third in 3" :key="third" class="range" :d="disc(tower, (cell.cellRadiusM * scale * third) / 3)" />
    </template>
    <path v-for="zone in cell.zones" :key="zone.id" class="zone" :d="outline(zone.shape)" />
    <path
      v-for="relay in cell.relays"
      :key="relay.id"
      class="backhaul"
      :d="`M${at(nearestTower(cell, relay))}L${at(relay)}`"
    />
    <path v-for="user in users" :key="user.id" :d="disc(user, 1.4)" :fill="classOf(cell, user.classId).colour" />
    <path v-for="relay in cell.relays" :key="relay.id" class="relay" :d="`M${at(relay)}m0-4 3.6 6.4h-7.2z`" />
    <path v-for="tower in towers" :key="tower.id" class="mast" :d="disc(tower, 3.6)" />
  </svg>
</template>

<style scoped>
svg {
  display: block;
  width: 100%;
  background: var(--surface-sunken);
}

.range {
  fill: var(--accent);
  fill-opacity: 0.06;
  stroke: var(--line-strong);
  stroke-width: 0.3;
}

.zone {
  fill: var(--good);
  fill-opacity: 0.18;
}

.backhaul {
  stroke: var(--text-muted);
  stroke-dasharray: 1.5 1.5;
  stroke-width: 0.4;
}

.relay,
.mast {
  fill: var(--accent);
  stroke: var(--surface);
  stroke-width: 0.7;
}

.mast {
  fill: var(--text);
}
</style>
