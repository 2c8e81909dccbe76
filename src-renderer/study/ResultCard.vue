<script setup lang="ts">
import { useId } from 'vue';

defineProps<{ title: string; caption?: string }>();
const id = useId();
</script>

<template>
  <div class="card stack" role="group" :aria-labelledby="id">
    <div class="head">
      <div class="grow">
        <h2 :id>{{ title }}</h2>
        <p v-if="caption" class="small muted">{{ caption }}</p>
      </div>
      <div class="actions row"><slot name="actions" /></div>
    </div>
    <slot />
  </div>
</template>

<style scoped>
.head {
  display: flex;
  align-items: start;
  gap: 0.75rem;
  overflow-wrap: anywhere;
}

.actions {
  flex: none;
  gap: 0.125rem;
  margin: -0.25rem -0.375rem 0 0;
}
</style>
