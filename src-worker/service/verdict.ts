/** Whether one route gives one user its plan: median losses, no fading, and power spread evenly over the band. */
import { DEFAULTS } from '#shared/project/defaults';
import type { Plan } from '#shared/project/items';
import type { Radio } from '#shared/project/radio';
import type { FailureReason, ServiceStatus } from '#shared/service/result';
import { dbToLinear, linearToDb } from '#shared/units';
import { aloneRateBps, downlinkBand, twoHopSinr, uplinkBand, type Band } from '../radio/air';
import { uplinkSnrDb, type LinkBudget } from '../radio/link';
import type { Listener, Route } from '../radio/network';

export { demandOf } from '#shared/service/plans';

export const SURE_CHANCE = 0.9;
export const SURVEY_CHANCE = 0.5;
/** −10 dB, below which TR 36.942 has a link carry nothing. */
const LEAST_SINR = 0.1;

export function statusOf(chance: number): ServiceStatus {
  if (chance >= SURE_CHANCE) return 'yes';
  return chance >= SURVEY_CHANCE ? 'survey' : 'no';
}

/** Φ, within 10⁻⁷ (Abramowitz and Stegun, 26.2.17). */
function normalCdf(z: number): number {
  if (z === 0) return 0.5;
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (series * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
  return z > 0 ? 1 - tail : tail;
}

/** The SINR that each hop needs, with the fade margin. Infinity for a plan beyond the top modulation. */
export interface Need {
  downDb: number;
  upDb: number;
}

export function needOf(radio: Radio, plan: Plan, relayed: boolean): Need {
  const neededDb = (band: Band, rateBps: number): number => {
    const bitsPerHz = ((relayed ? 2 : 1) * rateBps) / band.subcarrierHz;
    if (bitsPerHz > band.maxBitsPerHz * (1 + 1e-12)) return Infinity;
    const sinr = Math.max(LEAST_SINR, band.layers * (2 ** bitsPerHz - 1));
    return (
      linearToDb(relayed && radio.protocol === 'af' ? 2 * sinr + 1 : sinr) +
      (radio.fadeMarginDb ?? DEFAULTS.fadeMarginDb)
    );
  };
  return { downDb: neededDb(downlinkBand(radio), plan.downBps), upDb: neededDb(uplinkBand(radio), plan.upBps) };
}

export interface HopVerdict {
  budget: LinkBudget;
  downMarginDb: number;
  upMarginDb: number;
  /** The worse of the two. */
  marginDb: number;
  chance: number;
}

/** @param sinr On the downlink, at the median loss. */
export function judgeHop(radio: Radio, budget: LinkBudget, sinr: number, need: Need): HopVerdict {
  const lossDb = budget.lossDb();
  const downMarginDb = linearToDb(sinr) - need.downDb;
  const upMarginDb = uplinkSnrDb(radio, budget, lossDb) - need.upDb;
  const marginDb = Math.min(downMarginDb, upMarginDb);
  const chanceWith = (sight: 'los' | 'nlos', weight: number): number => {
    if (weight === 0) return 0;
    const spareDb = marginDb + (lossDb - budget.lossDb(sight));
    const sigmaDb = budget.sigmaDb(sight);
    return weight * (sigmaDb > 0 ? normalCdf(spareDb / sigmaDb) : Number(spareDb >= 0));
  };
  const chance = chanceWith('los', budget.sightChance) + chanceWith('nlos', 1 - budget.sightChance);
  return { budget, downMarginDb, upMarginDb, marginDb, chance };
}

export interface RouteVerdict {
  route: Route;
  own: HopVerdict;
  backhaul: HopVerdict | null;
  marginDb: number;
  chance: number;
}

export function judgeRoute(listener: Listener, route: Route, need: Need): RouteVerdict {
  const { radio } = listener.network.cell;
  const { server, feed, sinr } = route;
  const own = judgeHop(radio, listener.arrival(server).budget, sinr, need);
  const backhaul = feed && judgeHop(radio, feed.listener.arrival(feed.from).budget, feed.sinr, need);
  const marginDb = Math.min(own.marginDb, backhaul?.marginDb ?? Infinity);
  return { route, own, backhaul, marginDb, chance: own.chance * (backhaul?.chance ?? 1) };
}

type Ranked = Pick<RouteVerdict, 'chance' | 'marginDb'> & { route: Pick<Route, 'downBps'> };

/** The fastest of the sure routes, or failing any the likeliest. The larger margin breaks ties. */
export function isBetterServer(a: Ranked, b: Ranked): boolean {
  const bothSure = a.chance >= SURE_CHANCE && b.chance >= SURE_CHANCE;
  const faster = a.route.downBps - b.route.downBps;
  return ((bothSure ? faster : a.chance - b.chance) || a.marginDb - b.marginDb || faster) > 0;
}

export function uplinkRateBps(listener: Listener, { server, feed }: Route): number {
  const { radio } = listener.network.cell;
  const snrOf = ({ budget, lossDb }: { budget: LinkBudget; lossDb: number }): number =>
    dbToLinear(uplinkSnrDb(radio, budget, lossDb));
  const snr = snrOf(listener.arrival(server));
  const endToEnd = feed ? twoHopSinr(radio, snr, snrOf(feed.listener.arrival(feed.from))) : snr;
  return aloneRateBps(uplinkBand(radio), endToEnd, feed !== null);
}

/** The chief cause, for a route that fails. */
export function reasonFor(listener: Listener, { route, own, backhaul, marginDb }: RouteVerdict): FailureReason {
  if (marginDb === -Infinity) return 'plan-too-fast';
  if (backhaul && backhaul.chance < own.chance) return 'backhaul';
  const withoutNeighboursDb = own.downMarginDb + linearToDb(listener.noiseRise(route.server));
  if (own.downMarginDb < 0 && withoutNeighboursDb >= 0 && own.upMarginDb >= 0) return 'interference';
  if (own.budget.terrain && own.budget.sightChance === 0) return 'blocked';
  return own.downMarginDb >= 0 && own.upMarginDb < 0 ? 'uplink' : 'too-far';
}
