/** What the map says of the place under the pointer. */
import { valueAt, type CoverageGrid } from '#shared/coverage/grid';
import type { Point } from '#shared/geo/plane';
import { countOf, formatFixed, formatInteger, formatRate } from '#shared/presentation/format';
import { nodesOf, type Cell } from '#shared/project/scenario';
import { linearToDb } from '#shared/units';
import type { LayerQuestion } from '#worker/coverage/coverage';
import { receptionOf } from '#worker/coverage/reception';
import { classReceiver, RECEPTION_VALUES } from '#worker/coverage/reception-layers';
import { clearanceOf } from '#worker/links/profile';
import { classOf } from '#worker/radio/users';
import { groundOf } from '#worker/terrain/ground';
import { terrainPath } from '#worker/terrain/profile';

export interface Reading {
  value: string;
  interferer?: string;
}

const SIGHT_TEXTS = { clear: 'In clear sight', grazing: 'In sight, grazing', blocked: 'Hidden' };

/** Null without terrain. */
export function groundText(cell: Cell, at: Point): string | null {
  const ground = groundOf(cell);
  if (!ground) return null;
  const [groundM, coverM] = [new Float64Array(2), new Float64Array(2)];
  ground.sample(at, at, 1, groundM, coverM);
  if (Number.isNaN(groundM[0])) return 'Outside the terrain';
  return `Ground ${formatInteger(Math.round(groundM[0]))} m${coverM[0] > 0 ? `, cover ${formatFixed(coverM[0], 0)} m` : ''}`;
}

/** Returns a function that reads the layer at a place. It gives null where the layer has nothing to say. */
export function layerReader(cell: Cell, question: LayerQuestion, sites?: CoverageGrid): (at: Point) => Reading | null {
  const { layer, classId, viewpoint = cell.baseStation } = question;
  if (layer === 'relay-sites') {
    return (at) => {
      const users = sites ? valueAt(sites, at) : NaN;
      return Number.isNaN(users) ? null : { value: `A relay here reaches ${countOf(users, 'user')}` };
    };
  }
  if (layer === 'sight') {
    const [ground, { heightM }] = [groundOf(cell), classOf(cell, classId)];
    return (at) => {
      const path = ground && terrainPath(ground, viewpoint, { ...at, heightM }, cell.radio.frequencyMhz);
      return path ? { value: SIGHT_TEXTS[clearanceOf(path.fresnelClearance)] } : null;
    };
  }
  const receptionAt = receptionOf(cell, classReceiver(cell, classId));
  const nodes = nodesOf(cell);
  const decibels = (value: number): string => `${formatFixed(value, 1)} dB`;
  const format = {
    rate: formatRate,
    snr: decibels,
    sinr: decibels,
    'received-power': (dbm: number) => `${decibels(dbm)}m`,
    'best-server': (node: number) => nodes[node].name,
    'relay-gain': (gain: number) => `${formatFixed(gain, 2)} ×`,
  }[layer];
  return (at) => {
    const reception = receptionAt(at);
    if (reception.receivedMw === 0) return null;
    const value = RECEPTION_VALUES[layer](reception);
    const worst = reception.worstInterferer;
    const overDb = worst ? linearToDb(worst.overNoise) : 0;
    const level = `${formatFixed(Math.abs(overDb), 0)} dB ${overDb < 0 ? 'under' : 'over'} the noise`;
    return {
      value: Number.isNaN(value) ? 'No route' : format(value),
      ...(worst && { interferer: `Most interference: ${nodes[worst.node].name}, ${level}` }),
    };
  };
}
