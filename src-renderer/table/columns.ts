import type { Item, ItemKind } from '#shared/project/plan-items';
import { FIELDS, type FieldKey } from '../inspector/fields';

export type TableId = 'sites' | 'users' | 'candidates' | 'areas';
export type ColumnKey = FieldKey | 'name' | 'classId' | 'enabled' | 'locked';

export interface Table {
  label: string;
  kinds: ItemKind[];
  columns: ColumnKey[];
}

export const TABLES: Record<TableId, Table> = {
  sites: {
    label: 'Sites',
    kinds: ['base-station', 'relay'],
    columns: ['name', 'xM', 'yM', 'heightM', 'powerDbm', 'antennaGainDbi', 'cost', 'enabled', 'locked'],
  },
  users: { label: 'Users', kinds: ['user'], columns: ['name', 'classId', 'xM', 'yM', 'heightM', 'locked'] },
  candidates: { label: 'Candidates', kinds: ['candidate'], columns: ['name', 'xM', 'yM', 'heightM', 'cost', 'locked'] },
  areas: { label: 'Areas', kinds: ['zone', 'no-build'], columns: ['name', 'locked'] },
};

const SHORT_TITLES: Partial<Record<ColumnKey, string>> = {
  name: 'Name',
  classId: 'Class',
  enabled: 'On',
  locked: 'Locked',
  antennaGainDbi: 'Gain',
  cost: 'Cost',
};

export function isNumeric(key: ColumnKey): key is FieldKey {
  return key in FIELDS;
}

export function titleOf(key: ColumnKey): string {
  const title = SHORT_TITLES[key] ?? FIELDS[key as FieldKey].label;
  return isNumeric(key) && FIELDS[key].unit ? `${title}, ${FIELDS[key].unit}` : title;
}

export type CellValue = string | number | boolean;

export function valueOf(item: Item, key: ColumnKey): CellValue | undefined {
  return Reflect.get(item, key) as CellValue | undefined;
}

export function isEditable(item: Item, key: ColumnKey): boolean {
  return key in item && !(item.locked && (key === 'xM' || key === 'yM'));
}

const collator = new Intl.Collator('en', { numeric: true });

/** "Relay 2" comes before "Relay 10", and an item without the value comes first. */
export function compareValues(a: CellValue | undefined, b: CellValue | undefined): number {
  if (typeof a === 'string' && typeof b === 'string') return collator.compare(a, b);
  return Number(a ?? -Number.MAX_VALUE) - Number(b ?? -Number.MAX_VALUE);
}
