<script setup lang="ts">
import { useId } from 'vue';

defineProps<{ title?: string }>();
const id = useId();
</script>

<template>
  <div class="section stack" :role="title && 'group'" :aria-labelledby="title && id">
    <div v-if="title" class="row">
      <h3 :id class="grow">{{ title }}</h3>
      <slot name="action" />
    </div>
    <slot />
  </div>
</template>

<style scoped>
.section {
  flex: none;
  gap: 0.625rem;
  padding: 0.75rem 0.875rem 0.875rem;
}

.section + .section {
  border-top: 1px solid var(--line);
}
</style>
