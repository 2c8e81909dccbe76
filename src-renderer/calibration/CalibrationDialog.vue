<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import { sigmaOf } from '#shared/calibration/apply';
import { MEASUREMENT_FIELD_IDS } from '#shared/exchange/fields';
import { measuredAgainstPredicted } from '#shared/presentation/calibration/chart';
import {
  biasText,
  correctionText,
  decibels,
  heldOutSentence,
  measuredSentence,
} from '#shared/presentation/calibration/words';
import { PATH_LOSS_LABELS } from '#shared/project/radio';
import { baseStationsOf } from '#shared/project/scenario';
import ChartCard from '../charts/ChartCard.vue';
import ColumnMapping from '../exchange/ColumnMapping.vue';
import ProblemList from '../exchange/ProblemList.vue';
import TableQuestions from '../exchange/TableQuestions.vue';
import { onCommand } from '../state/commands';
import { useProjectStore } from '../state/project';
import AppDialog from '../ui/AppDialog.vue';
import CalloutBox from '../ui/CalloutBox.vue';
import CheckField from '../ui/CheckField.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import SelectField from '../ui/SelectField.vue';
import ErrorMap from './ErrorMap.vue';
import ModelRanking from './ModelRanking.vue';
import { useCalibrationStore } from './store';

const MOST_PROBLEMS_SHOWN = 200;

const plan = useProjectStore();
const calibrating = useCalibrationStore();
onCommand(
  'plan.calibrate',
  () => calibrating.pick(),
  () => plan.loadCount > 0,
);

const choicesOf = (items: { id: string; name: string }[]): { value: string; label: string }[] =>
  items.map(({ id, name }) => ({ value: id, label: name }));
const nodes = computed(() => [...baseStationsOf(plan.scenario), ...plan.scenario.relays]);
const from = computed(() => nodes.value.find(({ id }) => id === calibrating.options.fromId) ?? nodes.value[0]);
const calibration = computed(() => calibrating.preview?.calibration);
const chart = computed(() => calibration.value && measuredAgainstPredicted(calibration.value));
const problems = computed(() => (calibrating.preview?.problems ?? []).slice(0, MOST_PROBLEMS_SHOWN));

/** Below this, two models fit alike. */
const CLEARLY_BETTER_DB = 1;
/** The notes on the whole file, which should be read before applying. */
const advice = computed(() => {
  const notes = problems.value.filter(({ place }) => !place);
  if (!calibration.value) return notes;
  const { model, after, ranking } = calibration.value;
  const [best] = ranking;
  if (after.rmseDb - best.after.rmseDb <= CLEARLY_BETTER_DB) return notes;
  const cause = `${PATH_LOSS_LABELS[best.model]} fits better than ${PATH_LOSS_LABELS[model]}, which is chosen.`;
  return [...notes, { severity: 'warning' as const, place: '', cause }];
});

const tab = shallowRef<'models' | 'file'>('models');
watch(
  () => calibrating.file,
  () => (tab.value = 'models'),
);
const showsFile = computed(() => tab.value === 'file' || !calibration.value);
</script>

<template>
  <AppDialog
    v-if="calibrating.file"
    open
    :title="`Calibrate from ${calibrating.file.name}`"
    :description="
      calibration ? measuredSentence(calibration) : 'Positions with a path loss, a received power or an RSRP.'
    "
    :width-rem="calibrating.refusal ? 34 : calibration ? 76 : 56"
    @update:open="calibrating.close"
  >
    <template v-if="calibrating.refusal">
      <CalloutBox tone="error">{{ calibrating.refusal }}</CalloutBox>
      <TableQuestions :reading="calibrating" />
    </template>
    <div v-else class="panes" :class="{ fitted: calibration }" :aria-busy="calibrating.busy">
      <div class="settings stack">
        <div class="fields">
          <SelectField
            label="Transmitter"
            :options="choicesOf(nodes)"
            :model-value="from.id"
            @update:model-value="calibrating.choose({ fromId: $event })"
          />
          <SelectField
            label="Receiver’s class"
            :options="choicesOf(plan.project.classes)"
            :model-value="calibrating.options.classId ?? plan.project.classes[0].id"
            @update:model-value="calibrating.choose({ classId: $event })"
          />
        </div>
        <SegmentedControl
          v-if="calibration"
          v-model="tab"
          label="Show"
          :options="{ models: 'Models', file: `Columns and notes (${problems.length})` }"
        />
        <ProblemList v-if="!showsFile && advice.length > 0" class="small boxed" :problems="advice" />
        <div v-if="showsFile" class="scrolled stack" tabindex="0" role="group" aria-label="Columns and notes">
          <ProblemList v-if="calibration && problems.length > 0" class="small boxed" :problems />
          <TableQuestions v-if="calibrating.raised.size > 0" :reading="calibrating" />
          <ColumnMapping :reading="calibrating" :fields="MEASUREMENT_FIELD_IDS" />
        </div>
        <div v-else-if="calibration" class="scrolled boxed">
          <ModelRanking
            :ranking="calibration.ranking"
            :in-use="plan.scenario.radio.links[calibration.kind].model"
            :model-value="calibrating.options.model ?? calibration.model"
            @update:model-value="calibrating.choose({ model: $event })"
          />
        </div>
      </div>
      <template v-if="calibration && chart">
        <dl class="figures" aria-live="polite">
          <div>
            <dt class="small muted">Error before</dt>
            <dd>
              <strong>{{ decibels(calibration.before.rmseDb) }}</strong> {{ biasText(calibration.before) }}
            </dd>
          </div>
          <div :title="heldOutSentence(calibration)">
            <dt class="small muted">Error after</dt>
            <dd>
              <strong>{{ decibels(calibration.after.rmseDb) }}</strong> on {{ calibration.patches }} patches held out
            </dd>
          </div>
          <div>
            <dt class="small muted">Correction of {{ PATH_LOSS_LABELS[calibration.model] }}</dt>
            <dd>{{ correctionText(calibration) }}</dd>
          </div>
        </dl>
        <ErrorMap :calibration :from />
        <ChartCard :chart />
      </template>
      <div v-else-if="calibrating.preview" class="scrolled" role="alert" tabindex="0">
        <ProblemList :problems />
      </div>
    </div>
    <template #actions>
      <div class="grow">
        <p v-if="calibrating.busy" class="muted">Fitting…</p>
        <CheckField
          v-else-if="calibration"
          v-model="calibrating.withSigma"
          :label="`Also set the shadowing σ to ${decibels(sigmaOf(calibration))}, the error that is left`"
        />
      </div>
      <button class="button" data-autofocus @click="calibrating.close">Cancel</button>
      <button class="button primary" :disabled="!calibration || calibrating.busy" @click="calibrating.apply">
        Apply
      </button>
    </template>
  </AppDialog>
</template>

<style scoped>
.panes {
  display: grid;
  flex: none;
  grid-template: minmax(0, 1fr) / 22rem minmax(0, 1fr);
  gap: 0.75rem;
  max-height: calc(100vh - 12rem);
}

.fitted {
  height: clamp(20rem, 100vh - 12rem, 44rem);
  grid-template: auto minmax(0, 1fr) / 22rem minmax(0, 1.1fr) minmax(0, 1fr);
}

.settings {
  grid-row: 1 / -1;
  min-height: 0;
}

.scrolled {
  min-height: 0;
  overflow-y: auto;
}

.boxed {
  border: 1px solid var(--line);
  border-radius: var(--radius);
}

.figures {
  display: flex;
  grid-column: 2 / -1;
  justify-content: space-between;
  gap: 1.25rem;
  margin: 0 0 0 0.5rem;
}

dd {
  margin: 0;
  line-height: 1.625rem;
}

strong {
  margin-right: 0.25rem;
  font-size: 1.25rem;
  font-weight: 600;
}
</style>
