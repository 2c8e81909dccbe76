/** One route to one receiver, line by line. */
import { distanceM } from '#shared/geo/plane';
import type { BaseStation, FixedUser, Relay } from '#shared/project/items';
import type { LinkKind } from '#shared/project/radio';
import type { Cell } from '#shared/project/scenario';
import { demandOf } from '#shared/service/plans';
import type { ServiceStatus } from '#shared/service/result';
import { dbToLinear, linearToDb } from '#shared/units';
import { relayedSnr } from '../allocation/rate';
import { aloneRateBps, downlinkBand, twoHopSinr, uplinkBand } from '../radio/air';
import { thermalNoiseDbm, uplinkSnrDb, userReceiver, type Link } from '../radio/link';
import {
  fastestRoute,
  feedsOf,
  Listener,
  networkOf,
  routeThrough,
  type Feed,
  type LossOf,
  type Route,
  type Transmitter,
} from '../radio/network';
import { classOf } from '../radio/users';
import { userJudge } from '../service/service';
import { judgeRoute, needOf, statusOf, uplinkRateBps, type HopVerdict } from '../service/verdict';

/** Powers are over the whole band. Losses are positive. */
export interface HopLines {
  powerDbm: number;
  txPeakGainDbi: number;
  offBeamDb: number;
  txCableLossDb: number;
  /** Toward the receiver. */
  eirpDbm: number;
  /** The model's before its correction, or the surveyed one. */
  pathLossDb: number;
  correctionDb: number;
  buildingLossDb: number;
  rxGainDbi: number;
  rxCableLossDb: number;
  receivedDbm: number;
  thermalNoiseDbm: number;
  noiseFigureDb: number;
  interferenceMarginDb: number;
  /** By how much the other cells on the channel raise the three above. */
  neighboursDb: number;
  noiseDbm: number;
  implementationLossDb: number;
  sinrDb: number;
  /** The rest are null where no plan asks for them. */
  downMarginDb: number | null;
  uplinkSnrDb: number | null;
  upMarginDb: number | null;
}

export interface HopBudget extends HopLines {
  link: Link;
  distanceM: number;
  surveyed: boolean;
  /** That a survey finds this hop good enough. Null where no plan asks for it. */
  chance: number | null;
  /** The node of another cell that adds most to the noise. */
  interferer: BaseStation | Relay | null;
}

export interface RouteBudget {
  server: BaseStation | Relay;
  /** A relayed route has the backhaul, the access hop and, where it is counted, the direct signal. */
  hops: HopBudget[];
  /** End to end. */
  sinrDb: number;
  /** Alone, with all the blocks. */
  downBps: number;
  upBps: number | null;
  limitingHop: LinkKind;
  /** True when the highest modulation is reached, so that more signal would add nothing. */
  capped: boolean;
  /** Null for a user with neither a plan nor a guarantee. The margin is −∞ where no SINR would do. The height is for any route. */
  service: { status: ServiceStatus; marginDb: number; chance: number; neededHeightM: number | null } | null;
}

function strongestInterferer(listener: Listener, server: Transmitter): HopBudget['interferer'] {
  const powers = server.interferers.map((from) => listener.interferenceFrom(from, server));
  const most = Math.max(0, ...powers);
  return most > 0 ? server.interferers[powers.indexOf(most)].node : null;
}

function hopBudget(
  listener: Listener,
  server: Transmitter,
  withUplink: boolean,
  verdict?: HopVerdict | null,
): HopBudget {
  const { radio } = listener.network.cell;
  const { budget, lossDb } = listener.arrival(server);
  const { from, to } = budget.link;
  const thermalDbm = thermalNoiseDbm(radio.subcarrierCount * radio.subcarrierWidthHz);
  const neighboursDb = linearToDb(listener.noiseRise(server));
  return {
    link: budget.link,
    distanceM: distanceM(from, to),
    surveyed: budget.surveyedLossDb !== undefined,
    chance: verdict?.chance ?? null,
    interferer: strongestInterferer(listener, server),
    powerDbm: from.powerDbm,
    txPeakGainDbi: from.antennaGainDbi,
    offBeamDb: from.antennaGainDbi - budget.txGainDbi,
    txCableLossDb: from.cableLossDb,
    eirpDbm: from.powerDbm + budget.txGainDbi - from.cableLossDb,
    pathLossDb: lossDb - budget.correctionDb,
    correctionDb: budget.correctionDb,
    buildingLossDb: to.buildingLossDb,
    rxGainDbi: budget.rxGainDbi,
    rxCableLossDb: to.cableLossDb,
    receivedDbm: from.powerDbm + budget.equipmentGainDb - lossDb,
    thermalNoiseDbm: thermalDbm,
    noiseFigureDb: to.noiseFigureDb,
    interferenceMarginDb: radio.interferenceMarginDb,
    neighboursDb,
    noiseDbm: thermalDbm + to.noiseFigureDb + radio.interferenceMarginDb + neighboursDb,
    implementationLossDb: radio.implementationLossDb,
    sinrDb: linearToDb(listener.sinr(server)),
    downMarginDb: verdict?.downMarginDb ?? null,
    uplinkSnrDb: withUplink ? uplinkSnrDb(radio, budget, lossDb) : null,
    upMarginDb: verdict?.upMarginDb ?? null,
  };
}

function downlinkAt(cell: Cell, sinr: number, relayed: boolean): Pick<RouteBudget, 'sinrDb' | 'downBps' | 'capped'> {
  const band = downlinkBand(cell.radio);
  const capped = Math.log2(1 + sinr / band.layers) >= band.maxBitsPerHz;
  return { sinrDb: linearToDb(sinr), downBps: aloneRateBps(band, sinr, relayed), capped };
}

const typicalLoss: LossOf = (budget) => budget.typicalLossDb;

/**
 * Through the given node, or else on the best route. The figures are those of service. With `asLayers` they are the
 * coverage layers': a chance of line of sight weights the two losses, and a relayed user adds the direct signal.
 */
export function routeBudget(
  cell: Cell,
  user: Omit<FixedUser, 'locked'>,
  { serverId, asLayers = false }: { serverId?: string; asLayers?: boolean } = {},
): RouteBudget & { bestServerId: string | null } {
  const { radio } = cell;
  const network = networkOf(cell);
  const userClass = classOf(cell, user.classId);
  const listener = new Listener(network, userReceiver(user, userClass), asLayers ? typicalLoss : undefined);
  const feeds = feedsOf(network, asLayers ? () => typicalLoss : undefined);
  const endToEnd = ({ feed, sinr }: Route): number => {
    if (!feed) return sinr;
    return asLayers
      ? relayedSnr(radio.protocol, listener.sinr(feed.from), feed.sinr, sinr)
      : twoHopSinr(radio, feed.sinr, sinr);
  };
  const routes = network.transmitters.map((server) => {
    const route = routeThrough(listener, server, feeds[server.index]);
    return { ...route, downBps: downlinkAt(cell, endToEnd(route), route.feed !== null).downBps };
  });
  const judged = asLayers ? null : userJudge(cell)(user);
  const bestServerId = judged
    ? judged.server
    : (fastestRoute(routes.filter(({ feed }) => feed || radio.allowDirect))?.server.node.id ?? null);
  const through = (id?: string | null): Route | undefined => routes.find(({ server }) => server.node.id === id);
  const route = through(serverId) ?? through(bestServerId) ?? routes[0];

  const { server, feed } = route;
  const demand = asLayers ? null : demandOf(userClass);
  const verdict = demand && judgeRoute(listener, route, needOf(radio, demand, feed !== null));
  const hops = [hopBudget(listener, server, demand !== null, verdict?.own)];
  if (feed) hops.unshift(hopBudget(feed.listener, feed.from, demand !== null, verdict?.backhaul));
  if (feed && asLayers) hops.push(hopBudget(listener, feed.from, false));
  const secondHopSinr = route.sinr + (feed && asLayers && radio.protocol === 'df' ? listener.sinr(feed.from) : 0);
  const backhaulLimits = verdict?.backhaul
    ? verdict.backhaul.marginDb < verdict.own.marginDb
    : feed && feed.sinr < secondHopSinr;
  return {
    server: server.node,
    bestServerId,
    hops,
    ...downlinkAt(cell, endToEnd(route), feed !== null),
    upBps: demand && uplinkRateBps(listener, route),
    limitingHop: feed ? (backhaulLimits ? 'backhaul' : 'access') : 'direct',
    service: verdict && {
      status: statusOf(verdict.chance),
      marginDb: verdict.marginDb,
      chance: verdict.chance,
      neededHeightM: judged?.neededHeightM ?? null,
    },
  };
}

/** The first hop alone, which is the most that any user could get through it. The relay need not be on, or in the plan. */
export function backhaulBudget(cell: Cell, relay: Relay): RouteBudget {
  const relays = [...cell.relays.filter(({ id }) => id !== relay.id), { ...relay, enabled: true }];
  const { listener, from, sinr } = feedsOf(networkOf({ ...cell, relays })).at(-1) as Feed;
  const hop = hopBudget(
    listener,
    from,
    cell.classes.some(({ plan }) => plan),
  );
  const { uplinkSnrDb: upDb } = hop;
  return {
    server: from.node,
    hops: [hop],
    ...downlinkAt(cell, sinr, true),
    upBps: upDb === null ? null : aloneRateBps(uplinkBand(cell.radio), dbToLinear(upDb), true),
    limitingHop: 'backhaul',
    service: null,
  };
}
