<script setup lang="ts">
import { CircleAlert, TriangleAlert } from '@lucide/vue';
import type { Problem } from '#shared/exchange/preview';

defineProps<{ problems: Problem[] }>();

const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
</script>

<template>
  <ul>
    <li v-for="({ severity, place, cause }, index) in problems" :key="index">
      <CircleAlert v-if="severity === 'error'" class="mark bad" role="img" aria-label="Error" />
      <TriangleAlert v-else class="mark warn" role="img" aria-label="Note" />
      <p>
        <strong v-if="place">{{ capitalised(place) }}: </strong>{{ place ? cause : capitalised(cause) }}
      </p>
    </li>
    <li v-if="problems.length === 0" class="muted">Every row was read, and nothing had to be guessed.</li>
  </ul>
</template>

<style scoped>
ul {
  margin: 0;
  padding: 0.125rem 0;
}

li {
  display: flex;
  gap: 0.5rem;
  padding: 0.3125rem 0.625rem;
  overflow-wrap: anywhere;
}

.mark {
  flex: none;
  margin-top: 0.125rem;
}

strong {
  font-weight: 600;
}
</style>
