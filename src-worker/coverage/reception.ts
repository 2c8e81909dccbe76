/**
 * What one user would get at a place: the typical path loss with no shadowing or fading, and every node's budget
 * spread evenly over all subcarriers.
 */
import type { Point } from '#shared/geo/plane';
import { activeRelays, type Cell } from '#shared/project/scenario';
import { dbToLinear, linearToDb } from '#shared/units';
import { directRateBps, relayedRateBps, relayedSnr } from '../allocation/rate';
import { downlinkBand } from '../radio/air';
import { accessLink, backhaulLink, directLink, evenPowerSnrDb, LinkBudget, type Receiver } from '../radio/link';
import { exactPathGain } from './path-gain';

export interface Reception {
  /** 0 for the base station, k for the k-th relay that is on, −1 when there is no route. */
  server: number;
  /** Linear, end to end. */
  snr: number;
  rateBps: number;
  /** From the base station alone, whether or not the direct route is allowed. */
  directBps: number;
  /** From the strongest node, over the whole band. */
  receivedDbm: number;
}

/** Under DF the relays of a ring tie wherever their first hops limit them. The stronger second hop then decides. */
const TIE = 1e-3;

/** Returns a function that tells the reception wherever this receiver is put. */
export function receptionOf(cell: Cell, terminal: Receiver, pathGain = exactPathGain(cell)): (at: Point) => Reception {
  const { radio, baseStation } = cell;
  const air = downlinkBand(radio);
  const receiver = { ...terminal };
  const relays = activeRelays(cell);
  const typicalSnr = (budget: LinkBudget): number => dbToLinear(evenPowerSnrDb(radio, budget, budget.typicalLossDb));
  const hops = [directLink(baseStation, receiver), ...relays.map((relay) => accessLink(relay, receiver))].map(
    (link, node) => ({
      gainNow: pathGain(link),
      losslessMw: dbToLinear(link.from.powerDbm + new LinkBudget(cell, link).equipmentGainDb),
      losslessSnr: dbToLinear(evenPowerSnrDb(radio, new LinkBudget(cell, link), 0)),
      backhaulSnr: node === 0 ? 0 : typicalSnr(new LinkBudget(cell, backhaulLink(baseStation, relays[node - 1]))),
    }),
  );

  return ({ xM, yM }) => {
    receiver.xM = xM;
    receiver.yM = yM;
    let receivedMw = 0;
    let directSnr = 0;
    let relay = -1;
    let relaySnr = 0;
    let relayHopSnr = 0;
    for (let node = 0; node < hops.length; node++) {
      const { gainNow, losslessMw, losslessSnr, backhaulSnr } = hops[node];
      const gain = gainNow();
      const hopSnr = losslessSnr * gain;
      receivedMw = Math.max(receivedMw, losslessMw * gain);
      if (node === 0) {
        directSnr = hopSnr;
        continue;
      }
      const snr = relayedSnr(radio.protocol, directSnr, backhaulSnr, hopSnr);
      const tied = Math.abs(snr - relaySnr) <= TIE * snr;
      if (tied ? hopSnr > relayHopSnr : snr > relaySnr) {
        relay = node;
        relaySnr = snr;
        relayHopSnr = hopSnr;
      }
    }

    const receivedDbm = linearToDb(receivedMw);
    const directBps = directRateBps(air, directSnr);
    const relayedBps = relayedRateBps(air, relaySnr);
    return radio.allowDirect && directBps >= relayedBps
      ? { server: 0, snr: directSnr, rateBps: directBps, directBps, receivedDbm }
      : { server: relay, snr: relaySnr, rateBps: relayedBps, directBps, receivedDbm };
  };
}
