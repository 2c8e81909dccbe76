<script setup lang="ts">
import { computed } from 'vue';
import { sectorsAt } from '#shared/project/base-stations';
import type { BaseStation, Relay } from '#shared/project/items';
import { outwardAzimuthDeg, soleName } from '#shared/project/plan-items';
import { BASE_STATION_PRESETS, RELAY_PRESETS } from '#shared/project/presets';
import { PATH_LOSS_MODELS } from '#worker/radio/path-loss/models';
import AntennaFields from '../antennas/AntennaFields.vue';
import BackhaulFields from '../antennas/BackhaulFields.vue';
import FeedField from '../antennas/FeedField.vue';
import SectorList from '../antennas/SectorList.vue';
import { runCommand } from '../state/commands';
import { useProjectStore } from '../state/project';
import CheckField from '../ui/CheckField.vue';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';
import SelectField from '../ui/SelectField.vue';
import { FIELDS, sharedValue } from './fields';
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
const backhaulModel = computed(() => PATH_LOSS_MODELS[plan.scenario.radio.links.backhaul.model]);

const heightMatters = computed(() => {
  const { direct, backhaul, access } = plan.scenario.radio.links;
  const links = [backhaul, allRelays.value ? access : direct];
  return props.nodes.some(({ antenna }) => antenna) || links.some(({ model }) => !PATH_LOSS_MODELS[model].ignores);
});

/** The sectors of the one tower that the selection belongs to, if it does. */
const tower = computed(() =>
  relays.value.length === 0 && soleName(props.nodes) !== null ? sectorsAt(plan.scenario, props.nodes[0]) : [],
);
const totalCost = computed(() => props.nodes.reduce((sum, { cost = 0 }) => sum + cost, 0));

function change(label: string, values: Partial<Relay> | ((node: BaseStation) => Partial<BaseStation>)): void {
  changeItems<BaseStation>(label, props.nodes, values);
}

function firstAzimuthDeg(target: object): number {
  const relay = relays.value.find((each) => each === target);
  return relay ? outwardAzimuthDeg(plan.scenario, relay) : 0;
}

/** Sectors' costs add up, so the first bears the whole tower's. */
function setTotalCost(cost: number): void {
  change('Change site cost', ({ id }) => ({ cost: id === props.nodes[0].id ? cost : undefined }));
}
</script>

<template>
  <SectorList v-if="tower.length > 1" :station="nodes[0]" />
  <PanelSection :title="tower.length > 1 && nodes.length > 1 ? 'Power budget of each sector' : 'Power budget'">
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
  <PanelSection title="Antenna">
    <template v-if="tower.length === 1" #action>
      <button class="link small" @click="runCommand('edit.split')">Split into sectors…</button>
    </template>
    <div class="fields">
      <AntennaFields
        label="Pattern"
        :targets="nodes"
        :keys="tower.length > 1 ? [] : ['azimuthDeg', 'tiltDeg']"
        :first-azimuth-deg
        @change="change"
      />
      <SettingFields :keys="['heightM']" :targets="nodes" @change="change" />
    </div>
    <p v-if="!heightMatters" class="small muted">Height has no effect under the path-loss models chosen under Radio.</p>
  </PanelSection>
  <slot />
  <PanelSection v-if="allRelays" title="Backhaul">
    <div class="fields">
      <FeedField :relays />
      <BackhaulFields :targets="relays" @change="change" />
      <SelectField
        v-if="!backhaulModel.overTerrain"
        class="wide"
        label="Line of sight to the base station"
        placeholder="Mixed"
        :options="SIGHTS"
        :hint="backhaulModel.lineOfSightChance ? undefined : 'Only the 3GPP path-loss models take this into account.'"
        :model-value="sharedValue(relays, (relay) => relay.backhaulSight)"
        @update:model-value="change('Change line of sight', { backhaulSight: $event })"
      />
    </div>
  </PanelSection>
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
      <SettingFields :keys="['cableLossDb']" :targets="nodes" @change="change" />
      <NumberField
        v-if="tower.length > 1"
        v-bind="FIELDS.cost"
        :model-value="totalCost"
        @update:model-value="setTotalCost"
      />
      <SettingFields v-else :keys="['cost']" :targets="nodes" @change="change" />
      <SettingFields
        v-if="relays.length === 0"
        :keys="tower.length > 1 ? ['noiseFigureDb'] : ['noiseFigureDb', 'channel']"
        :targets="nodes"
        @change="change"
      />
    </div>
  </PanelSection>
</template>
