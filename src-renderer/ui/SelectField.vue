<script setup lang="ts" generic="Value extends string">
import { computed, nextTick } from 'vue';
import FieldFrame, { type FieldProps } from './FieldFrame.vue';

const props = defineProps<
  FieldProps & {
    /** Null shows the placeholder. */
    modelValue: Value | null;
    /** Labels by value, or a list where the order or the keys are the user's. */
    options: Record<Value, string> | readonly { value: Value; label: string }[];
    placeholder?: string;
    disabled?: boolean;
  }
>();
const emit = defineEmits<{ 'update:modelValue': [value: Value] }>();

const entries = computed<{ value: string; label: string }[]>(() =>
  Array.isArray(props.options)
    ? props.options
    : Object.entries(props.options as Record<string, string>).map(([value, label]) => ({ value, label })),
);

async function choose(event: Event): Promise<void> {
  const select = event.target as HTMLSelectElement;
  emit('update:modelValue', select.value as Value);
  await nextTick();
  // The owner may have refused the choice.
  select.value = props.modelValue ?? '';
}
</script>

<template>
  <FieldFrame v-slot="{ id, describedBy }" :label :hide-label :hint>
    <select :id class="control" :value="modelValue ?? ''" :disabled :aria-describedby="describedBy" @change="choose">
      <option v-if="modelValue === null" value="" disabled>{{ placeholder }}</option>
      <option v-for="entry in entries" :key="entry.value" :value="entry.value">{{ entry.label }}</option>
    </select>
  </FieldFrame>
</template>
