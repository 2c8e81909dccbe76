<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, shallowRef, watch } from 'vue';
import type { CommandId } from '#shared/host/commands';
import { formatInteger } from '#shared/presentation/format';
import { itemLists, positionOf, type Item, type ItemKind } from '#shared/project/plan-items';
import { hasSubscribers, towersOf } from '#shared/project/scenario';
import { runCommand } from '../state/commands';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import CommandButton from '../ui/CommandButton.vue';
import ItemRow from './ItemRow.vue';
import { itemRow, nameMatcher, towerRows, type Row } from './rows';

const GROUPS: { title: string; kind: ItemKind; add: CommandId }[] = [
  { title: 'Sites', kind: 'relay', add: 'tool.relay' },
  { title: 'Fixed users', kind: 'user', add: 'tool.user' },
  { title: 'User zones', kind: 'zone', add: 'tool.zoneCircle' },
  { title: 'Candidate sites', kind: 'candidate', add: 'tool.candidate' },
  { title: 'No-build areas', kind: 'no-build', add: 'tool.noBuild' },
  { title: 'Cover areas', kind: 'cover', add: 'tool.cover' },
];
/** Longer lists are the job of the search and the table. */
const MOST_ROWS = 40;
const ROWS_OF_A_LONG_LIST = 8;

const plan = useProjectStore();
const workspace = useWorkspaceStore();

const search = shallowRef('');
const searching = computed(() => search.value.trim() !== '');
watch(
  () => plan.loadCount,
  () => (search.value = ''),
);

const isSelected = ({ id }: Item): boolean => workspace.selectedIds.has(id);

const found = computed(() => {
  const matches = nameMatcher(search.value);
  const lists: Record<ItemKind, Item[]> = itemLists(plan.project, plan.scenario);
  return {
    towers: towersOf(plan.scenario).filter((sectors) => sectors.some(matches)),
    items: GROUPS.map(({ kind }) => (searching.value ? lists[kind].filter(matches) : lists[kind])),
  };
});

const groups = computed(() =>
  GROUPS.map((group, index) => {
    const items = found.value.items[index];
    const towers = group.kind === 'relay' ? found.value.towers : [];
    // Thousands of homes must not push the groups below them out of sight.
    const shown = items.slice(0, items.length <= MOST_ROWS || searching.value ? MOST_ROWS : ROWS_OF_A_LONG_LIST);
    const picked = workspace.selectedIds.size === 1 && items.find(isSelected);
    if (picked && !shown.includes(picked)) shown.push(picked);
    const rows = [
      ...towers.flatMap((sectors) => towerRows(sectors, sectors.some(isSelected))),
      ...shown.map((item) => itemRow(group.kind, item)),
    ];
    const title = group.kind === 'user' && hasSubscribers(plan.cell) ? 'Homes' : group.title;
    return { ...group, title, count: towers.length + items.length, hidden: items.length - shown.length, rows };
  }).filter(({ count, kind }) => count > 0 || (!searching.value && kind !== 'cover')),
);
const listed = computed(() => groups.value.flatMap(({ rows }) => rows));
const isChosen = ({ items }: Row): boolean => items.every(isSelected);
const tabStopKey = computed(() => (listed.value.find(isChosen) ?? listed.value.at(0))?.key);
const idsOf = (items: Item[]): string[] => items.map(({ id }) => id);

/** Enter in the search field selects all that it finds, listed or not. */
function selectFound(): void {
  const items = [...found.value.towers, ...found.value.items].flat();
  if (!searching.value || items.length === 0) return;
  workspace.sidePanel = 'inspect';
  workspace.select(idsOf(items));
  workspace.revealed = positionOf(items[0]);
}

function colourOf(item: Item): string | undefined {
  return 'classId' in item ? plan.project.classes.find(({ id }) => id === item.classId)?.colour : undefined;
}

function indexOf(event: Event): number {
  const key = (event.target as Element).closest<HTMLElement>('[data-item]')?.dataset.item;
  return listed.value.findIndex((row) => row.key === key);
}

let anchorKey = '';

function pick(index: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
  const row = listed.value[index];
  if (!row) return;
  workspace.sidePanel = 'inspect';
  const anchor = listed.value.findIndex(({ key }) => key === anchorKey);
  if (shiftKey && anchor >= 0) {
    workspace.select(
      listed.value.slice(Math.min(anchor, index), Math.max(anchor, index) + 1).flatMap(({ items }) => idsOf(items)),
    );
    return;
  }
  anchorKey = row.key;
  if (ctrlKey || metaKey) return workspace.toggleSelected(...idsOf(row.items));
  workspace.select(idsOf(row.items));
  workspace.revealed = positionOf(row.items[0]);
}

function step(event: KeyboardEvent, by: number): void {
  const from = indexOf(event);
  if (from < 0) return;
  event.preventDefault();
  (event.currentTarget as Element).querySelectorAll<HTMLElement>('[data-item]')[from + by]?.focus();
  pick(from + by, event);
}
</script>

<template>
  <div
    @click="pick(indexOf($event), $event)"
    @dblclick="indexOf($event) >= 0 && runCommand('edit.rename')"
    @keydown.up="step($event, -1)"
    @keydown.down="step($event, 1)"
  >
    <input
      v-model="search"
      class="control search"
      type="search"
      aria-label="Search the contents"
      placeholder="Search by name"
      @keydown.enter="selectFound"
    />
    <p v-if="groups.length === 0" class="more small muted" role="status">No name matches.</p>
    <div v-for="group in groups" :key="group.title" role="group" :aria-label="group.title">
      <div class="contents-heading">
        <h2>
          {{ group.title }} <span v-if="group.count > 0" class="count">{{ formatInteger(group.count) }}</span>
        </h2>
        <CommandButton :command="group.add" :icon="Plus" :label="`Add to ${group.title.toLowerCase()}`" />
      </div>
      <ItemRow
        v-for="{ key, items, ...row } in group.rows"
        :key
        v-bind="row"
        :row-key="key"
        :item="items[0]"
        :colour="colourOf(items[0])"
        :selected="items.every(isSelected)"
        :tab-stop="key === tabStopKey"
      />
      <p v-if="group.hidden > 0 && searching" class="more small muted">
        {{ formatInteger(group.hidden) }} more. Enter selects all.
      </p>
      <button v-else-if="group.hidden > 0" class="link more" @click="workspace.showTable(group.kind)">
        {{ formatInteger(group.hidden) }} more in the table
      </button>
    </div>
  </div>
</template>

<style scoped>
.search {
  height: 1.75rem;
  margin-top: 0.625rem;
}

.count {
  margin-left: 0.25rem;
  font-weight: 400;
}

.more {
  margin: 0.25rem 0.5rem;
}
</style>
