/** Who can be served, and how full each cell is. Nothing here is drawn at random. */
import { DEFAULTS } from '#shared/project/defaults';
import type { FixedUser } from '#shared/project/items';
import type { Cell } from '#shared/project/scenario';
import type { CellService, Service, UserService } from '#shared/service/result';
import { linearToDb } from '#shared/units';
import { userReceiver } from '../radio/link';
import { fastestRoute, feedsOf, Listener, networkOf, routesTo, routeThrough } from '../radio/network';
import { classOf } from '../radio/users';
import {
  demandOf,
  isBetterServer,
  judgeRoute,
  needOf,
  reasonFor,
  statusOf,
  SURE_CHANCE,
  uplinkRateBps,
  type Need,
  type RouteVerdict,
} from './verdict';

export const MOST_NEEDED_HEIGHT_M = 15;

/** Rounding must not turn away a home that fills its cell exactly. */
const LOAD_TOLERANCE = 1e-9;

/** The lowest antenna, to the metre, that makes some route sure. Only routes that the tallest makes sure are tried. */
function neededHeightM(listener: Listener, verdicts: RouteVerdict[], needs: Need[]): number | null {
  const { network, receiver } = listener;
  const sureAt = (heightM: number, among: RouteVerdict[]): RouteVerdict[] => {
    const raised = new Listener(network, { ...receiver, heightM });
    return among.filter(({ route: { server, feed } }) => {
      const need = needs[Number(feed !== null)];
      // Interference can only lower a chance, and is the dear part to work out.
      const unhindered = { server, feed, sinr: raised.arrival(server).snr, downBps: 0 };
      if (judgeRoute(raised, unhindered, need).chance < SURE_CHANCE) return false;
      return judgeRoute(raised, routeThrough(raised, server, feed), need).chance >= SURE_CHANCE;
    });
  };
  if (receiver.heightM >= MOST_NEEDED_HEIGHT_M) return null;
  const fed = verdicts.filter(
    ({ backhaul, marginDb }) => marginDb > -Infinity && (backhaul?.chance ?? 1) >= SURE_CHANCE,
  );
  const hopeful = sureAt(MOST_NEEDED_HEIGHT_M, fed);
  if (hopeful.length === 0) return null;
  let heightM = Math.floor(receiver.heightM) + 1;
  while (heightM < MOST_NEEDED_HEIGHT_M && sureAt(heightM, hopeful).length === 0) heightM++;
  return heightM;
}

/** Returns a function that answers for any user, in the project or not. Its `served` does not yet count the load. */
export function userJudge(cell: Cell, { neededHeights = true } = {}): (user: Omit<FixedUser, 'locked'>) => UserService {
  const network = networkOf(cell);
  const feeds = feedsOf(network);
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
    const routes = routesTo(listener, feeds);
    const verdicts = plan ? routes.map((route) => judgeRoute(listener, route, needs[Number(route.feed !== null)])) : [];
    const best = verdicts.length > 0 ? verdicts.reduce((a, b) => (isBetterServer(b, a) ? b : a)) : undefined;
    const route = best?.route ?? fastestRoute(routes);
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
      neededHeightM: neededHeights && plan && status !== 'yes' ? neededHeightM(listener, verdicts, needs) : null,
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
