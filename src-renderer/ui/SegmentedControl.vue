<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue';

defineProps<{ label: string; options: Record<Value, string> }>();
const chosen = defineModel<Value>({ required: true });
const name = useId();
</script>

<template>
  <div class="segments" role="radiogroup" :aria-label="label">
    <label v-for="(text, value) in options" :key="value" :class="{ chosen: value === chosen }">
      <input v-model="chosen" type="radio" :name :value />
      {{ text }}
    </label>
  </div>
</template>

<style scoped>
.segments {
  display: flex;
  padding: 0.125rem;
  border-radius: calc(var(--radius) + 0.125rem);
  background: var(--surface-hover);
}

label {
  position: relative;
  flex: auto;
  padding: 0 0.625rem;
  border-radius: var(--radius);
  color: var(--text-muted);
  font-weight: 500;
  line-height: calc(var(--control-height) - 0.25rem);
  text-align: center;
  white-space: nowrap;
}

input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  margin: 0;
  border-radius: inherit;
  appearance: none;
  cursor: pointer;
}

.chosen {
  background: var(--surface);
  box-shadow: var(--shadow-low);
  color: var(--text);
}
</style>
