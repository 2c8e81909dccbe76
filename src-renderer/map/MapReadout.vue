<script setup lang="ts">
import { computed } from 'vue';
import type { CoverageGrid } from '#shared/coverage/grid';
import { bearingDeg, distanceM, type Point } from '#shared/geo/plane';
import { formatDistance } from '#shared/presentation/format';
import { nearestTower } from '#shared/project/base-stations';
import { unlessOffTerrain } from '#worker/coverage/sources';
import { useProjectStore } from '../state/project';
import { groundText, layerReader } from './layers/readout';
import { useLayerStore } from './layers/store';
import { formatPlace } from './place-text';

const props = defineProps<{ at: Point; sites?: CoverageGrid }>();
const plan = useProjectStore();
const layers = useLayerStore();

const fromBaseStation = computed(() => {
  const baseStation = nearestTower(plan.cell, props.at);
  return `${formatDistance(Math.round(distanceM(baseStation, props.at)))} at ${Math.round(bearingDeg(baseStation, props.at)) % 360}°`;
});

// The layer card says what is wrong when there is no terrain to read.
const ground = computed(() => unlessOffTerrain(() => groundText(plan.cell, props.at)));
const readAt = computed(() =>
  unlessOffTerrain(() => layers.question && layerReader(plan.cell, layers.question, props.sites)),
);
const reading = computed(() => (plan.inGesture ? null : readAt.value?.(props.at)));
</script>

<template>
  <p class="row number readout" data-testid="readout">
    <span>{{ formatPlace(plan.project.origin, at) }}</span>
    <span class="muted">{{ fromBaseStation }}</span>
    <span v-if="ground">{{ ground }}</span>
    <strong v-if="reading" class="truncate">{{ reading.value }}</strong>
    <span v-if="reading?.interferer" class="truncate">{{ reading.interferer }}</span>
  </p>
</template>

<style scoped>
.readout {
  flex-wrap: wrap;
  row-gap: 0;
}
</style>
