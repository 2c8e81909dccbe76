const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null;

/** Indented JSON in which a list of numbers, or a flat entry of a list, takes one line. So a site is a row. */
export function readableJson(value: unknown, indent = '', inList = false): string {
  if (!isContainer(value)) return JSON.stringify(value) ?? 'null';
  const inner = `${indent}  `;
  const isList = Array.isArray(value);
  const parts = isList
    ? value.map((entry) => readableJson(entry, inner, true))
    : Object.entries(value)
        .filter(([, field]) => field !== undefined)
        .map(([key, field]) => `${JSON.stringify(key)}: ${readableJson(field, inner)}`);
  const [open, close] = isList ? '[]' : '{}';
  if (parts.length === 0) return `${open}${close}`;
  if ((isList || inList) && !Object.values(value).some(isContainer)) {
    return isList ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
  }
  return `${open}\n${inner}${parts.join(`,\n${inner}`)}\n${indent}${close}`;
}
