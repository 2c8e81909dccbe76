/** Which homes the list shows, and in what order. */
import { HOME_COLUMNS, type HomeColumnId, type HomeRow } from '#shared/presentation/service/table';
import { compareValues } from '../table/columns';
import type { HomeFilter } from './store';

export interface Sorting {
  column: HomeColumnId;
  direction: 1 | -1;
}

function passes({ outcome, user }: HomeRow, filter: HomeFilter): boolean {
  if (filter === 'unserved') return user.reason !== null;
  return filter === 'all' || filter === outcome || filter === user.reason;
}

/** Case and accents do not count. */
const folded = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

export function listedHomes(rows: HomeRow[], search: string, filter: HomeFilter, sorting: Sorting | null): HomeRow[] {
  const sought = folded(search.trim());
  const textOf = ({ user, className, serverName }: HomeRow): string => `${user.name}\n${className}\n${serverName}`;
  const found = rows.filter((row) => passes(row, filter) && (!sought || folded(textOf(row)).includes(sought)));
  if (!sorting) return found;
  const { order } = HOME_COLUMNS[sorting.column];
  return found
    .map((row) => ({ row, key: order(row) }))
    .sort(({ key: a }, { key: b }) =>
      a === null || b === null ? Number(a === null) - Number(b === null) : sorting.direction * compareValues(a, b),
    )
    .map(({ row }) => row);
}
