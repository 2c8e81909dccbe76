<script setup lang="ts">
import { ChartSpline, CircleDot, Globe, Radar, TriangleAlert, Wifi } from '@lucide/vue';
import { computed, type Component } from 'vue';
import { antennaWarnings, modelWarnings } from '#worker/radio/warnings';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore, type SettingsId } from '../state/workspace';
import './contents.css';
import ItemList from './ItemList.vue';
import ScenarioList from './ScenarioList.vue';

const SETTINGS: Record<SettingsId, { label: string; icon: Component }> = {
  cell: { label: 'Cell and users', icon: CircleDot },
  radio: { label: 'Radio', icon: Wifi },
  antennas: { label: 'Antennas', icon: Radar },
  classes: { label: 'User classes', icon: ChartSpline },
  ground: { label: 'Ground', icon: Globe },
};

const plan = useProjectStore();
const workspace = useWorkspaceStore();
// These go over every user and relay, so they wait for the end of a drag.
const warnings = computed<Partial<Record<SettingsId, string>>>((previous = {}) =>
  plan.inGesture
    ? previous
    : { radio: modelWarnings(plan.cell).join('\n'), antennas: antennaWarnings(plan.cell).join('\n') },
);
const shown = computed(() =>
  workspace.selection.length === 0 && workspace.sidePanel === 'inspect' ? workspace.settings : null,
);
</script>

<template>
  <section class="panel" aria-label="Contents">
    <ScenarioList />
    <div role="group" aria-label="Settings">
      <div class="contents-heading"><h2>Settings</h2></div>
      <div v-for="({ label, icon }, id) in SETTINGS" :key="id" class="contents-row" :class="{ chosen: id === shown }">
        <button class="contents-pick" :aria-current="id === shown" @click="workspace.showSettings(id)">
          <component :is="icon" class="muted" aria-hidden="true" />
          <span class="grow truncate">{{ label }}</span>
          <span v-if="warnings[id]" class="row warn" role="img" aria-label="has warnings" :title="warnings[id]">
            <TriangleAlert aria-hidden="true" />
          </span>
        </button>
      </div>
    </div>
    <ItemList />
  </section>
</template>

<style scoped>
.panel {
  padding: 0 0.375rem 0.75rem;
  overflow: hidden auto;
  user-select: none;
}
</style>
