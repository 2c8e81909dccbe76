/** The layers that tell what a user receives, and the rates over the cells' area. */
import { frameOver, type AreaRates, type GridFrame, type ReceptionLayerId } from '#shared/coverage/grid';
import type { Cell } from '#shared/project/scenario';
import { linearToDb } from '#shared/units';
import { userReceiver, type Link, type Receiver } from '../radio/link';
import { classOf } from '../radio/users';
import type { Field } from './kept-fields';
import { gainFields, needsPaths } from './path-gain';
import { areaPlaces, gridPlaces, type Places } from './places';
import { Reception } from './reception';

/** Keeps a ratio finite where the base station's signal is lost altogether. */
const MOST_GAIN = 1e6;
/** A draft has this many times fewer squares along each side. */
const DRAFT_COARSENESS = 3;

const served =
  (valueOf: (reception: Reception) => number) =>
  (reception: Reception): number =>
    reception.server < 0 ? NaN : valueOf(reception);

export const RECEPTION_VALUES: Record<ReceptionLayerId, (reception: Reception) => number> = {
  rate: served(({ rateBps }) => rateBps),
  snr: served(({ snr }) => linearToDb(snr)),
  sinr: served(({ sinr }) => linearToDb(sinr)),
  'received-power': ({ receivedMw }) => (receivedMw > 0 ? linearToDb(receivedMw) : NaN),
  'best-server': served(({ server }) => server),
  'relay-gain': served(({ rateBps, directBps }) => Math.min(MOST_GAIN, rateBps / directBps)),
};

/** It has no id, so no surveyed loss can be taken for its own. */
export function classReceiver(cell: Cell, classId: string): Receiver {
  const userClass = classOf(cell, classId);
  return userReceiver({ id: '', xM: 0, yM: 0, heightM: userClass.heightM }, userClass);
}

/** Bilinear in the eighth root, which is nearly in decibels and takes a zero in its stride. */
function enlarged(field: Field, from: GridFrame, to: GridFrame): Field {
  const roots = field.map((gain) => Math.sqrt(Math.sqrt(Math.sqrt(gain))));
  const position = (at: number, count: number, coarse: number): number =>
    Math.min(Math.max(((at + 0.5) * coarse) / count - 0.5, 0), coarse - 1);
  const gains = new Float64Array(to.columns * to.rows);
  const line = new Float64Array(from.columns + 1);
  for (let row = 0, at = 0; row < to.rows; row++) {
    const y = position(row, to.rows, from.rows);
    const [above, below] = [Math.floor(y) * from.columns, Math.ceil(y) * from.columns];
    const down = y - Math.floor(y);
    for (let x = 0; x < from.columns; x++) line[x] = roots[above + x] + down * (roots[below + x] - roots[above + x]);
    for (let column = 0; column < to.columns; column++) {
      const x = position(column, to.columns, from.columns);
      const left = Math.floor(x);
      const root = line[left] + (x - left) * (line[left + 1] - line[left]);
      const fourth = root * root * root * root;
      gains[at++] = fourth * fourth;
    }
  }
  return gains;
}

/** As `gainFields`, but paths that are not yet known are worked out on a coarser grid when `settlesForDraft` says so. */
export function draftFields(
  cell: Cell,
  frame: GridFrame,
  places: Places,
  settlesForDraft: () => boolean,
): (link: Link) => Field {
  const coarse = frameOver(frame.bounds, Math.max(frame.columns, frame.rows) / DRAFT_COARSENESS);
  const [fineField, coarseField] = [gainFields(cell, places), gainFields(cell, gridPlaces(coarse, true))];
  return (link) =>
    needsPaths(cell, link, places) && settlesForDraft() ? enlarged(coarseField(link), coarse, frame) : fineField(link);
}

export function receptionValues(
  cell: Cell,
  classId: string,
  places: Places,
  valueOf: (reception: Reception) => number,
  fieldOf = gainFields(cell, places),
): Float32Array {
  const reception = new Reception(cell, classReceiver(cell, classId));
  const fields = reception.sources.map(({ link }) => fieldOf(link));
  const values = new Float32Array(places.xM.length);
  for (let at = 0; at < values.length; at++) {
    for (let source = 0; source < fields.length; source++) reception.gains[source] = fields[source][at];
    values[at] = valueOf(reception.moveTo(places.xM[at], places.yM[at]));
  }
  return values;
}

export function computeAreaRates(cell: Cell, classId: string): AreaRates {
  const places = areaPlaces(cell);
  const ratesIn = (within: Cell, rate: 'rateBps' | 'directBps'): Float32Array =>
    receptionValues(within, classId, places, (reception) => (reception.receivedMw > 0 ? reception[rate] : NaN))
      .filter((rateBps) => rateBps >= 0)
      .sort();
  return { withRelaysBps: ratesIn(cell, 'rateBps'), directBps: ratesIn({ ...cell, relays: [] }, 'directBps') };
}
