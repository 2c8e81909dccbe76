/** The numeric settings, described once for the inspector and the table. Their limits are the file format's. */
import { coordinateSchema } from '#shared/geo/plane';
import { DEFAULTS } from '#shared/project/defaults';
import {
  baseStationSchema,
  mountedAntennaSchema,
  relaySchema,
  userClassSchema,
  type MountedAntenna,
} from '#shared/project/items';
import { radioSchema } from '#shared/project/radio';
import type { NumberRules } from '../ui/number-input';

export interface FieldSpec extends NumberRules {
  label: string;
  step?: number;
  decimals?: number;
}

const relay = relaySchema.shape;
const antenna = mountedAntennaSchema.shape;
const radio = radioSchema.shape;

const specs = {
  xM: { label: 'East', unit: 'm', range: coordinateSchema, step: 10, decimals: 2 },
  yM: { label: 'North', unit: 'm', range: coordinateSchema, step: 10, decimals: 2 },
  heightM: { label: 'Height', unit: 'm', range: relay.heightM },
  powerDbm: { label: 'Power', unit: 'dBm', range: relay.powerDbm, decimals: 2 },
  antennaGainDbi: { label: 'Antenna gain', unit: 'dBi', range: relay.antennaGainDbi },
  azimuthDeg: { label: 'Azimuth', unit: '°', range: antenna.azimuthDeg, step: 5 },
  tiltDeg: { label: 'Downtilt', unit: '°', range: antenna.tiltDeg, step: 0.5 },
  channel: { label: 'Channel', range: baseStationSchema.shape.channel.unwrap() },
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

const BASE_STATION_DEFAULTS: Partial<Record<FieldKey, number>> = {
  channel: DEFAULTS.channel,
  noiseFigureDb: DEFAULTS.baseStationNoiseFigureDb,
  cost: 0,
};

const isAim = (key: string): key is 'azimuthDeg' | 'tiltDeg' => key === 'azimuthDeg' || key === 'tiltDeg';

/** Also of a node's antenna, and of what a base station leaves out. Undefined where the field does not apply. */
export function fieldValue(target: object, key: FieldKey): number | undefined {
  if (isAim(key)) return (target as { antenna?: MountedAntenna }).antenna?.[key];
  const isBaseStation = 'cableLossDb' in target && !('backhaulGainDbi' in target);
  return Reflect.get(target, key) ?? (isBaseStation ? BASE_STATION_DEFAULTS[key] : undefined);
}

/** The values to assign to the target. */
export function withField<Target extends object>(target: Target, key: string, value: unknown): Partial<Target> {
  const { antenna } = target as { antenna?: MountedAntenna };
  return (isAim(key) ? { antenna: antenna && { ...antenna, [key]: value } } : { [key]: value }) as Partial<Target>;
}

/** The value that all of them have, or null when they differ. */
export function sharedValue<Target, Value>(targets: readonly Target[], read: (target: Target) => Value): Value | null {
  const first = read(targets[0]);
  return targets.every((target) => read(target) === first) ? first : null;
}
