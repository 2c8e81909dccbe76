<script setup lang="ts">
import { computed } from 'vue';
import { RADIANS_PER_DEGREE } from '#shared/geo/plane';

const RADIUS = 40;
const RANGE_DB = 40;

/** Angles run clockwise from `zeroDeg`, which is 0 at the top of the plot. */
const props = defineProps<{
  title: string;
  lossDbAt: (angleDeg: number) => number;
  zeroDeg: number;
  /** From the top, clockwise. */
  compass: string[];
}>();

const radiusAt = (lossDb: number): number => RADIUS * Math.max(0, 1 - lossDb / RANGE_DB);

function at(angleDeg: number, radius: number): { x: number; y: number } {
  const angle = angleDeg * RADIANS_PER_DEGREE;
  return { x: radius * Math.sin(angle), y: -radius * Math.cos(angle) };
}

const outline = computed(() =>
  Array.from({ length: 720 }, (_, step) => {
    const { x, y } = at(props.zeroDeg + step / 2, radiusAt(props.lossDbAt(step / 2)));
    return `${x.toFixed(2)},${y.toFixed(2)}`;
  }).join(' '),
);
</script>

<template>
  <figure>
    <svg viewBox="-55 -50 110 100" role="img" :aria-label="`${title} cut`">
      <circle class="face" :r="RADIUS" />
      <circle v-for="lossDb in [10, 20, 30]" :key="lossDb" :r="radiusAt(lossDb)" />
      <line v-for="spoke in 6" :key="spoke" :y1="-RADIUS" :y2="RADIUS" :transform="`rotate(${30 * spoke})`" />
      <polygon :points="outline" />
      <text v-for="(text, index) in compass" :key="index" v-bind="at(90 * index, RADIUS + (index % 2 ? 8.5 : 5.5))">
        {{ text }}
      </text>
    </svg>
    <figcaption class="small muted">{{ title }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  margin: 0;
  text-align: center;
}

svg {
  display: block;
  width: 100%;
}

circle,
line {
  fill: none;
  stroke: var(--line-strong);
  stroke-width: 0.35;
}

.face {
  fill: var(--surface-sunken);
  stroke-width: 0.7;
}

polygon {
  fill: var(--accent);
  fill-opacity: 0.2;
  stroke: var(--accent);
  stroke-linejoin: round;
  stroke-width: 1;
}

text {
  fill: var(--text-muted);
  font-size: 7px;
  text-anchor: middle;
  dominant-baseline: central;
}
</style>
