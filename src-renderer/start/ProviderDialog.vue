<script setup lang="ts">
import { shallowReactive, shallowRef } from 'vue';
import { providerProject, USUAL_PROVIDER, type ProviderFacts } from '#shared/examples/provider';
import { SECTOR_LAYOUTS, type SectorCount } from '#shared/project/base-stations';
import { AIR_INTERFACE_PRESETS } from '#shared/project/presets';
import { parseGivenPosition } from '#worker/exchange/table/coordinates';
import PlanFields from '../classes/PlanFields.vue';
import { useDocumentStore } from '../document/store';
import { FIELDS } from '../inspector/fields';
import { useServiceStore } from '../service/store';
import AppDialog from '../ui/AppDialog.vue';
import NumberField from '../ui/NumberField.vue';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';

const AIR_OPTIONS = Object.entries(AIR_INTERFACE_PRESETS)
  .filter(([id]) => id !== 'reference')
  .map(([value, { label }]) => ({ value: value as ProviderFacts['air'], label }));
const SECTOR_OPTIONS = [
  { value: '', label: 'One, all round' },
  ...Object.keys(SECTOR_LAYOUTS).map((value) => ({ value, label: `${value} sectors` })),
];

const open = defineModel<boolean>('open', { required: true });
const file = useDocumentStore();
const service = useServiceStore();
const facts = shallowReactive({ ...USUAL_PROVIDER });
const towerText = shallowRef('');

function positionFault(text: string): string | null {
  return text === '' || parseGivenPosition(text) ? null : 'Enter a latitude and a longitude, such as 52.3, -3.45.';
}

async function create(event: Event): Promise<void> {
  const refused = (event.target as Element).closest('.dialog')?.querySelector<HTMLElement>('[aria-invalid=true]');
  if (refused) return refused.focus();
  open.value = false;
  if (await file.startFrom(providerProject({ ...facts, tower: parseGivenPosition(towerText.value) }))) service.show();
}
</script>

<template>
  <AppDialog
    v-model:open="open"
    title="Plan your own network"
    description="Start with the tower and what you sell. Homes and terrain come next, and all of it can be changed."
  >
    <div class="pair">
      <TextField v-model="facts.name" label="Name" />
      <SelectField
        label="Tower’s antennas"
        :model-value="`${facts.sectors ?? ''}`"
        :options="SECTOR_OPTIONS"
        :hint="facts.sectors && `They need ${SECTOR_LAYOUTS[facts.sectors].channels} radio channels.`"
        @update:model-value="facts.sectors = $event ? (Number($event) as SectorCount) : undefined"
      />
      <TextField
        v-model="towerText"
        label="Tower’s latitude and longitude"
        placeholder="52.3, -3.45"
        hint="Or leave it to your list of sites."
        optional
        data-autofocus
        :check="positionFault"
      />
      <NumberField v-model="facts.towerHeightM" v-bind="FIELDS.heightM" label="Antenna height" />
      <SelectField v-model="facts.air" label="Radio" :options="AIR_OPTIONS" />
      <NumberField v-model="facts.frequencyMhz" v-bind="FIELDS.frequencyMhz" />
    </div>
    <h3>The plan that homes buy</h3>
    <PlanFields v-model="facts.plan" />
    <template #actions>
      <button class="button" @click="open = false">Cancel</button>
      <button class="button primary" @click="create">Create the project</button>
    </template>
  </AppDialog>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: minmax(0, 1fr) calc((100% - 1rem) / 3);
  align-items: start;
  gap: 0.75rem 0.5rem;
}
</style>
