<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; title: string; text: string }>();
</script>

<template>
  <div class="empty stack">
    <span class="emblem"><component :is="icon" aria-hidden="true" /></span>
    <h2>{{ title }}</h2>
    <p class="muted">{{ text }}</p>
    <slot />
  </div>
</template>

<style scoped>
.empty {
  align-items: center;
  max-width: 28rem;
  margin: auto;
  padding: 2.5rem 1rem;
  text-align: center;
}

.emblem {
  display: flex;
  padding: 0.875rem;
  border-radius: 50%;
  background: var(--accent-soft);
  color: var(--accent);
}

.emblem > svg {
  width: 1.5rem;
  height: 1.5rem;
}
</style>
