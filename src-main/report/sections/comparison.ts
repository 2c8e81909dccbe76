/** The comparison's tables and charts: the scenarios, then their users and sites, then the allocators. */
import { compareCharts } from '#shared/presentation/charts/study-charts';
import { countOf, formatInteger } from '#shared/presentation/format';
import type { StudyResult } from '#shared/study/result';
import {
  acrossAllocators,
  acrossCases,
  judgingAllocator,
  leadingCase,
  ranked,
  type Entry,
  type Slice,
} from '#shared/presentation/study/slices';
import {
  cellTable,
  classTable,
  differenceTable,
  engineeringTables,
  figureTable,
  guaranteeTable,
  nodeTable,
  type StudyTable,
} from '#shared/presentation/study/tables';
import { compareVerdict } from '#shared/presentation/study/verdict';
import { callout, chapterHeading, leading, paragraph, sectionHeading } from '../pdf/blocks';
import { CHART_FACE, chartBlocks } from '../pdf/chart';
import type { Block } from '../pdf/flow';

import { shortName, withShortNames, type Report } from '../report';
import { outdatedCallout, studyTableBlocks } from './figures';

/** Of a scenario's name on a chart's axis. */
const CHART_NAME_WIDTH = 84;
const MOST_GUARANTEED_ROWS = 200;
const INTERVALS = 'Means, with their 95% intervals below them.';

/** The same table for each scenario, as one table with a group of rows for each. */
function groupedBlocks(
  report: Report,
  slice: Slice,
  make: (entry: Entry) => StudyTable,
  caption: string,
  title?: string,
): Block[] {
  const { sheet } = report;
  const tables = slice.entries.map(make);
  const groups = tables.map(({ rows }, index) => ({
    title: tables.length > 1 ? shortName(report, slice.entries[index].of, sheet.width) : undefined,
    rows,
  }));
  return studyTableBlocks(sheet, tables[0], { title: title ?? tables[0].title, caption, groups });
}

function detailBlocks(report: Report, slice: Slice): Block[] {
  const cut = slice.entries.some(({ of }) => of.fixedGuarantees.length > MOST_GUARANTEED_ROWS);
  const guarantees = (entry: Entry): StudyTable => {
    const table = guaranteeTable(slice, entry);
    const rows = table.rows.slice(0, MOST_GUARANTEED_ROWS).map((row) => {
      const served = row[row.length - 1];
      return [
        ...row.slice(0, -1),
        { ...served, interval: '' },
        { text: served.interval ?? '', tone: 'muted' as const, csv: [] },
      ];
    });
    return { ...table, columns: [...table.columns, { label: '95% interval', csv: [] }], rows };
  };
  const only = cut ? ` Only the first ${MOST_GUARANTEED_ROWS} of each scenario are listed.` : '';
  return [
    sectionHeading(report.sheet, 'Users and sites'),
    ...groupedBlocks(
      report,
      slice,
      (entry) => cellTable(slice, entry),
      `${slice.shared}. Each is allocated on its own, with its neighbours’ interference.`,
    ),
    ...groupedBlocks(
      report,
      slice,
      guarantees,
      `${slice.shared}. The share of drops, not of time, in which each gets its rate; the lowest first.${only}`,
    ),
    ...groupedBlocks(report, slice, (entry) => classTable(slice, entry), `${slice.shared}. Sums are over the class.`),
    ...groupedBlocks(
      report,
      slice,
      (entry) => nodeTable(slice, entry),
      `${slice.shared}. A base station’s share is what it carries directly; its power also feeds its relays.`,
    ),
  ];
}

function introduction({ cases, allocators, drops, dropsAsked, partial }: StudyResult, judge: string): string {
  const run = `The comparison runs ${countOf(cases.length, 'scenario')} with ${countOf(allocators.length, 'allocator')}, over the same ${countOf(drops, 'drop')}`;
  return [
    `${run}${partial ? `; the run is partial, as ${formatInteger(dropsAsked)} were asked for` : ''}.`,
    'An allocator is the rule by which the cell shares its spectrum and power among users.',
    cases.length > 1 && `All scenarios are judged under the same one, ${judge}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export function comparisonBlocks(report: Report): Block[] {
  // After a decision it is the engineering part, and its verdict has not been told yet.
  const { sheet, comparison, forSubscribers: asEngineering } = report;
  if (!comparison) return [];
  const { result, outdated } = comparison;
  const scenarios = acrossCases(result, judgingAllocator(result));
  const allocators = acrossAllocators(withShortNames(report, result), leadingCase(result));
  const charts = compareCharts(withShortNames(report, result, CHART_NAME_WIDTH, CHART_FACE));
  const scenarioCharts = charts.filter(({ id }) => id.endsWith('-by-scenario'));
  const first = { ...scenarios.entries[0], label: shortName(report, result.cases[0]) };
  const best = ranked(allocators)[0];

  const ofScenarios = (): Block[] => [
    sectionHeading(sheet, 'Scenarios compared'),
    ...studyTableBlocks(sheet, figureTable(scenarios), {
      title: 'Figures by scenario',
      caption: `${scenarios.shared}. ${INTERVALS}`,
    }),
    ...studyTableBlocks(sheet, differenceTable(scenarios, first), { title: 'Differences from the first scenario' }),
    ...chartBlocks(sheet, scenarioCharts),
  ];
  const ofAllocators = (): Block[] => [
    sectionHeading(sheet, result.allocators.length > 1 ? 'Allocators compared' : 'Figures'),
    ...groupedBlocks(
      report,
      scenarios,
      ({ index }) => figureTable(acrossAllocators(result, index)),
      INTERVALS,
      'Figures by allocator',
    ),
    ...engineeringTables(allocators).flatMap((table) => studyTableBlocks(sheet, table)),
    ...studyTableBlocks(sheet, differenceTable(allocators, best), {
      title: 'Differences from the first-ranked allocator',
    }),
  ];
  const otherCharts = chartBlocks(
    sheet,
    charts.filter((chart) => !scenarioCharts.includes(chart)),
  );
  const details = detailBlocks(report, scenarios);
  const { headline, evidence, guarantees, cautions } = compareVerdict(withShortNames(report, result));
  const opening = leading([
    asEngineering
      ? chapterHeading(sheet, 'For engineers', 'Allocators and scenarios compared', [
          { title: 'Engineering', level: 0 },
        ])
      : chapterHeading(sheet, 'The evidence', 'Comparison', [{ title: 'Comparison', level: 0 }]),
    ...(outdated ? [outdatedCallout(sheet, 'The project changed after this comparison ran.')] : []),
    ...paragraph(
      sheet,
      introduction(result, scenarios.shared) +
        (asEngineering ? ' Unlike the first page, it takes no account of cost.' : ''),
    ),
    ...(asEngineering ? [callout(sheet, 'info', headline, [...evidence, ...guarantees, ...cautions].join(' '))] : []),
  ]);

  if (result.cases.length === 1) return [...opening, ...ofAllocators(), ...otherCharts, ...details];
  if (result.allocators.length === 1) return [...opening, ...ofScenarios(), ...otherCharts, ...details];
  return [...opening, ...ofScenarios(), ...details, ...ofAllocators(), ...otherCharts];
}
