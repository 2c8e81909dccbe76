<script setup lang="ts">
import { computed } from 'vue';
import { formatFrequency, formatRate } from '#shared/presentation/format';
import { AIR_INTERFACE_PRESETS, type AirInterface, type Preset } from '#shared/project/presets';
import { LINK_KINDS, PROTOCOL_LABELS, radioSchema, type Radio } from '#shared/project/radio';
import { activeRelays } from '#shared/project/scenario';
import { usefulSubcarrierHz } from '#worker/radio/air';
import { useProjectStore } from '../state/project';
import CalloutBox from '../ui/CalloutBox.vue';
import CheckField from '../ui/CheckField.vue';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';
import SelectField from '../ui/SelectField.vue';
import LinkSection from './LinkSection.vue';
import PresetField from './PresetField.vue';
import SettingFields from './SettingFields.vue';
import ShareSettings from './ShareSettings.vue';

const PRESETS: Record<string, Preset<AirInterface>> = AIR_INTERFACE_PRESETS;
const plan = useProjectStore();
const radio = computed(() => plan.scenario.radio);

const capacity = computed(() => {
  const { subcarrierCount, subcarrierWidthHz, maxBitsPerHz } = radio.value;
  const band = `${formatFrequency(subcarrierCount * subcarrierWidthHz)} in use`;
  if (maxBitsPerHz === null) return `${band}.`;
  return `${band}, carrying at most ${formatRate(subcarrierCount * usefulSubcarrierHz(radio.value) * maxBitsPerHz)}.`;
});

function change(label: string, values: Partial<Radio>): void {
  plan.edit(label, (_, scenario) => Object.assign(scenario.radio, values));
}
</script>

<template>
  <PanelSection>
    <h2>Radio</h2>
    <ShareSettings :keys="['radio']" noun="radio settings" />
    <div class="fields">
      <PresetField class="wide" label="Air interface" :presets="PRESETS" :targets="[radio]" @change="change" />
      <SettingFields
        :keys="['frequencyMhz', 'subcarrierCount', 'subcarrierWidthHz']"
        :targets="[radio]"
        @change="change"
      />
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
        :keys="['overhead', 'implementationLossDb', 'interferenceMarginDb', 'shadowingCorrelation']"
        :targets="[radio]"
        @change="change"
      />
    </div>
    <p class="small muted">{{ capacity }}</p>
  </PanelSection>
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
</template>
