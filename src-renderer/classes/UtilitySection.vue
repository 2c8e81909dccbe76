<script setup lang="ts">
import { computed } from 'vue';
import { UTILITY_LABELS, utilitySchema, type Utility } from '#shared/allocation/utility';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';
import SelectField from '../ui/SelectField.vue';
import { convertedUtility, UTILITY_HINTS } from './utility-kinds';
import UtilityCurve from './UtilityCurve.vue';
import UtilityPoints from './UtilityPoints.vue';

const RATE_LABELS = { scaleBps: 'Scale rate', minBps: 'Guaranteed rate', midBps: 'Midpoint', widthBps: 'Width' };
const { weight: weightRange, scaleBps: rateRange } = utilitySchema.options[0].shape;

defineProps<{ colour: string }>();
const utility = defineModel<Utility>({ required: true });

const rates = computed(() =>
  Object.entries(RATE_LABELS)
    .filter(([key]) => key in utility.value)
    .map(([key, label]) => ({ key, label, bps: Reflect.get(utility.value, key) as number })),
);
</script>

<template>
  <PanelSection>
    <SelectField
      label="Kind"
      :options="UTILITY_LABELS"
      :hint="UTILITY_HINTS[utility.kind]"
      :model-value="utility.kind"
      @update:model-value="utility = convertedUtility(utility, $event)"
    />
    <div class="beside">
      <div class="stack">
        <NumberField
          v-for="{ key, label, bps } in rates"
          :key
          :label
          unit="kbit/s"
          :scale="1000"
          :step="10"
          :range="rateRange"
          :model-value="bps"
          @update:model-value="utility = { ...utility, [key]: $event }"
        />
        <NumberField
          label="Weight"
          :step="0.5"
          :range="weightRange"
          :model-value="utility.weight"
          @update:model-value="utility = { ...utility, weight: $event }"
        />
      </div>
      <UtilityCurve :utility :colour />
    </div>
    <UtilityPoints
      v-if="utility.kind === 'table'"
      :model-value="utility.points"
      @update:model-value="utility = { kind: 'table', weight: utility.weight, points: $event }"
    />
    <slot />
  </PanelSection>
</template>

<style scoped>
.beside {
  display: grid;
  grid-template-columns: minmax(0, 2fr) minmax(0, 3fr);
  align-items: start;
  gap: 0.625rem;
}
</style>
