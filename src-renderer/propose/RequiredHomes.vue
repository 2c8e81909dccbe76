<script setup lang="ts">
import { X } from '@lucide/vue';
import { computed } from 'vue';
import { countOf } from '#shared/presentation/format';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import IconButton from '../ui/IconButton.vue';
import SelectField from '../ui/SelectField.vue';
import { useProposeForm } from './form';

/** A longer list is of no use in a menu; those homes are selected on the map or in the Service view. */
const MOST_LISTED = 300;
const MOST_NAMED = 3;

const plan = useProjectStore();
const workspace = useWorkspaceStore();
const form = useProposeForm();

const groups = computed(() => {
  const open = form.homes.filter((home) => !form.choices.requiredIds.includes(home.id));
  const selected = open.filter(({ id }) => workspace.selectedIds.has(id));
  const classes = plan.project.classes.map(({ id, name }) => ({
    label: `Class: ${name}`,
    homes: open.filter(({ classId }) => classId === id),
  }));
  const byName =
    open.length > MOST_LISTED ? [] : [...open].sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
  return [
    { label: `The ${countOf(selected.length, 'selected home')}`, homes: selected },
    ...classes,
    ...byName.map((home) => ({ label: home.name, homes: [home] })),
  ].filter(({ homes }) => homes.length > 0);
});
const options = computed(() => groups.value.map(({ label }, at) => ({ value: String(at), label })));
const names = computed(() =>
  form.required.length > MOST_NAMED
    ? countOf(form.required.length, 'home')
    : form.required.map(({ name }) => name).join(', '),
);

function require(at: string): void {
  form.choices.requiredIds = [...form.choices.requiredIds, ...groups.value[Number(at)].homes.map(({ id }) => id)];
}
</script>

<template>
  <SelectField
    label="Must be served"
    :model-value="null"
    placeholder="Add a home or a class…"
    :options
    @update:model-value="require"
  />
  <div v-if="form.required.length > 0" class="row">
    <span class="grow names">{{ names }}</span>
    <IconButton :icon="X" label="Require no home" @click="form.choices.requiredIds = []" />
  </div>
</template>

<style scoped>
.names {
  overflow-wrap: anywhere;
}
</style>
