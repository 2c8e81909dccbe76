<script setup lang="ts" generic="Values extends object">
import { computed } from 'vue';
import type { Preset } from '#shared/project/presets';
import SelectField from '../ui/SelectField.vue';

const props = defineProps<{ label: string; presets: Record<string, Preset<Values>>; targets: readonly object[] }>();
const emit = defineEmits<{ change: [label: string, values: Values] }>();

const options = computed(() => Object.entries(props.presets).map(([value, { label }]) => ({ value, label })));

function matches(id: string): boolean {
  const settings = Object.entries(props.presets[id].values);
  return props.targets.every((target) => settings.every(([key, value]) => Reflect.get(target, key) === value));
}
</script>

<template>
  <SelectField
    :label
    :options
    placeholder="Custom"
    :model-value="Object.keys(presets).find(matches) ?? null"
    @update:model-value="emit('change', 'Apply a preset', presets[$event].values)"
  />
</template>
