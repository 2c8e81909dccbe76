/** The numeric settings, described once for the inspector and the table. Their limits are the file format's. */
import { coordinateSchema } from '#shared/geo/plane';
import { relaySchema, userClassSchema } from '#shared/project/items';
import { radioSchema } from '#shared/project/radio';
import type { NumberRules } from '../ui/number-input';

export interface FieldSpec extends NumberRules {
  label: string;
  step?: number;
  decimals?: number;
}

const relay = relaySchema.shape;
const radio = radioSchema.shape;

const specs = {
  xM: { label: 'East', unit: 'm', range: coordinateSchema, step: 10, decimals: 2 },
  yM: { label: 'North', unit: 'm', range: coordinateSchema, step: 10, decimals: 2 },
  heightM: { label: 'Height', unit: 'm', range: relay.heightM },
  powerDbm: { label: 'Power', unit: 'dBm', range: relay.powerDbm, decimals: 2 },
  antennaGainDbi: { label: 'Antenna gain', unit: 'dBi', range: relay.antennaGainDbi },
  backhaulGainDbi: { label: 'Backhaul gain', unit: 'dBi', range: relay.backhaulGainDbi },
  cableLossDb: { label: 'Cable loss', unit: 'dB', range: relay.cableLossDb },
  noiseFigureDb: { label: 'Noise figure', unit: 'dB', range: relay.noiseFigureDb },
  cost: { label: 'Site cost', range: relay.cost },
  buildingLossDb: { label: 'Building loss', unit: 'dB', range: userClassSchema.shape.buildingLossDb },
  frequencyMhz: { label: 'Frequency', unit: 'MHz', range: radio.frequencyMhz, step: 100 },
  subcarrierCount: { label: 'Subcarriers', range: radio.subcarrierCount },
  subcarrierWidthHz: { label: 'Subcarrier width', unit: 'kHz', scale: 1000, range: radio.subcarrierWidthHz },
  overhead: { label: 'Overhead', unit: '%', scale: 0.01, range: radio.overhead },
  implementationLossDb: { label: 'Implementation loss', unit: 'dB', range: radio.implementationLossDb },
  interferenceMarginDb: { label: 'Interference margin', unit: 'dB', range: radio.interferenceMarginDb },
  shadowingCorrelation: { label: 'Shadowing correlation', range: radio.shadowingCorrelation, step: 0.1 },
  layers: { label: 'MIMO layers', range: radio.layers.unwrap() },
  downlinkShare: { label: 'Downlink share', unit: '%', scale: 0.01, range: radio.downlinkShare.unwrap() },
  uplinkShare: { label: 'Uplink share', unit: '%', scale: 0.01, range: radio.uplinkShare.unwrap() },
  fadeMarginDb: { label: 'Fade margin', unit: 'dB', range: radio.fadeMarginDb.unwrap() },
  maxLoad: { label: 'Load limit', unit: '%', scale: 0.01, step: 5, range: radio.maxLoad.unwrap() },
  neighbourLoad: { label: 'Neighbours’ load', unit: '%', scale: 0.01, step: 5, range: radio.neighbourLoad.unwrap() },
} satisfies Record<string, FieldSpec>;

export type FieldKey = keyof typeof specs;
export const FIELDS: Record<FieldKey, FieldSpec> = specs;

/** The value that all of them have, or null when they differ. */
export function sharedValue<Target, Value>(targets: readonly Target[], read: (target: Target) => Value): Value | null {
  const first = read(targets[0]);
  return targets.every((target) => read(target) === first) ? first : null;
}
