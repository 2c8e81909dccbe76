<script setup lang="ts">
import { computed, shallowRef, useId } from 'vue';
import { pointAt } from '#shared/geo/plane';
import { LIMITS } from '#shared/limits';
import { findPattern, patternsOf } from '#shared/project/antennas';
import {
  defaultSplit,
  replaceSectors,
  SECTOR_LAYOUTS,
  sectorsAt,
  sectorsFor,
  towerName,
  type SectorCount,
  type Split,
} from '#shared/project/base-stations';
import { baseStationsOf, towersOf } from '#shared/project/scenario';
import { figuresOf, isDirectional } from '#worker/antennas/figures';
import { FIELDS } from '../inspector/fields';
import { lobeRim } from '../map/lobes';
import { onCommand } from '../state/commands';
import { useProjectStore } from '../state/project';
import { focusRefusedField } from '../state/typing';
import { useWorkspaceStore } from '../state/workspace';
import AppDialog from '../ui/AppDialog.vue';
import CalloutBox from '../ui/CalloutBox.vue';
import NumberField from '../ui/NumberField.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import SelectField from '../ui/SelectField.vue';

const COUNTS: Record<`${SectorCount}`, string> = { 2: '2', 3: '3', 4: '4', 6: '6' };
const LOBE_LENGTH = 44;
const CENTRE = { xM: 0, yM: 0 };

const plan = useProjectStore();
const workspace = useWorkspaceStore();
const open = shallowRef(false);
const formId = useId();
const split = shallowRef(defaultSplit(plan.project, 3));

/** The one that is selected, or the only one. */
const tower = computed(() => {
  const towers = towersOf(plan.scenario);
  const chosen = towers.filter(
    (sectors) => towers.length === 1 || sectors.some(({ id }) => workspace.selectedIds.has(id)),
  );
  return chosen.length === 1 ? chosen[0] : null;
});
const sectors = computed(() => {
  const { electricalTiltDeg } = figuresOf(split.value.pattern);
  return tower.value ? sectorsFor(plan.scenario, tower.value[0], split.value, electricalTiltDeg) : [];
});
const cellCount = computed(() => baseStationsOf(plan.scenario).length + split.value.count - (tower.value?.length ?? 0));

const patterns = computed(() =>
  patternsOf(plan.project)
    .filter(isDirectional)
    .map(({ id, name }) => ({ value: id, label: name })),
);
const channelPlans = computed(() => {
  const { count } = split.value;
  const { channels } = SECTOR_LAYOUTS[count];
  return [
    { value: `${channels}`, label: `${channels} channels, neighbours differ` },
    ...(count > channels ? [{ value: `${count}`, label: `${count} channels, one for each` }] : []),
    { value: '1', label: 'One channel for all' },
  ];
});

function change(values: Partial<Split>): void {
  split.value = { ...split.value, ...values };
}

const drawn = computed(() =>
  sectors.value.map(({ channel, antenna }) => {
    const azimuthDeg = antenna?.azimuthDeg ?? 0;
    const rim = lobeRim(split.value.pattern, CENTRE, LOBE_LENGTH, azimuthDeg);
    const label = pointAt(CENTRE, 0.72 * LOBE_LENGTH, azimuthDeg);
    return { channel, points: rim.map(({ xM, yM }) => `${xM},${-yM}`).join(' '), x: label.xM, y: -label.yM };
  }),
);

function show(): void {
  split.value = defaultSplit(plan.project, 3, tower.value?.[0].antenna?.azimuthDeg);
  open.value = true;
}

function apply(event: Event): void {
  if (focusRefusedField(event.target as Element) || cellCount.value > LIMITS.baseStations) return;
  const wanted = sectors.value;
  if (!plan.edit('Split into sectors', (_, scenario) => replaceSectors(scenario, wanted))) return;
  workspace.select(sectorsAt(plan.scenario, wanted[0]).map(({ id }) => id));
  workspace.sidePanel = 'inspect';
  open.value = false;
}

onCommand('edit.split', show, () => workspace.view === 'plan' && tower.value !== null);
</script>

<template>
  <AppDialog
    v-model:open="open"
    title="Split into sectors"
    :description="`Each sector of “${tower && towerName(tower)}” is a cell, with the whole band and its own amplifier.`"
    :width-rem="31"
  >
    <form :id="formId" @submit.prevent="apply">
      <div class="stack">
        <SegmentedControl
          label="Number of sectors"
          :options="COUNTS"
          :model-value="`${split.count}`"
          @update:model-value="split = defaultSplit(plan.project, Number($event) as SectorCount, split.firstAzimuthDeg)"
        />
        <SelectField
          label="Antenna"
          :options="patterns"
          :hint="sectors[0] && `${sectors[0].antennaGainDbi} dBi, tilted ${sectors[0].antenna?.tiltDeg}° down`"
          :model-value="split.pattern.id"
          @update:model-value="change({ pattern: findPattern(plan.project, $event) })"
        />
        <NumberField
          v-bind="FIELDS.azimuthDeg"
          label="Azimuth of the first"
          :model-value="split.firstAzimuthDeg"
          @update:model-value="change({ firstAzimuthDeg: $event })"
        />
        <SelectField
          label="Channel plan"
          :options="channelPlans"
          hint="Each channel needs a band of its own. Sectors on one interfere."
          :model-value="`${split.channels}`"
          @update:model-value="change({ channels: Number($event) })"
        />
      </div>
      <svg viewBox="-50 -50 100 100" aria-hidden="true">
        <circle class="cell" r="49" />
        <polygon v-for="({ points }, index) in drawn" :key="index" :points />
        <text v-for="({ x, y, channel }, index) in drawn" :key="index" :x :y>ch {{ channel }}</text>
        <circle r="3" fill="currentColor" />
      </svg>
    </form>
    <CalloutBox v-if="cellCount > LIMITS.baseStations" class="small" tone="error">
      That would make {{ cellCount }} cells, and a scenario holds at most {{ LIMITS.baseStations }}.
    </CalloutBox>
    <template #actions>
      <button class="button" @click="open = false">Cancel</button>
      <button class="button primary" data-autofocus :form="formId" :disabled="cellCount > LIMITS.baseStations">
        Make {{ split.count }} sectors
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
form {
  display: grid;
  grid-template-columns: 1.15fr 1fr;
  align-items: center;
  gap: 1.25rem;
}

.cell {
  fill: var(--surface-sunken);
  stroke: var(--line-strong);
  stroke-width: 0.5;
}

polygon {
  fill: var(--accent);
  fill-opacity: 0.14;
  stroke: var(--accent);
  stroke-width: 0.6;
}

text {
  fill: var(--text);
  font-size: 6px;
  text-anchor: middle;
  dominant-baseline: central;
}
</style>
