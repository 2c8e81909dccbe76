<script setup lang="ts">
import { FileSpreadsheet } from '@lucide/vue';
import { computed } from 'vue';
import { formatInteger } from '#shared/presentation/format';
import { inlineInterval } from '#shared/presentation/study/figure-text';
import { shortened } from '#shared/presentation/study/shortened';
import { tableCsv, type StudyTable } from '#shared/presentation/study/tables';
import IconButton from '../ui/IconButton.vue';
import ResultCard from './ResultCard.vue';
import { saveCsv } from './save';

const MOST_ROWS = 200;
const MOST_HEADING_LETTERS = 36;
/** With more, each interval goes under its value. */
const MOST_ROOMY_COLUMNS = 6;

const props = defineProps<{
  table: StudyTable;
  /** The row to mark as leading. */
  leader?: number;
}>();
const stacked = computed(() => props.table.columns.length > MOST_ROOMY_COLUMNS);
const rows = computed(() => props.table.rows.slice(0, MOST_ROWS));
</script>

<template>
  <ResultCard :title="table.title" :caption="table.caption">
    <template #actions>
      <slot />
      <IconButton
        :icon="FileSpreadsheet"
        :label="`Save “${table.title}” as CSV`"
        @click="saveCsv(table.id, tableCsv(table))"
      />
    </template>
    <div class="scroller" tabindex="0">
      <table class="data-table" :aria-label="table.title">
        <thead>
          <tr>
            <th
              v-for="(column, at) in table.columns"
              :key="at"
              scope="col"
              :class="{ figure: at > 0 }"
              :title="column.help"
            >
              {{ shortened(column.label, MOST_HEADING_LETTERS) }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="([name, ...cells], index) in rows" :key="index">
            <th scope="row">{{ name.text }} <span v-if="index === leader" class="badge good">Leads</span></th>
            <td v-for="(cell, at) in cells" :key="at" class="number">
              <span :class="cell.tone">{{ cell.text }}</span>
              <span v-if="cell.interval && !stacked" class="interval small muted">{{
                inlineInterval(cell.interval)
              }}</span>
              <span class="note small muted">{{
                [stacked && cell.interval, cell.note].filter(Boolean).join(', ')
              }}</span>
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p v-if="table.rows.length > MOST_ROWS" class="small muted">
      These are the first {{ MOST_ROWS }} rows. The CSV has all {{ formatInteger(table.rows.length) }}.
    </p>
  </ResultCard>
</template>

<style scoped>
.scroller {
  max-height: 34rem;
  margin-inline: -0.625rem;
  overflow: auto;
}

.data-table thead .figure {
  min-width: 5.75rem;
  text-align: right;
  overflow-wrap: anywhere;
}

thead th {
  vertical-align: bottom;
}

th[title] {
  cursor: help;
}

.data-table tbody th {
  min-width: 8rem;
  max-width: 20rem;
  font-weight: 500;
  overflow-wrap: anywhere;
}

tbody tr > * {
  vertical-align: baseline;
}

tbody tr:last-child > * {
  border-bottom: 0;
}

tbody tr:hover {
  background: var(--surface-sunken);
}

.interval {
  margin-left: 0.375em;
}

.note {
  display: block;
  line-height: 1.25;
}
</style>
