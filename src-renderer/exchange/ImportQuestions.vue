<script setup lang="ts">
import { computed } from 'vue';
import { usualClass } from '#shared/exchange/changes';
import { positionText } from '#shared/presentation/exchange/summary';
import { countOf } from '#shared/presentation/format';
import { parseGivenPosition } from '#worker/exchange/table/coordinates';
import { AREA_KINDS, POINT_KINDS } from '#shared/exchange/kinds';
import type { ImportOptions } from '#shared/exchange/options';
import { ITEM_LABELS, type ItemKind } from '#shared/project/plan-items';
import { useProjectStore } from '../state/project';
import CheckField from '../ui/CheckField.vue';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';
import { useImportStore } from './store';
import TableQuestions from './TableQuestions.vue';

type Choices = { value: string; label: string }[];

interface Question {
  option: keyof ImportOptions;
  label: string;
  choices: Choices;
  /** What holds until the user chooses; the empty value means no choice. */
  initial?: string;
}

const plan = useProjectStore();
const importing = useImportStore();

const choicesOf = (labels: Record<string, string>): Choices =>
  Object.entries(labels).map(([value, label]) => ({ value, label }));
const kindChoices = (kinds: readonly ItemKind[]): Choices =>
  kinds.map((value) => ({ value, label: ITEM_LABELS[value] }));
const classChoices = computed(() => plan.project.classes.map(({ id, name }) => ({ value: id, label: name })));
const AUTOMATIC = { value: '', label: 'Automatic' };

const questions = computed(() => {
  const { preview, raised } = importing;
  const all: Question[] = [
    {
      option: 'baseStations',
      label: 'The file’s base stations',
      choices: [
        ...(plan.scenario.moreBaseStations?.length
          ? [{ value: '', label: 'Update the scenario’s, and keep the others' }]
          : []),
        ...choicesOf({ replace: 'Replace the scenario’s', add: 'Are added to the scenario’s' }),
      ],
      initial: plan.scenario.moreBaseStations?.length ? '' : 'replace',
    },
    { option: 'type', label: 'Points with no type', choices: [AUTOMATIC, ...kindChoices(POINT_KINDS)] },
    { option: 'polygonType', label: 'Polygons with no type', choices: [AUTOMATIC, ...kindChoices(AREA_KINDS)] },
    {
      option: 'className',
      label: 'Users with no class',
      choices: classChoices.value,
      initial: usualClass(plan.project.classes).id,
    },
    {
      option: 'otherItems',
      label: 'The rest of the project',
      choices: choicesOf({ stay: 'Stays where it is', follow: 'Goes with the base station' }),
      initial: preview?.failed ? undefined : preview?.otherItems,
    },
    {
      option: 'match',
      label: 'Update an item with',
      choices: choicesOf({ 'name-and-place': 'Same name and place', name: 'Same name', none: 'Never: add every row' }),
      initial: 'name-and-place',
    },
  ];
  return all.filter(({ option }) => raised.has(option));
});

function answerTo({ option, choices, initial = '' }: Question): string | null {
  const answer = (importing.options[option] as string | undefined) ?? initial;
  return choices.some(({ value }) => value === answer) ? answer : null;
}

const asksAnything = computed(
  () => importing.preview?.spreadUsers ?? [...importing.raised].some((option) => option !== 'columns'),
);

const baseStationText = computed(() => {
  const { baseStationAt } = importing.options;
  if (baseStationAt === 'middle') return importing.preview?.placedAt ?? '';
  return baseStationAt ? positionText(baseStationAt) : '';
});

const positionFault = (text: string): string | null =>
  text === '' || parseGivenPosition(text) ? null : 'Type a latitude and a longitude, such as 52.2053, 0.1218.';

function readAs(word: string, meaning: string): void {
  importing.choose({ readAs: new Map(importing.options.readAs).set(word, meaning) });
}
</script>

<template>
  <section v-if="asksAnything" class="questions" aria-labelledby="import-questions">
    <h3 id="import-questions">Choices</h3>
    <TableQuestions :reading="importing">
      <CheckField
        v-if="importing.preview?.spreadUsers"
        class="wide offer"
        :label="`Remove the ${countOf(importing.preview.spreadUsers, 'random user')}`"
        hint="The scenario spreads them over the cell, where they would share it with the real ones."
        :model-value="importing.options.removeSpreadUsers ?? false"
        @update:model-value="importing.choose({ removeSpreadUsers: $event })"
      />
      <template v-if="importing.raised.has('baseStationAt')">
        <TextField
          label="The base station stands at"
          placeholder="Latitude, longitude"
          optional
          :model-value="baseStationText"
          :check="positionFault"
          @update:model-value="importing.choose({ baseStationAt: parseGivenPosition($event) ?? undefined })"
        />
        <button class="button beside" @click="importing.choose({ baseStationAt: 'middle' })">
          Middle of the sites
        </button>
      </template>
      <SelectField
        v-for="{ field, word } in importing.unknownWords"
        :key="word"
        :label="`Read the ${field} “${word}” as`"
        placeholder="Choose…"
        :options="field === 'class' ? classChoices : kindChoices([...POINT_KINDS, ...AREA_KINDS])"
        :model-value="importing.options.readAs?.get(word) ?? null"
        @update:model-value="readAs(word, $event)"
      />
      <SelectField
        v-for="question in questions"
        :key="question.option"
        :class="{ wide: question.option === 'baseStations' || question.option === 'otherItems' }"
        :label="question.label"
        placeholder="Choose…"
        :options="question.choices"
        :model-value="answerTo(question)"
        @update:model-value="importing.choose({ [question.option]: $event || undefined })"
      />
    </TableQuestions>
  </section>
</template>

<style scoped>
.questions {
  display: grid;
  gap: 0.625rem;
}

.offer {
  padding: 0.5rem 0.625rem;
  border-radius: var(--radius);
  background: var(--accent-soft);
}

.beside {
  margin-top: 1.25rem;
}
</style>
