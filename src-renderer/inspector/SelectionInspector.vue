<script setup lang="ts">
import { Copy, Lock, LockOpen, Trash2, X } from '@lucide/vue';
import { computed } from 'vue';
import { countOf } from '#shared/presentation/format';
import { ITEM_LABELS, type ItemKind, type PlanItem } from '#shared/project/plan-items';
import ItemIcon from '../contents/ItemIcon.vue';
import { useWorkspaceStore } from '../state/workspace';
import CommandButton from '../ui/CommandButton.vue';
import IconButton from '../ui/IconButton.vue';
import PanelSection from '../ui/PanelSection.vue';
import TextField from '../ui/TextField.vue';
import AreaSection from './AreaSection.vue';
import CandidateSection from './CandidateSection.vue';
import ClassCounts from './ClassCounts.vue';
import { sharedValue } from './fields';
import { changeItems } from './item-edits';
import NodeSections from './NodeSections.vue';
import PositionFields from './PositionFields.vue';
import UserSection from './UserSection.vue';

type ItemOf<Kind extends ItemKind> = Extract<PlanItem, { kind: Kind }>['item'];

const props = defineProps<{ selection: PlanItem[] }>();
const workspace = useWorkspaceStore();

const only = computed(() => (props.selection.length === 1 ? props.selection[0] : null));
const kind = computed(() => sharedValue(props.selection, (entry) => entry.kind));
const locked = computed(() => props.selection.every(({ item }) => item.locked));

const heading = computed(() => {
  if (only.value) return ITEM_LABELS[only.value.kind];
  return countOf(props.selection.length, kind.value ? ITEM_LABELS[kind.value].toLowerCase() : 'item');
});

/** The selected items, when all are of these kinds. */
function allOf<Kind extends ItemKind>(...kinds: Kind[]): ItemOf<Kind>[] | null {
  const fits = props.selection.every((entry) => kinds.includes(entry.kind as Kind));
  return fits ? (props.selection.map(({ item }) => item) as ItemOf<Kind>[]) : null;
}

const nodes = computed(() => allOf('base-station', 'relay'));
const users = computed(() => allOf('user'));
const sites = computed(() => allOf('candidate'));

const groups = computed(() =>
  Object.entries(ITEM_LABELS)
    .map(([each, label]) => ({
      label,
      ids: props.selection.filter((entry) => entry.kind === each).map(({ item }) => item.id),
    }))
    .filter(({ ids }) => ids.length > 0),
);
</script>

<template>
  <PanelSection>
    <div class="row head">
      <ItemIcon v-if="kind" :kind class="kind" />
      <h2 class="grow truncate">{{ heading }}</h2>
      <CommandButton command="edit.lock" :icon="locked ? Lock : LockOpen" :pressed="locked" />
      <CommandButton command="edit.duplicate" :icon="Copy" />
      <CommandButton command="edit.delete" :icon="Trash2" />
      <IconButton :icon="X" label="Clear the selection" @click="workspace.select([])" />
    </div>
    <TextField
      v-if="only"
      data-rename
      hide-label
      label="Name"
      :model-value="only.item.name"
      @update:model-value="changeItems('Rename', [only.item], { name: $event })"
    />
  </PanelSection>

  <NodeSections v-if="nodes" :nodes>
    <PanelSection v-if="only" title="Position"><PositionFields :item="only.item" /></PanelSection>
  </NodeSections>
  <template v-else>
    <UserSection v-if="users" :users />
    <CandidateSection v-else-if="sites" :sites />
    <PanelSection v-else-if="only?.kind === 'zone'" title="Users drawn here in each drop">
      <ClassCounts
        :counts="only.item.counts"
        @change="changeItems('Change user count', [only.item], { counts: $event })"
      />
    </PanelSection>
    <PanelSection v-else-if="!kind" title="Narrow the selection to edit it">
      <button v-for="{ label, ids } in groups" :key="label" class="button" @click="workspace.select(ids)">
        Only the {{ countOf(ids.length, label.toLowerCase()) }}
      </button>
    </PanelSection>
    <AreaSection v-if="only && 'shape' in only.item" :area="only.item" />
    <PanelSection v-if="only" title="Position"><PositionFields :item="only.item" /></PanelSection>
  </template>
</template>

<style scoped>
.head {
  gap: 0;
  margin: -0.375rem -0.375rem -0.25rem 0;
}

.kind {
  margin-right: 0.5rem;
}
</style>
