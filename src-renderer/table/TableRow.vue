<script setup lang="ts">
import { movableItems, type Item } from '#shared/project/plan-items';
import ClassField from '../inspector/ClassField.vue';
import { FIELDS, withField } from '../inspector/fields';
import { changeItems, setLocked } from '../inspector/item-edits';
import { useProjectStore } from '../state/project';
import { useWorkspaceStore } from '../state/workspace';
import CheckField from '../ui/CheckField.vue';
import NumberField from '../ui/NumberField.vue';
import TextField from '../ui/TextField.vue';
import { isEditable, isNumeric, titleOf, valueOf, type CellValue, type ColumnKey } from './columns';

const props = defineProps<{ columns: ColumnKey[]; item: Item; selected: boolean; tickedRows: () => Item[] }>();
const plan = useProjectStore();
const workspace = useWorkspaceStore();

/** A value typed into a selected row goes to all the selected rows that the filter shows. */
function set(key: ColumnKey, value: CellValue): void {
  const targets = props.selected && key !== 'name' ? props.tickedRows() : [props.item];
  if (key === 'locked') return setLocked(targets, value as boolean);
  const editable = targets.filter((item) => isEditable(item, key));
  changeItems(
    `Change ${titleOf(key).split(',')[0].toLowerCase()}`,
    key === 'xM' || key === 'yM' ? movableItems(plan.scenario, editable) : editable,
    (item) => withField(item, key, value),
  );
}
</script>

<template>
  <tr :class="{ selected }">
    <td>
      <CheckField
        hide-label
        :label="`Select ${item.name}`"
        :model-value="selected"
        @update:model-value="workspace.toggleSelected(item.id)"
      />
    </td>
    <td v-for="key in columns" :key>
      <template v-if="valueOf(item, key) !== undefined">
        <TextField
          v-if="key === 'name'"
          hide-label
          :label="`Name of ${item.name}`"
          :model-value="item.name"
          @update:model-value="set(key, $event)"
        />
        <ClassField
          v-else-if="key === 'classId'"
          hide-label
          :label="`Class of ${item.name}`"
          :model-value="valueOf(item, key) as string"
          @update:model-value="set(key, $event)"
        />
        <NumberField
          v-else-if="isNumeric(key)"
          v-bind="FIELDS[key]"
          hide-label
          :label="`${FIELDS[key].label} of ${item.name}`"
          :disabled="!isEditable(item, key)"
          :model-value="valueOf(item, key) as number"
          @update:model-value="set(key, $event)"
        />
        <CheckField
          v-else
          hide-label
          :label="`${item.name} ${titleOf(key).toLowerCase()}`"
          :model-value="valueOf(item, key) as boolean"
          @update:model-value="set(key, $event)"
        />
      </template>
    </td>
  </tr>
</template>

<style scoped>
.selected {
  background: var(--accent-soft);
}

tr > td {
  padding: 0.0625rem 0.125rem;
}

td:has(> .check) {
  padding-left: 0.625rem;
}

td :deep(.control) {
  height: 1.625rem;
}

td :deep(.control:not(:hover, :focus-within, .invalid)) {
  border-color: transparent;
  background-color: transparent;
}

td :deep(input.number) {
  text-align: right;
}

/* The column's heading has the unit. */
td :deep(.unit) {
  display: none;
}
</style>
