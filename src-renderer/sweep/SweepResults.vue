<script setup lang="ts">
import { computed } from 'vue';
import { sweepChart } from '#shared/presentation/charts/study-charts';
import { allocatorLabels } from '#shared/study/allocators';
import { hasHomes, SERVICE_METRIC_IDS, type MetricId } from '#shared/presentation/study/metrics';
import type { SweepResult } from '#shared/study/result';
import { acrossCases } from '#shared/presentation/study/slices';
import { cellTable, differenceTable, sweepTables } from '#shared/presentation/study/tables';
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

const tables = computed(() => sweepTables(props.result, allocatorIndex.value));
const verdict = computed(() => sweepVerdict(props.result));
const caseIndex = useChoice(() => verdict.value.caseIndex);
const labels = computed(() => slice.value.entries.map(({ label }) => label));

const charts = computed(() => {
  if (hasHomes(props.result.cases)) return SERVICE_METRIC_IDS.map((id) => sweepChart(props.result, id));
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
  <VerdictCard :verdict />
  <div class="chart-grid"><ChartCard v-for="chart in charts" :key="chart.id" :chart /></div>
  <TableCard :table="tables[0]">
    <InlineSelect
      v-if="result.allocators.length > 1"
      v-model="allocatorIndex"
      label="Allocator"
      :labels="allocatorLabels(result.allocators)"
    />
  </TableCard>
  <TableCard v-if="slice.entries.length > 1" :table="differenceTable(slice, slice.entries[baseline])">
    <InlineSelect v-model="baseline" label="Baseline" :labels />
  </TableCard>
  <TableCard v-if="result.cases[caseIndex].cells" :table="cellTable(slice, slice.entries[caseIndex])">
    <InlineSelect v-model="caseIndex" label="At" :labels />
  </TableCard>
  <TableCard v-for="table in tables.slice(1)" :key="table.id" :table />
</template>
