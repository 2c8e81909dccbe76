/**
 * A user's best route, and the mast that would give it a sure one. Interference is the dear part to work out, and can
 * only make a route worse, so each is first judged without it and most are ruled out then.
 */
import { MOST_NEEDED_HEIGHT_M } from '#shared/service/result';
import { aloneRateBps, downlinkBand, twoHopSinr } from '../radio/air';
import { Listener, type Route, type Transmitter } from '../radio/network';
import { isBetterServer, judgeRoute, SURE_CHANCE, type Need, type RouteVerdict } from './verdict';

/** Of a direct route, then of a relayed one. */
type Needs = readonly Need[];

/** A signal can fall a little as its antenna rises, through the vertical beam or a model's change of regime. */
const HEIGHT_SLACK_DB = 3;

/** A route's verdict if, on the user's own hop, no other cell interfered, or only those nodes that are given. */
export function prospectOf(
  listener: Listener,
  { server, feed }: Pick<Route, 'server' | 'feed'>,
  needs: Needs,
  interferers: readonly Transmitter[] = [],
): RouteVerdict {
  const { radio } = listener.network.cell;
  let noiseRise = 1;
  for (const from of interferers) noiseRise += listener.interferenceFrom(from, server);
  const sinr = listener.arrival(server).snr / noiseRise;
  const downBps = aloneRateBps(downlinkBand(radio), feed ? twoHopSinr(radio, feed.sinr, sinr) : sinr, feed !== null);
  return judgeRoute(listener, { server, feed, sinr, downBps }, needs[Number(feed !== null)]);
}

function verdictOf(listener: Listener, prospect: RouteVerdict, needs: Needs): RouteVerdict {
  const { interferers } = prospect.route.server;
  return interferers.length === 0 ? prospect : prospectOf(listener, prospect.route, needs, interferers);
}

export function bestVerdict(listener: Listener, prospects: RouteVerdict[], needs: Needs): RouteVerdict | undefined {
  if (prospects.length === 0) return undefined;
  const likeliest = prospects.reduce((a, b) => (isBetterServer(b, a) ? b : a));
  let best = verdictOf(listener, likeliest, needs);
  for (const prospect of prospects) {
    if (prospect === likeliest || !isBetterServer(prospect, best)) continue;
    const verdict = verdictOf(listener, prospect, needs);
    if (isBetterServer(verdict, best)) best = verdict;
  }
  return best;
}

function loudestFirst(listener: Listener, server: Transmitter): Transmitter[] {
  return server.interferers
    .map((from) => ({ from, power: listener.interferenceFrom(from, server) }))
    .sort((a, b) => b.power - a.power)
    .map(({ from }) => from);
}

/** The lowest antenna above the user's own, to the metre, that makes some route sure. */
export function neededHeightM(listener: Listener, prospects: RouteVerdict[], needs: Needs): number | null {
  const { network, receiver } = listener;
  if (receiver.heightM >= MOST_NEEDED_HEIGHT_M) return null;
  const raisedTo = (heightM: number): Listener => new Listener(network, { ...receiver, heightM });
  const tallest = raisedTo(MOST_NEEDED_HEIGHT_M);
  const eased = needs.map(({ downDb, upDb }) => ({ downDb: downDb - HEIGHT_SLACK_DB, upDb: upDb - HEIGHT_SLACK_DB }));
  const hopeful = prospects
    .filter(({ route, backhaul, marginDb, chance }) => {
      if (marginDb === -Infinity || (backhaul && backhaul.chance < SURE_CHANCE)) return false;
      return chance >= SURE_CHANCE || prospectOf(tallest, route, eased).chance >= SURE_CHANCE;
    })
    .map(({ route }) => {
      // One or two interferers are nearly always enough to rule a height out, and each other one costs a path.
      const loudest = loudestFirst(listener, route.server);
      return { route, trials: loudest.length > 2 ? [loudest.slice(0, 1), loudest.slice(0, 3), loudest] : [loudest] };
    });
  for (let heightM = Math.floor(receiver.heightM) + 1; hopeful.length && heightM <= MOST_NEEDED_HEIGHT_M; heightM++) {
    const raised = heightM === MOST_NEEDED_HEIGHT_M ? tallest : raisedTo(heightM);
    for (const { route, trials } of hopeful)
      if (trials.every((some) => prospectOf(raised, route, needs, some).chance >= SURE_CHANCE)) return heightM;
  }
  return null;
}
