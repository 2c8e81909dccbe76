/** Cuts one array into equal columns, which is much quicker than making each on its own. */
export function columns<T extends Int32Array | Float64Array>(table: T, count: number): T[] {
  const length = table.length / count;
  return Array.from({ length: count }, (_, i) => table.subarray(i * length, (i + 1) * length) as T);
}
