<script setup lang="ts">
import { computed } from 'vue';
import { isInputError } from '#shared/errors';
import type { Relay } from '#shared/project/items';
import { baseStationsOf } from '#shared/project/scenario';
import { baseStationFor } from '#worker/radio/network';
import { sharedValue } from '../inspector/fields';
import { changeItems } from '../inspector/item-edits';
import { useProjectStore } from '../state/project';
import SelectField from '../ui/SelectField.vue';

// No id has a space in it.
const STRONGEST = 'the strongest';

const props = defineProps<{ relays: Relay[] }>();
const plan = useProjectStore();
const stations = computed(() => baseStationsOf(plan.scenario));

function strongestName(): string | null {
  try {
    return sharedValue(props.relays, (relay) => baseStationFor(plan.cell, { ...relay, baseStationId: undefined }).name);
  } catch (error) {
    // Off the terrain there is no strongest, and the live figures say why.
    if (isInputError(error)) return null;
    throw error;
  }
}

const options = computed(() => [
  { value: STRONGEST, label: ['The strongest', strongestName()].filter(Boolean).join(': ') },
  ...stations.value.map(({ id, name }) => ({ value: id, label: name })),
]);

function choose(id: string): void {
  changeItems('Change base station', props.relays, { baseStationId: id === STRONGEST ? undefined : id });
}
</script>

<template>
  <SelectField
    v-if="stations.length > 1"
    class="wide"
    label="Base station"
    placeholder="Mixed"
    :options
    :model-value="sharedValue(relays, (relay) => relay.baseStationId ?? STRONGEST)"
    @update:model-value="choose"
  />
</template>
