/** What is left of a node's power at very many places, as a ratio: the typical path loss, and the loss off its beam. */
import { findPattern } from '#shared/project/antennas';
import type { Cell } from '#shared/project/scenario';
import { dbToLinear } from '#shared/units';
import { groundFor, LinkBudget, txPatternOf, type Link } from '../radio/link';
import { keepField, keptField, type Field } from './kept-fields';
import { forEachPath, terrainPathOf } from './paths';
import type { Places } from './places';
import { fillSmoothly } from './smooth-fill';

/** A table has this many entries for each √m of distance. */
const STEPS_PER_ROOT_M = 16;
const ENTRIES = 4096;
/** Nearer than this the models bend too sharply for straight lines. */
const NEAREST_ENTRY = 128;

/** Several times as quick as a power of ten. */
export const lossToGain = (lossDb: number): number => Math.exp(-0.1 * Math.LN10 * lossDb);

/** Under a statistical model the loss depends on the distance alone, so it is read from a table, to within 0.1 dB. */
function tabulatedGains(cell: Cell, link: Link, { xM, yM }: Places): Field {
  const { kind, from, to } = link;
  const tableKey = JSON.stringify([cell.radio.frequencyMhz, cell.radio.links[kind], from.heightM, to.heightM]);
  const table = keepField(cell, tableKey, () => new Float64Array(ENTRIES));
  const gainAt = (rangeM: number): number =>
    dbToLinear(-new LinkBudget(cell, { ...link, to: { ...to, xM: from.xM + rangeM, yM: from.yM } }).typicalLossDb);
  const fill = (entry: number): number => (table[entry] = gainAt((entry / STEPS_PER_ROOT_M) ** 2));
  const gains = new Float64Array(xM.length);
  for (let at = 0; at < gains.length; at++) {
    const rangeM = Math.sqrt((xM[at] - from.xM) ** 2 + (yM[at] - from.yM) ** 2);
    const position = STEPS_PER_ROOT_M * Math.sqrt(rangeM);
    const entry = Math.floor(position);
    if (entry < NEAREST_ENTRY || entry + 1 >= ENTRIES) gains[at] = gainAt(rangeM);
    else {
      const nearer = table[entry] || fill(entry);
      gains[at] = nearer + (position - entry) * ((table[entry + 1] || fill(entry + 1)) - nearer);
    }
  }
  return gains;
}

function pathKey({ radio }: Cell, { kind, from, to }: Link, places: Places): string {
  return JSON.stringify([
    places.key,
    radio.frequencyMhz,
    radio.links[kind],
    from.xM,
    from.yM,
    from.heightM,
    to.heightM,
  ]);
}

/** The sectors of a tower share these, and turning one leaves them as they are. */
function pathGains(cell: Cell, link: Link, places: Places): Field {
  const { from, to } = (link = { ...link, from: { ...link.from, antenna: undefined }, to: { ...link.to } });
  const ground = groundFor(cell, link.kind);
  if (!ground) return tabulatedGains(cell, link, places);
  const far = { heightM: to.heightM, frequencyMhz: cell.radio.frequencyMhz };
  return fillSmoothly(places, (some) => {
    const gains = new Float64Array(some.xM.length);
    forEachPath(ground, from, some, far, (at, geometry, place) => {
      to.xM = place.xM;
      to.yM = place.yM;
      gains[at] = lossToGain(new LinkBudget(cell, link, terrainPathOf(geometry)).typicalLossDb);
    });
    return gains;
  });
}

/** Whether `gainFields` would have paths over terrain to work out. */
export function needsPaths(cell: Cell, link: Link, places: Places): boolean {
  return groundFor(cell, link.kind) !== undefined && !keptField(cell, pathKey(cell, link, places));
}

/** Returns a function that gives a link's field, with its receiver at each place. It is 0 where ground is missing. */
export function gainFields(cell: Cell, places: Places): (link: Link) => Field {
  const shared = new Map<string, Field>();
  return (link) => {
    const key = pathKey(cell, link, places);
    const gains = shared.get(key) ?? keepField(cell, key, () => pathGains(cell, link, places));
    shared.set(key, gains);
    const { antenna } = link.from;
    const offBeamDbTo = txPatternOf(cell, link.from);
    if (!offBeamDbTo) return gains;
    return keepField(cell, key + JSON.stringify([antenna, findPattern(cell, antenna?.id)]), () => {
      const to = { xM: 0, yM: 0, heightM: link.to.heightM };
      const beamed = new Float64Array(gains.length);
      for (let at = 0; at < gains.length; at++) {
        to.xM = places.xM[at];
        to.yM = places.yM[at];
        beamed[at] = gains[at] * lossToGain(offBeamDbTo(to));
      }
      return beamed;
    });
  };
}
