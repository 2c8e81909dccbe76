<script setup lang="ts">
import { useDraft } from './draft';
import FieldFrame, { type FieldProps } from './FieldFrame.vue';
import { parseNumber, showNumber, type NumberRules } from './number-input';

const props = defineProps<
  FieldProps &
    NumberRules & {
      /** Null shows the placeholder. */
      modelValue: number | null;
      /** An emptied field then emits `clear`. */
      optional?: boolean;
      placeholder?: string;
      decimals?: number;
      /** What the arrow keys add, in the shown unit. */
      step?: number;
      disabled?: boolean;
      /** Rewrites another notation as a plain number. */
      normalise?: (typed: string) => string;
      /** A further rule: returns why a value is refused. */
      check?: (value: number) => string | null;
    }
>();
const emit = defineEmits<{ 'update:modelValue': [value: number]; clear: [] }>();

function submit(typed: string): string | null {
  if (props.optional && typed.trim() === '') {
    emit('clear');
    return null;
  }
  const parsed = parseNumber(props.normalise?.(typed) ?? typed, props);
  if ('refusal' in parsed) return parsed.refusal;
  const objection = props.check?.(parsed.value) ?? null;
  if (!objection) emit('update:modelValue', parsed.value);
  return objection;
}

const { text, refusal, settled, commit, onKeydown } = useDraft(
  () => (props.modelValue === null ? '' : showNumber(props.modelValue, props.scale, props.decimals)),
  submit,
);

function nudge(direction: number, event: KeyboardEvent): void {
  const typed = parseNumber(text.value, { unit: props.unit });
  if ('refusal' in typed) return;
  text.value = showNumber(typed.value + direction * (props.step ?? 1) * (event.shiftKey ? 10 : 1));
  commit();
}
</script>

<template>
  <FieldFrame v-slot="{ id, describedBy }" :label :hide-label :hint :error="refusal">
    <div class="control row" :class="{ invalid: refusal }">
      <input
        :id
        v-model="text"
        class="number"
        inputmode="decimal"
        autocomplete="off"
        spellcheck="false"
        :placeholder
        :disabled
        :data-settled="settled"
        :aria-invalid="refusal !== null"
        :aria-describedby="[unit && `${id}-unit`, describedBy].filter(Boolean).join(' ') || undefined"
        @blur="commit"
        @keydown="onKeydown"
        @keydown.up.prevent="nudge(1, $event)"
        @keydown.down.prevent="nudge(-1, $event)"
      />
      <span v-if="unit" :id="`${id}-unit`" class="unit small muted">{{ unit }}</span>
    </div>
  </FieldFrame>
</template>

<style scoped>
.control {
  gap: 0.25rem;
}

input {
  flex: 1;
  width: 0;
  height: 100%;
  padding: 0;
  border: 0;
  outline: 0;
  background: none;
}

.unit {
  white-space: nowrap;
}
</style>
