/** Stepped colour scales that stay apart with any common colour blindness. */
import { interpolateRdPu, interpolateViridis, schemePuOr } from 'd3-scale-chromatic';
import { formatFixed } from '../format';
import { nodesOf, type Cell } from '../../project/scenario';
import { COVERAGE_LAYERS, type CoverageLayerId } from '../../coverage/grid';
import { DEFAULTS } from '../../project/defaults';
import { nodeColours } from './node-colours';

export interface Band {
  /** In the grid's unit. A band runs up to the next one's `from`; the first of a numeric scale starts at −∞. */
  from: number;
  /** #rrggbb */
  colour: string;
  /** Complete with its unit: "2 to 5 Mbit/s", or a node's name. */
  label: string;
  /** `from` in the scale's unit, for a colour bar. Empty for the first band, and for a node. */
  tick: string;
  /** True for the band that means "no change", which pictures leave clear. */
  neutral?: boolean;
  /** From 0 to 1; 1 when left out. */
  opacity?: number;
}

/** It depends on the cell's settings and not on the values, so it holds still while a relay moves. */
export interface CoverageScale {
  title: string;
  /** Of the ticks and labels. */
  unit: string;
  /** True when the bands are nodes, and not ranges. */
  categorical: boolean;
  bands: Band[];
}

export type Theme = 'light' | 'dark';

const SNR_STEPS_DB = [-5, 0, 5, 10, 15, 20, 25, 30];
const POWER_STEPS_DBM = [-110, -100, -90, -80, -70, -60, -50];
const NO_GAIN_FROM = 0.95;
const GAIN_STEPS = [0.5, NO_GAIN_FROM, 1.05, 1.5, 2, 4, 10];
const UNCAPPED_BITS_PER_HZ = 10;
const RATE_STEP_COUNT = 8;
const NO_USERS_COLOUR = '#6aa9d8';
const SIGHT_BANDS: Band[] = [
  { from: -Infinity, colour: '#ffffff', label: 'Hidden', tick: '', neutral: true },
  { from: 0, colour: '#f0a030', label: 'Grazing', tick: '0' },
  { from: 0.6, colour: '#1f8fd6', label: 'Clear', tick: '0.6' },
];

function viridis(count: number): string[] {
  return Array.from({ length: count }, (_, index) => interpolateViridis(index / (count - 1)));
}

function rangeBands(steps: number[], unit: string, colours = viridis(steps.length + 1), perUnit = 1): Band[] {
  const ticks = steps.map((step) => formatFixed(step / perUnit, 6).replace(/\.?0+$/, ''));
  const labelOf = (index: number): string => {
    if (index === 0) return `Below ${ticks[0]} ${unit}`;
    return index === steps.length
      ? `${ticks[index - 1]} ${unit} or more`
      : `${ticks[index - 1]} to ${ticks[index]} ${unit}`;
  };
  return colours.map((colour, index) => ({
    from: steps[index - 1] ?? -Infinity,
    colour,
    label: labelOf(index),
    tick: ticks[index - 1] ?? '',
  }));
}

/** Round rates that lead up to the most that the band can carry. */
function rateStepsBps({ radio }: Pick<Cell, 'radio'>): number[] {
  const { downlinkShare = DEFAULTS.downlinkShare, layers = DEFAULTS.layers } = radio;
  const usefulHz = radio.subcarrierCount * radio.subcarrierWidthHz * (1 - radio.overhead) * downlinkShare * layers;
  const peakBps = usefulHz * Math.min(radio.maxBitsPerHz ?? Infinity, UNCAPPED_BITS_PER_HZ);
  const decade = Math.floor(Math.log10(peakBps));
  const round = [-3, -2, -1, 0].flatMap((below) => [1, 2, 3, 5].map((digit) => digit * 10 ** (decade + below)));
  return round.filter((rateBps) => rateBps < peakBps).slice(-RATE_STEP_COUNT);
}

/** Whole numbers up to the most, in round steps. */
function countBands(most: number): Band[] {
  const stride = [1, 2, 3, 5, 10, 20, 50, 100, 200, 500].find((each) => most < 7 * each) ?? Math.ceil(most / 6);
  const multiples = Array.from({ length: Math.floor(most / stride) }, (_, index) => (index + 1) * stride);
  const steps = [...new Set([1, ...multiples])];
  const colours = steps.map((_, index) =>
    hexOf(interpolateRdPu(0.85 - (0.6 * (steps.length - 1 - index)) / steps.length)),
  );
  const [none, ...some] = rangeBands(steps, 'users', [NO_USERS_COLOUR, ...colours]);
  // Half a user lower, so that edges fall midway between squares.
  const counted = some.map((band) => ({ ...band, from: band.from - 0.5, opacity: 0.88 }));
  return [{ ...none, label: 'A good backhaul, but no users', opacity: 0.4 }, ...counted];
}

function hexOf(rgb: string): string {
  return `#${(rgb.match(/\d+/g) ?? []).map((part) => Number(part).toString(16).padStart(2, '0')).join('')}`;
}

/** @param most The highest value, for a layer that counts users. */
export function coverageScale(
  layer: CoverageLayerId,
  cell: Pick<Cell, 'radio' | 'baseStation' | 'moreBaseStations' | 'relays'>,
  most = 1,
): CoverageScale {
  const { label: title, unit } = COVERAGE_LAYERS[layer];
  const numeric = { title, unit, categorical: false };
  switch (layer) {
    case 'rate': {
      const steps = rateStepsBps(cell);
      const [perUnit, rateUnit] = steps[RATE_STEP_COUNT - 1] >= 1e6 ? [1e6, 'Mbit/s'] : [1e3, 'kbit/s'];
      return { ...numeric, unit: rateUnit, bands: rangeBands(steps, rateUnit, undefined, perUnit) };
    }
    case 'snr':
    case 'sinr':
      return { ...numeric, bands: rangeBands(SNR_STEPS_DB, unit) };
    case 'received-power':
      return { ...numeric, bands: rangeBands(POWER_STEPS_DBM, unit) };
    case 'relay-gain': {
      // Orange for a loss, the scheme's neutral middle for no gain, purple for a gain.
      const orangeToPurple = [...schemePuOr[11]].reverse();
      const colours = [2, 4, 5, 6, 7, 8, 9, 10].map((index) => orangeToPurple[index]);
      const bands = rangeBands(GAIN_STEPS, unit, colours);
      return {
        ...numeric,
        bands: bands.map((band) => (band.from === NO_GAIN_FROM ? { ...band, neutral: true } : band)),
      };
    }
    case 'sight':
      return { ...numeric, bands: SIGHT_BANDS };
    case 'relay-sites':
      return { ...numeric, bands: countBands(most) };
    case 'best-server': {
      const colours = nodeColours(cell);
      const bands = nodesOf(cell).map(({ id, name }, from) => ({ from, colour: colours(id), label: name, tick: '' }));
      return { title, unit, categorical: true, bands };
    }
  }
}

/** −1 for NaN, which has no colour. */
export function bandIndex({ bands }: CoverageScale, value: number): number {
  let index = bands.length - 1;
  while (index >= 0 && !(value >= bands[index].from)) index--;
  return index;
}
