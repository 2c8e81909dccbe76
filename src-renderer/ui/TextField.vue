<script setup lang="ts">
import { LIMITS } from '#shared/limits';
import { useDraft } from './draft';
import FieldFrame, { type FieldProps } from './FieldFrame.vue';

const props = defineProps<
  FieldProps & {
    modelValue: string;
    optional?: boolean;
    placeholder?: string;
    disabled?: boolean;
    maxLength?: number;
    /** Makes it a text area. */
    rows?: number;
    /** A further rule: returns why a text is refused. */
    check?: (text: string) => string | null;
  }
>();
const emit = defineEmits<{ 'update:modelValue': [text: string] }>();

function submit(typed: string): string | null {
  const trimmed = typed.trim();
  const maxLength = props.maxLength ?? LIMITS.nameLength;
  if (!trimmed && !props.optional) return 'Cannot be empty.';
  if (trimmed.length > maxLength) return `At most ${maxLength} characters; this has ${trimmed.length}.`;
  const objection = props.check?.(trimmed) ?? null;
  if (!objection) emit('update:modelValue', trimmed);
  return objection;
}

const { text, refusal, settled, commit, onKeydown } = useDraft(() => props.modelValue, submit);
</script>

<template>
  <FieldFrame v-slot="{ id, describedBy }" :label :hide-label :hint :error="refusal">
    <component
      :is="rows ? 'textarea' : 'input'"
      :id
      class="control"
      :class="{ invalid: refusal }"
      autocomplete="off"
      spellcheck="false"
      :value="text"
      :rows
      :placeholder
      :disabled
      :data-settled="settled"
      :aria-invalid="refusal !== null"
      :aria-describedby="describedBy"
      @input="text = $event.target.value"
      @blur="commit"
      @keydown="rows || onKeydown($event)"
    />
  </FieldFrame>
</template>
