<script setup lang="ts">
import { computed } from 'vue';
import type { Point, Shape } from '#shared/geo/plane';
import type { Project } from '#shared/project/project';
import { cellOf } from '#shared/project/scenario';
import { classOf, drawUsers } from '#worker/radio/users';

const CELL_RADIUS = 44;

const props = defineProps<{ project: Project }>();

const cell = computed(() => {
  const [fullest] = [...props.project.scenarios].sort((a, b) => b.relays.length - a.relays.length);
  return cellOf(props.project, fullest);
});
const users = computed(() => drawUsers(cell.value, props.project.study.seed, 0));
const scale = computed(() => CELL_RADIUS / cell.value.cellRadiusM);

function at({ xM, yM }: Point): string {
  return `${xM * scale.value} ${-yM * scale.value}`;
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
  <svg viewBox="-70 -50 140 100" aria-hidden="true">
    <circle v-for="third in 3" :key="third" class="range" :r="(CELL_RADIUS * third) / 3" />
    <path v-for="zone in cell.zones" :key="zone.id" class="zone" :d="outline(zone.shape)" />
    <path v-for="relay in cell.relays" :key="relay.id" class="backhaul" :d="`M0 0L${at(relay)}`" />
    <path v-for="user in users" :key="user.id" :d="disc(user, 1.4)" :fill="classOf(cell, user.classId).colour" />
    <path v-for="relay in cell.relays" :key="relay.id" class="relay" :d="`M${at(relay)}m0-4 3.6 6.4h-7.2z`" />
    <circle class="mast" r="3.6" />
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
