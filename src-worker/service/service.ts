/** Who can be served, and how full each cell is. Nothing here is drawn at random. */
import { DEFAULTS } from '#shared/project/defaults';
import type { FixedUser } from '#shared/project/items';
import type { Cell } from '#shared/project/scenario';
import type { CellService, Service, UserService } from '#shared/service/result';
import { linearToDb } from '#shared/units';
import { userReceiver } from '../radio/link';
import { fastestRoute, feedsOf, Listener, networkOf, routesTo } from '../radio/network';
import { classOf } from '../radio/users';
import { bestVerdict, neededHeightM, prospectOf } from './server';
import { demandOf, needOf, reasonFor, statusOf, uplinkRateBps, type Need } from './verdict';

/** Rounding must not turn away a home that fills its cell exactly. */
const LOAD_TOLERANCE = 1e-9;

interface JudgeOptions {
  neededHeights?: boolean;
  /** A base station's id, to leave out the routes of all other cells. */
  onlyCellId?: string;
}

/** Returns a function that answers for any user, in the project or not. Its `served` does not yet count the load. */
export function userJudge(
  cell: Cell,
  { neededHeights = true, onlyCellId }: JudgeOptions = {},
): (user: Omit<FixedUser, 'locked'>) => UserService {
  const network = networkOf(cell);
  const feeds = feedsOf(network);
  const ways = network.transmitters
    .filter(({ relay }) => relay || cell.radio.allowDirect)
    .filter(({ cellIndex }) => !onlyCellId || network.baseStations[cellIndex].id === onlyCellId)
    .map((server) => ({ server, feed: feeds[server.index] }));
  const needsByClass = new Map(
    cell.classes.map((each) => {
      const plan = demandOf(each);
      return [each.id, plan ? [false, true].map((relayed) => needOf(cell.radio, plan, relayed)) : []];
    }),
  );

  return (user) => {
    const userClass = classOf(cell, user.classId);
    const plan = demandOf(userClass);
    const needs = needsByClass.get(userClass.id) as Need[];
    const listener = new Listener(network, userReceiver(user, userClass));
    const prospects = plan ? ways.map((way) => prospectOf(listener, way, needs)) : [];
    const best = bestVerdict(listener, prospects, needs);
    const route = best?.route ?? fastestRoute(routesTo(listener, feeds));
    const chance = plan && (best?.chance ?? 0);
    const status = chance === null ? null : statusOf(chance);
    const connected = plan !== null && status !== 'no';
    const downBps = route?.downBps ?? 0;
    const upBps = route ? uplinkRateBps(listener, route) : 0;
    const hops = route ? [listener.arrival(route.server), route.feed?.listener.arrival(route.feed.from)] : [];
    const failure = status === 'no' ? (best ? reasonFor(listener, best) : 'no-route') : null;
    return {
      id: user.id,
      name: user.name,
      status,
      served: connected,
      server: route?.server.node.id ?? null,
      cell: route ? network.baseStations[route.server.cellIndex].id : null,
      sinrDb: route ? linearToDb(route.sinr) : null,
      marginDb: best && best.marginDb > -Infinity ? best.marginDb : null,
      chance,
      downBps,
      upBps,
      neededHeightM: neededHeights && plan && status !== 'yes' ? neededHeightM(listener, prospects, needs) : null,
      reason: failure,
      downAirtime: connected ? plan.downBps / plan.contention / downBps : 0,
      upAirtime: connected && plan.upBps > 0 ? plan.upBps / plan.contention / upBps : 0,
      surveyed: hops.some((hop) => hop?.budget.surveyedLossDb !== undefined),
    };
  };
}

type Airtime = Pick<UserService, 'downAirtime' | 'upAirtime'>;

/** Those of one cell's users that it has no room for, when it takes the lightest first. */
export function turnedAway<User extends Airtime>(users: readonly User[], maxLoad: number = DEFAULTS.maxLoad): User[] {
  let [downLeft, upLeft] = [maxLoad + LOAD_TOLERANCE, maxLoad + LOAD_TOLERANCE];
  return [...users]
    .sort((a, b) => a.downAirtime - b.downAirtime || a.upAirtime - b.upAirtime)
    .filter(({ downAirtime, upAirtime }) => {
      if (downAirtime > downLeft || upAirtime > upLeft) return true;
      downLeft -= downAirtime;
      upLeft -= upAirtime;
      return false;
    });
}

/** `neededHeights: false` leaves those out, which is quicker where many users fail. */
export function serviceOf(cell: Cell, options?: { neededHeights: boolean }): Service {
  const users = cell.fixedUsers.map(userJudge(cell, options));
  const cells = networkOf(cell).baseStations.map(({ id }): CellService => {
    const connected = users.filter((user) => user.served && user.cell === id);
    for (const user of turnedAway(connected, cell.radio.maxLoad))
      Object.assign(user, { served: false, reason: 'cell-full' });
    const total = (field: keyof Airtime): number => connected.reduce((sum, user) => sum + user[field], 0);
    return { id, downLoad: total('downAirtime'), upLoad: total('upAirtime') };
  });
  return { users, cells };
}

/** An address that is not in the plan. It is served only if it fits beside all the homes that `service` has connected. */
export function judgeNewcomer(
  cell: Cell,
  service: Service | null,
  user: Omit<FixedUser, 'locked'>,
  options?: JudgeOptions,
): UserService {
  const verdict = userJudge(cell, options)(user);
  const { downLoad = 0, upLoad = 0 } = service?.cells.find(({ id }) => id === verdict.cell) ?? {};
  const load = Math.max(downLoad + verdict.downAirtime, upLoad + verdict.upAirtime);
  const fits = load <= (cell.radio.maxLoad ?? DEFAULTS.maxLoad) + LOAD_TOLERANCE;
  return verdict.served && !fits ? { ...verdict, served: false, reason: 'cell-full' } : verdict;
}

/** For a user whose own cell is full, the likeliest route in another that has room. */
export function routeWithRoom(cell: Cell, service: Service, user: Omit<FixedUser, 'locked'>): UserService | undefined {
  return service.cells
    .map(({ id }) => judgeNewcomer(cell, service, user, { neededHeights: false, onlyCellId: id }))
    .filter(({ served }) => served)
    .sort((a, b) => Number(b.chance) - Number(a.chance) || b.downBps - a.downBps)[0];
}
