<script setup lang="ts">
import { Ellipsis, Plus, SlidersHorizontal } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import { ALLOCATOR_IDS, type AllocatorChoice } from '#shared/allocation/allocation';
import { allocatorLabels, allocatorSpec, distinctAllocators, usesSwarm } from '#shared/study/allocators';
import { PAPER_SETTINGS, paperAllocators } from '#shared/study/paper';
import { MOST_ALLOCATORS } from '#shared/study/result';
import CheckField from '../ui/CheckField.vue';
import DropMenu from '../ui/DropMenu.vue';
import IconButton from '../ui/IconButton.vue';
import type { MenuEntry } from '../ui/menu';
import PanelSection from '../ui/PanelSection.vue';
import SwarmDialog from './SwarmDialog.vue';

const SECOND_SWARM_ITERATIONS = 1000;

const chosen = defineModel<AllocatorChoice[]>({ required: true });
const editing = shallowRef<AllocatorChoice | null>(null);
const full = computed(() => chosen.value.length >= MOST_ALLOCATORS);

const rows = computed(() => {
  const choices = ALLOCATOR_IDS.flatMap((id) => {
    const present = distinctAllocators(chosen.value.filter((choice) => choice.id === id));
    return present.length > 0 ? present : [{ id }];
  });
  const labels = allocatorLabels(choices);
  return choices.map((choice, index) => {
    const twinsBefore = index - choices.findIndex(({ id }) => id === choice.id);
    return { choice, key: `${choice.id}/${twinsBefore}`, label: labels[index], checked: chosen.value.includes(choice) };
  });
});

function without(choice: AllocatorChoice): AllocatorChoice[] {
  return chosen.value.filter((each) => allocatorSpec(each) !== allocatorSpec(choice));
}

function choose(choices: AllocatorChoice[]): void {
  chosen.value = [...choices].sort((a, b) => ALLOCATOR_IDS.indexOf(a.id) - ALLOCATOR_IDS.indexOf(b.id));
}

function apply(edited: AllocatorChoice): void {
  const present = chosen.value.some((each) => each === editing.value);
  choose(present ? chosen.value.map((each) => (each === editing.value ? edited : each)) : [...chosen.value, edited]);
  editing.value = null;
}

const presets: MenuEntry[] = [
  { label: 'All', run: () => choose(ALLOCATOR_IDS.map((id) => ({ id }))) },
  { label: 'Certified and MDPSO', run: () => choose([{ id: 'certified' }, { id: 'mdpso' }]) },
  { label: 'The paper’s curves (slow)', run: () => choose(paperAllocators(PAPER_SETTINGS.iterations)) },
];
</script>

<template>
  <PanelSection title="Allocators">
    <template #action>
      <span class="tools row">
        <IconButton
          :icon="Plus"
          label="Add MDPSO with other settings"
          :disabled="full"
          @click="editing = { id: 'mdpso', swarm: { iterations: SECOND_SWARM_ITERATIONS } }"
        />
        <DropMenu :entries="() => [presets]" align="end"
          ><IconButton :icon="Ellipsis" label="Sets of allocators"
        /></DropMenu>
      </span>
    </template>
    <div v-for="{ choice, key, label, checked } in rows" :key class="row">
      <CheckField
        class="grow"
        :label
        :model-value="checked"
        :disabled="checked ? without(choice).length === 0 : full"
        @update:model-value="choose($event ? [...chosen, choice] : without(choice))"
      />
      <IconButton
        v-if="checked && usesSwarm(choice)"
        class="tools"
        :icon="SlidersHorizontal"
        :label="`Settings of ${label}`"
        @click="editing = choice"
      />
    </div>
    <SwarmDialog
      v-if="editing"
      :choice="editing"
      :is-new="!chosen.includes(editing)"
      :others="chosen.filter((each) => each !== editing)"
      @apply="apply"
      @close="editing = null"
    />
  </PanelSection>
</template>

<style scoped>
.tools {
  gap: 0;
  margin: -0.375rem -0.375rem -0.375rem 0;
}
</style>
