<script setup lang="ts">
import { computed } from 'vue';
import { useProjectStore } from '../state/project';
import SelectField from '../ui/SelectField.vue';

defineProps<{ modelValue: string | null }>();
const emit = defineEmits<{ 'update:modelValue': [classId: string] }>();
const plan = useProjectStore();
const classes = computed(() => plan.project.classes);
const options = computed(() => classes.value.map(({ id, name }) => ({ value: id, label: name })));
</script>

<template>
  <SelectField
    label="Class"
    placeholder="Mixed"
    :options
    :model-value
    @update:model-value="emit('update:modelValue', $event)"
  />
</template>
