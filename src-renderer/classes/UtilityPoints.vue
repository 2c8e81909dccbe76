<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { roundTo } from '#shared/units';
import IconButton from '../ui/IconButton.vue';
import NumberField from '../ui/NumberField.vue';
import type { NumberRange } from '../ui/number-input';

type Points = [bps: number, value: number][];

const points = defineModel<Points>({ required: true });

/** Between its neighbours, so that the curve keeps rising. */
function rangeOf(index: number, column: 0 | 1): NumberRange {
  const [gap, ceiling] = column === 0 ? [1, 1e12] : [0, 1e6];
  return {
    minValue: (points.value[index - 1]?.[column] ?? 0) + gap,
    maxValue: (points.value[index + 1]?.[column] ?? ceiling) - gap,
  };
}

function set(index: number, point: Points[number]): void {
  points.value = points.value.map((old, at) => (at === index ? point : old));
}

function add(): void {
  const [lastBps, lastValue] = points.value[points.value.length - 1];
  points.value = [...points.value, [lastBps * 2, roundTo(lastValue * 1.2, 6)]];
}
</script>

<template>
  <div v-for="([bps, value], index) in points" :key="index" class="point">
    <NumberField
      hide-label
      :label="`Rate of point ${index + 1}`"
      unit="kbit/s"
      :scale="1000"
      :step="10"
      :range="rangeOf(index, 0)"
      :model-value="bps"
      @update:model-value="set(index, [$event, value])"
    />
    <NumberField
      hide-label
      :label="`Value of point ${index + 1}`"
      unit="× weight"
      :step="0.1"
      :range="rangeOf(index, 1)"
      :model-value="value"
      @update:model-value="set(index, [bps, $event])"
    />
    <IconButton
      :icon="X"
      :label="`Remove point ${index + 1}`"
      :disabled="points.length === 1"
      @click="points = points.filter((_, at) => at !== index)"
    />
  </div>
  <button class="button" @click="add"><Plus aria-hidden="true" /> Add a point</button>
</template>

<style scoped>
.point {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr)) auto;
  gap: 0.375rem;
}
</style>
