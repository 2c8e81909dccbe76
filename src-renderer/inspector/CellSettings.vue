<script setup lang="ts">
import { computed } from 'vue';
import { countOf, formatDistance } from '#shared/presentation/format';
import type { RelayEquipment } from '#shared/project/items';
import { RELAY_PRESETS } from '#shared/project/presets';
import { byTower, usersReachM } from '#shared/project/reach';
import { scenarioSchema, activeUsersPerDrop, type Scenario } from '#shared/project/scenario';
import AntennaFields from '../antennas/AntennaFields.vue';
import BackhaulFields from '../antennas/BackhaulFields.vue';
import { useProjectStore } from '../state/project';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';
import TextField from '../ui/TextField.vue';
import { assignSettings } from './assign';
import ClassCounts from './ClassCounts.vue';
import PresetField from './PresetField.vue';
import SettingFields from './SettingFields.vue';
import ShareSettings from './ShareSettings.vue';

const plan = useProjectStore();
/** How far the farthest user is from its nearest tower. */
const reachM = computed(() => Math.max(...byTower(plan.scenario).map(usersReachM)));

function change(label: string, values: Partial<Scenario>): void {
  plan.edit(label, (_, scenario) => Object.assign(scenario, values));
}

function changeDefaults(label: string, values: Partial<RelayEquipment>): void {
  plan.edit(label, (_, scenario) => assignSettings(scenario.relayDefaults, values));
}

function nameTaken(name: string): string | null {
  const taken = plan.project.scenarios.some((other) => other.name === name && other.id !== plan.scenario.id);
  return taken ? 'Another scenario has this name.' : null;
}
</script>

<template>
  <PanelSection>
    <h2>Cell and users</h2>
    <ShareSettings
      :keys="['cellRadiusM', 'minUserDistanceM', 'spreadCounts', 'zones', 'fixedUsers']"
      noun="users or cell sizes"
    />
    <div class="fields">
      <TextField
        class="wide"
        label="Project name"
        :model-value="plan.project.name"
        @update:model-value="plan.edit('Rename the project', (project) => (project.name = $event))"
      />
      <TextField
        class="wide"
        data-rename
        label="Scenario name"
        :check="nameTaken"
        :model-value="plan.scenario.name"
        @update:model-value="change('Rename the scenario', { name: $event })"
      />
      <NumberField
        label="Cell radius"
        unit="m"
        :step="100"
        :range="scenarioSchema.shape.cellRadiusM"
        :check="(radiusM) => (radiusM > plan.scenario.minUserDistanceM ? null : 'Must be beyond the nearest user.')"
        :model-value="plan.scenario.cellRadiusM"
        @update:model-value="change('Change cell radius', { cellRadiusM: $event })"
      />
      <NumberField
        label="Nearest user"
        unit="m"
        :step="5"
        :range="scenarioSchema.shape.minUserDistanceM"
        :check="(nearestM) => (nearestM < plan.scenario.cellRadiusM ? null : 'Must be less than the cell radius.')"
        :model-value="plan.scenario.minUserDistanceM"
        @update:model-value="change('Change nearest user', { minUserDistanceM: $event })"
      />
    </div>
    <p v-if="reachM > plan.scenario.cellRadiusM" class="small muted">
      Fixed users or zones lie beyond the edge, out to {{ formatDistance(reachM) }}. They are served and planned for.
      The radius bounds only the spread users and the share of area.
    </p>
  </PanelSection>
  <PanelSection title="Users spread over the cell">
    <ClassCounts :counts="plan.scenario.spreadCounts" @change="change('Change user count', { spreadCounts: $event })" />
    <p class="small muted">
      They stand somewhere new in each random draw, or <em>drop</em>. With zones and fixed users, a drop has
      {{ countOf(Math.ceil(activeUsersPerDrop(plan.cell)), 'active user') }}.
    </p>
  </PanelSection>
  <PanelSection title="New and proposed relays">
    <div class="fields">
      <PresetField
        class="wide"
        label="Preset"
        :presets="RELAY_PRESETS"
        :targets="[plan.scenario.relayDefaults]"
        @change="changeDefaults"
      />
      <SettingFields
        :keys="['powerDbm', 'heightM', 'cableLossDb', 'cost']"
        :targets="[plan.scenario.relayDefaults]"
        @change="changeDefaults"
      />
      <AntennaFields
        label="Antenna towards users"
        :keys="['tiltDeg']"
        :targets="[plan.scenario.relayDefaults]"
        @change="(label, valuesFor) => changeDefaults(label, valuesFor(plan.scenario.relayDefaults))"
      />
      <BackhaulFields :targets="[plan.scenario.relayDefaults]" @change="changeDefaults" />
    </div>
  </PanelSection>
</template>
