/** For two objects of one shape: true when each field is the very same value. */
export function sameFields<Value extends object>(a: Value, b: Value): boolean {
  return (Object.keys(a) as (keyof Value)[]).every((key) => a[key] === b[key]);
}
