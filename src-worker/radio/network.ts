/** A scenario's cells: which relay belongs to which, what each receiver hears of them all, and the routes that follow. */
import { isSameSite } from '#shared/geo/plane';
import { findPattern } from '#shared/project/antennas';
import { DEFAULTS } from '#shared/project/defaults';
import type { BaseStation, Relay } from '#shared/project/items';
import type { Radio } from '#shared/project/radio';
import { baseStationsOf, nodesOf, type Cell } from '#shared/project/scenario';
import { dbToLinear } from '#shared/units';
import { aloneRateBps, downlinkBand, twoHopSinr } from './air';
import { directionBetween, evenPowerSnrDb, LinkBudget, relayReceiver, type Link, type Receiver } from './link';
import { offBeamDb, type Direction } from './pattern';

export interface Transmitter {
  /** Its place in `Network.transmitters`. */
  index: number;
  node: BaseStation | Relay;
  /** The node again, when it is a relay. */
  relay: Relay | null;
  /** The place of its base station in `Network.transmitters`. */
  cellIndex: number;
  /** The first base station of its tower, since sectors share their shadowing; a relay's own. */
  siteId: string;
  /** The other cells' nodes on its channel. */
  interferers: Transmitter[];
}

export interface Network {
  cell: Cell;
  baseStations: BaseStation[];
  /** The base stations, then the relays that are on. */
  transmitters: Transmitter[];
}

/** The one that the planner chose, or else the one from which it receives most power. */
export function baseStationFor(cell: Cell, relay: Relay): BaseStation {
  const stations = baseStationsOf(cell);
  const chosen = stations.length === 1 ? stations[0] : stations.find(({ id }) => id === relay.baseStationId);
  if (chosen) return chosen;
  const to = relayReceiver(relay);
  const receivedDbm = stations.map((from) => {
    const budget = new LinkBudget(cell, { kind: 'backhaul', from, to, sight: relay.backhaulSight });
    return from.powerDbm + budget.equipmentGainDb - budget.lossDb();
  });
  return stations[receivedDbm.indexOf(Math.max(...receivedDbm))];
}

const networks = new WeakMap<Cell, Network>();

/** A cell is never changed in place, so its network is kept. */
export function networkOf(cell: Cell): Network {
  const known = networks.get(cell);
  if (known) return known;
  const baseStations = baseStationsOf(cell);
  const transmitters = nodesOf(cell).map((node, index): Transmitter => {
    const relay = index < baseStations.length ? null : (node as Relay);
    const cellIndex = relay ? baseStations.indexOf(baseStationFor(cell, relay)) : index;
    const site = relay ?? baseStations.find((each) => isSameSite(each, node)) ?? node;
    return { index, node, relay, cellIndex, siteId: site.id, interferers: [] };
  });
  const channelOf = ({ cellIndex }: Transmitter): number => baseStations[cellIndex].channel ?? DEFAULTS.channel;
  for (const own of transmitters) {
    own.interferers = transmitters.filter(
      (each) => each.cellIndex !== own.cellIndex && channelOf(each) === channelOf(own),
    );
  }
  const network = { cell, baseStations, transmitters };
  networks.set(cell, network);
  return network;
}

/** One transmitter at one receiver whose antenna is aimed at it. */
export interface Arrival {
  budget: LinkBudget;
  lossDb: number;
  /** Linear, at even power. */
  snr: number;
}

export type LossOf = (budget: LinkBudget, from: Transmitter) => number;

const medianLoss: LossOf = (budget) => budget.lossDb();

/** From a node's SNR to its interference over the noise. A relay sends in one slot of two. */
export function interferingShare(radio: Radio, { relay }: Transmitter): number {
  return (relay ? 0.5 : 1) * (radio.neighbourLoad ?? DEFAULTS.neighbourLoad) * dbToLinear(radio.implementationLossDb);
}

/** What one receiver hears of the network. Each link is worked out when it is first needed. */
export class Listener {
  private readonly arrivals: Arrival[] = [];
  private readonly directions: Direction[] = [];

  /** @param own The relay whose backhaul antenna this is; null for a user. */
  constructor(
    readonly network: Network,
    readonly receiver: Receiver,
    private readonly lossOf = medianLoss,
    private readonly own: Transmitter | null = null,
  ) {}

  private linkFrom({ node: from, relay, siteId }: Transmitter): Link {
    const { own, receiver: to } = this;
    if (!own?.relay) return { kind: relay ? 'access' : 'direct', from, to, sight: 'auto' };
    const isOwnTower = siteId === this.network.transmitters[own.cellIndex].siteId;
    return { kind: 'backhaul', from, to, sight: isOwnTower ? own.relay.backhaulSight : 'auto' };
  }

  arrival(from: Transmitter): Arrival {
    const known = this.arrivals[from.index];
    if (known) return known;
    const { cell } = this.network;
    const budget = new LinkBudget(cell, this.linkFrom(from));
    const lossDb = this.lossOf(budget, from);
    return (this.arrivals[from.index] = {
      budget,
      lossDb,
      snr: dbToLinear(evenPowerSnrDb(cell.radio, budget, lossDb)),
    });
  }

  /** The share of a transmitter's power that is left while the receiver's antenna points at another. */
  offAimGain(from: Transmitter, aimedAt: Transmitter): number {
    const pattern =
      from.siteId === aimedAt.siteId ? undefined : findPattern(this.network.cell, this.receiver.antennaId);
    return pattern ? dbToLinear(-offBeamDb(pattern, this.directionTo(aimedAt), this.directionTo(from), true)) : 1;
  }

  private directionTo({ index, node }: Transmitter): Direction {
    return (this.directions[index] ??= directionBetween(this.network.cell, this.receiver, node));
  }

  /** One interferer's power as a multiple of the noise. */
  interferenceFrom(from: Transmitter, aimedAt: Transmitter): number {
    const share = interferingShare(this.network.cell.radio, from);
    return share * this.arrival(from).snr * this.offAimGain(from, aimedAt);
  }

  /** (I + N)/N, in the cell of the transmitter at which the antenna points. */
  noiseRise(aimedAt: Transmitter): number {
    let rise = 1;
    for (const from of aimedAt.interferers) rise += this.interferenceFrom(from, aimedAt);
    return rise;
  }

  sinr(from: Transmitter): number {
    return this.arrival(from).snr / this.noiseRise(from);
  }
}

/** A relay's first hop. */
export interface Feed {
  listener: Listener;
  from: Transmitter;
  sinr: number;
}

/** By transmitter; null for a base station. `lossAt` gives a drop's losses in place of the medians. */
export function feedsOf(network: Network, lossAt?: (relay: Transmitter) => LossOf): (Feed | null)[] {
  return network.transmitters.map((own) => {
    if (!own.relay) return null;
    const listener = new Listener(network, relayReceiver(own.relay), lossAt?.(own), own);
    const from = network.transmitters[own.cellIndex];
    return { listener, from, sinr: listener.sinr(from) };
  });
}

export interface Route {
  server: Transmitter;
  feed: Feed | null;
  /** Of the user's own hop. */
  sinr: number;
  /** Alone, with all the blocks. */
  downBps: number;
}

export function routeThrough(listener: Listener, server: Transmitter, feed: Feed | null): Route {
  const { radio } = listener.network.cell;
  const sinr = listener.sinr(server);
  const endToEnd = feed ? twoHopSinr(radio, feed.sinr, sinr) : sinr;
  return { server, feed, sinr, downBps: aloneRateBps(downlinkBand(radio), endToEnd, feed !== null) };
}

export function routesTo(listener: Listener, feeds: (Feed | null)[]): Route[] {
  const { transmitters, cell } = listener.network;
  return transmitters
    .filter(({ relay }) => relay || cell.radio.allowDirect)
    .map((server) => routeThrough(listener, server, feeds[server.index]));
}

/** At the top modulation routes tie, and the stronger signal then decides. */
export function fastestRoute(routes: Route[]): Route | undefined {
  const isBetter = (a: Route, b: Route): boolean => (a.downBps - b.downBps || a.sinr - b.sinr) > 0;
  return routes.reduce<Route | undefined>((best, route) => (!best || isBetter(route, best) ? route : best), undefined);
}
