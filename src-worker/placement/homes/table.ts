/** What every way of building a relay would give every home, worked out once so that plans can be added up quickly. */
import { isInputError } from '#shared/errors';
import type { SiteRules } from '#shared/placement/schema';
import { findPattern } from '#shared/project/antennas';
import type { FixedUser, Plan, Relay } from '#shared/project/items';
import type { Cell } from '#shared/project/scenario';
import { demandOf } from '#shared/service/plans';
import { aloneRateBps, downlinkBand } from '../../radio/air';
import { txOffBeamDb, userReceiver, type Receiver } from '../../radio/link';
import { feedsOf, Listener, networkOf, routeThrough, type Feed, type Network } from '../../radio/network';
import type { Transmitter } from '../../radio/network';
import { classOf } from '../../radio/users';
import { judgeHop, judgeRoute, needOf, SURE_CHANCE, SURVEY_CHANCE, uplinkRateBps } from '../../service/verdict';
import type { Need, RouteVerdict } from '../../service/verdict';
import { aimsAt } from '../aim';
import type { Site } from '../site-pool';

/** The homes that one node connects. */
export interface Routes {
  cellIndex: number;
  homes: Int32Array;
  /** A home's server is its route of highest rank. A sure route ranks at 1 or more. */
  ranks: Float64Array;
  downAirtimes: Float64Array;
  upAirtimes: Float64Array;
}

/** One site with one mast and one aim. */
export interface Option extends Routes {
  site: Site;
  siteIndex: number;
}

export interface Problem {
  /** With the locked relays alone. */
  cell: Cell;
  rules: SiteRules;
  /** The base stations and the locked relays. */
  standing: Routes[];
  options: Option[];
  /** By site, those that are too near it. */
  neighbours: number[][];
  /** New relays, with their ids and equipment, as many as may be built. */
  blanks: Relay[];
}

export function homesOf(cell: Cell): FixedUser[] {
  const asking = new Set(cell.classes.filter(demandOf).map(({ id }) => id));
  return cell.fixedUsers.filter(({ classId }) => asking.has(classId));
}

/** Whether a new relay can interfere with anyone. The table leaves that out, and so can only flatter a plan. */
export function relaysInterfere(cell: Cell): boolean {
  return (
    cell.radio.neighbourLoad !== 0 && networkOf(cell).transmitters.some(({ interferers }) => interferers.length > 0)
  );
}

interface Home {
  index: number;
  receiver: Receiver;
  plan: Plan;
  /** Direct, then relayed. */
  needs: Need[];
}

function homeList(cell: Cell): Home[] {
  return homesOf(cell).map((user, index) => {
    const userClass = classOf(cell, user.classId);
    const plan = demandOf(userClass) as Plan;
    const needs = [false, true].map((relayed) => needOf(cell.radio, plan, relayed));
    return { index, receiver: userReceiver(user, userClass), plan, needs };
  });
}

/** The order of `isBetterServer`, as one number. */
function rankOf({ chance, marginDb, route }: RouteVerdict): number {
  return chance >= SURE_CHANCE ? 1 + route.downBps + 1e-5 * marginDb : chance + 1e-13 * marginDb;
}

type OnVerdict = (home: Home, verdict: RouteVerdict) => void;

function routesOf(
  network: Network,
  server: Transmitter,
  feed: Feed | null,
  homes: Home[],
  onVerdict?: OnVerdict,
): Routes {
  const columns: number[][] = [[], [], [], []];
  for (const home of homes) {
    const { index, receiver, plan, needs } = home;
    const listener = new Listener(network, receiver);
    const verdict = judgeRoute(listener, routeThrough(listener, server, feed), needs[Number(feed !== null)]);
    onVerdict?.(home, verdict);
    if (verdict.chance < SURVEY_CHANCE) continue;
    columns[0].push(index);
    columns[1].push(rankOf(verdict));
    columns[2].push(plan.downBps / plan.contention / verdict.route.downBps);
    columns[3].push(plan.upBps > 0 ? plan.upBps / plan.contention / uplinkRateBps(listener, verdict.route) : 0);
  }
  const [ranks, downAirtimes, upAirtimes] = columns.slice(1).map((column) => Float64Array.from(column));
  return { cellIndex: server.cellIndex, homes: Int32Array.from(columns[0]), ranks, downAirtimes, upAirtimes };
}

export function standingRoutes({ cell }: { cell: Cell }): Routes[] {
  const network = networkOf(cell);
  const feeds = feedsOf(network);
  const homes = homeList(cell);
  return network.transmitters
    .filter(({ relay }) => relay || cell.radio.allowDirect)
    .map((server) => routesOf(network, server, feeds[server.index], homes));
}

export interface TableRequest extends Pick<Problem, 'cell' | 'standing'> {
  blank: Relay;
  /** Each with its masts. */
  sites: { siteIndex: number; masts: Site[] }[];
}

/** A home that the tallest mast misses by this much is not tried from the lower ones, whose loss is no less. */
const HOPELESS_DB = -6;

/** What a hop could lose and still have an even chance, were it in sight. */
function spareDb({ own: { budget, marginDb } }: RouteVerdict): number {
  return marginDb + Math.max(0, budget.lossDb() - budget.lossDb('los'));
}

export function tabulateOptions({ cell, standing, blank, sites }: TableRequest): Option[] {
  const everyone = homeList(cell);
  const pattern = findPattern(cell, blank.antenna?.id);
  // Without interference, a route that ranks below one that already stands is never taken.
  const standingRanks = new Float64Array(everyone.length);
  for (const { homes, ranks } of relaysInterfere(cell) ? [] : standing) {
    homes.forEach((home, at) => (standingRanks[home] = Math.max(standingRanks[home], ranks[at])));
  }

  function built(site: Site): [Network, Transmitter, Feed] {
    const network = networkOf({ ...cell, relays: [...cell.relays, { ...blank, ...site }] });
    return [network, network.transmitters.at(-1) as Transmitter, feedsOf(network).at(-1) as Feed];
  }

  function optionsAt({ siteIndex, masts }: TableRequest['sites'][number]): Option[] {
    const hopeless = new Set<Home>();
    return [...masts]
      .sort((a, b) => b.heightM - a.heightM)
      .flatMap((mast) => {
        const [network, server, feed] = built({ ...mast, antenna: undefined });
        const backhaul = feed.listener.arrival(feed.from).budget;
        const mostRank = 2 + aloneRateBps(downlinkBand(cell.radio), feed.sinr, true);
        const isFed = ({ needs }: Home): boolean =>
          judgeHop(cell.radio, backhaul, feed.sinr, needs[1]).chance >= SURVEY_CHANCE;
        const homes = everyone.filter(
          (home) => standingRanks[home.index] <= mostRank && !hopeless.has(home) && isFed(home),
        );
        const spares = new Map<Home, number>();
        const allRound = routesOf(network, server, feed, homes, (home, verdict) => {
          if (spareDb(verdict) < HOPELESS_DB) hopeless.add(home);
          else if (pattern && spareDb(verdict) >= 0) spares.set(home, spareDb(verdict));
        });
        if (!pattern || !blank.antenna) return [{ ...allRound, site: mast, siteIndex }];
        const inReach = [...spares.keys()];
        return aimsAt(
          cell,
          mast,
          pattern,
          blank.antenna,
          inReach.map(({ receiver }) => receiver),
        ).map((antenna) => {
          const site = { ...mast, antenna };
          const aimed = built(site);
          const inBeam = inReach.filter(
            (home) => txOffBeamDb(cell, aimed[1].node, home.receiver) <= (spares.get(home) as number),
          );
          return { ...routesOf(...aimed, inBeam), site, siteIndex };
        });
      })
      .filter(({ homes, ranks }) => homes.some((home, at) => ranks[at] > standingRanks[home]));
  }

  return sites.flatMap((site) => {
    try {
      return optionsAt(site);
    } catch (error) {
      // A site with a void between it and a home can be in no plan that has an answer.
      if (isInputError(error)) return [];
      throw error;
    }
  });
}
