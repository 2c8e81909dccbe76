/** The figures behind the coverage layers at one place, line by line. */
import { distanceM } from '#shared/geo/plane';
import type { Relay } from '#shared/project/items';
import type { LinkKind, Radio } from '#shared/project/radio';
import { activeRelays, type Cell } from '#shared/project/scenario';
import { dbToLinear, linearToDb } from '#shared/units';
import { directRateBps, relayedRateBps, relayedSnr } from '../allocation/rate';
import {
  accessLink,
  backhaulLink,
  directLink,
  eirpDbm,
  evenPowerSnrDb,
  LinkBudget,
  thermalNoiseDbm,
  type Link,
  type Receiver,
} from '../radio/link';
import { downlinkBand } from '../radio/air';
import { receptionOf } from './reception';

/** Powers are over the whole band. Losses are positive. */
export interface HopBudget {
  kind: LinkKind;
  distanceM: number;
  powerDbm: number;
  txGainDbi: number;
  txCableLossDb: number;
  eirpDbm: number;
  pathLossDb: number;
  buildingLossDb: number;
  rxGainDbi: number;
  rxCableLossDb: number;
  receivedDbm: number;
  thermalNoiseDbm: number;
  noiseFigureDb: number;
  interferenceMarginDb: number;
  /** The sum of the three above. */
  noiseDbm: number;
  implementationLossDb: number;
  snrDb: number;
}

export interface RouteBudget {
  /** Null for the direct route. */
  relay: Relay | null;
  /** A relayed route has the backhaul, the access hop, and the direct signal that the user adds to it. */
  hops: HopBudget[];
  snrDb: number;
  rateBps: number;
  /** The hop that holds the SNR down. */
  limitingHop: LinkKind;
  /** True when the highest modulation is reached, so that more SNR would add nothing. */
  capped: boolean;
}

function hopBudget(cell: Cell, link: Link): HopBudget {
  const { radio } = cell;
  const budget = new LinkBudget(cell, link);
  const { kind, from, to } = link;
  const pathLossDb = budget.typicalLossDb;
  const thermalDbm = thermalNoiseDbm(radio.subcarrierCount * radio.subcarrierWidthHz);
  return {
    kind,
    distanceM: distanceM(from, to),
    powerDbm: from.powerDbm,
    txGainDbi: budget.txGainDbi,
    txCableLossDb: from.cableLossDb,
    eirpDbm: eirpDbm(from),
    pathLossDb,
    buildingLossDb: to.buildingLossDb,
    rxGainDbi: to.antennaGainDbi,
    rxCableLossDb: to.cableLossDb,
    receivedDbm: from.powerDbm + budget.equipmentGainDb - pathLossDb,
    thermalNoiseDbm: thermalDbm,
    noiseFigureDb: to.noiseFigureDb,
    interferenceMarginDb: radio.interferenceMarginDb,
    noiseDbm: thermalDbm + to.noiseFigureDb + radio.interferenceMarginDb,
    implementationLossDb: radio.implementationLossDb,
    snrDb: evenPowerSnrDb(radio, budget, pathLossDb),
  };
}

function routeOf(radio: Radio, route: Pick<RouteBudget, 'relay' | 'hops' | 'limitingHop'>, snr: number): RouteBudget {
  const air = downlinkBand(radio);
  const rateBps = route.relay ? relayedRateBps(air, snr) : directRateBps(air, snr);
  return { ...route, snrDb: linearToDb(snr), rateBps, capped: Math.log2(1 + snr) >= air.maxBitsPerHz };
}

export function routeBudget(cell: Cell, receiver: Receiver, relay: Relay | null): RouteBudget {
  const { radio, baseStation } = cell;
  const direct = hopBudget(cell, directLink(baseStation, receiver));
  if (!relay) return routeOf(radio, { relay, hops: [direct], limitingHop: 'direct' }, dbToLinear(direct.snrDb));

  const hops = [
    hopBudget(cell, backhaulLink(baseStation, relay)),
    hopBudget(cell, accessLink(relay, receiver)),
    direct,
  ];
  const [backhaulSnr, accessSnr, directSnr] = hops.map(({ snrDb }) => dbToLinear(snrDb));
  const secondHopSnr = radio.protocol === 'df' ? accessSnr + directSnr : accessSnr;
  const limitingHop = backhaulSnr < secondHopSnr ? 'backhaul' : 'access';
  return routeOf(radio, { relay, hops, limitingHop }, relayedSnr(radio.protocol, directSnr, backhaulSnr, accessSnr));
}

/** The first hop alone: the most that any user could get through this relay. */
export function backhaulBudget(cell: Cell, relay: Relay): RouteBudget {
  const { radio, baseStation } = cell;
  const hop = hopBudget(cell, backhaulLink(baseStation, relay));
  return routeOf(radio, { relay, hops: [hop], limitingHop: 'backhaul' }, dbToLinear(hop.snrDb));
}

/** The relay of the route that the layers show at the receiver. Null for the direct route, or when there is no relay. */
export function bestRelay(cell: Cell, receiver: Receiver): Relay | null {
  return activeRelays(cell)[receptionOf(cell, receiver)(receiver).server - 1] ?? null;
}
