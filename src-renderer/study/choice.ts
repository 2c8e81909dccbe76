import { computed, shallowRef, type WritableComputedRef } from 'vue';

/** Follows the results until the user chooses. */
export function useChoice<Value>(suggest: () => Value): WritableComputedRef<Value> {
  const chosen = shallowRef<Value>();
  return computed({ get: () => chosen.value ?? suggest(), set: (value) => (chosen.value = value) });
}
