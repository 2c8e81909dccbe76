<script setup lang="ts">
import type { FieldProps } from './FieldFrame.vue';

defineProps<FieldProps & { disabled?: boolean; mixed?: boolean }>();
const checked = defineModel<boolean>({ required: true });
</script>

<template>
  <label class="check">
    <input v-model="checked" type="checkbox" :disabled :indeterminate="mixed" />
    <span :class="{ 'visually-hidden': hideLabel }">
      {{ label }}
      <span v-if="hint" class="hint small muted">{{ hint }}</span>
    </span>
  </label>
</template>

<style scoped>
.check {
  position: relative;
  display: flex;
  gap: 0.5rem;
  min-width: 0;
  overflow-wrap: anywhere;
  cursor: pointer;
}

input {
  flex: none;
  width: 0.9375rem;
  height: 0.9375rem;
  margin: 0.125rem 0 0;
}

input:focus-visible {
  outline-offset: 2px;
}

.hint {
  display: block;
  line-height: 1.3;
}
</style>
