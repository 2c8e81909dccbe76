import { computed, nextTick, shallowRef, watch, type ComputedRef, type ShallowRef } from 'vue';

export interface Draft {
  text: ShallowRef<string>;
  refusal: ShallowRef<string | null>;
  /** True while the text is the stored value. */
  settled: ComputedRef<boolean>;
  commit(): void;
  onKeydown(event: KeyboardEvent): void;
}

/**
 * Text that is being typed into a field. Enter or leaving the field submits it, and Escape puts the old value back.
 * @param submit Returns why the text is refused, if it is; the text then stays for the user to correct.
 */
export function useDraft(shown: () => string, submit: (text: string) => string | null): Draft {
  const text = shallowRef(shown());
  const refusal = shallowRef<string | null>(null);

  function reset(): void {
    text.value = shown();
    refusal.value = null;
  }

  function commit(): void {
    refusal.value = text.value === shown() ? null : submit(text.value);
    // The owner may round the value or leave it as it was.
    if (!refusal.value) void nextTick(reset);
  }

  function onKeydown(event: KeyboardEvent): void {
    if (event.key === 'Enter') commit();
    else if (event.key === 'Escape' && text.value !== shown()) {
      event.stopPropagation();
      reset();
    }
  }

  watch(shown, reset);
  return { text, refusal, settled: computed(() => text.value === shown()), commit, onKeydown };
}
