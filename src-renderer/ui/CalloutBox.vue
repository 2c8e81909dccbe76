<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue';
import type { NoticeTone } from '../state/notices';

withDefaults(defineProps<{ tone?: NoticeTone }>(), { tone: 'info' });
const ICONS = { info: Info, success: CircleCheck, warning: TriangleAlert, error: CircleAlert };
</script>

<template>
  <div class="callout" :class="tone" :role="tone === 'error' ? 'alert' : undefined">
    <component :is="ICONS[tone]" class="mark" aria-hidden="true" />
    <div class="grow"><slot /></div>
    <slot name="action" />
  </div>
</template>

<style scoped>
.callout {
  --tone: var(--accent);
  display: flex;
  align-items: center;
  gap: 0.5rem;
  padding: 0.5rem 0.625rem;
  border-radius: var(--radius);
  background: var(--accent-soft);
  overflow-wrap: anywhere;
}

.success {
  --tone: var(--good);
  background: var(--good-soft);
}
.warning {
  --tone: var(--warn);
  background: var(--warn-soft);
}
.error {
  --tone: var(--bad);
  background: var(--bad-soft);
}

.mark {
  color: var(--tone);
}
</style>
