/** Names the radio settings in which scenarios differ. */
import { formatFrequency, formatPercent } from '../format';
import { DEFAULTS } from '../../project/defaults';
import {
  FADING_LABELS,
  LINK_KINDS,
  LINK_LABELS,
  PATH_LOSS_LABELS,
  PROTOCOL_LABELS,
  type LinkSettings,
  type Radio,
} from '../../project/radio';
import { roundTo } from '../../units';

/** Every setting must have words, so that a new one cannot differ in silence. */
type Words<Settings> = {
  [Key in keyof Settings]-?: [label: string, text: (value: NonNullable<Settings[Key]>) => string, absent?: string];
};

const decibels = (valueDb: number): string => `${roundTo(valueDb, 2)} dB`;
const percent = (share: number): string => formatPercent(share, 1).replace('.0', '');
const onOrOff = (on: boolean): string => (on ? 'on' : 'off');

const RADIO_WORDS: Words<Omit<Radio, 'links'>> = {
  frequencyMhz: ['frequency', (valueMhz) => `${valueMhz} MHz`],
  subcarrierCount: ['subcarriers', String],
  subcarrierWidthHz: ['subcarrier width', formatFrequency],
  protocol: ['relaying', (id) => PROTOCOL_LABELS[id].toLowerCase()],
  allowDirect: ['the direct route', onOrOff],
  maxBitsPerHz: ['modulation cap', (bits) => `${bits} bit/s per Hz`, 'none'],
  overhead: ['overhead', percent],
  implementationLossDb: ['implementation loss', decibels],
  interferenceMarginDb: ['interference margin', decibels],
  shadowingCorrelation: ['shadowing correlation', String],
  downlinkShare: ['downlink share', percent],
  uplinkShare: ['uplink share', percent],
  layers: ['layers', String],
  timeSharing: ['time sharing', onOrOff, 'off'],
  fadeMarginDb: ['fade margin', decibels],
  maxLoad: ['highest load', percent],
  neighbourLoad: ['neighbours’ load', percent],
};

const LINK_WORDS: Words<Omit<LinkSettings, 'calibration'>> = {
  model: ['path loss', (id) => PATH_LOSS_LABELS[id]],
  shadowingSigmaDb: ['shadowing', decibels, 'the model’s'],
  fading: ['fading', (id) => FADING_LABELS[id]],
  riceFactorDb: ['Rice factor', decibels, 'none'],
  correction: [
    'correction',
    (fit) => `${decibels(fit.offsetDb)} and ${decibels(fit.slopeDbPerDecade)} a decade`,
    'none',
  ],
};

function differencesIn<Settings>(words: Words<Settings>, all: Settings[], suffix = ''): string[] {
  return (Object.keys(words) as (keyof Settings)[]).flatMap((key) => {
    const [label, text, absent] = words[key];
    const texts = new Set(
      all.map(({ [key]: value }) => (value === null || value === undefined ? absent : text(value))),
    );
    return texts.size > 1 ? `${label}${suffix} (${[...texts].join(' against ')})` : [];
  });
}

/** Such as "frequency (3600 MHz against 800 MHz)". */
export function radioDifferences(radios: Radio[]): string[] {
  return [
    ...differencesIn<Omit<Radio, 'links'>>(
      RADIO_WORDS,
      radios.map((radio) => ({ ...DEFAULTS, ...radio })),
    ),
    ...LINK_KINDS.flatMap((kind) =>
      differencesIn<Omit<LinkSettings, 'calibration'>>(
        LINK_WORDS,
        radios.map(({ links }) => links[kind]),
        ` from ${LINK_LABELS[kind].toLowerCase()}`,
      ),
    ),
  ];
}
