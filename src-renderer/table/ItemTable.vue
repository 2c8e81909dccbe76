<script setup lang="ts">
import { ArrowDown, ArrowUp, ChevronLeft, ChevronRight, X } from '@lucide/vue';
import { computed, shallowRef, watch } from 'vue';
import { formatInteger } from '#shared/presentation/format';
import type { Item } from '#shared/project/plan-items';
import { nameMatcher } from '../contents/rows';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import CheckField from '../ui/CheckField.vue';
import IconButton from '../ui/IconButton.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import {
  columnsFor,
  compareValues,
  isNumeric,
  TABLES,
  titleOf,
  valueOf,
  type CellValue,
  type ColumnKey,
  type TableId,
} from './columns';
import TableRow from './TableRow.vue';

const PAGE_ROWS = 50;
const TABLE_IDS = Object.keys(TABLES) as TableId[];
const TABLE_LABELS = Object.fromEntries(TABLE_IDS.map((id) => [id, TABLES[id].label])) as Record<TableId, string>;

const plan = useProjectStore();
const workspace = useWorkspaceStore();
const search = shallowRef('');
const sorting = shallowRef<{ key: ColumnKey; direction: 1 | -1 } | null>(null);
const wantedPage = shallowRef(0);

const tableId = computed({
  get: () => TABLE_IDS.find((id) => TABLES[id].kinds.includes(workspace.tableKind)) as TableId,
  set: (id) => workspace.showTable(TABLES[id].kinds[0]),
});
const table = computed(() => TABLES[tableId.value]);
const items = computed(() =>
  workspace.items.flatMap(({ kind, item }) => (table.value.kinds.includes(kind) ? item : [])),
);
const columns = computed(() => columnsFor(table.value, items.value));

function sortValue(item: Item, key: ColumnKey): CellValue | undefined {
  const value = valueOf(item, key);
  return key === 'classId' ? plan.project.classes.find(({ id }) => id === value)?.name : value;
}

const rows = computed(() => {
  const found = items.value.filter(nameMatcher(search.value));
  if (!sorting.value) return found;
  const { key, direction } = sorting.value;
  return found.sort((a, b) => direction * compareValues(sortValue(a, key), sortValue(b, key)));
});

const lastPage = computed(() => Math.max(0, Math.ceil(rows.value.length / PAGE_ROWS) - 1));
const page = computed(() => Math.min(wantedPage.value, lastPage.value));
const tickedRows = (): Item[] => rows.value.filter(({ id }) => workspace.selectedIds.has(id));
const selectedCount = computed(() => tickedRows().length);

function sortBy(key: ColumnKey): void {
  sorting.value = { key, direction: sorting.value?.key === key && sorting.value.direction === 1 ? -1 : 1 };
}

function sortState(key: ColumnKey): 'ascending' | 'descending' | undefined {
  if (sorting.value?.key !== key) return undefined;
  return sorting.value.direction === 1 ? 'ascending' : 'descending';
}

watch(tableId, () => (sorting.value = null));
watch([tableId, search, sorting], () => (wantedPage.value = 0));
</script>

<template>
  <section class="drawer" aria-label="Table">
    <div class="row tools">
      <SegmentedControl v-model="tableId" label="Kind of item" :options="TABLE_LABELS" />
      <input
        v-model="search"
        class="control search"
        type="search"
        aria-label="Find by name"
        placeholder="Find by name"
      />
      <span class="grow truncate small muted">
        {{
          selectedCount > 1
            ? `An edit goes to all ${formatInteger(selectedCount)} ticked rows.`
            : 'Tick rows to edit them together.'
        }}
      </span>
      <template v-if="lastPage > 0">
        <IconButton :icon="ChevronLeft" label="Previous page" :disabled="page === 0" @click="wantedPage = page - 1" />
        <span class="small muted number">{{ page + 1 }}/{{ lastPage + 1 }}</span>
        <IconButton
          :icon="ChevronRight"
          label="Next page"
          :disabled="page === lastPage"
          @click="wantedPage = page + 1"
        />
      </template>
      <IconButton :icon="X" label="Close the table" @click="workspace.tableOpen = false" />
    </div>
    <div class="scroller">
      <table :key="`${plan.scenario.id} ${tableId}`" class="data-table">
        <thead>
          <tr>
            <th class="tick">
              <CheckField
                hide-label
                label="Select all rows"
                :model-value="rows.length > 0 && selectedCount === rows.length"
                :mixed="selectedCount > 0 && selectedCount < rows.length"
                @update:model-value="workspace.select($event ? rows.map(({ id }) => id) : [])"
              />
            </th>
            <th v-for="key in columns" :key :class="[key, { number: isNumeric(key) }]" :aria-sort="sortState(key)">
              <button @click="sortBy(key)">
                {{ titleOf(key) }}
                <component
                  :is="sortState(key) === 'ascending' ? ArrowUp : ArrowDown"
                  v-if="sortState(key)"
                  aria-hidden="true"
                />
              </button>
            </th>
          </tr>
        </thead>
        <tbody>
          <TableRow
            v-for="item in rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS)"
            :key="item.id"
            :columns
            :item
            :ticked-rows
            :selected="workspace.selectedIds.has(item.id)"
          />
        </tbody>
      </table>
      <p v-if="rows.length === 0" class="none muted">
        {{ search ? 'No name matches.' : 'None yet. Place some on the map, or import a file.' }}
      </p>
    </div>
  </section>
</template>

<style scoped>
.drawer {
  display: flex;
  flex: 0 0 38%;
  flex-direction: column;
  min-height: 0;
  border-top: 1px solid var(--line);
  background: var(--surface);
}

.tools {
  padding: 0.5rem 0.375rem 0.125rem 0.625rem;
}

.search {
  width: 8.5rem;
}

.scroller {
  position: relative;
  overflow: auto;
}

th button {
  display: inline-flex;
  align-items: center;
  gap: 0.125rem;
  padding: 0;
  border: 0;
  background: none;
  white-space: nowrap;
  cursor: pointer;
}

th button svg {
  width: 0.75rem;
  height: 0.75rem;
}

.tick,
.enabled,
.locked {
  width: 0;
}

.name {
  min-width: 7.5rem;
}

th.number {
  width: 11%;
  min-width: 4rem;
}

th.xM,
th.yM {
  min-width: 5.5rem;
}

.none {
  padding: 1.5rem;
  text-align: center;
}
</style>
