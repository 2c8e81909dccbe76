<script setup lang="ts">
import { Copy, FileUp, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import { countOf } from '#shared/presentation/format';
import { patternUses, removePattern } from '#shared/project/antenna-library';
import {
  BUILT_IN_PATTERNS,
  findPattern,
  parametricPatternSchema,
  patternsOf,
  type Pattern,
} from '#shared/project/antennas';
import { uniqueName } from '#shared/project/create';
import { frequencyWarning } from '#worker/antennas/figures';
import { runCommand } from '../state/commands';
import { useProjectStore } from '../state/project';
import { ask } from '../state/question';
import CalloutBox from '../ui/CalloutBox.vue';
import CommandButton from '../ui/CommandButton.vue';
import IconButton from '../ui/IconButton.vue';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';
import { addPattern, shownPatternId } from './library';
import PatternPlots from './PatternPlots.vue';

const SHAPE_FIELDS = [
  ['horizontalBeamwidthDeg', 'Horizontal beamwidth', '°'],
  ['verticalBeamwidthDeg', 'Vertical beamwidth', '°'],
  ['electricalTiltDeg', 'Electrical tilt', '°'],
  ['frontToBackDb', 'Front to back', 'dB'],
  ['sideLobeDb', 'Side lobes down by', 'dB'],
] as const;
const ranges = parametricPatternSchema.shape;

const plan = useProjectStore();
const patterns = computed(() => patternsOf(plan.project));
const pattern = computed(() => findPattern(plan.project, shownPatternId.value) ?? patterns.value[0]);
const builtIn = computed(() => BUILT_IN_PATTERNS.includes(pattern.value));
const uses = computed(() => patternUses(plan.project, pattern.value.id));
const warning = computed(() => frequencyWarning(pattern.value, plan.scenario.radio.frequencyMhz));
const options = computed(() => patterns.value.map(({ id, name }) => ({ value: id, label: name })));

function change(label: string, values: Partial<Pattern>): void {
  const { id } = pattern.value;
  plan.edit(label, ({ antennas }) => Object.assign(antennas?.find((each) => each.id === id) ?? {}, values));
}

function copy(): void {
  const name = uniqueName(`${pattern.value.name} copy`, patterns.value);
  addPattern('Copy an antenna', { ...pattern.value, name });
}

async function remove(): Promise<void> {
  const { id, name } = pattern.value;
  const text = `It is used in ${countOf(uses.value, 'place')}. There, the gain will be the same in all directions.`;
  const choices = [{ answer: 'delete', label: 'Delete it', danger: true }];
  if (uses.value > 0 && !(await ask({ title: `Delete the antenna “${name}”?`, text, choices }))) return;
  plan.edit(`Delete ${name}`, (project) => removePattern(project, id));
}
</script>

<template>
  <PanelSection>
    <div class="row panel-head">
      <h2 class="grow">Antennas</h2>
      <CommandButton command="file.importAntenna" :icon="FileUp" />
      <IconButton :icon="Copy" label="Copy this antenna" @click="copy" />
      <IconButton :icon="Trash2" label="Delete this antenna" :disabled="builtIn" @click="remove" />
    </div>
    <SelectField
      label="Antenna"
      hide-label
      :options
      :hint="`${builtIn ? 'Built in. ' : ''}${uses > 0 ? `Used in ${countOf(uses, 'place')}.` : 'Choose it on a base station, a relay or a user class.'}`"
      :model-value="pattern.id"
      @update:model-value="shownPatternId = $event"
    />
    <CalloutBox v-if="warning" class="small" tone="warning">{{ warning }}</CalloutBox>
    <PatternPlots :pattern />
  </PanelSection>
  <PanelSection v-if="builtIn" title="Your own antenna">
    <button class="button" @click="runCommand('file.importAntenna')">Import the maker’s file…</button>
    <button class="button" @click="copy">Copy this one and enter its figures</button>
    <p class="small muted">Files can be MSI (Planet), under any extension, or Radio Mobile’s .ant.</p>
  </PanelSection>
  <PanelSection v-else :key="pattern.id" title="Data sheet">
    <div class="fields">
      <TextField
        class="wide"
        label="Name"
        :model-value="pattern.name"
        @update:model-value="change('Rename the antenna', { name: $event })"
      />
      <NumberField
        label="Gain"
        unit="dBi"
        placeholder="Not stated"
        :range="ranges.gainDbi.unwrap()"
        :model-value="pattern.gainDbi ?? null"
        @update:model-value="change('Change gain', { gainDbi: $event })"
      />
      <template v-if="pattern.kind === 'parametric'">
        <NumberField
          v-for="[key, label, unit] in SHAPE_FIELDS"
          :key
          :label
          :unit
          :range="ranges[key]"
          :model-value="pattern[key]"
          @update:model-value="change(`Change ${label.toLowerCase()}`, { [key]: $event })"
        />
      </template>
    </div>
    <p class="small muted">Whatever takes this antenna starts with this gain, and then keeps a gain of its own.</p>
  </PanelSection>
</template>
