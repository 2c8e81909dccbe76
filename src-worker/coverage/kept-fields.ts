/** A worker keeps the fields that it has worked out, so that an edit costs only those that it changes. */
import type { Cell } from '#shared/project/scenario';
import { groundOf, type Ground } from '../terrain/ground';

export type Field = Float64Array;

const MOST_KEPT_BYTES = 96e6;
/** An export's fields are larger, and are not asked for twice. */
const MOST_FIELD_BYTES = 4e6;

/** From the least recently used. */
const fields = new Map<string, Field>();
let keptBytes = 0;
let keptGround: Ground | undefined;

export function keptField(cell: Cell, key: string): Field | undefined {
  const ground = groundOf(cell);
  if (ground !== keptGround) {
    fields.clear();
    [keptBytes, keptGround] = [0, ground];
  }
  const field = fields.get(key);
  if (field && fields.delete(key)) fields.set(key, field);
  return field;
}

/** @param key Holds all that the field depends on, apart from the ground. */
export function keepField(cell: Cell, key: string, compute: () => Field): Field {
  const kept = keptField(cell, key);
  if (kept) return kept;
  const field = compute();
  if (field.byteLength > MOST_FIELD_BYTES) return field;
  fields.set(key, field);
  keptBytes += field.byteLength + 2 * key.length;
  for (const [oldKey, old] of fields) {
    if (keptBytes <= MOST_KEPT_BYTES) break;
    fields.delete(oldKey);
    keptBytes -= old.byteLength + 2 * oldKey.length;
  }
  return field;
}
