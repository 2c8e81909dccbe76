/** True when each field is the very same value. An optional one may be in either object alone. */
export function sameFields<Value extends object>(a: Value, b: Value): boolean {
  return (Object.keys({ ...a, ...b }) as (keyof Value)[]).every((key) => a[key] === b[key]);
}
