<script setup lang="ts">
import { studySettingsSchema } from '#shared/study/schema';
import NumberField from '../ui/NumberField.vue';

const drops = defineModel<number>('drops', { required: true });
const seed = defineModel<number>('seed', { required: true });
</script>

<template>
  <div class="fields">
    <NumberField v-model="drops" label="Drops" :range="studySettingsSchema.shape.drops" :step="10" />
    <NumberField v-model="seed" label="Seed" :range="studySettingsSchema.shape.seed" />
    <p class="wide small muted">
      A drop is one draw of users, shadowing and fading. Four times as many halve the intervals.
    </p>
  </div>
</template>
