import type { BaseStation, RelayEquipment, UserClass } from './items';
import type { Radio } from './radio';

export interface Preset<Values> {
  label: string;
  values: Values;
}

/** What a band is. */
export const BAND_KEYS = [
  'subcarrierCount',
  'subcarrierWidthHz',
  'maxBitsPerHz',
  'overhead',
  'implementationLossDb',
  'downlinkShare',
  'uplinkShare',
  'layers',
] as const;

/** How a working network is planned, as against the paper's ideal one. */
export const PRACTICE = { timeSharing: true, fadeMarginDb: 3, maxLoad: 0.8 };

export type AirInterface = Pick<Radio, (typeof BAND_KEYS)[number] | keyof typeof PRACTICE>;

export const DUPLEX_PRESETS = {
  fdd: { label: 'FDD', values: { downlinkShare: 1, uplinkShare: 1 } },
  'lte-1': { label: 'LTE TDD, configuration 1', values: { downlinkShare: 0.543, uplinkShare: 0.4 } },
  'lte-2': { label: 'LTE TDD, configuration 2', values: { downlinkShare: 0.743, uplinkShare: 0.2 } },
  // Of the 70 symbols in five slots, 52 go down, 16 go up and 2 are the guard.
  nr: { label: '5G NR TDD, DDDSU', values: { downlinkShare: 0.743, uplinkShare: 0.229 } },
} satisfies Record<string, Preset<Pick<Radio, 'downlinkShare' | 'uplinkShare'>>>;

const WIMAX_SUBCARRIER_HZ = 10_937.5;
/** Adjacent-subcarrier mode hands out bins of nine. */
const WIMAX_BIN_HZ = 9 * WIMAX_SUBCARRIER_HZ;
// 64-QAM at rate 5/6. The cyclic prefix and the pilots take a ninth each, the preamble and the maps about 15%.
const wimax = { maxBitsPerHz: 5, overhead: 0.33, implementationLossDb: 3, ...PRACTICE };
// 64-QAM at rate 0.93. The cyclic prefix takes a fifteenth, control and reference signals about 20%.
const lte = { subcarrierWidthHz: 180_000, maxBitsPerHz: 5.55, overhead: 0.25, implementationLossDb: 2, ...PRACTICE };
// 256-QAM at rate 0.93. The cyclic prefix takes a fifteenth, control and reference signals about 14%.
const nr = { subcarrierWidthHz: 360_000, maxBitsPerHz: 7.4, overhead: 0.2, implementationLossDb: 2, ...PRACTICE };

function lteTdd(megahertz: number, configuration: 1 | 2): Preset<AirInterface> {
  const duplex = DUPLEX_PRESETS[`lte-${configuration}`].values;
  return {
    label: `LTE TDD, ${megahertz} MHz, configuration ${configuration}`,
    values: { ...lte, subcarrierCount: 5 * megahertz, ...duplex, layers: 2 },
  };
}

function nrTdd(megahertz: number, subcarrierCount: number): Preset<AirInterface> {
  return {
    label: `5G NR TDD, ${megahertz} MHz`,
    values: { ...nr, subcarrierCount, ...DUPLEX_PRESETS.nr.values, layers: 2 },
  };
}

export const AIR_INTERFACE_PRESETS = {
  reference: {
    label: 'Reference, ideal 1.25 MHz',
    values: {
      subcarrierCount: 128,
      subcarrierWidthHz: 9765.625,
      maxBitsPerHz: null,
      overhead: 0,
      implementationLossDb: 0,
    },
  },
  'wimax-1.25': {
    label: '802.16j, 1.25 MHz',
    values: { ...wimax, subcarrierCount: 108, subcarrierWidthHz: WIMAX_SUBCARRIER_HZ },
  },
  'wimax-5': { label: '802.16j, 5 MHz', values: { ...wimax, subcarrierCount: 48, subcarrierWidthHz: WIMAX_BIN_HZ } },
  'wimax-10': { label: '802.16j, 10 MHz', values: { ...wimax, subcarrierCount: 96, subcarrierWidthHz: WIMAX_BIN_HZ } },
  'lte-5': { label: 'LTE, 5 MHz', values: { ...lte, subcarrierCount: 25 } },
  'lte-10': { label: 'LTE, 10 MHz', values: { ...lte, subcarrierCount: 50 } },
  'lte-20': { label: 'LTE, 20 MHz', values: { ...lte, subcarrierCount: 100 } },
  'lte-tdd1-10': lteTdd(10, 1),
  'lte-tdd2-10': lteTdd(10, 2),
  'lte-tdd1-20': lteTdd(20, 1),
  'lte-tdd2-20': lteTdd(20, 2),
  'nr-10': nrTdd(10, 24),
  'nr-20': nrTdd(20, 51),
  'nr-40': nrTdd(40, 106),
  'nr-50': nrTdd(50, 133),
  'nr-80': nrTdd(80, 217),
  'nr-100': nrTdd(100, 273),
} satisfies Record<string, Preset<AirInterface>>;

export type BaseStationEquipment = Pick<BaseStation, 'powerDbm' | 'antennaGainDbi' | 'cableLossDb' | 'heightM'>;

export const BASE_STATION_PRESETS = {
  reference: { label: 'Reference, 4 W', values: { powerDbm: 36, antennaGainDbi: 8, cableLossDb: 0, heightM: 30 } },
  macro: { label: 'LTE macro, 40 W', values: { powerDbm: 46, antennaGainDbi: 14, cableLossDb: 0, heightM: 25 } },
  omni: { label: 'Rural omni mast, 20 W', values: { powerDbm: 43, antennaGainDbi: 11, cableLossDb: 2, heightM: 35 } },
  micro: { label: 'Street micro, 5 W', values: { powerDbm: 37, antennaGainDbi: 6, cableLossDb: 0, heightM: 10 } },
} satisfies Record<string, Preset<BaseStationEquipment>>;

const relay = { antennaGainDbi: 5, backhaulGainDbi: 5, cableLossDb: 0, noiseFigureDb: 5 };

export const RELAY_PRESETS = {
  reference: { label: 'Reference, 1 W', values: { ...relay, powerDbm: 30, heightM: 15 } },
  'lamp-post': { label: 'Lamp post, 1 W', values: { ...relay, powerDbm: 30, heightM: 5 } },
  pole: { label: 'Pole, 5 W', values: { ...relay, powerDbm: 37, heightM: 10 } },
  panel: { label: 'Pole with panel, 5 W', values: { ...relay, powerDbm: 37, heightM: 10, backhaulGainDbi: 14 } },
  dish: {
    label: 'Mast with dish, 5 W',
    values: { ...relay, powerDbm: 37, heightM: 15, antennaGainDbi: 13, backhaulGainDbi: 24 },
  },
} satisfies Record<string, Preset<Omit<RelayEquipment, 'backhaulSight' | 'cost'>>>;

export type Terminal = Pick<
  UserClass,
  'heightM' | 'antennaGainDbi' | 'noiseFigureDb' | 'buildingLossDb' | 'powerDbm' | 'antennaId'
>;

export const TERMINAL_PRESETS = {
  reference: {
    label: 'Reference, indoors',
    values: { heightM: 2, antennaGainDbi: 0, noiseFigureDb: 7, buildingLossDb: 20 },
  },
  outdoors: {
    label: 'Handset outdoors',
    values: { heightM: 1.5, antennaGainDbi: 0, noiseFigureDb: 9, buildingLossDb: 0 },
  },
  indoors: {
    label: 'Handset indoors',
    values: { heightM: 1.5, antennaGainDbi: 0, noiseFigureDb: 9, buildingLossDb: 20 },
  },
  router: { label: 'Indoor router', values: { heightM: 2, antennaGainDbi: 2, noiseFigureDb: 7, buildingLossDb: 12 } },
  rooftop: {
    label: 'Rooftop antenna',
    values: { heightM: 6, antennaGainDbi: 10, noiseFigureDb: 6, buildingLossDb: 0 },
  },
  fixed: {
    label: 'Outdoor fixed terminal',
    values: { heightM: 6, antennaGainDbi: 14, noiseFigureDb: 6, buildingLossDb: 0, powerDbm: 23, antennaId: 'panel' },
  },
} satisfies Record<string, Preset<Terminal>>;

/** Okabe and Ito's colours, which stay apart under the common kinds of colour blindness. */
export const CLASS_COLOURS = ['#56b4e9', '#009e73', '#cc79a7', '#d55e00', '#e69f00', '#0072b2', '#f0e442'];
