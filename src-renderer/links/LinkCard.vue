<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { useMapStore } from '../map/store';
import { useProjectStore } from '../state/project';
import CalloutBox from '../ui/CalloutBox.vue';
import IconButton from '../ui/IconButton.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import SelectField from '../ui/SelectField.vue';
import BudgetTable from './BudgetTable.vue';
import type { Probing } from './probe';
import ProfileChart from './ProfileChart.vue';
import RouteSummary from './RouteSummary.vue';

const HOPS = { backhaul: 'Hop 1', access: 'Hop 2' };
const PANES = { profile: 'Profile', budget: 'Budget' };

const props = defineProps<{ probing: Probing }>();
const emit = defineEmits<{ close: [] }>();
const plan = useProjectStore();
const map = useMapStore();
const { probed, shownHop, hop, profile } = props.probing;
const route = computed(() => probed.value?.route);

/** Level ground is worth a picture only for the beam over it. */
const hasProfile = computed(() => plan.cell.terrain !== undefined || Boolean(profile.value?.beam));
const chosenPane = shallowRef<keyof typeof PANES>(plan.cell.terrain ? 'profile' : 'budget');

const limitingHop = computed(() => {
  const budget = route.value?.budget;
  return budget && budget.hops.length > 1 && (budget.service || !budget.capped) ? budget.limitingHop : null;
});
</script>

<template>
  <section v-if="probed" class="link-card floating small" aria-label="Link budget" @keydown.esc="emit('close')">
    <header class="row">
      <h2 class="grow truncate" :title="probed.title">{{ probed.title }}</h2>
      <template v-if="route">
        <SelectField
          v-if="route.choices.length > 1"
          class="route"
          label="Route"
          hide-label
          :model-value="route.budget.server.id"
          :options="route.choices"
          @update:model-value="map.probe &&= { ...map.probe, nodeId: $event }"
        />
        <SegmentedControl v-if="route.budget.hops.length > 1" v-model="shownHop" label="Hop" :options="HOPS" />
        <SegmentedControl v-if="hasProfile" v-model="chosenPane" label="Show" :options="PANES" />
      </template>
      <IconButton :icon="X" label="Close the link budget" @click="emit('close')" />
    </header>
    <div v-if="route && hop" class="body">
      <RouteSummary :budget="route.budget" :hop />
      <BudgetTable v-if="chosenPane === 'budget' || !hasProfile" :hops="route.budget.hops" :limiting-hop />
      <ProfileChart v-else-if="profile" :profile />
      <CalloutBox v-else class="outside">This path runs outside the terrain, so it has no profile.</CalloutBox>
    </div>
    <CalloutBox v-else class="outside" tone="warning">{{ probed.fault }}</CalloutBox>
  </section>
</template>

<style scoped>
.link-card {
  --control-height: 1.625rem;
  display: flex;
  flex-direction: column;
  box-shadow: var(--shadow-high);
}

header {
  padding: 0.375rem 0.375rem 0.25rem 0.75rem;
}

h2 {
  font-size: var(--text-body);
}

.route {
  flex: 0 1 auto;
  max-width: 13rem;
}

.body {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / clamp(11rem, 22%, 17rem) minmax(0, 1fr);
  gap: 0.75rem;
  min-height: 0;
  padding: 0.125rem 0.75rem 0.5rem;
}

.outside {
  margin: auto;
}
</style>
