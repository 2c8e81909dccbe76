<script setup lang="ts">
import { shallowRef } from 'vue';
import { distanceM, type Point } from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';
import { useProjectStore } from '../../state/project';
import AppDialog from '../../ui/AppDialog.vue';
import NumberField from '../../ui/NumberField.vue';
import { scaledImage } from './image';

const props = defineProps<{ points: [Point, Point] }>();
const emit = defineEmits<{ close: [] }>();
const RANGE = { minValue: 1, maxValue: LIMITS.coordinateM };
const plan = useProjectStore();
const trueDistanceM = shallowRef(Math.max(1, Math.round(distanceM(...props.points))));

function apply(event: Event): void {
  if ((event.target as HTMLElement).querySelector('[data-settled=false]')) return;
  const { image } = plan.project.background;
  const scaled = image && scaledImage(image, props.points, trueDistanceM.value);
  if (plan.edit('Scale the background image', (project) => (project.background.image = scaled))) emit('close');
}
</script>

<template>
  <AppDialog
    open
    title="Scale the image"
    description="How far apart are the two points on the ground? The first one stays where it is."
    :width-rem="24"
    @update:open="emit('close')"
  >
    <form id="scale-image" @submit.prevent="apply">
      <NumberField v-model="trueDistanceM" data-autofocus label="True distance" unit="m" :range="RANGE" />
    </form>
    <template #actions>
      <button type="button" class="button" @click="emit('close')">Cancel</button>
      <button type="submit" form="scale-image" class="button primary">Scale</button>
    </template>
  </AppDialog>
</template>
