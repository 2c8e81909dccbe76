<script setup lang="ts">
import type { ActiveElement, Chart, ChartEvent } from 'chart.js';
import { computed, shallowRef, useTemplateRef, watch } from 'vue';
import { planAt, type Proposal } from '#shared/placement/proposal';
import type { CurvePoint } from '#shared/placement/schema';
import { goalsOf, targetOf, type TargetMeasure } from '#shared/placement/target';
import type { ChartDefinition } from '#shared/presentation/charts/chart';
import { costCurveChart } from '#shared/presentation/placement/curve-chart';
import {
  curveMeasures,
  curveTable,
  FURTHER_HOME_NOTE,
  meetsTargetAt,
} from '#shared/presentation/placement/curve-table';
import { describeRequest, MEASURES } from '#shared/presentation/placement/words';
import { activeRelays } from '#shared/project/scenario';
import ChartCard from '../charts/ChartCard.vue';
import { useProjectStore } from '../state/project';
import AppDialog from '../ui/AppDialog.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import { useSearchStore } from './search';

const props = defineProps<{ answer: Proposal }>();
const open = defineModel<boolean>('open', { required: true });
const plan = useProjectStore();
const search = useSearchStore();

const record = computed(() => props.answer.proposal);
const curve = computed(() => record.value.curve ?? []);
const table = computed(() => curveTable(record.value, plan.project.currency));
const measures = computed(() => curveMeasures(record.value));
const measureLabels = computed(
  () => Object.fromEntries(measures.value.map((each) => [each, MEASURES[each].label])) as Record<TargetMeasure, string>,
);
const measure = shallowRef<TargetMeasure>('utility');
watch(record, ({ request }) => (measure.value = goalsOf(targetOf(request) ?? {})[0]?.measure ?? 'utility'), {
  immediate: true,
});

function openPoint(point: CurvePoint): void {
  search.open(planAt(props.answer, point));
  open.value = false;
}

function pointUnder({ native }: ChartEvent, drawn: Chart): CurvePoint | undefined {
  const hits = native ? drawn.getElementsAtEventForMode(native, 'point', { intersect: true }, false) : [];
  const hit = hits.find(({ datasetIndex }) => datasetIndex === 0);
  return hit && curve.value[hit.index];
}

const chart = computed<ChartDefinition>(() => {
  const plain = costCurveChart(record.value, plan.project.currency, measure.value);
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

const plans = useTemplateRef('plans');
watch(plans, (list) => list?.querySelector('.chosen')?.scrollIntoView({ block: 'center' }), { flush: 'post' });

const sitesOf = (point: CurvePoint): string =>
  activeRelays(point)
    .map(({ name, heightM }) => `${name} (${heightM} m)`)
    .join(', ');
</script>

<template>
  <AppDialog
    v-model:open="open"
    :title="`Cost against ${record.proposed.homes ? 'homes served' : 'benefit'}`"
    :description="describeRequest(record.request)"
    :width-rem="70"
  >
    <div class="halves">
      <div class="stack">
        <SegmentedControl v-if="measures.length > 1" v-model="measure" label="Benefit" :options="measureLabels" />
        <ChartCard class="grow" :chart />
      </div>
      <div class="stack">
        <div ref="plans" class="scrolls" tabindex="0" role="region" aria-label="Plans, cheapest first">
          <table class="data-table plans">
            <thead>
              <tr>
                <th v-for="(column, at) in table.columns" :key="column" scope="col" :class="{ number: at > 0 }">
                  {{ column }}
                </th>
                <th scope="col"><span class="visually-hidden">Open as a scenario</span></th>
              </tr>
            </thead>
            <tbody>
              <tr
                v-for="([standing, cost, ...figures], index) in table.rows"
                :key="index"
                :class="{ chosen: curve[index].chosen }"
                :title="sitesOf(curve[index])"
              >
                <td :class="meetsTargetAt(curve[index], record) ? 'good' : 'muted'">{{ standing }}</td>
                <th scope="row" class="number">{{ cost }}</th>
                <td v-for="(figure, at) in figures" :key="at" class="number">{{ figure }}</td>
                <td class="number">
                  <button
                    class="button open"
                    :aria-label="`Open the plan that costs ${cost}`"
                    @click="openPoint(curve[index])"
                  >
                    Open
                  </button>
                </td>
              </tr>
            </tbody>
          </table>
        </div>
        <p class="small muted">
          Open a row, or click its point, to get that plan as a scenario.
          <template v-if="record.proposed.homes">{{ FURTHER_HOME_NOTE }}</template>
          <template v-if="table.rows.some(([standing]) => standing === 'Borderline')">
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

.scrolls {
  max-height: min(27.5rem, 58vh);
  overflow: auto;
}

.plans :is(th, td) {
  padding: 0.3125rem 0.375rem;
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
