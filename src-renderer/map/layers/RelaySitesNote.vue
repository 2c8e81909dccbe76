<script setup lang="ts">
import { computed } from 'vue';
import { formatInteger } from '#shared/presentation/format';
import { demandOf } from '#shared/service/plans';
import { MOST_JUDGED_USERS, usualWantedBps } from '#worker/coverage/relay-sites';
import { useProjectStore } from '../../state/project';
import NumberField from '../../ui/NumberField.vue';
import { useLayerStore } from './store';
import TargetRate from './TargetRate.vue';
import type { Coverage } from './use-coverage';

const props = defineProps<{ coverage: Coverage }>();
const { sites, current } = props.coverage;
const MAST_RANGE = { minValue: 0.5, maxValue: 1000 };
const plan = useProjectStore();
const layers = useLayerStore();

const finding = computed(() => {
  if (!sites.value) return 'Looking for sites…';
  const { poorCount, userCount, most } = sites.value;
  if (userCount === 0) return 'There are no users yet.';
  if (poorCount === 0) return 'Every user is well served.';
  const poor = `${formatInteger(poorCount)} of ${formatInteger(userCount)} users ${poorCount === 1 ? 'is' : 'are'} poorly served.`;
  if (most === 0) return `${poor} No place in view would reach any; try a taller mast.`;
  return `${poor} The best place in view reaches ${poorCount > MOST_JUDGED_USERS ? 'about ' : ''}${formatInteger(most)}.`;
});
</script>

<template>
  <p data-testid="relay-sites" :class="{ outdated: !current }">{{ finding }}</p>
  <p class="muted">Shaded places have a good backhaul.</p>
  <div class="with-field">
    <p>With a mast of</p>
    <NumberField v-model="layers.mastM" label="Mast for a new relay" hide-label unit="m" :range="MAST_RANGE" />
  </div>
  <TargetRate
    v-if="plan.cell.classes.some((each) => !demandOf(each))"
    label="Rate that a user with no plan needs"
    :shown-bps="layers.chosenRateBps ?? usualWantedBps(plan.cell.radio)"
  >
    With no plan, users need
  </TargetRate>
</template>
