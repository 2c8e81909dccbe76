/** A setting that is undefined is taken out, so the project reads as if it had never been made. */
export function assignSettings<Target extends object>(target: Target, values: Partial<Target>): void {
  for (const [key, value] of Object.entries(values)) {
    if (value === undefined) Reflect.deleteProperty(target, key);
    else Reflect.set(target, key, value);
  }
}
