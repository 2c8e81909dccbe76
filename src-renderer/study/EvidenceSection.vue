<script setup lang="ts">
import { studySettingsSchema } from '#shared/study/schema';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';

interface Evidence {
  drops: number;
  seed: number;
}

defineProps<{ settings: Evidence }>();
const emit = defineEmits<{ change: [values: Partial<Evidence>] }>();
const { drops, seed } = studySettingsSchema.shape;
</script>

<template>
  <PanelSection title="Evidence">
    <div class="fields">
      <NumberField
        label="Drops"
        :range="drops"
        :step="10"
        :model-value="settings.drops"
        @update:model-value="emit('change', { drops: $event })"
      />
      <NumberField
        label="Seed"
        :range="seed"
        :model-value="settings.seed"
        @update:model-value="emit('change', { seed: $event })"
      />
      <p class="wide small muted">
        A drop is one draw of users, shadowing and fading. Four times as many halve the intervals.
      </p>
    </div>
    <slot />
  </PanelSection>
</template>
