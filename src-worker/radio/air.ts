/** What the band carries in each direction: Δf·(1 − overhead)·share·L·min(log₂(1 + SINR/L), cap) for each block. */
import { DEFAULTS } from '#shared/project/defaults';
import type { Radio } from '#shared/project/radio';
import { directRateBps, type AirInterface } from '../allocation/rate';

/** All the blocks as one subcarrier. */
export interface Band extends AirInterface {
  layers: number;
}

/** As a snapshot has it. Overhead scales the rate and not the noise. */
export function usefulSubcarrierHz(radio: Radio): number {
  const { downlinkShare = DEFAULTS.downlinkShare, layers = DEFAULTS.layers } = radio;
  return radio.subcarrierWidthHz * (1 - radio.overhead) * downlinkShare * layers;
}

export function downlinkBand(radio: Radio): Band {
  return {
    subcarrierHz: usefulSubcarrierHz(radio) * radio.subcarrierCount,
    maxBitsPerHz: radio.maxBitsPerHz ?? Infinity,
    layers: radio.layers ?? DEFAULTS.layers,
  };
}

export function uplinkBand(radio: Radio): Band {
  return downlinkBand({ ...radio, downlinkShare: radio.uplinkShare ?? DEFAULTS.uplinkShare, layers: 1 });
}

/** With all the blocks, and halved through a relay. */
export function aloneRateBps(band: Band, sinr: number, relayed: boolean): number {
  return directRateBps(band, sinr / band.layers) / (relayed ? 2 : 1);
}

/** End to end through a relay, ignoring the direct path. */
export function twoHopSinr({ protocol }: Radio, first: number, second: number): number {
  return protocol === 'df' ? Math.min(first, second) : (first * second) / (1 + first + second);
}
