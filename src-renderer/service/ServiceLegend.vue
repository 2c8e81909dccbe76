<script setup lang="ts">
import { formatInteger } from '#shared/presentation/format';
import { OUTCOME_LABELS } from '#shared/presentation/service/words';
import { useMapStore } from '../map/store';
import { OUTCOMES } from './marks';
import OutcomeMark from './OutcomeMark.vue';
import { useServiceStore } from './store';

// A tool's hint takes the legend's place.
const map = useMapStore();
const service = useServiceStore();
</script>

<template>
  <div
    v-if="service.summary?.homes && map.tool === 'select'"
    class="legend row"
    role="group"
    aria-label="Homes by status"
  >
    <template v-for="outcome in OUTCOMES" :key="outcome">
      <button
        v-if="service.summary.outcomes[outcome] > 0"
        class="row"
        title="List these homes"
        @click="service.show(outcome)"
      >
        <OutcomeMark :outcome /> {{ OUTCOME_LABELS[outcome] }}
        <strong class="number">{{ formatInteger(service.summary.outcomes[outcome]) }}</strong>
      </button>
    </template>
  </div>
</template>

<style scoped>
.legend {
  position: absolute;
  right: 2.75rem;
  bottom: calc(100% + 0.25rem);
  gap: 0.625rem;
  pointer-events: auto;
}

button {
  gap: 0.25rem;
  padding: 0;
  border: 0;
  background: none;
  white-space: nowrap;
  cursor: pointer;
}

button:hover {
  color: var(--accent);
}
</style>
