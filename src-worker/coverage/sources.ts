/** The network's transmitters, with all that does not depend on where the receiver stands. */
import { isInputError } from '#shared/errors';
import type { Point } from '#shared/geo/plane';
import type { LinkKind } from '#shared/project/radio';
import { activeRelays, baseStationsOf, nodesOf, withBaseStations, type Cell } from '#shared/project/scenario';
import { dbToLinear } from '#shared/units';
import { evenPowerSnrDb, groundFor, LinkBudget, relayReceiver, type Link, type Receiver } from '../radio/link';
import { baseStationFor, interferingShare, Listener, networkOf, type Network } from '../radio/network';
import { groundOf } from '../terrain/ground';

export interface Source {
  /** Its place among the sources, and its base station's. */
  index: number;
  cellIndex: number;
  /** Its place in `nodesOf`. */
  node: number;
  siteId: string;
  isRelay: boolean;
  link: Link;
  groundM: number;
  /** On the beam's peak, with no path loss. */
  losslessSnr: number;
  losslessMw: number;
  /** Of a relay's first hop; 0 where that meets missing ground. */
  feedSnr: number;
  feedSinr: number;
  interferingShare: number;
  interferers: Source[];
}

const NO_LOSS = { lossDb: 0, fresnelClearance: 1 };

/** On a map, a link that leaves the terrain is a gap, and not a fault. */
export function unlessOffTerrain<Value>(compute: () => Value): Value | null {
  try {
    return compute();
  } catch (error) {
    if (isInputError(error)) return null;
    throw error;
  }
}

/** Without the nodes that stand outside the terrain. Null when that leaves no base station. */
export function knownNetwork(cell: Cell): Network | null {
  const stands = (node: Point, kind: LinkKind): boolean => !Number.isNaN(groundFor(cell, kind)?.heightAt(node) ?? 0);
  const stations = baseStationsOf(cell).filter((each) => stands(each, 'direct'));
  if (stations.length === 0) return null;
  const towers = withBaseStations(cell, stations);
  const relays = activeRelays(cell).filter(
    (relay) =>
      stands(relay, 'backhaul') && stands(relay, 'access') && unlessOffTerrain(() => baseStationFor(towers, relay)),
  );
  return networkOf({ ...towers, relays });
}

export function sourcesOf(cell: Cell, to: Receiver): Source[] {
  const network = knownNetwork(cell);
  if (!network) return [];
  const { transmitters } = network;
  const nodes = nodesOf(cell);
  const sources = transmitters.map((own): Source => {
    const { index, cellIndex, siteId, relay, node: from } = own;
    const link: Link = { kind: relay ? 'access' : 'direct', from, to, sight: 'auto' };
    const onPeak = new LinkBudget(cell, { ...link, from: { ...from, antenna: undefined } }, NO_LOSS);
    const feed = relay && new Listener(network, relayReceiver(relay), (budget) => budget.typicalLossDb, own);
    return {
      index,
      cellIndex,
      node: nodes.indexOf(from),
      siteId,
      isRelay: relay !== null,
      link,
      groundM: groundOf(cell)?.heightAt(from) ?? NaN,
      losslessSnr: dbToLinear(evenPowerSnrDb(cell.radio, onPeak, 0)),
      losslessMw: dbToLinear(from.powerDbm + onPeak.equipmentGainDb),
      feedSnr: unlessOffTerrain(() => feed?.arrival(transmitters[cellIndex]).snr) ?? 0,
      feedSinr: unlessOffTerrain(() => feed?.sinr(transmitters[cellIndex])) ?? 0,
      interferingShare: interferingShare(cell.radio, own),
      interferers: [],
    };
  });
  for (const { index, interferers } of transmitters)
    sources[index].interferers = interferers.map((each) => sources[each.index]);
  return sources;
}
