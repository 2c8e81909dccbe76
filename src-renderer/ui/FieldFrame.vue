<script setup lang="ts">
import { useId } from 'vue';

export interface FieldProps {
  label: string;
  /** Keeps the label for screen readers only, as in a table cell. */
  hideLabel?: boolean;
  hint?: string;
}

defineProps<FieldProps & { error?: string | null }>();
const id = useId();
</script>

<template>
  <div class="field">
    <label :for="id" :class="hideLabel ? 'visually-hidden' : 'small muted truncate'">{{ label }}</label>
    <slot :id="id" :described-by="error || hint ? `${id}-note` : undefined" />
    <p v-if="error" :id="`${id}-note`" class="field-error small bad" role="alert">{{ error }}</p>
    <p v-else-if="hint" :id="`${id}-note`" class="small muted">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: 0.1875rem;
  min-width: 0;
}

p {
  line-height: 1.3;
  white-space: normal;
}
</style>
