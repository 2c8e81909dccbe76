<script setup lang="ts">
import { computed } from 'vue';
import { formatFrequency, formatRate } from '#shared/presentation/format';
import { DEFAULTS } from '#shared/project/defaults';
import { AIR_INTERFACE_PRESETS, BAND_KEYS, DUPLEX_PRESETS, PRACTICE, type AirInterface } from '#shared/project/presets';
import { LINK_KINDS, PROTOCOL_LABELS, radioSchema, type Radio } from '#shared/project/radio';
import { activeRelays, baseStationsOf } from '#shared/project/scenario';
import { aloneRateBps, downlinkBand, uplinkBand } from '#worker/radio/air';
import { cellWarnings } from '#worker/radio/warnings';
import { useProjectStore } from '../state/project';
import CalloutBox from '../ui/CalloutBox.vue';
import CheckField from '../ui/CheckField.vue';
import FoldSection from '../ui/FoldSection.vue';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';
import SelectField from '../ui/SelectField.vue';
import { assignSettings } from './assign';
import LinkSection from './LinkSection.vue';
import PresetField from './PresetField.vue';
import SettingFields from './SettingFields.vue';
import ShareSettings from './ShareSettings.vue';

const PRESET_KEYS = [...BAND_KEYS, ...Object.keys(PRACTICE)] as (keyof AirInterface)[];
const plan = useProjectStore();
const radio = computed(() => ({ ...DEFAULTS, ...plan.scenario.radio }));
const hasPlans = computed(() => plan.project.classes.some((each) => each.plan));

const warns = cellWarnings(plan.cell).length > 0;

/** A preset is known by its band, whatever margins the planner has chosen since. */
const presetId = computed(() => {
  const isInUse = (values: AirInterface): boolean =>
    BAND_KEYS.every((key) => ({ ...DEFAULTS, ...values })[key] === radio.value[key]);
  return Object.entries(AIR_INTERFACE_PRESETS).find(([, { values }]) => isInUse(values))?.[0] ?? null;
});
const presetOptions = Object.entries(AIR_INTERFACE_PRESETS).map(([value, { label }]) => ({ value, label }));

const capacity = computed(() => {
  const { subcarrierCount, subcarrierWidthHz, maxBitsPerHz } = radio.value;
  const band = `${formatFrequency(subcarrierCount * subcarrierWidthHz)} in use`;
  if (maxBitsPerHz === null) return `${band}.`;
  const [down, up] = [downlinkBand, uplinkBand].map((of) => formatRate(aloneRateBps(of(radio.value), Infinity, false)));
  return `${band}, carrying at most ${down} down and ${up} up.`;
});

function change(label: string, values: Partial<Radio>): void {
  plan.edit(label, (_, scenario) => assignSettings(scenario.radio, values));
}

/** A working network's preset keeps the margins that the planner has set. The paper's has none. */
function applyPreset(id: string): void {
  const values: AirInterface = AIR_INTERFACE_PRESETS[id as keyof typeof AIR_INTERFACE_PRESETS].values;
  const { fadeMarginDb = values.fadeMarginDb, maxLoad = values.maxLoad } = plan.scenario.radio;
  const whole = Object.fromEntries(PRESET_KEYS.map((key) => [key, values[key]]));
  change('Apply a preset', { ...whole, ...(values.timeSharing && { fadeMarginDb, maxLoad }) });
}
</script>

<template>
  <PanelSection>
    <h2>Radio</h2>
    <ShareSettings :keys="['radio']" noun="radio settings" />
    <div class="fields">
      <SelectField
        class="wide"
        label="Air interface"
        placeholder="Custom"
        :options="presetOptions"
        :model-value="presetId"
        @update:model-value="applyPreset"
      />
      <SettingFields :keys="['frequencyMhz', 'interferenceMarginDb']" :targets="[radio]" @change="change" />
      <SettingFields v-if="hasPlans" :keys="['fadeMarginDb', 'maxLoad']" :targets="[radio]" @change="change" />
      <SettingFields
        v-if="baseStationsOf(plan.scenario).length > 1"
        :keys="['neighbourLoad']"
        :targets="[radio]"
        @change="change"
      />
    </div>
    <p class="small muted">{{ capacity }}</p>
  </PanelSection>
  <FoldSection title="The band in detail" :starts-open="!hasPlans && !radio.timeSharing">
    <PanelSection>
      <div class="fields">
        <SettingFields :keys="['subcarrierCount', 'subcarrierWidthHz']" :targets="[radio]" @change="change" />
        <NumberField
          label="Modulation cap"
          unit="bit/s/Hz"
          optional
          placeholder="None"
          :range="radioSchema.shape.maxBitsPerHz.unwrap()"
          :model-value="radio.maxBitsPerHz"
          @update:model-value="change('Change modulation cap', { maxBitsPerHz: $event })"
          @clear="change('Change modulation cap', { maxBitsPerHz: null })"
        />
        <SettingFields
          :keys="['layers', 'overhead', 'implementationLossDb', 'shadowingCorrelation']"
          :targets="[radio]"
          @change="change"
        />
        <PresetField class="wide" label="Duplex" :presets="DUPLEX_PRESETS" :targets="[radio]" @change="change" />
        <SettingFields :keys="['downlinkShare', 'uplinkShare']" :targets="[radio]" @change="change" />
        <SettingFields v-if="!hasPlans" :keys="['fadeMarginDb', 'maxLoad']" :targets="[radio]" @change="change" />
      </div>
      <CheckField
        label="Time sharing"
        hint="Users take turns on a subcarrier, so none starves because they outnumber the subcarriers."
        :model-value="radio.timeSharing ?? false"
        @update:model-value="change('Change time sharing', { timeSharing: $event || undefined })"
      />
    </PanelSection>
  </FoldSection>
  <FoldSection title="Relaying and propagation" :starts-open="!hasPlans || warns">
    <PanelSection title="Routes">
      <SelectField
        label="Relay protocol"
        :options="PROTOCOL_LABELS"
        :model-value="radio.protocol"
        @update:model-value="change('Change relay protocol', { protocol: $event })"
      />
      <CheckField
        label="Allow the direct route"
        hint="Without it, every subcarrier goes through a relay."
        :model-value="radio.allowDirect"
        @update:model-value="change('Change the direct route', { allowDirect: $event })"
      />
      <CalloutBox v-if="!radio.allowDirect && activeRelays(plan.scenario).length === 0" class="small" tone="warning">
        No user can be served until you add a relay or allow the direct route.
      </CalloutBox>
    </PanelSection>
    <LinkSection v-for="kind in LINK_KINDS" :key="kind" :kind />
  </FoldSection>
</template>
