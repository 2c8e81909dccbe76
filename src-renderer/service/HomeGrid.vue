<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue';
import { computed, onMounted, onScopeDispose, shallowRef, useId, useTemplateRef, watch } from 'vue';
import { HOME_COLUMNS, type HomeColumn, type HomeColumnId, type HomeRow } from '#shared/presentation/service/table';
import { interfaceScale } from '../state/theme';
import { useWorkspaceStore } from '../state/workspace';
import type { Sorting } from './home-list';
import OutcomeMark from './OutcomeMark.vue';

const COLUMNS: Record<HomeColumnId, HomeColumn> = HOME_COLUMNS;
const ROW_PX = 26;
const HEAD_PX = 36;
/** Drawn beyond each edge, so that a quick scroll shows no gap. */
const SPARE_ROWS = 8;

const props = defineProps<{ rows: HomeRow[] }>();
const sorting = defineModel<Sorting | null>('sorting', { required: true });
const workspace = useWorkspaceStore();
const gridId = useId();
const scroller = useTemplateRef('scroller');
const rowPx = shallowRef(ROW_PX);
const fitting = shallowRef(0);
const topRow = shallowRef(0);

const observer = new ResizeObserver(([{ contentRect }]) => {
  rowPx.value = Math.round(ROW_PX * interfaceScale());
  fitting.value = Math.max(1, (contentRect.height - HEAD_PX * interfaceScale()) / rowPx.value);
  if (contentRect.height > 0) reveal();
});
onMounted(() => scroller.value && observer.observe(scroller.value));
onScopeDispose(() => observer.disconnect());

/** Only the rows in sight are in the page. */
const first = computed(() => Math.max(0, Math.min(topRow.value, props.rows.length) - SPARE_ROWS));
const drawn = computed(() => props.rows.slice(first.value, first.value + Math.ceil(fitting.value) + 2 * SPARE_ROWS));

const cursorId = shallowRef('');
let anchorId = '';
const indexOf = (id: string): number => props.rows.findIndex(({ user }) => user.id === id);

function reveal(): void {
  const { selectedIds } = workspace;
  if (!selectedIds.has(cursorId.value))
    cursorId.value = anchorId = props.rows.find(({ user }) => selectedIds.has(user.id))?.user.id ?? '';
  const index = indexOf(cursorId.value);
  if (index < 0 || !scroller.value) return;
  const [least, most] = [(index + 1 - fitting.value) * rowPx.value, index * rowPx.value];
  scroller.value.scrollTop = Math.min(most, Math.max(least, scroller.value.scrollTop));
}
watch(() => workspace.selectedIds, reveal, { flush: 'post' });

function pick(index: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
  const { item } = props.rows[index];
  const anchor = indexOf(anchorId);
  cursorId.value = item.id;
  if (shiftKey && anchor >= 0) {
    const range = props.rows.slice(Math.min(anchor, index), Math.max(anchor, index) + 1);
    return workspace.select(range.map(({ user }) => user.id));
  }
  anchorId = item.id;
  if (ctrlKey || metaKey) return workspace.toggleSelected(item.id);
  workspace.select([item.id]);
  workspace.revealed = item;
}

function onKeydown(event: KeyboardEvent): void {
  if (props.rows.length === 0) return;
  if ((event.ctrlKey || event.metaKey) && event.key === 'a') {
    event.preventDefault();
    return workspace.select(props.rows.map(({ user }) => user.id));
  }
  const page = Math.floor(fitting.value);
  const by = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity }[event.key];
  if (!by) return;
  event.preventDefault();
  pick(Math.max(0, Math.min(props.rows.length - 1, indexOf(cursorId.value) + by)), event);
}

function sortBy(column: HomeColumnId): void {
  sorting.value = { column, direction: sortState(column) === 'ascending' ? -1 : 1 };
  scroller.value?.scrollTo({ top: 0 });
}

function sortState(column: HomeColumnId): 'ascending' | 'descending' | undefined {
  if (sorting.value?.column !== column) return undefined;
  return sorting.value.direction === 1 ? 'ascending' : 'descending';
}
</script>

<template>
  <div
    ref="scroller"
    class="grid small"
    role="grid"
    aria-label="Homes"
    aria-multiselectable="true"
    tabindex="0"
    :aria-rowcount="rows.length + 1"
    :aria-activedescendant="drawn.some(({ user }) => user.id === cursorId) ? `${gridId}-${cursorId}` : undefined"
    @scroll="topRow = Math.floor(($event.target as Element).scrollTop / rowPx)"
    @keydown="onKeydown"
  >
    <div class="line head muted" role="row" aria-rowindex="1">
      <div
        v-for="({ label, unit, help }, id) in COLUMNS"
        :key="id"
        role="columnheader"
        :class="{ figure: unit !== undefined }"
        :aria-sort="sortState(id)"
      >
        <button :title="help" @click="sortBy(id)">
          <span class="title">
            <component :is="sorting?.direction === 1 ? ArrowUp : ArrowDown" v-if="sortState(id)" aria-hidden="true" />
            {{ label }}
          </span>
          <span class="unit">{{ unit }}</span>
        </button>
      </div>
    </div>
    <div role="rowgroup" :style="{ height: `${rows.length * rowPx}px`, paddingTop: `${first * rowPx}px` }">
      <div
        v-for="(row, at) in drawn"
        :id="`${gridId}-${row.user.id}`"
        :key="row.user.id"
        class="line home"
        role="row"
        :style="{ height: `${rowPx}px` }"
        :aria-rowindex="first + at + 2"
        :aria-selected="workspace.selectedIds.has(row.user.id)"
        @click="pick(first + at, $event)"
      >
        <div
          v-for="({ unit, text }, id) in COLUMNS"
          :key="id"
          role="gridcell"
          :class="unit === undefined ? 'truncate' : 'figure number'"
          :title="unit === undefined ? text(row) : undefined"
        >
          <OutcomeMark v-if="id === 'status' && row.outcome" :outcome="row.outcome" />{{ text(row) }}
        </div>
      </div>
    </div>
  </div>
</template>

<style scoped>
.grid {
  flex: 1;
  min-height: 0;
  overflow: auto;
  overflow-anchor: none;
  outline-offset: -2px;
  user-select: none;
  contain: strict;
}

.line {
  display: grid;
  grid-template-columns:
    minmax(5.25rem, 2.5fr) 6.625rem minmax(4.5rem, 2.25fr)
    minmax(2.5rem, 0.75fr) minmax(3rem, 0.75fr) repeat(2, minmax(2.25rem, 0.75fr)) minmax(5.25rem, 1fr)
    minmax(8.75rem, 3fr);
  align-items: center;
  gap: 0.375rem;
  min-width: 44rem;
  padding: 0 0.25rem 0 0.625rem;
  border-bottom: 1px solid var(--line);
  white-space: nowrap;
}

.line > :last-child {
  padding-left: 0.375rem;
}

.head {
  position: sticky;
  top: 0;
  height: 2.25rem;
  padding-top: 0.25rem;
  background: var(--surface);
}

.head > div {
  display: flex;
}

.figure {
  justify-content: flex-end;
  text-align: right;
}

.head button {
  display: grid;
  flex: none;
  grid-template-rows: 1fr 1fr;
  padding: 0;
  border: 0;
  background: none;
  font-weight: 500;
  line-height: 1.15;
  text-align: inherit;
  cursor: pointer;
}

[aria-sort] .title {
  color: var(--text);
}

.unit {
  font-size: 0.625rem;
  font-weight: 400;
}

.title svg {
  width: 0.625rem;
  height: 0.625rem;
}

.home:hover {
  background: var(--surface-sunken);
}

.home[aria-selected='true'] {
  background: var(--accent-soft);
}

.home svg {
  margin-right: 0.25rem;
  vertical-align: -0.125rem;
}
</style>
