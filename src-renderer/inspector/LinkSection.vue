<script setup lang="ts">
import { computed } from 'vue';
import { setLinkModel } from '#shared/calibration/apply';
import {
  FADING_LABELS,
  LINK_LABELS,
  linkSettingsSchema,
  PATH_LOSS_LABELS,
  type LinkKind,
  type LinkSettings,
  type PathLossModelId,
} from '#shared/project/radio';
import { blindSpotOf, linkWarnings } from '#worker/radio/warnings';
import LinkCalibration from '../calibration/LinkCalibration.vue';
import { notify } from '../state/notices';
import { useProjectStore } from '../state/project';
import CalloutBox from '../ui/CalloutBox.vue';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';
import SelectField from '../ui/SelectField.vue';

const props = defineProps<{ kind: LinkKind }>();
const plan = useProjectStore();
const link = computed(() => plan.scenario.radio.links[props.kind]);
const warnings = computed(() => linkWarnings(plan.cell, props.kind));

function change(label: string, values: Partial<LinkSettings>): void {
  plan.edit(label, (_, scenario) => Object.assign(scenario.radio.links[props.kind], values));
}

function changeModel(model: PathLossModelId): void {
  plan.edit('Change path-loss model', (_, { radio }) => {
    if (setLinkModel(radio.links[props.kind], model))
      notify('The calibration was for the other model, and was removed with it.');
  });
}
</script>

<template>
  <PanelSection :title="LINK_LABELS[kind]">
    <SelectField
      label="Path loss"
      :options="PATH_LOSS_LABELS"
      :hint="blindSpotOf(link.model)"
      :model-value="link.model"
      @update:model-value="changeModel"
    />
    <CalloutBox v-for="warning in warnings" :key="warning" class="small" tone="warning">{{ warning }}</CalloutBox>
    <LinkCalibration :kind />
    <div class="fields">
      <SelectField
        label="Fading"
        :options="FADING_LABELS"
        :model-value="link.fading"
        @update:model-value="change('Change fading', { fading: $event })"
      />
      <NumberField
        label="Rice factor"
        unit="dB"
        optional
        placeholder="Rayleigh"
        :disabled="link.fading === 'none'"
        :range="linkSettingsSchema.shape.riceFactorDb.unwrap()"
        :model-value="link.riceFactorDb"
        @update:model-value="change('Change Rice factor', { riceFactorDb: $event })"
        @clear="change('Change Rice factor', { riceFactorDb: null })"
      />
      <NumberField
        label="Shadowing σ"
        unit="dB"
        optional
        placeholder="Model’s own"
        :range="linkSettingsSchema.shape.shadowingSigmaDb.unwrap()"
        :model-value="link.shadowingSigmaDb"
        @update:model-value="change('Change shadowing', { shadowingSigmaDb: $event })"
        @clear="change('Change shadowing', { shadowingSigmaDb: null })"
      />
    </div>
  </PanelSection>
</template>
