<script setup lang="ts">
import { Sparkles } from '@lucide/vue';
import { computed, watch } from 'vue';
import { countOf } from '#shared/presentation/format';
import { costWarning } from '#shared/presentation/placement/cost-warning';
import { FRESH_DROP_RANGE } from '#shared/placement/defaults';
import { relayCountSchema, siteRulesSchema, targetSchema, type Question } from '#shared/placement/schema';
import { formatCost, MEASURES } from '#shared/presentation/placement/words';
import { seedSchema } from '#shared/study/schema';
import { noBuildTest } from '#worker/placement/land';
import { useProjectStore } from '../state/project';
import { focusRefusedField } from '../state/typing';
import CalloutBox from '../ui/CalloutBox.vue';
import CheckField from '../ui/CheckField.vue';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import SelectField from '../ui/SelectField.vue';
import { useProposeForm } from './form';
import { useSearchStore } from './search';

defineProps<{ title: string }>();

const TABS: Record<Question, string> = { where: 'Where', cheapest: 'Cheapest', power: 'Least power' };
const QUESTIONS: Record<Question, string> = {
  where: 'Where should the relays go?',
  cheapest: 'What is the cheapest plan that meets the target?',
  power: 'How low can the power budgets go while the target holds?',
};
const ACTIONS: Record<Question, string> = {
  where: 'Place the relays',
  cheapest: 'Find the cheapest plan',
  power: 'Find the least power',
};
const DROP_RANGE = { minValue: FRESH_DROP_RANGE.least, maxValue: FRESH_DROP_RANGE.most, isInt: true };
const GOALS = [
  { measure: 'guaranteesMet', field: { unit: '%', scale: 0.01 } },
  { measure: 'edgeRateBps', field: { unit: 'kbit/s', scale: 1000, step: 10 } },
  { measure: 'utility', field: {} },
] as const;

const plan = useProjectStore();
const form = useProposeForm();
const search = useSearchStore();
const question = computed(() => form.choices.question);

const candidates = computed(() => plan.project.candidates);
const noBuildAreas = computed(() => plan.project.noBuildAreas);
const siteCount = computed(() => {
  const isNoBuild = noBuildTest(noBuildAreas.value);
  const [usable, all] = [candidates.value.filter((site) => !isNoBuild(site)).length, candidates.value.length];
  return usable === all ? `${all}` : `${usable} of ${all}`;
});
// It sorts every candidate's cost, so it must not depend on the rest of the scenario, which a drag changes.
const relayDefaults = computed(() => plan.scenario.relayDefaults);
const costsMisfit = computed(() => costWarning(candidates.value, { relayDefaults: relayDefaults.value }, form.request));
const sites = computed(() => ({
  anywhere: 'Anywhere outside no-build areas',
  candidates: `Candidate sites only (${siteCount.value})`,
}));
const relayNote = computed(() => {
  const { powerDbm, heightM, cost } = plan.scenario.relayDefaults;
  const mast = form.choices.sites === 'anywhere' ? ` at ${heightM} m, and cost ${formatCost(cost)}` : '';
  const locked =
    form.locked > 0 ? `The count includes ${countOf(form.locked, 'locked relay')}.` : 'Lock a relay to keep it.';
  return `New relays have ${powerDbm} dBm${mast}. ${locked}`;
});

watch([() => form.request, () => plan.project], () => (search.failure = null));

function submit(event: MouseEvent): void {
  if (focusRefusedField((event.currentTarget as HTMLElement).closest('.question'))) return;
  void search.start(form.request, form.seed, form.choices.drops);
}
</script>

<template>
  <PanelSection class="question" :title>
    <SegmentedControl v-model="form.choices.question" label="Question" :options="TABS" />
    <p class="asked">{{ QUESTIONS[question] }}</p>

    <fieldset v-if="question !== 'where'" class="target fields">
      <legend class="small muted">Target: each figure is a minimum</legend>
      <NumberField
        v-for="goal in GOALS"
        :key="goal.measure"
        v-bind="goal.field"
        :model-value="form.target[goal.measure] ?? null"
        :label="MEASURES[goal.measure].label"
        :range="targetSchema.shape[goal.measure].unwrap()"
        :disabled="goal.measure === 'guaranteesMet' && !form.hasGuarantees"
        optional
        placeholder="Any"
        @update:model-value="form.choices.target[goal.measure] = $event"
        @clear="form.choices.target[goal.measure] = undefined"
      />
    </fieldset>

    <div v-if="question !== 'power'" class="fields">
      <NumberField
        v-if="question === 'where'"
        :model-value="form.relays"
        label="Number of relays"
        :range="relayCountSchema"
        @update:model-value="form.choices.relays = $event"
      />
      <NumberField
        v-else
        :model-value="form.maxRelays"
        label="Most relays"
        :range="relayCountSchema"
        @update:model-value="form.choices.maxRelays = $event"
      />
      <NumberField
        :model-value="form.minSpacingM"
        label="Least spacing"
        unit="m"
        :step="10"
        :range="siteRulesSchema.shape.minSpacingM"
        @update:model-value="form.choices.minSpacingM = $event"
      />
      <SelectField v-model="form.choices.sites" class="wide" label="Allowed sites" :options="sites" :hint="relayNote" />
    </div>
    <CheckField v-else v-model="form.choices.lowerBaseStation" label="Lower the base station too" />

    <div class="fields">
      <NumberField v-model="form.choices.drops" label="Fresh drops" :step="50" :range="DROP_RANGE" />
      <NumberField
        :model-value="form.seed"
        label="Seed"
        :range="seedSchema"
        @update:model-value="form.choices.seed = $event"
      />
    </div>

    <CalloutBox v-if="costsMisfit" class="small" tone="warning">{{ costsMisfit }}</CalloutBox>
    <CalloutBox v-if="search.failure" tone="error">{{ search.failure }}</CalloutBox>
    <button class="button primary" data-start-search @click="submit">
      <Sparkles aria-hidden="true" />{{ ACTIONS[question] }}
    </button>
    <p class="note small muted">
      Starts from “{{ plan.scenario.name }}”, which stays as it is. The answer arrives as a new scenario.
    </p>
  </PanelSection>
</template>

<style scoped>
.asked {
  font-weight: 500;
}

.target {
  min-width: 0;
  margin: 0;
  padding: 0.375rem 0.625rem 0.625rem;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}

.target legend {
  padding: 0 0.25rem;
}

.note {
  overflow-wrap: anywhere;
}
</style>
