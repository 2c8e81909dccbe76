<script setup lang="ts">
import { computed } from 'vue';
import { useLiveStore } from '../live/store';

defineProps<{ ready: boolean }>();
const live = useLiveStore();
const updating = computed(() => !live.current && !live.fault);
</script>

<template>
  <div
    class="figures stack"
    :class="{ stale: !live.current }"
    role="group"
    aria-label="Live figures"
    :aria-busy="updating"
  >
    <slot v-if="ready" />
    <p class="small muted">
      {{ updating ? 'Updating…' : ready ? 'Mean over the live drops' : 'No live figures' }}
    </p>
  </div>
</template>

<style scoped>
.figures {
  gap: 0.375rem;
  padding: 0.5rem 0.625rem;
  border-radius: var(--radius);
  background: var(--surface-sunken);
}

.figures :deep(dl) {
  display: grid;
  grid-template-columns: 1fr auto;
  gap: 0.125rem 0.5rem;
}

.figures :deep(dd) {
  font-variant-numeric: tabular-nums;
  font-weight: 600;
  text-align: right;
}

.stale :deep(dd) {
  color: var(--text-muted);
  font-style: italic;
  font-weight: 400;
}
</style>
