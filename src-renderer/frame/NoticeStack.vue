<script setup lang="ts">
import { X } from '@lucide/vue';
import { dismissNotice, notices } from '../state/notices';
import CalloutBox from '../ui/CalloutBox.vue';
import IconButton from '../ui/IconButton.vue';
</script>

<template>
  <section class="notices stack" aria-label="Messages" aria-live="polite">
    <CalloutBox v-for="notice in notices" :key="notice.id" class="notice" :tone="notice.tone" @pointerdown.stop>
      {{ notice.text }}
      <template #action><IconButton :icon="X" label="Dismiss" @click="dismissNotice(notice.id)" /></template>
    </CalloutBox>
  </section>
</template>

<style scoped>
.notices {
  position: fixed;
  bottom: 6.5rem;
  left: 50%;
  z-index: 70;
  align-items: center;
  gap: 0.5rem;
  width: 34rem;
  max-width: 90vw;
  translate: -50%;
  pointer-events: none;
}

.notice {
  padding: 0.25rem 0.25rem 0.25rem 0.75rem;
  box-shadow: var(--shadow-high);
  pointer-events: auto;
}
</style>
