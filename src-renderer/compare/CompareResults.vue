<script setup lang="ts">
import { MapPinned } from '@lucide/vue';
import { computed } from 'vue';
import {
  barChart,
  convergenceChart,
  distributionChart,
  utilityAgainstTimeChart,
} from '#shared/presentation/charts/study-charts';
import { allocatorLabels } from '#shared/study/allocators';
import { METRICS, metricsFor } from '#shared/presentation/study/metrics';
import type { StudyResult } from '#shared/study/result';
import { acrossAllocators, acrossCases } from '#shared/presentation/study/slices';
import {
  detailTables,
  differenceTable,
  engineeringTables,
  figureTable,
  gridTable,
} from '#shared/presentation/study/tables';
import { clearLeader, compareVerdict } from '#shared/presentation/study/verdict';
import ChartCard from '../charts/ChartCard.vue';
import { useDropStore } from '../live/drop-store';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import { useChoice } from '../study/choice';
import InlineSelect from '../study/InlineSelect.vue';
import TableCard from '../study/TableCard.vue';
import VerdictCard from '../study/VerdictCard.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';

const props = defineProps<{ result: StudyResult }>();
const plan = useProjectStore();
const workspace = useWorkspaceStore();

const verdict = computed(() => compareVerdict(props.result));
const scenarioNames = computed(() => props.result.cases.map(({ name }) => name));
const allocatorNames = computed(() => allocatorLabels(props.result.allocators));
const isGrid = computed(() => scenarioNames.value.length > 1 && allocatorNames.value.length > 1);

const across = useChoice<'cases' | 'allocators'>(() => (scenarioNames.value.length > 1 ? 'cases' : 'allocators'));
const caseIndex = useChoice(() => verdict.value.caseIndex);
const allocatorIndex = useChoice(() => verdict.value.allocatorIndex);
const metrics = computed(() => metricsFor(props.result.cases));
const metricLabels = computed(() => metrics.value.map((id) => METRICS[id].label));
// Homes served are the same under every allocator.
const metricIndex = useChoice(() => (across.value === 'cases' ? 0 : Math.max(0, metrics.value.indexOf('busyHourBps'))));
const metric = computed(() => metrics.value[metricIndex.value]);
const gridIndex = useChoice(() =>
  metric.value === 'homesServed' ? metrics.value.indexOf('busyHourBps') : metricIndex.value,
);

const allocators = computed(() => acrossAllocators(props.result, caseIndex.value));
const slice = computed(() =>
  across.value === 'cases' ? acrossCases(props.result, allocatorIndex.value) : allocators.value,
);
const baselines = {
  cases: useChoice(() => 0),
  allocators: useChoice(() =>
    Math.max(
      0,
      props.result.allocators.findIndex(({ id }) => id === 'mdpso'),
    ),
  ),
};
const baseline = computed({
  get: () => baselines[across.value].value,
  set: (index) => (baselines[across.value].value = index),
});

const bars = computed(() => barChart(slice.value, metric.value));
const distribution = computed(() => distributionChart(slice.value));
const engineering = computed(() => engineeringTables(allocators.value));
const searchCharts = computed(() =>
  [
    convergenceChart(allocators.value),
    allocatorNames.value.length > 1 ? utilityAgainstTimeChart(allocators.value) : null,
  ].filter((chart) => chart !== null),
);
const scenario = computed(() =>
  plan.project.scenarios.find(({ id }) => id === props.result.cases[caseIndex.value].scenarioId),
);

function openDropViewer(): void {
  if (scenario.value) plan.scenarioId = scenario.value.id;
  useDropStore().allocatorId = props.result.allocators[allocatorIndex.value].id;
  workspace.sidePanel = 'drops';
  workspace.view = 'plan';
}
</script>

<template>
  <VerdictCard :verdict />

  <div class="toolbar row">
    <template v-if="isGrid">
      <SegmentedControl
        v-model="across"
        label="What to compare"
        :options="{ cases: 'Scenarios', allocators: 'Allocators' }"
      />
      <InlineSelect v-if="across === 'cases'" v-model="allocatorIndex" label="Allocated by" :labels="allocatorNames" />
      <InlineSelect v-else v-model="caseIndex" label="In scenario" :labels="scenarioNames" />
    </template>
    <h2 v-else>{{ across === 'cases' ? 'The scenarios' : 'The allocators' }} side by side</h2>
  </div>

  <div class="chart-grid">
    <ChartCard :chart="bars"
      ><InlineSelect v-model="metricIndex" label="Figure to chart" compact :labels="metricLabels"
    /></ChartCard>
    <ChartCard :chart="distribution" />
  </div>
  <TableCard :table="figureTable(slice)" :leader="clearLeader(slice)?.index" />
  <TableCard v-if="slice.entries.length > 1" :table="differenceTable(slice, slice.entries[baseline])">
    <InlineSelect v-model="baseline" label="Baseline" :labels="slice.entries.map(({ label }) => label)" />
  </TableCard>
  <TableCard v-if="isGrid" :table="gridTable(result, metrics[gridIndex])"
    ><InlineSelect v-model="gridIndex" label="Figure" :labels="metricLabels"
  /></TableCard>

  <div class="toolbar row">
    <h2>In detail</h2>
    <InlineSelect v-if="scenarioNames.length > 1" v-model="caseIndex" label="Scenario" :labels="scenarioNames" />
    <InlineSelect
      v-if="allocatorNames.length > 1"
      v-model="allocatorIndex"
      label="Allocator"
      :labels="allocatorNames"
    />
    <span class="grow" />
    <button v-if="scenario" class="button" @click="openDropViewer">
      <MapPinned aria-hidden="true" /> See each user’s rate and route
    </button>
  </div>
  <TableCard v-for="table in detailTables(allocators, allocators.entries[allocatorIndex])" :key="table.id" :table />

  <div v-if="engineering.length + searchCharts.length > 0" class="toolbar row"><h2>How well the allocators do</h2></div>
  <TableCard v-for="table in engineering" :key="table.id" :table />
  <div v-if="searchCharts.length > 0" class="chart-grid">
    <ChartCard v-for="chart in searchCharts" :key="chart.id" :chart />
  </div>
</template>

<style scoped>
.toolbar {
  flex-wrap: wrap;
  gap: 0.5rem 0.875rem;
  margin-top: 0.5rem;
}
</style>
