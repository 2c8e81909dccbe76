<script setup lang="ts">
import { computed } from 'vue';
import type { ColumnView as Column } from '#shared/exchange/preview';
import { FIELDS, type FieldId, type UnitId } from '#shared/exchange/fields';
import type { ColumnChoice } from '#shared/exchange/options';
import SelectField from '../ui/SelectField.vue';
import type { TableReading } from './reading';

const props = defineProps<{ reading: TableReading; fields: FieldId[] }>();
const columns = computed(() => props.reading.preview?.columns ?? []);

function optionsFor({ partOf }: Column): { value: FieldId | 'none' | 'part'; label: string }[] {
  const owner = columns.value.find(({ title }) => title === partOf)?.field;
  return [
    ...(owner ? [{ value: 'part' as const, label: `Part of the ${FIELDS[owner].label.toLowerCase()}` }] : []),
    { value: 'none', label: 'Not read' },
    ...props.fields.map((value) => ({ value, label: FIELDS[value].label })),
  ];
}

const titleOf = ({ title, index }: Column): string => (title === String(index + 1) ? `Column ${title}` : title);

/** What the user has just chosen, until the preview catches up. */
function choiceOf(column: Column): ColumnChoice {
  const chosen = props.reading.options.columns?.get(column.title);
  return chosen && (chosen.field !== column.field || chosen.unit) ? chosen : column;
}

function unitsOf(column: Column): { value: UnitId; label: string }[] {
  const { field } = choiceOf(column);
  const degrees = field === 'latitude' ? '°N' : field === 'longitude' ? '°E' : '°';
  return ((field && FIELDS[field].units) || []).map((value) => ({ value, label: value === '°' ? degrees : value }));
}

const hasUnitColumn = ({ title }: Column): boolean =>
  columns.value.some(({ partOf, samples }) => partOf === title && !/\d|^A[GM]?S?L$/i.test(String(samples[0])));

function choose(column: Column, field: FieldId | null, unit?: UnitId): void {
  const choices = new Map(props.reading.options.columns);
  // The other columns keep their meanings, so that correcting one does not set off new guesses about the rest.
  for (const other of columns.value) {
    if (field && other.field === field && field !== column.field) choices.set(other.title, { field: null });
    else if (!choices.has(other.title) && other.guessed) choices.set(other.title, { field: other.field });
  }
  props.reading.choose({ columns: choices.set(column.title, { field, unit }) });
}
</script>

<template>
  <section v-if="columns.length > 0" class="mapping" aria-labelledby="import-columns">
    <h3 id="import-columns">Columns</h3>
    <div v-for="column in columns" :key="column.title" class="column row">
      <div class="source" :class="{ muted: !column.field && !column.partOf }">
        <div class="title truncate" :title="column.title">{{ titleOf(column) }}</div>
        <div class="small muted truncate">{{ column.samples.slice(0, 3).join(' · ') || 'empty' }}</div>
      </div>
      <SelectField
        class="grow"
        hide-label
        :label="`Meaning of ${titleOf(column)}`"
        :options="optionsFor(column)"
        :model-value="choiceOf(column).field ?? (column.partOf ? 'part' : 'none')"
        @update:model-value="$event === 'part' || choose(column, $event === 'none' ? null : $event)"
      />
      <SelectField
        v-if="unitsOf(column).length > 1 && !hasUnitColumn(column)"
        class="unit"
        hide-label
        :label="`Unit of ${titleOf(column)}`"
        :options="unitsOf(column)"
        :model-value="choiceOf(column).unit ?? unitsOf(column)[0].value"
        @update:model-value="choose(column, choiceOf(column).field, $event)"
      />
    </div>
  </section>
</template>

<style scoped>
.mapping {
  display: grid;
  gap: 0.375rem;
}

.column {
  gap: 0.375rem;
}

.source {
  flex: 0 0 9rem;
  min-width: 0;
  line-height: 1.3;
}

.title {
  font-weight: 500;
}

.unit {
  flex: 0 0 4.25rem;
}
</style>
