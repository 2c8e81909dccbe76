<script setup lang="ts">
import { computed } from 'vue';
import { formatFixed, formatPercent, formatPower } from '#shared/presentation/format';
import type { BaseStation } from '#shared/project/items';
import { dbmToW } from '#shared/units';
import CellFigures from '../live/CellFigures.vue';
import { useLiveStore } from '../live/store';
import ProgressBar from '../ui/ProgressBar.vue';
import LiveFigures from './LiveFigures.vue';

const props = defineProps<{ node: BaseStation }>();
const live = useLiveStore();
const figures = computed(() => live.nodeFigures.get(props.node.id));

function gainText(utilityPerDb: number): string {
  return utilityPerDb < 0.0005 ? 'next to nothing' : `+${formatFixed(utilityPerDb, 3)} utility`;
}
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
        <dt>One more dB buys</dt>
        <dd>{{ gainText(figures.utilityPerDb) }}</dd>
        <dt>Subcarriers carried</dt>
        <dd>{{ formatPercent(figures.subcarrierShare) }}</dd>
      </dl>
      <CellFigures :base-station-id="node.id" />
    </template>
  </LiveFigures>
</template>
