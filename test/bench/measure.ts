export function quantile(values: readonly number[], share: number): number {
  const sorted = [...values].sort((a, b) => a - b);
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  return sorted[below] + (position - below) * (sorted[Math.ceil(position)] - sorted[below]);
}

export const median = (values: readonly number[]) => quantile(values, 0.5);

export function timeMs(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** Prints a figure beside its target. A miss makes the benchmark exit with 1. */
export function report(label: string, value: number, unit: string, target: { atMost?: number; atLeast?: number } = {}) {
  const { atMost = Infinity, atLeast = -Infinity } = target;
  const met = value <= atMost && value >= atLeast;
  const goal = [atLeast > -Infinity && `≥ ${atLeast}`, atMost < Infinity && `≤ ${atMost}`].filter(Boolean).join(', ');
  const figure = `${Number(value.toPrecision(5))} ${unit}`;
  console.log(`${label.padEnd(68)} ${figure.padStart(14)}${goal && `   ${met ? 'meets' : 'MISSES'} ${goal}`}`);
  if (!met) process.exitCode = 1;
}
