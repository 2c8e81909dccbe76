<script setup lang="ts">
import { Copy, Lock, LockOpen, Trash2, X } from '@lucide/vue';
import { computed } from 'vue';
import { countOf } from '#shared/presentation/format';
import { renamedSector } from '#shared/project/base-stations';
import {
  ITEM_LABELS,
  positionOf,
  soleName,
  withSectors,
  type ItemKind,
  type PlanItem,
} from '#shared/project/plan-items';
import ItemIcon from '../contents/ItemIcon.vue';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import CoverSection from '../terrain/CoverSection.vue';
import CommandButton from '../ui/CommandButton.vue';
import IconButton from '../ui/IconButton.vue';
import PanelSection from '../ui/PanelSection.vue';
import TextField from '../ui/TextField.vue';
import AreaSection from './AreaSection.vue';
import CandidateSection from './CandidateSection.vue';
import ClassCounts from './ClassCounts.vue';
import { sharedValue } from './fields';
import { changeItems } from './item-edits';
import NoBuildNote from './NoBuildNote.vue';
import NodeSections from './NodeSections.vue';
import PositionFields from './PositionFields.vue';
import UserSection from './UserSection.vue';

type ItemOf<Kind extends ItemKind> = Extract<PlanItem, { kind: Kind }>['item'];

const props = defineProps<{ selection: PlanItem[] }>();
const plan = useProjectStore();
const workspace = useWorkspaceStore();

const only = computed(() => (props.selection.length === 1 ? props.selection[0] : null));
const kind = computed(() => sharedValue(props.selection, (entry) => entry.kind));
const locked = computed(() => props.selection.every(({ item }) => item.locked));

const items = computed(() => props.selection.map(({ item }) => item));
/** Of one item, or of one tower's sectors. */
const name = computed(() => soleName(items.value));

const heading = computed(() => {
  const sectors = name.value === null ? 0 : withSectors(plan.scenario, items.value).length;
  if (sectors > 1 && only.value) return 'Sector';
  if (sectors > 1) return sectors === items.value.length ? 'Tower' : countOf(items.value.length, 'sector');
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
const covered = computed(() => allOf('cover'));
const sites = computed(() => allOf('candidate'));

function rename(to: string): void {
  const sectors = only.value ? null : allOf('base-station');
  if (sectors) changeItems('Rename', sectors, (sector) => ({ name: renamedSector(sector, sectors, to) }));
  else changeItems('Rename', items.value, { name: to });
}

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
    <div class="row panel-head">
      <ItemIcon v-if="kind" :kind class="kind" />
      <h2 class="grow truncate">{{ heading }}</h2>
      <CommandButton command="edit.lock" :icon="locked ? Lock : LockOpen" :pressed="locked" />
      <CommandButton command="edit.duplicate" :icon="Copy" />
      <CommandButton command="edit.delete" :icon="Trash2" />
      <IconButton :icon="X" label="Clear the selection" @click="workspace.select([])" />
    </div>
    <TextField
      v-if="name !== null"
      data-rename
      hide-label
      label="Name"
      :model-value="name"
      @update:model-value="rename"
    />
    <NoBuildNote v-if="name !== null && (nodes ?? sites)" :site="positionOf(items[0])" />
  </PanelSection>

  <NodeSections v-if="nodes" :nodes>
    <PanelSection v-if="name !== null" title="Position"><PositionFields :item="items[0]" /></PanelSection>
  </NodeSections>
  <template v-else>
    <UserSection v-if="users" :users />
    <CandidateSection v-else-if="sites" :sites />
    <CoverSection v-else-if="covered" :areas="covered" />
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
.kind {
  margin-right: 0.5rem;
}
</style>
