<script setup lang="ts">
import type { Column } from '#worker/exchange/table/columns';
import { FIELD_IDS, FIELDS, type FieldId, type UnitId } from '#shared/exchange/fields';
import type { ColumnChoice } from '#shared/exchange/options';
import SelectField from '../ui/SelectField.vue';
import { useImportStore } from './store';

const props = defineProps<{ columns: Column[] }>();
const importing = useImportStore();

const FIELD_OPTIONS = [
  { value: 'none' as const, label: 'Not read' },
  ...FIELD_IDS.map((value) => ({ value, label: FIELDS[value].label })),
];

const titleOf = ({ title, index }: Column): string => (title === String(index + 1) ? `Column ${title}` : title);

/** What the user has just chosen, until the preview catches up. */
function choiceOf(column: Column): ColumnChoice {
  const chosen = importing.options.columns?.get(column.title);
  return chosen && (chosen.field !== column.field || chosen.unit) ? chosen : column;
}

function unitsOf(column: Column): { value: UnitId; label: string }[] {
  const { field } = choiceOf(column);
  const degrees = field === 'latitude' ? '°N' : field === 'longitude' ? '°E' : '°';
  return ((field && FIELDS[field].units) || []).map((value) => ({ value, label: value === '°' ? degrees : value }));
}

function choose(column: Column, field: FieldId | null, unit?: UnitId): void {
  const choices = new Map(importing.options.columns);
  // The other columns keep their meanings, so that correcting one does not set off new guesses about the rest.
  for (const other of props.columns) {
    if (field && other.field === field && field !== column.field) choices.set(other.title, { field: null });
    else if (!choices.has(other.title) && other.guessed) choices.set(other.title, { field: other.field });
  }
  importing.choose({ columns: choices.set(column.title, { field, unit }) });
}
</script>

<template>
  <section v-if="columns.length > 0" class="mapping" aria-labelledby="import-columns">
    <h3 id="import-columns">Columns</h3>
    <div v-for="column in columns" :key="column.title" class="column row">
      <div class="source" :class="{ muted: !column.field }">
        <div class="title truncate" :title="column.title">{{ titleOf(column) }}</div>
        <div class="small muted truncate">{{ column.samples.slice(0, 3).join(' · ') || 'empty' }}</div>
      </div>
      <SelectField
        class="grow"
        hide-label
        :label="`Meaning of ${titleOf(column)}`"
        :options="FIELD_OPTIONS"
        :model-value="choiceOf(column).field ?? 'none'"
        @update:model-value="choose(column, $event === 'none' ? null : $event)"
      />
      <SelectField
        v-if="unitsOf(column).length > 1"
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
