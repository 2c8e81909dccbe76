/** Cuts one array into equal parts, which is much quicker than making each on its own. */
export function splitArray<T extends Int32Array | Float64Array>(table: T, count: number): T[] {
  const length = table.length / count;
  return Array.from({ length: count }, (_, i) => table.subarray(i * length, (i + 1) * length) as T);
}
