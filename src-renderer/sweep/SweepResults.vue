<script setup lang="ts">
import { computed } from 'vue';
import { sweepChart } from '#shared/presentation/charts/study-charts';
import { allocatorLabels } from '#shared/study/allocators';
import type { MetricId } from '#shared/presentation/study/metrics';
import type { SweepResult } from '#shared/study/result';
import { acrossCases } from '#shared/presentation/study/slices';
import { differenceTable, sweepTable } from '#shared/presentation/study/tables';
import { sweepAllocator, sweepVerdict } from '#shared/presentation/study/verdict';
import ChartCard from '../charts/ChartCard.vue';
import { useChoice } from '../study/choice';
import InlineSelect from '../study/InlineSelect.vue';
import TableCard from '../study/TableCard.vue';
import VerdictCard from '../study/VerdictCard.vue';

const props = defineProps<{ result: SweepResult }>();
const allocatorIndex = useChoice(() => sweepAllocator(props.result));
const baseline = useChoice(() => 0);
const slice = computed(() => acrossCases(props.result, allocatorIndex.value));

const charts = computed(() => {
  const guarantees = props.result.cases.some(({ guaranteedUsers }) => guaranteedUsers > 0);
  const last = props.result.vary === 'iterations' ? 'elapsedMs' : 'shareOfBest';
  const metrics: MetricId[] = [
    'utility',
    guarantees ? 'guaranteesMet' : 'elapsedMs',
    'throughputBps',
    'edgeRateBps',
    'jain',
    last,
  ];
  return [...new Set(metrics)].map((id) => sweepChart(props.result, id));
});
</script>

<template>
  <VerdictCard :verdict="sweepVerdict(result)" />
  <div class="chart-grid"><ChartCard v-for="chart in charts" :key="chart.id" :chart /></div>
  <TableCard :table="sweepTable(result, allocatorIndex)">
    <InlineSelect
      v-if="result.allocators.length > 1"
      v-model="allocatorIndex"
      label="Allocator"
      :labels="allocatorLabels(result.allocators)"
    />
  </TableCard>
  <TableCard v-if="slice.entries.length > 1" :table="differenceTable(slice, slice.entries[baseline])">
    <InlineSelect v-model="baseline" label="Baseline" :labels="slice.entries.map(({ label }) => label)" />
  </TableCard>
</template>
