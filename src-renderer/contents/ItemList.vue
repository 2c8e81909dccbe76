<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed } from 'vue';
import type { CommandId } from '#shared/host/commands';
import { formatInteger } from '#shared/presentation/format';
import { positionOf, type Item, type ItemKind } from '#shared/project/plan-items';
import { runCommand } from '../state/commands';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import CommandButton from '../ui/CommandButton.vue';
import ItemRow from './ItemRow.vue';

const GROUPS: { title: string; kinds: ItemKind[]; add: CommandId }[] = [
  { title: 'Sites', kinds: ['base-station', 'relay'], add: 'tool.relay' },
  { title: 'Fixed users', kinds: ['user'], add: 'tool.user' },
  { title: 'User zones', kinds: ['zone'], add: 'tool.zoneCircle' },
  { title: 'Candidate sites', kinds: ['candidate'], add: 'tool.candidate' },
  { title: 'No-build areas', kinds: ['no-build'], add: 'tool.noBuild' },
];
/** Longer lists are the table's job. */
const MOST_ROWS = 40;

const plan = useProjectStore();
const workspace = useWorkspaceStore();

const groups = computed(() =>
  GROUPS.map((group) => {
    const entries = workspace.items.filter(({ kind }) => group.kinds.includes(kind));
    return { ...group, count: entries.length, rows: entries.slice(0, MOST_ROWS) };
  }),
);
const listed = computed(() => groups.value.flatMap(({ rows }) => rows.map(({ item }) => item)));
const tabStopId = computed(() => (listed.value.find(({ id }) => workspace.selectedIds.has(id)) ?? listed.value[0]).id);

function colourOf(item: Item): string | undefined {
  return 'classId' in item ? plan.project.classes.find(({ id }) => id === item.classId)?.colour : undefined;
}

function indexOf(event: Event): number {
  const id = (event.target as Element).closest<HTMLElement>('[data-item]')?.dataset.item;
  return listed.value.findIndex((item) => item.id === id);
}

let anchorId = '';

function pick(index: number, { shiftKey, ctrlKey, metaKey }: MouseEvent | KeyboardEvent): void {
  const item = listed.value[index];
  if (!item) return;
  workspace.sidePanel = 'inspect';
  const anchor = listed.value.findIndex(({ id }) => id === anchorId);
  if (shiftKey && anchor >= 0) {
    workspace.select(listed.value.slice(Math.min(anchor, index), Math.max(anchor, index) + 1).map(({ id }) => id));
    return;
  }
  anchorId = item.id;
  if (ctrlKey || metaKey) return workspace.toggleSelected(item.id);
  workspace.select([item.id]);
  workspace.revealed = positionOf(item);
}

function step(event: KeyboardEvent, by: number): void {
  const from = indexOf(event);
  if (from < 0) return;
  event.preventDefault();
  pick(from + by, event);
  (event.currentTarget as Element).querySelectorAll<HTMLElement>('[data-item]')[from + by]?.focus();
}
</script>

<template>
  <div
    @click="pick(indexOf($event), $event)"
    @dblclick="indexOf($event) >= 0 && runCommand('edit.rename')"
    @keydown.up="step($event, -1)"
    @keydown.down="step($event, 1)"
  >
    <div v-for="group in groups" :key="group.title" role="group" :aria-label="group.title">
      <div class="contents-heading">
        <h2>
          {{ group.title }} <span v-if="group.count > 0" class="count">{{ formatInteger(group.count) }}</span>
        </h2>
        <CommandButton :command="group.add" :icon="Plus" :label="`Add to ${group.title.toLowerCase()}`" />
      </div>
      <ItemRow
        v-for="{ kind, item } in group.rows"
        :key="item.id"
        :kind
        :item
        :colour="colourOf(item)"
        :selected="workspace.selectedIds.has(item.id)"
        :tab-stop="item.id === tabStopId"
      />
      <button v-if="group.count > MOST_ROWS" class="link more" @click="workspace.showTable(group.kinds[0])">
        {{ formatInteger(group.count - MOST_ROWS) }} more in the table
      </button>
    </div>
  </div>
</template>

<style scoped>
.count {
  margin-left: 0.25rem;
  font-weight: 400;
}

.more {
  margin: 0.25rem 0.5rem;
}
</style>
