/** The list of fixed users, defined once for the screen, the terminal and CSV. */
import { toEarth, type GeoPosition } from '../../geo/earth';
import type { FixedUser } from '../../project/items';
import { baseStationsOf, type Cell } from '../../project/scenario';
import { FEWEST_HOME_SAMPLES, type BusyHour } from '../../service/busy-hour';
import type { Service, UserService } from '../../service/result';
import { roundTo } from '../../units';
import type { CsvTable } from '../charts/chart';
import { formatFixed, formatInteger } from '../format';
import { outcomeOf, type Outcome } from './summary';
import { CHANCE_NOTE, formatChance, OUTCOME_LABELS, remedyText } from './words';

export interface HomeRow {
  user: UserService;
  item: FixedUser;
  outcome: Outcome | null;
  className: string;
  serverName: string;
  cellName: string;
  /** Null until there is a busy hour, and for a user that is never active because it is not connected. */
  busyHour: { samples: number; meanBps: { mean: number; ci95: number | null } | null } | null;
}

export function homeRows(cell: Cell, service: Service, busyHour: BusyHour | null): HomeRow[] {
  const nodeNames = new Map<string | null, string>(
    [...baseStationsOf(cell), ...cell.relays].map((n) => [n.id, n.name]),
  );
  const classes = new Map(cell.classes.map((each) => [each.id, each]));
  return service.users.map((user, index) => {
    const item = cell.fixedUsers[index];
    const userClass = classes.get(item.classId);
    const inBusyHour = busyHour && !(userClass?.plan && user.status === 'no');
    return {
      user,
      item,
      outcome: outcomeOf(user),
      className: userClass?.name ?? '',
      serverName: nodeNames.get(user.server) ?? '',
      cellName: nodeNames.get(user.cell) ?? '',
      busyHour: inBusyHour ? (busyHour.homes.get(user.id) ?? { samples: 0, meanBps: null }) : null,
    };
  });
}

export interface HomeColumn {
  label: string;
  /** Figures have one, which may be empty. */
  unit?: string;
  help?: string;
  text(row: HomeRow): string;
  /** Null sorts last. */
  order(row: HomeRow): string | number | null;
}

const OUTCOMES = Object.keys(OUTCOME_LABELS);
const megabits = (rateBps: number): string => formatFixed(rateBps / 1e6, rateBps < 1e6 ? 2 : rateBps < 99.95e6 ? 1 : 0);

function words(label: string, read: (row: HomeRow) => string): HomeColumn {
  return { label, text: read, order: (row) => read(row) || null };
}

function figure(
  [label, unit, help]: [string, string, string],
  read: (row: HomeRow) => number | null,
  format: (value: number) => string,
): HomeColumn {
  const text = (row: HomeRow): string => {
    const value = read(row);
    return value === null ? '–' : format(value);
  };
  return { label, unit, help, text, order: read };
}

export const HOME_COLUMNS = {
  name: words('Name', ({ user }) => user.name),
  status: {
    label: 'Status',
    text: ({ outcome }) => (outcome ? OUTCOME_LABELS[outcome] : 'No plan'),
    order: ({ outcome }) => outcome && OUTCOMES.indexOf(outcome),
  },
  server: words('Server', ({ serverName, user }) => serverName + (user.surveyed ? ' (surveyed)' : '')),
  margin: figure(
    ['Margin', 'dB', 'Signal to spare over the plan and the fade margin, on the worse hop and in the worse direction.'],
    ({ user }) => user.marginDb,
    (marginDb) => formatFixed(marginDb, 1),
  ),
  chance: figure(['Chance', '', CHANCE_NOTE], ({ user }) => user.chance, formatChance),
  down: figure(['Down', 'Mbit/s', 'Alone, with the whole band.'], ({ user }) => user.downBps, megabits),
  up: figure(['Up', 'Mbit/s', 'Alone, with the whole band.'], ({ user }) => user.upBps, megabits),
  busyHour: {
    label: 'Busy hour',
    unit: 'Mbit/s (samples)',
    help: `The mean over the drops in which it is active. None is given from fewer than ${FEWEST_HOME_SAMPLES}.`,
    text: ({ busyHour }) =>
      busyHour
        ? `${busyHour.meanBps ? megabits(busyHour.meanBps.mean) : 'too few'} (${formatInteger(busyHour.samples)})`
        : '–',
    order: ({ busyHour }) => busyHour?.meanBps?.mean ?? null,
  },
  why: words('Why, and what fixes it', ({ user }) => remedyText(user)),
} satisfies Record<string, HomeColumn>;

export type HomeColumnId = keyof typeof HOME_COLUMNS;

const rounded = (value: number | null | undefined, decimals: number): number | null =>
  value === null || value === undefined ? null : roundTo(value, decimals);

export function homesCsv(rows: readonly HomeRow[], origin: GeoPosition | null): CsvTable {
  const fieldsOf = ({ user, item, className, serverName, cellName, busyHour }: HomeRow): CsvTable[number] => [
    ...[user.id, user.name, className],
    ...(origin ? Object.values(toEarth(origin, item)).map((degrees) => roundTo(degrees, 7)) : [item.xM, item.yM]),
    ...[item.heightM, user.status, String(user.served), serverName, cellName],
    ...[rounded(user.sinrDb, 2), rounded(user.marginDb, 2), rounded(user.chance, 6)],
    ...[user.downBps, user.upBps, busyHour?.meanBps?.mean, busyHour?.meanBps?.ci95].map((bps) => rounded(bps, 0)),
    ...[busyHour?.samples ?? null, user.reason, user.neededHeightM, String(user.surveyed)],
  ];
  const header = [
    ...['id', 'name', 'class'],
    ...(origin ? ['latitude', 'longitude'] : ['x_m', 'y_m']),
    ...['height_m', 'status', 'served', 'server', 'cell'],
    ...['sinr_db', 'margin_db', 'chance'],
    ...['down_bps', 'up_bps', 'busy_hour_bps', 'busy_hour_ci95_bps'],
    ...['busy_hour_samples', 'reason', 'needed_height_m', 'surveyed'],
  ];
  return [header, ...rows.map(fieldsOf)];
}
