<script setup lang="ts">
import type { ActiveElement, Chart, ChartEvent } from 'chart.js';
import { computed, shallowRef, watch } from 'vue';
import type { ChartDefinition } from '#shared/presentation/charts/chart';
import { costCurveChart } from '#shared/presentation/placement/curve-chart';
import type { Answer, Proposal } from '#shared/placement/proposal';
import { goalsOf, targetOf, type TargetMeasure } from '#shared/placement/target';
import {
  curveStanding,
  describeRequest,
  formatCost,
  formatMeasure,
  MEASURES,
} from '#shared/presentation/placement/words';
import { activeRelays } from '#shared/project/scenario';
import ChartCard from '../charts/ChartCard.vue';
import AppDialog from '../ui/AppDialog.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import { useSearchStore } from './search';

const props = defineProps<{ answer: Answer }>();
const open = defineModel<boolean>('open', { required: true });
const search = useSearchStore();

const chosen = computed(() => props.answer.chosen.proposal);
const measures = computed(() =>
  (['guaranteesMet', 'utility', 'edgeRateBps'] as const).filter((each) => chosen.value.proposed[each] !== null),
);
const measureLabels = computed(
  () => Object.fromEntries(measures.value.map((each) => [each, MEASURES[each].label])) as Record<TargetMeasure, string>,
);
const measure = shallowRef<TargetMeasure>('utility');
watch(chosen, ({ request }) => (measure.value = goalsOf(targetOf(request) ?? {})[0]?.measure ?? 'utility'), {
  immediate: true,
});

function openPoint(point: Proposal): void {
  search.open(point);
  open.value = false;
}

function pointUnder({ native }: ChartEvent, drawn: Chart): Proposal | undefined {
  const hits = native ? drawn.getElementsAtEventForMode(native, 'point', { intersect: true }, false) : [];
  const hit = hits.find(({ datasetIndex }) => datasetIndex === 0);
  return hit && props.answer.curve[hit.index];
}

const chart = computed<ChartDefinition>(() => {
  const plain = costCurveChart(props.answer, measure.value);
  const onHover = (event: ChartEvent, _near: ActiveElement[], drawn: Chart): void => {
    drawn.canvas.style.cursor = pointUnder(event, drawn) ? 'pointer' : '';
  };
  const onClick = (event: ChartEvent, _near: ActiveElement[], drawn: Chart): void => {
    const point = pointUnder(event, drawn);
    // Closing the dialog destroys the chart, which must first finish with this event.
    if (point) setTimeout(() => openPoint(point));
  };
  return {
    ...plain,
    config(palette) {
      const config = plain.config(palette);
      Object.assign(config.data.datasets[0], { pointHitRadius: palette.fontSizePx / 2 });
      return { ...config, options: { ...config.options, onHover, onClick } };
    },
  };
});

const sitesOf = (point: Proposal): string =>
  activeRelays(point)
    .map(({ name }) => name)
    .join(', ');
</script>

<template>
  <AppDialog
    v-model:open="open"
    title="Cost against benefit"
    :description="describeRequest(chosen.request)"
    :width-rem="68"
  >
    <div class="halves">
      <div class="stack">
        <SegmentedControl v-model="measure" label="Benefit" :options="measureLabels" />
        <ChartCard class="grow" :chart />
      </div>
      <div class="stack">
        <table class="data-table plans">
          <thead>
            <tr>
              <th scope="col" class="number">Cost</th>
              <th scope="col" class="number">Relays</th>
              <th v-for="each in measures" :key="each" scope="col" class="number">{{ MEASURES[each].label }}</th>
              <th scope="col">Target</th>
              <th scope="col"><span class="visually-hidden">Open as a scenario</span></th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="(point, index) in answer.curve" :key="index" :class="{ chosen: point === answer.chosen }">
              <th scope="row" class="number">{{ formatCost(point.proposal.proposed.cost) }}</th>
              <td class="number" :title="sitesOf(point)">{{ point.proposal.proposed.relays }}</td>
              <td v-for="each in measures" :key="each" class="number">{{ formatMeasure(point.proposal, each) }}</td>
              <td :class="point.proposal.targetMet ? 'good' : 'muted'">{{ curveStanding(point.proposal, chosen) }}</td>
              <td class="number">
                <button
                  class="button open"
                  :aria-label="`Open the plan that costs ${formatCost(point.proposal.proposed.cost)}`"
                  @click="openPoint(point)"
                >
                  Open
                </button>
              </td>
            </tr>
          </tbody>
        </table>
        <p class="small muted">
          Open a row, or click its point, to get that plan as a scenario.
          <template v-if="answer.curve.some(({ proposal }) => curveStanding(proposal, chosen) === 'Borderline')">
            A borderline plan met the target on these drops, but not on the search’s own.
          </template>
        </p>
      </div>
    </div>
  </AppDialog>
</template>

<style scoped>
.halves {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(min(30rem, 100%), 1fr));
  gap: 1.25rem;
}

.plans :is(th, td) {
  padding: 0.3125rem 0.5rem;
}

.chosen {
  background: var(--accent-soft);
  font-weight: 600;
}

.open {
  height: 1.5rem;
  padding: 0 0.5rem;
}
</style>
