<script setup lang="ts" generic="Key extends FieldKey">
import NumberField from '../ui/NumberField.vue';
import { FIELDS, fieldValue, sharedValue, type FieldKey } from './fields';

defineProps<{ keys: Key[]; targets: readonly Partial<Record<Key, number>>[]; disabled?: boolean }>();
const emit = defineEmits<{ change: [label: string, values: Record<Key, number>] }>();

function change(key: Key, value: number): void {
  emit('change', `Change ${FIELDS[key].label.toLowerCase()}`, { [key]: value } as Record<Key, number>);
}
</script>

<template>
  <NumberField
    v-for="key in keys"
    :key
    v-bind="FIELDS[key as FieldKey]"
    placeholder="Mixed"
    :disabled
    :model-value="sharedValue(targets, (target) => fieldValue(target, key)) ?? null"
    @update:model-value="change(key, $event)"
  />
</template>
