<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import AntennaSettings from '../antennas/AntennaSettings.vue';
import ClassSettings from '../classes/ClassSettings.vue';
import GroundSettings from '../map/background/GroundSettings.vue';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import CellSettings from './CellSettings.vue';
import RadioSettings from './RadioSettings.vue';
import SelectionInspector from './SelectionInspector.vue';

const SETTINGS = {
  cell: CellSettings,
  radio: RadioSettings,
  antennas: AntennaSettings,
  classes: ClassSettings,
  ground: GroundSettings,
};
const plan = useProjectStore();
const workspace = useWorkspaceStore();
const root = useTemplateRef('root');

// New fields for each subject, so that text typed for one can never be submitted for the next.
const subject = computed(() => [plan.loadCount, plan.scenario.id, workspace.settings, ...workspace.selectedIds].join());
watch(subject, () => root.value?.parentElement?.scrollTo(0, 0));
</script>

<template>
  <div ref="root" :key="subject" data-testid="inspector">
    <SelectionInspector v-if="workspace.selection.length > 0" :selection="workspace.selection" />
    <component :is="SETTINGS[workspace.settings]" v-else />
  </div>
</template>
