<script setup lang="ts">
import NumberField from '../../ui/NumberField.vue';
import { useLayerStore } from './store';

defineProps<{ label: string; shownBps: number | null }>();
const RATE_RANGE = { minValue: 1, maxValue: 1e12 };
const layers = useLayerStore();
</script>

<template>
  <div class="with-field">
    <p><slot /></p>
    <NumberField
      :label
      hide-label
      unit="Mbit/s"
      :model-value="shownBps"
      :range="RATE_RANGE"
      :scale="1e6"
      @update:model-value="layers.chosenRateBps = $event"
    />
  </div>
</template>
