<script setup lang="ts">
defineProps<{ label: string; /** From 0 to 1. */ share: number }>();
</script>

<template>
  <div class="track" role="progressbar" :aria-label="label" :aria-valuenow="Math.round(share * 100)">
    <div class="fill" :style="{ width: `${Math.min(1, share) * 100}%` }" />
  </div>
</template>

<style scoped>
.track {
  flex-shrink: 0;
  height: 0.375rem;
  overflow: hidden;
  border-radius: 0.1875rem;
  background: var(--line);
}

.fill {
  height: 100%;
  background: var(--accent);
  transition: width 0.15s linear;
}
</style>
