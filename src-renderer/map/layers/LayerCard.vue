<script setup lang="ts">
import { Layers } from '@lucide/vue';
import { computed, shallowRef, watch } from 'vue';
import { ALLOCATOR_LABELS } from '#shared/allocation/allocation';
import { COVERAGE_LAYER_IDS, COVERAGE_LAYERS, shareAtLeast } from '#shared/coverage/grid';
import { coverageScale } from '#shared/presentation/coverage/scales';
import { formatPercent } from '#shared/presentation/format';
import { activeRelays } from '#shared/project/scenario';

import { useDropStore } from '../../live/drop-store';
import { useProjectStore } from '../../state/project';
import { steady } from '../../state/steady';
import CheckField from '../../ui/CheckField.vue';
import IconButton from '../../ui/IconButton.vue';
import NumberField from '../../ui/NumberField.vue';
import SelectField from '../../ui/SelectField.vue';
import { palette } from '../paint/palette';
import { useMapStore } from '../store';
import ColourLegend from './ColourLegend.vue';
import type { Coverage } from './use-coverage';

const props = defineProps<{ coverage: Coverage }>();
const { scale, area, current, fault } = props.coverage;
const RATE_RANGE = { minValue: 1, maxValue: 1e12 };
const TELLING_SHARE = 0.9;
const plan = useProjectStore();
const map = useMapStore();
const drops = useDropStore();
const expanded = shallowRef(false);

const layers = [
  ...COVERAGE_LAYER_IDS.map((value) => ({ value, label: COVERAGE_LAYERS[value].label })),
  { value: 'none' as const, label: 'No coverage layer' },
];
const classes = steady(() => plan.project.classes.map(({ id, name }) => ({ value: id, label: name })));

let chosenByPlanner = false;

// Until the planner chooses, the lowest step of the legend that a good part of the cell misses. It then holds still.
watch(
  [area, current, () => map.targetRateBps],
  () => {
    const ratesBps = current.value && area.value?.withRelaysBps;
    if (!ratesBps || map.targetRateBps !== null) return;
    const stepsBps = coverageScale('rate', plan.cell)
      .bands.slice(1)
      .map(({ from }) => from);
    chosenByPlanner = false;
    map.targetRateBps =
      stepsBps.find((stepBps) => shareAtLeast(ratesBps, stepBps) < TELLING_SHARE) ?? Math.max(...stepsBps);
  },
  { immediate: true },
);

// Another band moves the legend, and a rate that was picked from the old one may be out of reach.
watch(
  () => coverageScale('rate', plan.cell).bands.at(-1)?.from,
  () => {
    if (!chosenByPlanner) map.targetRateBps = null;
  },
);

function chooseRate(rateBps: number): void {
  chosenByPlanner = true;
  map.targetRateBps = rateBps;
}

const hasRelays = computed(() => activeRelays(plan.cell).length > 0);
const shares = computed(() => {
  const { targetRateBps } = map;
  if (!area.value || targetRateBps === null) return null;
  const share = (ratesBps: Float32Array): string => formatPercent(shareAtLeast(ratesBps, targetRateBps));
  const direct = hasRelays.value ? share(area.value.directBps) : null;
  return { all: share(area.value.withRelaysBps), direct };
});
</script>

<template>
  <section class="layers floating small" aria-label="Layers" :aria-busy="scale !== null && !current && !fault">
    <div class="row head">
      <SelectField v-model="map.layer" class="grow" label="Layer" hide-label :options="layers" />
      <IconButton :icon="Layers" label="Layer options" :pressed="expanded" @click="expanded = !expanded" />
    </div>

    <p v-if="fault" class="bad">{{ fault }}</p>
    <template v-else-if="scale && map.layer !== 'none'">
      <p class="row caption muted" :title="COVERAGE_LAYERS[map.layer].description">
        <span class="grow truncate">{{ classes.find(({ value }) => value === map.classId)?.label }} user</span>
        <span>{{ map.layer === 'relay-gain' ? '× the direct rate' : scale.unit }}</span>
      </p>
      <ColourLegend :scale :opacity="palette.coverageOpacity" />
      <div class="share" data-testid="area-share" :class="{ outdated: !current }">
        <p>
          <strong class="number">{{ shares?.all ?? '–' }}</strong> of the area gets
        </p>
        <NumberField
          label="Rate for the share of area"
          hide-label
          unit="Mbit/s"
          :model-value="map.targetRateBps"
          :range="RATE_RANGE"
          :scale="1e6"
          @update:model-value="chooseRate"
        />
        <p class="muted rest">or more{{ shares?.direct ? `; ${shares.direct} with no relays` : '' }}</p>
      </div>
    </template>

    <div v-if="expanded" class="options">
      <template v-if="map.layer !== 'none'">
        <p class="muted">{{ COVERAGE_LAYERS[map.layer].description }}, with no shadowing or fading.</p>
        <SelectField v-model="map.classId" label="User class" :options="classes" />
      </template>
      <CheckField v-model="map.overlays.users" :label="`Users of drop ${drops.dropIndex + 1}`" />
      <ul class="classes">
        <li v-for="{ id, name, colour } in plan.project.classes" :key="id" class="row">
          <span class="swatch" :style="{ background: colour }" /><span class="truncate" :title="name">{{ name }}</span>
        </li>
      </ul>
      <CheckField v-model="map.overlays.routes" :label="`Routes (${ALLOCATOR_LABELS[drops.allocatorId]})`" />
      <CheckField v-model="map.overlays.labels" label="Names and rates" />
      <CheckField v-model="map.overlays.grid" label="Grid and range rings" />
    </div>
  </section>
</template>

<style scoped>
.layers,
.options {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 0.25rem;
}

.layers {
  --control-height: 1.625rem;
  width: 14.5rem;
  padding: 0.5rem;
  overflow-y: auto;
}

.head {
  gap: 0.25rem;
}

.caption {
  margin-bottom: -0.125rem;
  font-size: 0.6875rem;
}

.share {
  display: grid;
  grid-template-columns: auto minmax(0, 1fr);
  align-items: center;
  gap: 0 0.25rem;
}

.share :deep(.control) {
  gap: 0.125rem;
  padding: 0 0.25rem;
}

.share :deep(.field-error) {
  width: 13.25rem;
  align-self: end;
}

.rest {
  grid-column: 1 / -1;
}

.outdated {
  color: var(--text-muted);
  font-style: italic;
}

.options {
  gap: 0.375rem;
  margin-top: 0.25rem;
  padding-top: 0.5rem;
  border-top: 1px solid var(--line);
}

.classes {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 0 0.25rem;
  padding-left: 1.375rem;
}

.classes .row {
  gap: 0.25rem;
}
</style>
