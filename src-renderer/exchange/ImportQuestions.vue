<script setup lang="ts">
import { computed } from 'vue';
import { positionText } from '#worker/exchange/import/anchor';
import { parseGivenPosition } from '#worker/exchange/table/coordinates';
import { AREA_KINDS, POINT_KINDS } from '#shared/exchange/kinds';
import { ENCODING_LABELS, type ImportOptions } from '#shared/exchange/options';
import { ITEM_LABELS, type ItemKind } from '#shared/project/plan-items';
import { useProjectStore } from '../state/project';
import CheckField from '../ui/CheckField.vue';
import SelectField from '../ui/SelectField.vue';
import TextField from '../ui/TextField.vue';
import { useImportStore } from './store';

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
  const sheets = preview?.sheets.map((value) => ({ value, label: value })) ?? [];
  const all: Question[] = [
    {
      option: 'encoding',
      label: 'Text encoding',
      choices: [AUTOMATIC, ...choicesOf(ENCODING_LABELS)],
      initial: preview?.guessedEncoding,
    },
    { option: 'sheet', label: 'Sheet', choices: [{ value: '', label: 'All with positions' }, ...sheets] },
    {
      option: 'decimalMark',
      label: 'Decimal mark',
      choices: [AUTOMATIC, ...choicesOf({ '.': 'Point: 1.5', ',': 'Comma: 1,5' })],
    },
    { option: 'type', label: 'Points with no type', choices: [AUTOMATIC, ...kindChoices(POINT_KINDS)] },
    { option: 'polygonType', label: 'Polygons with no type', choices: [AUTOMATIC, ...kindChoices(AREA_KINDS)] },
    {
      option: 'className',
      label: 'Users with no class',
      choices: classChoices.value,
      initial: plan.project.classes[0].id,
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

const asksAnything = computed(() => [...importing.raised].some((option) => option !== 'columns'));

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
  <section v-if="asksAnything" class="fields" aria-labelledby="import-questions">
    <h3 id="import-questions" class="wide">Choices</h3>
    <template v-if="importing.raised.has('baseStationAt')">
      <TextField
        label="The base station stands at"
        placeholder="Latitude, longitude"
        optional
        :model-value="baseStationText"
        :check="positionFault"
        @update:model-value="importing.choose({ baseStationAt: parseGivenPosition($event) ?? undefined })"
      />
      <button class="button beside" @click="importing.choose({ baseStationAt: 'middle' })">Middle of the sites</button>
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
      :class="{ wide: question.option === 'encoding' || question.option === 'otherItems' }"
      :label="question.label"
      placeholder="Choose…"
      :options="question.choices"
      :model-value="answerTo(question)"
      @update:model-value="importing.choose({ [question.option]: $event || undefined })"
    />
    <CheckField
      v-if="importing.raised.has('swap')"
      class="wide"
      label="Swap latitude and longitude in every row"
      :model-value="importing.options.swap ?? false"
      @update:model-value="importing.choose({ swap: $event })"
    />
    <CheckField
      v-if="importing.raised.has('skipInvalid')"
      class="wide"
      label="Leave out the rows with errors"
      :model-value="importing.options.skipInvalid ?? false"
      @update:model-value="importing.choose({ skipInvalid: $event })"
    />
  </section>
</template>

<style scoped>
.beside {
  margin-top: 1.25rem;
}
</style>
