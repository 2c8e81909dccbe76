import type { Cell } from '#shared/project/scenario';
import { NO_EFFECT } from '#shared/study/fingerprint';

function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return false;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((each, at) => same(each, b[at]));
  const entries = Object.entries(a);
  const other = b as Record<string, unknown>;
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, each]) => NO_EFFECT.has(key) || same(each, other[key]))
  );
}

export function servedDirect(cell: Cell): Cell {
  return { ...cell, relays: [], radio: { ...cell.radio, allowDirect: true } };
}

/** True when two cells give the same drops and figures. Unchanged parts keep their identity, so this is quick. */
export function sameRadio(a: Cell, b: Cell): boolean {
  return same(a, { ...b, id: a.id });
}
