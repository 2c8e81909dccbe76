<script setup lang="ts">
import SelectField from '../ui/SelectField.vue';

defineProps<{ label: string; labels: string[]; compact?: boolean }>();
const index = defineModel<number>({ required: true });
</script>

<template>
  <div class="inline row" :class="{ compact }">
    <span v-if="!compact" class="small muted" aria-hidden="true">{{ label }}</span>
    <SelectField
      :label
      hide-label
      :model-value="String(index)"
      :options="labels.map((text, at) => ({ value: String(at), label: text }))"
      @update:model-value="index = Number($event)"
    />
  </div>
</template>

<style scoped>
.inline {
  margin-right: 0.375rem;
}

.inline :deep(select) {
  max-width: 14rem;
}

.compact :deep(select) {
  max-width: 8.5rem;
}
</style>
