<script setup lang="ts">
import type { Component } from 'vue';

withDefaults(defineProps<{ icon: Component; label: string; shortcut?: string; pressed?: boolean }>(), {
  pressed: undefined,
});
</script>

<template>
  <button
    type="button"
    class="button icon"
    :aria-label="label"
    :aria-pressed="pressed"
    :title="shortcut ? `${label} (${shortcut})` : label"
  >
    <component :is="icon" aria-hidden="true" />
  </button>
</template>
