<script setup lang="ts">
import { computed, onUnmounted, watch } from 'vue';
import { formatPercent, formatPower } from '#shared/presentation/format';
import type { BaseStation } from '#shared/project/items';
import { dbmToW } from '#shared/units';
import CellFigures from '../live/CellFigures.vue';
import { oneMoreDbLines } from '../live/one-more-db';
import { useLiveStore } from '../live/store';
import ProgressBar from '../ui/ProgressBar.vue';
import LiveFigures from './LiveFigures.vue';

const props = defineProps<{ node: BaseStation }>();
const live = useLiveStore();
const figures = computed(() => live.nodeFigures.get(props.node.id));

watch(
  () => props.node.id,
  (id) => (live.probedNodeId = id),
  { immediate: true },
);
onUnmounted(() => live.probedNodeId === props.node.id && (live.probedNodeId = undefined));

const gains = computed(() => (live.oneMoreDb ? oneMoreDbLines(live.oneMoreDb) : ['…']));
</script>

<template>
  <LiveFigures :ready="figures !== undefined">
    <template v-if="figures">
      <dl>
        <dt>Budget used</dt>
        <dd>
          {{ formatPercent(Math.round(figures.budgetUsed * 100) / 100) }} ·
          {{ formatPower(figures.budgetUsed * dbmToW(node.powerDbm)) }}
        </dd>
      </dl>
      <ProgressBar label="Share of the power budget used" :share="figures.budgetUsed" />
      <dl>
        <dt title="Found by solving the same drops again with one more dB">One more dB buys</dt>
        <dd>
          <div v-for="gain in gains" :key="gain">{{ gain }}</div>
        </dd>
        <dt>Subcarriers carried</dt>
        <dd>{{ formatPercent(figures.subcarrierShare) }}</dd>
      </dl>
      <CellFigures :base-station-id="node.id" />
    </template>
  </LiveFigures>
</template>
