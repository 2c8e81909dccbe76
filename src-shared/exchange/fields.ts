/** What a column can mean, and the units that its numbers may be in. */
import { wToDbm } from '../units';

const same = (value: number): number => value;

/** Each converts to metres, dBm or dB. */
export const UNITS = {
  m: same,
  ft: (feet) => feet * 0.3048,
  km: (km) => km * 1000,
  cm: (cm) => cm / 100,
  mi: (miles) => miles * 1609.344,
  dBm: same,
  W: wToDbm,
  mW: (milliwatts) => wToDbm(milliwatts / 1000),
  kW: (kilowatts) => wToDbm(kilowatts * 1000),
  dBW: (dbw) => dbw + 30,
  dBi: same,
  dBd: (dbd) => dbd + 2.15,
  dB: same,
  '°': same,
  '°S': (degrees) => -degrees,
  '°W': (degrees) => -degrees,
} satisfies Record<string, (value: number) => number>;

export type UnitId = keyof typeof UNITS;

export interface Field {
  label: string;
  /** The first is the one meant when none is given. */
  units?: UnitId[];
}

const LENGTHS: UnitId[] = ['m', 'ft', 'km', 'cm', 'mi'];
const POWERS: UnitId[] = ['dBm', 'W', 'mW', 'kW', 'dBW'];
const GAINS: UnitId[] = ['dBi', 'dBd', 'dB'];

const ofAnyPlace = {
  name: { label: 'Name' },
  latitude: { label: 'Latitude', units: ['°', '°S'] },
  longitude: { label: 'Longitude', units: ['°', '°W'] },
  position: { label: 'Latitude, longitude' },
  x: { label: 'x (east)', units: LENGTHS },
  y: { label: 'y (north)', units: LENGTHS },
  shape: { label: 'Shape (WKT)', units: ['°', 'm'] },
  crs: { label: 'EPSG code' },
  height: { label: 'Height', units: LENGTHS },
  'height-amsl': { label: 'Height above sea level', units: LENGTHS },
  'antenna-gain': { label: 'Antenna gain', units: GAINS },
} satisfies Record<string, Field>;

const ofSites = {
  type: { label: 'Type' },
  power: { label: 'Power', units: POWERS },
  class: { label: 'User class' },
  cost: { label: 'Cost' },
  azimuth: { label: 'Azimuth', units: ['°'] },
  tilt: { label: 'Tilt', units: ['°'] },
  beamwidth: { label: 'Beamwidth', units: ['°'] },
  channel: { label: 'Channel' },
  antenna: { label: 'Antenna pattern' },
  'cable-loss': { label: 'Cable loss', units: ['dB'] },
  'backhaul-gain': { label: 'Backhaul gain', units: GAINS },
  'backhaul-antenna': { label: 'Backhaul pattern' },
  'backhaul-sight': { label: 'Backhaul sight' },
  donor: { label: 'Id of its base station' },
  'noise-figure': { label: 'Noise figure', units: ['dB'] },
  enabled: { label: 'Switched on' },
  locked: { label: 'Locked' },
  radius: { label: 'Zone radius', units: LENGTHS },
  users: { label: 'Users in a zone' },
  id: { label: 'Relay Planner id' },
  classes: { label: 'Relay Planner classes' },
  antennas: { label: 'Relay Planner antennas' },
} satisfies Record<string, Field>;

const ofMeasurements = {
  'path-loss': { label: 'Path loss', units: ['dB'] },
  'received-power': { label: 'Received power', units: POWERS },
  rsrp: { label: 'RSRP', units: ['dBm'] },
} satisfies Record<string, Field>;

export type FieldId = keyof (typeof ofAnyPlace & typeof ofSites & typeof ofMeasurements);
export const FIELDS: Record<FieldId, Field> = { ...ofAnyPlace, ...ofSites, ...ofMeasurements };
export const SITE_FIELD_IDS = Object.keys({ ...ofAnyPlace, ...ofSites }) as FieldId[];
export const MEASUREMENT_FIELD_IDS = Object.keys({ ...ofAnyPlace, ...ofMeasurements }) as FieldId[];
