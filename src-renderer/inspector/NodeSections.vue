<script setup lang="ts">
import { computed } from 'vue';
import { shapeContains } from '#shared/geo/plane';
import type { BaseStation, Relay } from '#shared/project/items';
import { BASE_STATION_PRESETS, RELAY_PRESETS } from '#shared/project/presets';
import { PATH_LOSS_MODELS } from '#worker/radio/path-loss/models';
import { useProjectStore } from '../state/project';
import CalloutBox from '../ui/CalloutBox.vue';
import CheckField from '../ui/CheckField.vue';
import PanelSection from '../ui/PanelSection.vue';
import SelectField from '../ui/SelectField.vue';
import { sharedValue } from './fields';
import { changeItems } from './item-edits';
import NodeFigures from './NodeFigures.vue';
import PowerFields from './PowerFields.vue';
import PresetField from './PresetField.vue';
import SettingFields from './SettingFields.vue';

const SIGHTS: Record<Relay['backhaulSight'], string> = { auto: 'By chance', los: 'Always', nlos: 'Never' };

const props = defineProps<{ nodes: (BaseStation | Relay)[] }>();
const plan = useProjectStore();

const relays = computed(() => props.nodes.filter((node): node is Relay => 'enabled' in node));
const allRelays = computed(() => relays.value.length === props.nodes.length);
const enabled = computed(() => (allRelays.value ? sharedValue(relays.value, (relay) => relay.enabled) : true));
const sightMatters = computed(() => 'lineOfSightChance' in PATH_LOSS_MODELS[plan.scenario.radio.links.backhaul.model]);

const heightMatters = computed(() => {
  const { direct, backhaul, access } = plan.scenario.radio.links;
  const links = [backhaul, allRelays.value ? access : direct];
  return links.some(({ model }) => !PATH_LOSS_MODELS[model].ignores);
});

const noBuildArea = computed(() =>
  relays.value.length === 1
    ? plan.project.noBuildAreas.find(({ shape }) => shapeContains(shape, relays.value[0]))
    : undefined,
);

function change(label: string, values: Partial<Relay>): void {
  changeItems<BaseStation>(label, props.nodes, values);
}
</script>

<template>
  <PanelSection v-if="noBuildArea">
    <CalloutBox class="small" tone="warning"
      >This relay stands in the no-build area “{{ noBuildArea.name }}”.</CalloutBox
    >
  </PanelSection>
  <PanelSection title="Power budget">
    <template v-if="allRelays" #action>
      <CheckField
        label="Switched on"
        :model-value="enabled === true"
        :mixed="enabled === null"
        @update:model-value="change($event ? 'Switch on' : 'Switch off', { enabled: $event })"
      />
    </template>
    <PowerFields :nodes />
    <NodeFigures v-if="nodes.length === 1 && enabled" :node="nodes[0]" />
  </PanelSection>
  <slot />
  <PanelSection title="Equipment">
    <div class="fields">
      <PresetField
        v-if="allRelays"
        class="wide"
        label="Preset"
        :presets="RELAY_PRESETS"
        :targets="nodes"
        @change="change"
      />
      <PresetField
        v-else-if="relays.length === 0"
        class="wide"
        label="Preset"
        :presets="BASE_STATION_PRESETS"
        :targets="nodes"
        @change="change"
      />
      <SettingFields :keys="['heightM', 'antennaGainDbi', 'cableLossDb']" :targets="nodes" @change="change" />
      <template v-if="allRelays">
        <SettingFields :keys="['noiseFigureDb', 'backhaulGainDbi', 'cost']" :targets="relays" @change="change" />
        <SelectField
          class="wide"
          label="Line of sight to the base station"
          placeholder="Mixed"
          :options="SIGHTS"
          :hint="sightMatters ? undefined : 'Only the 3GPP path-loss models take this into account.'"
          :model-value="sharedValue(relays, (relay) => relay.backhaulSight)"
          @update:model-value="change('Change line of sight', { backhaulSight: $event })"
        />
      </template>
    </div>
    <p v-if="!heightMatters" class="small muted">Height has no effect under the path-loss models chosen under Radio.</p>
  </PanelSection>
</template>
