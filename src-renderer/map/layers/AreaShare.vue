<script setup lang="ts">
import { computed, watch } from 'vue';
import { shareAtLeast } from '#shared/coverage/grid';
import { coverageScale } from '#shared/presentation/coverage/scales';
import { formatPercent } from '#shared/presentation/format';
import { activeRelays } from '#shared/project/scenario';
import { useProjectStore } from '../../state/project';
import { useMapStore } from '../store';
import { useLayerStore } from './store';
import TargetRate from './TargetRate.vue';
import type { Coverage } from './use-coverage';

const props = defineProps<{ coverage: Coverage }>();
const { area, current } = props.coverage;
const TELLING_SHARE = 0.9;
const plan = useProjectStore();
const map = useMapStore();
const layers = useLayerStore();

// Until the planner chooses, the speed that is sold, or else the lowest step of the legend that a good part of the cell
// misses. It then holds still.
watch(
  [area, current, () => layers.targetRateBps],
  () => {
    const ratesBps = current.value && area.value?.withRelaysBps;
    if (!ratesBps || layers.targetRateBps !== null) return;
    const stepsBps = coverageScale('rate', plan.cell)
      .bands.slice(1)
      .map(({ from }) => from);
    layers.suggestedRateBps =
      plan.cell.classes.find(({ id }) => id === map.classId)?.plan?.downBps ??
      stepsBps.find((stepBps) => shareAtLeast(ratesBps, stepBps) < TELLING_SHARE) ??
      Math.max(...stepsBps);
  },
  { immediate: true },
);

const hasRelays = computed(() => activeRelays(plan.cell).length > 0);
const shares = computed(() => {
  const { targetRateBps } = layers;
  if (!area.value?.withRelaysBps.length || targetRateBps === null) return null;
  const share = (ratesBps: Float32Array): string => formatPercent(shareAtLeast(ratesBps, targetRateBps));
  const direct = hasRelays.value ? share(area.value.directBps) : null;
  return { all: share(area.value.withRelaysBps), direct };
});
</script>

<template>
  <div data-testid="area-share" :class="{ outdated: !current }">
    <TargetRate label="Rate for the share of area" :shown-bps="layers.targetRateBps">
      <strong class="number">{{ shares?.all ?? '–' }}</strong> of the area gets
    </TargetRate>
    <p class="muted">or more{{ shares?.direct ? `; ${shares.direct} with no relays` : '' }}</p>
  </div>
</template>
