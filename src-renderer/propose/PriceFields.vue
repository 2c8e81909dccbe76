<script setup lang="ts">
import { Plus, X } from '@lucide/vue';
import { computed } from 'vue';
import { mastSchema, MOST_MASTS, type Mast } from '#shared/placement/schema';
import { useProjectStore } from '../state/project';
import IconButton from '../ui/IconButton.vue';
import NumberField from '../ui/NumberField.vue';
import SelectField from '../ui/SelectField.vue';

const MAST_STEP_M = 10;
const currencyNames = new Intl.DisplayNames('en', { type: 'currency' });

const plan = useProjectStore();
const masts = computed(() => plan.project.masts ?? []);
const currency = computed(() => plan.project.currency);
const currencies = computed(() => [
  { value: '', label: 'None' },
  ...[...new Set([...Intl.supportedValuesOf('currency'), currency.value ?? 'USD'])].map((value) => ({
    value,
    label: `${value}, ${currencyNames.of(value)}`,
  })),
]);

function setMasts(label: string, list: Mast[]): void {
  plan.edit(label, (project) => (project.masts = list.length > 0 ? list : undefined));
}

function changeMast(index: number, values: Partial<Mast>): void {
  setMasts(
    'Change a mast',
    masts.value.map((mast, at) => (at === index ? { ...mast, ...values } : mast)),
  );
}

function addMast(): void {
  const tallest = [...masts.value].sort((a, b) => b.heightM - a.heightM).at(0);
  setMasts('Add a mast', [
    ...masts.value,
    { heightM: (tallest?.heightM ?? 0) + MAST_STEP_M, cost: tallest?.cost ?? 0 },
  ]);
}

const heightTaken = (heightM: number, index: number): string | null =>
  masts.value.some((mast, at) => at !== index && mast.heightM === heightM) ? 'Another mast has this height.' : null;
</script>

<template>
  <div class="stack">
    <div class="fields">
      <SelectField
        label="Currency"
        :model-value="currency ?? ''"
        :options="currencies"
        @update:model-value="plan.edit('Change the currency', (project) => (project.currency = $event || undefined))"
      />
      <NumberField
        label="Any other site"
        :unit="currency"
        :step="100"
        :range="mastSchema.shape.cost"
        :model-value="plan.scenario.relayDefaults.cost"
        @update:model-value="plan.edit('Change cost', (_, scenario) => (scenario.relayDefaults.cost = $event))"
      />
    </div>
    <div v-for="(mast, index) in masts" :key="index" class="mast" role="group" :aria-label="`Mast ${index + 1}`">
      <NumberField
        label="Mast height"
        :hide-label="index > 0"
        unit="m"
        :range="mastSchema.shape.heightM"
        :check="(heightM) => heightTaken(heightM, index)"
        :model-value="mast.heightM"
        @update:model-value="changeMast(index, { heightM: $event })"
      />
      <NumberField
        label="Mast cost"
        :hide-label="index > 0"
        :unit="currency"
        :step="100"
        :range="mastSchema.shape.cost"
        :model-value="mast.cost"
        @update:model-value="changeMast(index, { cost: $event })"
      />
      <IconButton
        :icon="X"
        :label="`Remove the ${mast.heightM} m mast`"
        @click="
          setMasts(
            'Remove a mast',
            masts.filter((each) => each !== mast),
          )
        "
      />
    </div>
    <button v-if="masts.length < MOST_MASTS" class="button" @click="addMast">
      <Plus aria-hidden="true" />Add a mast
    </button>
    <p class="small muted">
      {{
        masts.length > 0
          ? 'The search picks a mast for each site, and adds its cost to the site’s.'
          : 'With no masts to choose from, each site keeps its own height.'
      }}
      A candidate site has a cost of its own.
    </p>
  </div>
</template>

<style scoped>
.mast {
  display: grid;
  grid-template-columns: minmax(0, 4fr) minmax(0, 5fr) auto;
  gap: 0.5rem;
  align-items: end;
}
</style>
