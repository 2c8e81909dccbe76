<script setup lang="ts">
import { Scale, Trophy } from '@lucide/vue';
import type { Verdict } from '#shared/presentation/study/verdict';
import CalloutBox from '../ui/CalloutBox.vue';

defineProps<{ verdict: Verdict }>();
</script>

<template>
  <section class="card verdict" aria-label="Verdict">
    <span class="emblem" :class="{ clear: verdict.clear }">
      <component :is="verdict.clear ? Trophy : Scale" aria-hidden="true" />
    </span>
    <div class="stack">
      <div>
        <h2>{{ verdict.headline }}</h2>
        <p v-for="sentence in verdict.evidence" :key="sentence">{{ sentence }}</p>
      </div>
      <CalloutBox v-if="verdict.guarantees.length > 0" :tone="verdict.guaranteesAtRisk ? 'warning' : 'success'">
        <p v-for="sentence in verdict.guarantees" :key="sentence">{{ sentence }}</p></CalloutBox
      >
      <p v-if="verdict.method.length + verdict.cautions.length > 0" class="small muted">
        {{ verdict.method.join(' ') }} <span class="warn">{{ verdict.cautions.join(' ') }}</span>
      </p>
    </div>
  </section>
</template>

<style scoped>
.verdict {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: start;
  gap: 0.875rem;
  overflow-wrap: anywhere;
}

.stack {
  gap: 0.5rem;
}

h2 {
  margin-bottom: 0.25rem;
  font-size: 1.125rem;
  line-height: 1.35;
}

.emblem {
  display: flex;
  padding: 0.625rem;
  border-radius: 50%;
  background: var(--surface-hover);
  color: var(--text-muted);
}

.emblem.clear {
  background: var(--good-soft);
  color: var(--good);
}

.emblem > svg {
  width: 1.25rem;
  height: 1.25rem;
}
</style>
