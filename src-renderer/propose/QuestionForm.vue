<script setup lang="ts">
import { Sparkles } from '@lucide/vue';
import { computed, watch } from 'vue';
import { countOf } from '#shared/presentation/format';
import { costWarning } from '#shared/presentation/placement/cost-warning';
import { FRESH_DROP_RANGE } from '#shared/placement/defaults';
import { relayCountSchema, siteRulesSchema, targetSchema, type Question } from '#shared/placement/schema';
import { MEASURES } from '#shared/presentation/placement/words';
import { formatMoney } from '#shared/presentation/money';
import { homesWanted } from '#shared/placement/target';
import { homesText } from '#shared/presentation/service/words';
import { seedSchema } from '#shared/study/schema';
import { noBuildTest } from '#worker/placement/land';
import { useImportStore } from '../exchange/store';
import { useProjectStore } from '../state/project';
import { focusRefusedField } from '../state/typing';
import CalloutBox from '../ui/CalloutBox.vue';
import CheckField from '../ui/CheckField.vue';
import FoldSection from '../ui/FoldSection.vue';
import NumberField from '../ui/NumberField.vue';
import PanelSection from '../ui/PanelSection.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import SelectField from '../ui/SelectField.vue';
import { useProposeForm } from './form';
import PriceFields from './PriceFields.vue';
import RequiredHomes from './RequiredHomes.vue';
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
  { measure: 'served', field: { unit: '%', scale: 0.01 } },
  { measure: 'guaranteesMet', field: { unit: '%', scale: 0.01 } },
  { measure: 'edgeRateBps', field: { unit: 'kbit/s', scale: 1000, step: 10 } },
  { measure: 'utility', field: {} },
] as const;

const plan = useProjectStore();
const importing = useImportStore();
const form = useProposeForm();
const search = useSearchStore();
const question = computed(() => form.question);
/** A provider is asked about homes alone. */
const goals = computed(() =>
  GOALS.filter(({ measure }) => (measure === 'served' ? form.homes.length > 0 : !form.subscribers)),
);

const candidates = computed(() => plan.project.candidates);
const noBuildAreas = computed(() => plan.project.noBuildAreas);
const siteCount = computed(() => {
  const isNoBuild = noBuildTest(noBuildAreas.value);
  const [usable, all] = [candidates.value.filter((site) => !isNoBuild(site)).length, candidates.value.length];
  return usable === all ? `${all}` : `${usable} of ${all}`;
});
// It sorts every candidate's cost, so it must not depend on the rest of the scenario, which a drag changes.
const relayDefaults = computed(() => plan.scenario.relayDefaults);
const costsMisfit = computed(() =>
  costWarning(candidates.value, { relayDefaults: relayDefaults.value }, form.request, plan.project.currency),
);
const sites = computed(() => ({
  anywhere: plan.project.terrain ? 'Any hilltop outside no-build areas' : 'Anywhere outside no-build areas',
  candidates: `Candidate sites only (${siteCount.value})`,
}));
const relayNote = computed(() => {
  const { powerDbm, heightM, cost } = plan.scenario.relayDefaults;
  const mast =
    form.sites === 'anywhere' && !plan.project.masts
      ? ` at ${heightM} m, and cost ${formatMoney(cost, plan.project.currency)}`
      : '';
  const locked =
    form.locked > 0 ? `The count includes ${countOf(form.locked, 'locked relay')}.` : 'Lock a relay to keep it.';
  return `New relays have ${powerDbm} dBm${mast}. ${locked}`;
});

watch([() => form.request, () => plan.project], () => (search.failure = null));

function submit(event: MouseEvent): void {
  if (focusRefusedField((event.currentTarget as HTMLElement).closest('.question'))) return;
  void search.start(form.request, form.seed, form.drops);
}
</script>

<template>
  <PanelSection class="question" :title>
    <SegmentedControl
      :model-value="question"
      label="Question"
      :options="TABS"
      @update:model-value="form.choices.question = $event"
    />
    <p class="asked">{{ QUESTIONS[question] }}</p>

    <fieldset v-if="question !== 'where'" class="target fields">
      <legend class="small muted">{{ goals.length > 1 ? 'Target: each figure is a minimum' : 'Target' }}</legend>
      <NumberField
        v-for="goal in goals"
        :key="goal.measure"
        v-bind="goal.field"
        :model-value="form.target[goal.measure] ?? null"
        :label="MEASURES[goal.measure].label"
        :range="targetSchema.shape[goal.measure].unwrap()"
        :disabled="goal.measure === 'guaranteesMet' && !form.hasGuarantees"
        optional
        placeholder="Any"
        @update:model-value="form.choices.target = { ...form.target, [goal.measure]: $event }"
        @clear="form.choices.target = { ...form.target, [goal.measure]: undefined }"
      />
      <p v-if="form.subscribers && form.target.served !== undefined" class="homes small muted">
        {{ homesText({ served: homesWanted(form.target, form.homes.length), homes: form.homes.length }) }}
      </p>
    </fieldset>

    <template v-if="question !== 'power'">
      <NumberField
        v-if="question === 'where'"
        :model-value="form.relays"
        label="Number of relays"
        :range="relayCountSchema"
        @update:model-value="form.choices.relays = $event"
      />
      <SelectField
        :model-value="form.sites"
        label="Allowed sites"
        :options="sites"
        :hint="relayNote"
        @update:model-value="form.choices.sites = $event"
      />
      <button v-if="candidates.length === 0" class="button" @click="importing.pickListOf('candidate')">
        Import sites and prices…
      </button>
      <RequiredHomes v-if="form.forHomes" />
      <CheckField v-if="form.forHomes" v-model="form.choices.sureOnly" label="Count only homes that need no survey" />
      <CheckField
        v-if="plan.project.terrain"
        v-model="form.choices.backhaulInSight"
        label="Keep every backhaul in sight"
      />
      <CheckField
        v-if="form.forHomes && form.reaimable"
        v-model="form.choices.reaim"
        label="Turn the sectors if that helps"
      />
    </template>
    <CheckField v-else v-model="form.choices.lowerBaseStation" label="Lower the base station too" />

    <div class="folds">
      <FoldSection v-if="question !== 'power'" title="Currency and masts"
        ><PanelSection><PriceFields /></PanelSection
      ></FoldSection>
      <FoldSection title="Limits and drops">
        <PanelSection>
          <div class="fields">
            <NumberField
              v-if="question === 'cheapest'"
              :model-value="form.maxRelays"
              label="Most relays"
              :range="relayCountSchema"
              @update:model-value="form.choices.maxRelays = $event"
            />
            <NumberField
              v-if="question !== 'power'"
              :model-value="form.minSpacingM"
              label="Least spacing"
              unit="m"
              :step="10"
              :range="siteRulesSchema.shape.minSpacingM"
              @update:model-value="form.choices.minSpacingM = $event"
            />
            <NumberField
              :model-value="form.drops"
              label="Fresh drops"
              :step="50"
              :range="DROP_RANGE"
              @update:model-value="form.choices.drops = $event"
            />
            <NumberField
              :model-value="form.seed"
              label="Seed"
              :range="seedSchema"
              @update:model-value="form.choices.seed = $event"
            />
          </div>
        </PanelSection>
      </FoldSection>
    </div>

    <CalloutBox v-if="costsMisfit" class="small" tone="warning">{{ costsMisfit }}</CalloutBox>
    <CalloutBox v-if="search.failure" tone="error">{{ search.failure }}</CalloutBox>
    <button class="button primary start" data-start-search @click="submit">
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

.homes {
  align-self: end;
  padding-bottom: 0.5rem;
}

.folds {
  margin: 0 -0.875rem;
  border-bottom: 1px solid var(--line);
}

.start {
  position: sticky;
  bottom: 0.5rem;
  /* Hides what scrolls beneath it. */
  box-shadow: 0 0.125rem 0 0.375rem var(--surface);
}

.note {
  overflow-wrap: anywhere;
}
</style>
