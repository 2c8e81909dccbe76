import { computed, type ComputedRef } from 'vue';

/** A computed value that keeps its identity while it stays the same, so that a drag does not render it again. */
export function steady<Value>(
  compute: () => Value,
  same: (a: Value, b: Value) => boolean = (a, b) => JSON.stringify(a) === JSON.stringify(b),
): ComputedRef<Value> {
  return computed((previous) => {
    const next = compute();
    return previous !== undefined && same(next, previous) ? previous : next;
  });
}
