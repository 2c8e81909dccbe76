<script setup lang="ts">
import { computed } from 'vue';
import { ALLOCATOR_LABELS } from '#shared/allocation/allocation';
import { LIMITS } from '#shared/limits';
import { classSpeeds } from '#shared/presentation/service/busy-hour';
import { BUSY_HOUR_NOTE } from '#shared/presentation/service/words';
import { useProjectStore } from '../state/project';
import CalloutBox from '../ui/CalloutBox.vue';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';
import ProgressBar from '../ui/ProgressBar.vue';
import SelectField from '../ui/SelectField.vue';
import { useBusyHourStore } from './busy-hour-store';

const DROPS_RANGE = { minValue: 1, maxValue: LIMITS.drops, isInt: true };
const plan = useProjectStore();
const busyHour = useBusyHourStore();
const speeds = computed(() => (busyHour.result ? classSpeeds(plan.cell, busyHour.result) : []));
const share = computed(() => (busyHour.result?.drops ?? 0) / busyHour.drops);
</script>

<template>
  <PanelSection title="Speed in the busy hour" :aria-busy="share < 1 && !busyHour.fault">
    <div class="choice">
      <SelectField v-model="busyHour.allocatorId" label="Allocator" :options="ALLOCATOR_LABELS" />
      <NumberField v-model="busyHour.drops" label="Drops" :step="100" :range="DROPS_RANGE" />
    </div>
    <CalloutBox v-if="busyHour.fault" class="small" tone="warning">{{ busyHour.fault }}</CalloutBox>
    <ProgressBar v-else-if="share < 1" label="Drops of the busy hour" :share />
    <div v-for="{ id, name, mean, slowestTenth, samples } in speeds" :key="id" class="number">
      <p class="row">
        <span class="grow truncate">{{ name }}</span> <strong>{{ mean }}</strong>
      </p>
      <p v-if="samples !== '0'" class="small muted">10th percentile {{ slowestTenth }}, from {{ samples }} samples</p>
    </div>
    <p class="small muted">{{ BUSY_HOUR_NOTE }}</p>
  </PanelSection>
</template>

<style scoped>
.choice {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 5rem;
  align-items: start;
  gap: 0.5rem;
}
</style>
