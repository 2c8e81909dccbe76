/** The radio settings and user classes that the figures assume. */
import { countOf, formatFrequency, formatInteger, formatPercent, formatRate } from '#shared/presentation/format';
import { planText } from '#shared/presentation/service/words';
import { channelCount } from '#shared/project/base-stations';
import { usersOfClass } from '#shared/project/classes';
import { DEFAULTS } from '#shared/project/defaults';
import type { UserClass } from '#shared/project/items';
import {
  FADING_LABELS,
  LINK_KINDS,
  LINK_LABELS,
  PATH_LOSS_LABELS,
  PROTOCOL_LABELS,
  type LinkSettings,
  type Radio,
} from '#shared/project/radio';
import type { Scenario } from '#shared/project/scenario';
import { roundTo } from '#shared/units';
import { UTILITY_LABELS, type Utility } from '#shared/allocation/utility';
import type { Table } from '../pdf/table';

function linkText({ model, shadowingSigmaDb, fading, riceFactorDb }: LinkSettings): string {
  const shadowing =
    shadowingSigmaDb === null
      ? 'the model’s own shadowing'
      : shadowingSigmaDb === 0
        ? 'no shadowing'
        : `${shadowingSigmaDb} dB of shadowing`;
  const rice = riceFactorDb === null ? '' : ` with a Rice factor of ${riceFactorDb} dB`;
  return `${PATH_LOSS_LABELS[model]}; ${shadowing}; ${fading === 'none' ? 'no fading' : `${FADING_LABELS[fading]} fading${rice}`}`;
}

function spectrumText({ frequencyMhz, subcarrierCount, subcarrierWidthHz }: Radio, scenario: Scenario): string {
  const [channels, bandHz] = [channelCount(scenario), subcarrierCount * subcarrierWidthHz];
  const band = `${formatFrequency(bandHz)} at ${frequencyMhz} MHz, as ${formatInteger(subcarrierCount)} × ${formatFrequency(subcarrierWidthHz)}`;
  return channels > 1 ? `${channels} channels, ${formatFrequency(channels * bandHz)} in all; each is ${band}` : band;
}

const RADIO_ROWS: [string, (radio: Radio, scenario: Scenario) => string][] = [
  ['Spectrum', spectrumText],
  [
    'Relaying',
    ({ protocol, allowDirect }) =>
      `${PROTOCOL_LABELS[protocol]}; the direct route is ${allowDirect ? 'allowed' : 'off'}`,
  ],
  [
    'Efficiency',
    ({ maxBitsPerHz, overhead, implementationLossDb }) =>
      `${maxBitsPerHz === null ? 'No modulation cap' : `At most ${maxBitsPerHz} bit/s per Hz`}; ${formatPercent(overhead)} overhead; ${implementationLossDb} dB implementation loss`,
  ],
  [
    'Air interface',
    (radio) => {
      const { downlinkShare, uplinkShare, layers, timeSharing } = { ...DEFAULTS, ...radio };
      const tdd = `TDD, ${formatPercent(downlinkShare)} of the time down and ${formatPercent(uplinkShare)} up`;
      return `${downlinkShare < 1 || uplinkShare < 1 ? tdd : 'FDD'}; ${countOf(layers, 'layer')} down${timeSharing ? '; users take turns on a block' : ''}`;
    },
  ],
  ['Interference margin', ({ interferenceMarginDb }) => `${interferenceMarginDb} dB`],
  ['Shadowing correlation', ({ shadowingCorrelation }) => `${shadowingCorrelation} between the links to one user`],
  ...LINK_KINDS.map((kind): [string, (radio: Radio) => string] => [
    LINK_LABELS[kind],
    (radio) => linkText(radio.links[kind]),
  ]),
];

/** Each distinct text once, with the numbers of its scenarios unless all of them share it. */
export function acrossScenarios(textsOfEach: string[][]): string[] {
  const numbers = new Map<string, number[]>();
  textsOfEach.forEach((texts, index) =>
    texts.forEach((text) => numbers.set(text, [...(numbers.get(text) ?? []), index + 1])),
  );
  return Array.from(numbers, ([text, sharing]) =>
    sharing.length === textsOfEach.length
      ? text
      : `${text} (${sharing.length > 1 ? 'scenarios' : 'scenario'} ${sharing.join(', ')})`,
  );
}

const SERVICE_ROW: (typeof RADIO_ROWS)[number] = [
  'Service',
  ({ fadeMarginDb = DEFAULTS.fadeMarginDb, maxLoad = DEFAULTS.maxLoad }) =>
    `A fade margin of ${fadeMarginDb} dB; up to ${formatPercent(maxLoad)} of a cell’s time is sold`,
];
const NEIGHBOUR_ROW: (typeof RADIO_ROWS)[number] = [
  'Other cells',
  ({ neighbourLoad = DEFAULTS.neighbourLoad }) =>
    `Those on the same channel interfere with ${formatPercent(neighbourLoad)} of their power`,
];

export function radioTable(scenarios: Scenario[], forSubscribers: boolean): Table {
  const severalCells = scenarios.some(({ moreBaseStations }) => moreBaseStations?.length);
  const rows = [...RADIO_ROWS, ...(severalCells ? [NEIGHBOUR_ROW] : []), ...(forSubscribers ? [SERVICE_ROW] : [])].map(
    ([label, text]) => [
      label,
      acrossScenarios(scenarios.map((scenario) => [text(scenario.radio, scenario)])).join('\n'),
    ],
  );
  return {
    title: 'Radio settings',
    columns: [{ label: 'Setting' }, { label: 'Value', align: 'left' }],
    groups: [{ rows }],
  };
}

function needText(utility: Utility): string {
  const kind = UTILITY_LABELS[utility.kind];
  switch (utility.kind) {
    case 'rate-constrained':
      return `${kind} of ${formatRate(utility.minBps)}`;
    case 'sigmoid':
      return `${kind} about ${formatRate(utility.midBps)}, ${formatRate(utility.widthBps)} wide`;
    case 'table':
      return `${kind} up to ${formatRate(utility.points[utility.points.length - 1][0])}`;
    default:
      return `${kind}, scale ${formatRate(utility.scaleBps)}`;
  }
}

export function userClassTable(classes: UserClass[], scenarios: Scenario[]): Table {
  const rows = classes.flatMap(
    ({ id, name, plan, utility, heightM, antennaGainDbi, noiseFigureDb, buildingLossDb }) => {
      const counts = scenarios.map((scenario) => usersOfClass(scenario, id));
      const [fewest, most] = [Math.min(...counts), Math.max(...counts)];
      const users = [...new Set([fewest, most])].map(formatInteger).join(' to ');
      const terminal = [`${heightM} m`, `${antennaGainDbi} dBi`, `${noiseFigureDb} dB`, `${buildingLossDb} dB`];
      return most > 0
        ? [[name, plan ? planText(plan) : needText(utility), users, String(roundTo(utility.weight, 3)), ...terminal]]
        : [];
    },
  );
  const figures = ['Users', 'Weight', 'Height', 'Antenna', 'Noise figure', 'Building loss'].map((label) => ({ label }));
  return {
    title: 'Users',
    columns: [
      { label: 'Class' },
      { label: classes.some(({ plan }) => plan) ? 'Plan' : 'Utility', align: 'left' },
      ...figures,
    ],
    groups: [{ rows }],
  };
}
