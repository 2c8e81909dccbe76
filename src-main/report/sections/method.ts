/** What the figures assume, what they mean and where they stop holding. */
import { ALLOCATOR_IDS, ALLOCATOR_LABELS, type AllocatorId } from '#shared/allocation/allocation';
import { PATH_LOSS_LABELS } from '#shared/project/radio';
import { baseStationsOf, cellOf, hasSubscribers, type Cell } from '#shared/project/scenario';
import { METRICS, metricsFor, type MetricId } from '#shared/presentation/study/metrics';
import { PATH_LOSS_MODELS } from '#worker/radio/path-loss/models';
import { cellWarnings } from '#worker/radio/warnings';
import { bullets, chapterHeading, glossary, keptTogether, leading, paragraph, sectionHeading } from '../pdf/blocks';
import type { Block } from '../pdf/flow';
import { tableBlocks } from '../pdf/table';
import { STYLES } from '../pdf/theme';
import { shortName, type Report } from '../report';
import { acrossScenarios, radioTable, userClassTable } from './settings';
import { sourceBlocks, usesTerrain } from './sources';

const TITLE = 'Assumptions and limits';

const METHOD =
  'The figures come from simulation, not from measurement. In each drop, users are placed and shadowing and fading are drawn at random; an allocator then gives each subcarrier to a user, directly or through a relay, within every site’s power budget.';

const SERVICE_METHOD =
  'The figures come from calculation, not from measurement. Each home’s signal is predicted from the tower or relay that suits it best, and set against what its plan needs, down and up. Busy-hour speeds come from drops: simulated moments in which each home is active by chance, as its plan’s contention ratio says, and the active ones share the cell.';

function limitsOf(cells: Cell[]): string[] {
  const subscribers = cells.some(hasSubscribers);
  return [
    cells.some((cell) => baseStationsOf(cell).length > 1)
      ? 'Cells on one channel interfere, and are not coordinated. Networks that are not in the plan are a fixed margin.'
      : 'There is one cell. Interference from other networks is a fixed margin.',
    `Drops are of the downlink only${subscribers ? '; the uplink counts in who is served and in the load' : ''}.`,
    `The allocator knows every channel perfectly, and every ${subscribers ? 'active ' : ''}user always has data to receive. A real network will do somewhat worse.`,
    cells.every(usesTerrain)
      ? 'Path loss is the median over the terrain. A single tree or building can still block a link, so survey a site before building on it.'
      : 'The statistical path-loss models know nothing of hills or single buildings, so survey a site before building on it.',
    ...(subscribers
      ? ['Costs are those given for the sites. They leave out running costs and the equipment at each home.']
      : []),
    'The coverage maps show one user with the whole band, without shadowing or fading. Users who share the cell each get less.',
    'A share of drops is not a share of time. The intervals cover the chance in the drops, not any error in the models or the inputs.',
  ];
}

const ALLOCATOR_MEANINGS: Record<AllocatorId, string> = {
  certified: 'Puts prices on power and rate, and proves a ceiling that no allocation can beat.',
  mdpso:
    'The particle swarm of Li, Xiong, Wang, Zhang and Wei, then water-filling. Its equations are reconstructed from their text.',
  'mdpso-equal-power': 'The same swarm, with power spread evenly.',
  'weighted-sum-rate': 'Each subcarrier goes to the highest rate times a fixed weight.',
  'proportional-rate': 'The user furthest behind takes its best subcarrier, and power keeps the rates in proportion.',
  random: 'Subcarriers and relays are drawn at random, then water-filling.',
  'round-robin': 'Users take turns, each on its best route.',
  'max-rate': 'Each subcarrier goes to the fastest user.',
  'proportional-fair': 'Raises the sum of the logarithms of the rates, one subcarrier at a time.',
};

const STATISTICS_TERMS: [string, string][] = [
  [
    '95% interval',
    'The range in which the true mean very likely lies. “±” gives half its width, in the unit of the figure above it.',
  ],
  [
    'Clearly higher or lower',
    'Two rivals are compared drop by drop. The difference is clear when its 95% interval leaves out zero.',
  ],
];

const metricTerm = (id: MetricId): [string, string] => [METRICS[id].label, METRICS[id].help];

function blindSpots({ scenarios }: Report): string[] {
  const used = new Set(scenarios.flatMap(({ radio }) => Object.values(radio.links).map(({ model }) => model)));
  const ignoredBy = [...used].map((model) => ({ model, ignores: PATH_LOSS_MODELS[model].ignores }));
  return [...new Set(ignoredBy.flatMap(({ ignores }) => ignores ?? []))].map((ignored) => {
    const names = ignoredBy.filter(({ ignores }) => ignores === ignored).map(({ model }) => PATH_LOSS_LABELS[model]);
    return `The path loss is the same for any ${ignored} under ${names.map((name) => `“${name}”`).join(', ')}.`;
  });
}

function rangeBlocks(report: Report): Block[] {
  const { sheet, project, scenarios, sweeps } = report;
  const ofEach = scenarios.map((scenario) => cellWarnings(cellOf(project, scenario)));
  const known = new Set(ofEach.flat());
  const ofSweeps = sweeps.flatMap(({ result: { cases } }) =>
    [...new Set(cases.flatMap(({ warnings }) => warnings))]
      .filter((warning) => !known.has(warning))
      .map((warning) => `${warning} (in the sweep of “${shortName(report, cases[0])}”)`),
  );
  const warnings = [...acrossScenarios(ofEach), ...new Set(ofSweeps)].map((warning) =>
    warning.replace(/\. (\(.*\))$/, ' $1.'),
  );
  const none = 'None. Every path-loss model is used within the range that it was made for.';
  return [
    sectionHeading(sheet, 'Model-range warnings'),
    ...(warnings.length > 0 ? bullets(sheet, warnings) : paragraph(sheet, none, STYLES.compact)),
  ];
}

export function termBlocks({ sheet, comparison, sweeps }: Report): Block[] {
  const used = [comparison, ...sweeps].flatMap((study) => study?.result.allocators.map(({ id }) => id) ?? []);
  if (used.length === 0) return [];
  const allocators = ALLOCATOR_IDS.filter((id) => used.includes(id));
  // The longest meaning goes to the last row, beside the other long ones.
  const cases = [comparison, ...sweeps].flatMap((study) => study?.result.cases ?? []);
  const metrics = [...metricsFor(cases).filter((id) => id !== 'shareOfBest'), 'shareOfBest' as const];
  const section = (title: string, terms: [string, string][]): Block[] =>
    keptTogether([sectionHeading(sheet, title), ...glossary(sheet, terms, 3)]);
  return [
    ...section('What the figures mean', [...metrics.map(metricTerm), ...STATISTICS_TERMS]),
    ...section(
      'The allocators',
      allocators.map((id) => [ALLOCATOR_LABELS[id], ALLOCATOR_MEANINGS[id]]),
    ),
  ];
}

export function methodBlocks(report: Report): Block[] {
  const { sheet, project, scenarios } = report;
  const cells = scenarios.map((scenario) => cellOf(project, scenario));
  return [
    chapterHeading(sheet, 'Method', TITLE, [{ title: report.forSubscribers ? 'Assumptions' : TITLE, level: 0 }]),
    ...leading(paragraph(sheet, report.forSubscribers ? SERVICE_METHOD : METHOD)),
    ...tableBlocks(sheet, radioTable(scenarios, report.forSubscribers)),
    ...tableBlocks(sheet, userClassTable(project.classes, scenarios)),
    ...sourceBlocks(report),
    sectionHeading(sheet, 'Limits'),
    ...keptTogether(bullets(sheet, [...limitsOf(cells), ...blindSpots(report)])),
    ...rangeBlocks(report),
  ];
}
