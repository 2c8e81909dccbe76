import type { Item, ItemKind } from '#shared/project/plan-items';
import { FIELDS, fieldValue, type FieldKey } from '../inspector/fields';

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
    columns: [
      'name',
      'xM',
      'yM',
      'heightM',
      'powerDbm',
      'antennaGainDbi',
      'azimuthDeg',
      'tiltDeg',
      'channel',
      'cost',
      'enabled',
      'locked',
    ],
  },
  users: { label: 'Users', kinds: ['user'], columns: ['name', 'classId', 'xM', 'yM', 'heightM', 'locked'] },
  candidates: { label: 'Candidates', kinds: ['candidate'], columns: ['name', 'xM', 'yM', 'heightM', 'cost', 'locked'] },
  areas: { label: 'Areas', kinds: ['zone', 'no-build', 'cover'], columns: ['name', 'locked'] },
};

const SHORT_TITLES: Partial<Record<ColumnKey, string>> = {
  name: 'Name',
  classId: 'Class',
  enabled: 'On',
  locked: 'Locked',
  antennaGainDbi: 'Gain',
  tiltDeg: 'Tilt',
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
  return isNumeric(key) ? fieldValue(item, key) : (Reflect.get(item, key) as CellValue | undefined);
}

/** A plan with one cell and no patterns is spared the columns that would tell it nothing. */
export function columnsFor({ columns }: Table, items: readonly Item[]): ColumnKey[] {
  const having = (key: ColumnKey): number => items.filter((item) => valueOf(item, key) !== undefined).length;
  const leastItems: Partial<Record<ColumnKey, number>> = { azimuthDeg: 1, tiltDeg: 1, channel: 2 };
  return columns.filter((key) => !leastItems[key] || having(key) >= leastItems[key]);
}

export function isEditable(item: Item, key: ColumnKey): boolean {
  return valueOf(item, key) !== undefined && !(item.locked && (key === 'xM' || key === 'yM'));
}

const collator = new Intl.Collator('en', { numeric: true });

/** "Relay 2" comes before "Relay 10", and an item without the value comes first. */
export function compareValues(a: CellValue | undefined, b: CellValue | undefined): number {
  if (typeof a === 'string' && typeof b === 'string') return collator.compare(a, b);
  return Number(a ?? -Number.MAX_VALUE) - Number(b ?? -Number.MAX_VALUE);
}
