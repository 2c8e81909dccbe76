<script setup lang="ts">
import type { Outcome } from '#shared/presentation/service/summary';
import { markOf } from './marks';

defineProps<{ outcome: Outcome }>();
</script>

<template>
  <svg class="mark" viewBox="-6 -6 12 12" aria-hidden="true">
    <path :d="markOf(outcome).path" :fill="markOf(outcome).colour" />
  </svg>
</template>

<style scoped>
.mark {
  flex: none;
  width: 0.75rem;
  height: 0.75rem;
}
</style>
