/** A scenario's service in totals. A home is any fixed user with a status, so a school is one too. */
import { DEFAULTS } from '../../project/defaults';
import { activeRelays, baseStationsOf, type Cell } from '../../project/scenario';
import { demandOf } from '../../service/plans';
import type { FailureReason, Service, UserService } from '../../service/result';

/** A status and whether it fits, as one word. */
export type Outcome = 'yes' | 'survey' | 'full' | 'no';

export function outcomeOf({ status, served }: UserService): Outcome | null {
  return status === null || status === 'no' || served ? status : 'full';
}

export interface DirectionLoad {
  /** The sum of plan/contention. */
  soldBps: number;
  /** With all of its time, for this mix of near, far and relayed homes. Null while nothing is sold. */
  carriedBps: number | null;
  load: number;
}

export interface CellSummary {
  id: string;
  name: string;
  /** Those that are not `no`, whether they fit or not. */
  connected: number;
  served: number;
  down: DirectionLoad;
  up: DirectionLoad;
  /** Homes like its present ones that would still fit. Null while it has none. */
  moreHomes: number | null;
}

export interface RelaySummary {
  id: string;
  name: string;
  connected: number;
  served: number;
  /** Shares of its cell's time, over both hops. */
  downAirtime: number;
  upAirtime: number;
}

export interface FailureGroup {
  reason: FailureReason;
  users: UserService[];
  /** How many of them a taller mast would make sure. */
  fixedByMast: number;
}

export interface ServiceSummary {
  homes: number;
  served: number;
  /** Of those served. */
  needSurvey: number;
  outcomes: Record<Outcome, number>;
  /** The largest group first. */
  failures: FailureGroup[];
  cells: CellSummary[];
  relays: RelaySummary[];
  maxLoad: number;
  /** Of the fullest cell, in its fuller direction. */
  highestLoad: number;
  moreHomes: number;
}

const sumOf = <Item>(items: Item[], read: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + read(item), 0);

const countServed = (users: UserService[]): number => sumOf(users, ({ served }) => Number(served));

function failuresOf(users: UserService[]): FailureGroup[] {
  const reasons = new Set(users.flatMap(({ reason }) => reason ?? []));
  return Array.from(reasons, (reason) => {
    const failed = users.filter((user) => user.reason === reason);
    const fixedByMast = sumOf(failed, (user) => Number(user.status === 'no' && user.neededHeightM !== null));
    return { reason, users: failed, fixedByMast };
  }).sort((a, b) => b.users.length - a.users.length);
}

/** @param cell The one that `service` was worked out for. */
export function summariseService(cell: Cell, service: Service): ServiceSummary {
  const { maxLoad = DEFAULTS.maxLoad } = cell.radio;
  const plans = new Map(cell.classes.map((each) => [each.id, demandOf(each)]));
  const planOf = new Map(cell.fixedUsers.map(({ id, classId }) => [id, plans.get(classId)]));
  const outcomes = { yes: 0, survey: 0, full: 0, no: 0 };
  for (const outcome of service.users.map(outcomeOf)) if (outcome) outcomes[outcome]++;
  const connected = service.users.filter(({ status }) => status !== null && status !== 'no');

  const cells = baseStationsOf(cell).map(({ id, name }, index): CellSummary => {
    const own = connected.filter((user) => user.cell === id);
    const direction = (speed: 'downBps' | 'upBps', load: number): DirectionLoad => {
      const soldBps = sumOf(own, (user) => {
        const plan = planOf.get(user.id);
        return plan ? plan[speed] / plan.contention : 0;
      });
      return { soldBps, carriedBps: load > 0 ? soldBps / load : null, load };
    };
    const { downLoad, upLoad } = service.cells[index];
    const fits = Math.floor((own.length * maxLoad) / Math.max(downLoad, upLoad) + 1e-9);
    return {
      id,
      name,
      connected: own.length,
      served: countServed(own),
      down: direction('downBps', downLoad),
      up: direction('upBps', upLoad),
      moreHomes: own.length > 0 ? Math.max(0, fits - own.length) : null,
    };
  });

  const relays = activeRelays(cell).map(({ id, name }): RelaySummary => {
    const own = connected.filter(({ server }) => server === id);
    const [downAirtime, upAirtime] = [sumOf(own, (user) => user.downAirtime), sumOf(own, (user) => user.upAirtime)];
    return { id, name, connected: own.length, served: countServed(own), downAirtime, upAirtime };
  });

  return {
    homes: connected.length + outcomes.no,
    served: outcomes.yes + outcomes.survey,
    needSurvey: outcomes.survey,
    outcomes,
    failures: failuresOf(service.users),
    cells,
    relays,
    maxLoad,
    highestLoad: Math.max(...cells.flatMap(({ down, up }) => [down.load, up.load])),
    moreHomes: sumOf(cells, ({ moreHomes }) => moreHomes ?? 0),
  };
}
