<script setup lang="ts">
import { ChevronRight } from '@lucide/vue';
import { shallowRef } from 'vue';

const props = defineProps<{ title: string; startsOpen?: boolean }>();
const open = shallowRef(props.startsOpen);
</script>

<template>
  <div class="fold">
    <h3>
      <button class="row" :aria-expanded="open" @click="open = !open">
        <ChevronRight aria-hidden="true" /> {{ title }}
      </button>
    </h3>
    <div v-if="open" class="body"><slot /></div>
  </div>
</template>

<style scoped>
.fold {
  flex: none;
  border-top: 1px solid var(--line);
}

button {
  width: 100%;
  gap: 0.25rem;
  padding: 0.625rem 0.875rem 0.625rem 0.625rem;
  border: 0;
  background: none;
  font: inherit;
  letter-spacing: inherit;
  text-align: left;
  text-transform: inherit;
  cursor: pointer;
}

button:hover {
  background: var(--surface-sunken);
}

[aria-expanded='true'] > svg {
  rotate: 90deg;
}

.body {
  margin-top: -0.5rem;
}
</style>
