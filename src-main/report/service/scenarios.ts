/** The scenarios side by side, and what each further home costs. */
import type { ChartDefinition } from '#shared/presentation/charts/chart';
import { linesConfig, linesHeightEm } from '#shared/presentation/charts/lines';
import { countOf, formatInteger, formatPercent } from '#shared/presentation/format';
import { formatMoney } from '#shared/presentation/money';
import { BUSY_HOUR_NOTE, homesText } from '#shared/presentation/service/words';
import { radioDifferences } from '#shared/presentation/study/radio-differences';
import { briefHomesLegendPiece } from '../map/legend';
import { callout, chapterHeading, columnWidth, inRows, leading, sectionHeading, stack, textPiece } from '../pdf/blocks';
import { chartBlocks } from '../pdf/chart';
import type { Block } from '../pdf/flow';
import { tableBlocks, type Cell } from '../pdf/table';
import { COLOURS, STYLES } from '../pdf/theme';
import { shortName, type Report } from '../report';
import { proposalBlock, proposalDetailBlocks } from '../sections/proposal';
import type { Choice, Decision } from './choices';
import { speedTexts } from './speeds';

const CARD_GUTTER = 12;
const MOST_MAP_HEIGHT = 190;
const NAME = { ...STYLES.compact, bold: true };

function mapRows(report: Report, { choices, chosen, bounds }: Decision): Block[] {
  const { sheet, atlas, project } = report;
  const perRow = choices.length === 3 || choices.length === 5 || choices.length === 6 ? 3 : Math.min(4, choices.length);
  const width = columnWidth(sheet.width, perRow, CARD_GUTTER);
  const height = Math.min(MOST_MAP_HEIGHT, width);
  const card = (choice: Choice): Block => {
    const { scenario, homes, summary, cost } = choice;
    const name = shortName(report, { scenarioId: scenario.id, name: scenario.name }, width, NAME);
    const words = stack([
      textPiece(sheet, name, width, choice === chosen ? { ...NAME, colour: COLOURS.accent } : NAME),
      textPiece(sheet, `${homesText(summary)} for ${formatMoney(cost, project.currency)}`, width, STYLES.caption),
    ]);
    return {
      height: height + 4 + words.height,
      draw(x, y) {
        atlas.draw(scenario, { x, y, width, height }, { homes, bounds });
        if (choice === chosen) sheet.doc.rect(x, y, width, height).lineWidth(1.5).stroke(COLOURS.accent);
        words.draw(x, y + height + 4);
      },
    };
  };
  const rows = inRows(choices.map(card), perRow).map((cards): Block => ({
    height: Math.max(...cards.map((each) => each.height)),
    spaceBefore: 8,
    draw: (x, y) => cards.forEach((each, at) => each.draw(x + at * (width + CARD_GUTTER), y, each.height)),
  }));
  rows[rows.length - 1].keepWithNext = true;
  return [
    ...rows,
    {
      ...briefHomesLegendPiece(
        sheet,
        choices.flatMap(({ homes }) => homes),
      ),
      spaceBefore: 5,
    },
  ];
}

function tableOf({ sheet, project }: Report, { choices, chosen, drops }: Decision): Block[] {
  const money = (amount: number): string => formatMoney(amount, project.currency);
  const rows = choices.map((choice): Cell[] => {
    const { scenario, summary, cost, backhauls } = choice;
    const hidden = backhauls.filter(({ profile }) => profile?.obstacle?.clearance === 'blocked').length;
    const speed = speedTexts(choice);
    const cells: Cell[] = [
      { text: scenario.name, note: choice === chosen && choices.length > 1 ? 'put forward' : undefined },
      { text: String(backhauls.length), note: hidden > 0 ? `${hidden} not in sight` : undefined },
      { text: money(cost) },
      { text: `${formatInteger(summary.served)} of ${formatInteger(summary.homes)}` },
      { text: formatInteger(summary.needSurvey) },
      { text: summary.served > 0 ? money(cost / summary.served) : '–' },
      { text: speed.mean, interval: speed.interval },
      { text: speed.slowest },
      { text: formatPercent(summary.highestLoad), tone: summary.outcomes.full > 0 ? 'bad' : undefined },
    ];
    return cells.map((cell) => ({ ...cell, bold: choice === chosen && choices.length > 1 }));
  });
  const oversold = choices.some(({ summary }) => summary.outcomes.full > 0);
  const labels = [
    'Scenario',
    'Relays',
    'Cost',
    'Homes served',
    'Need a survey',
    'Cost for each home',
    'Busy-hour speed',
    '9 times in 10, at least',
    'Load',
  ];
  return tableBlocks(sheet, {
    title: 'What each costs and gives',
    caption: `Speeds are from ${countOf(drops, 'drop')}, each a simulated moment of the busy hour; “±” is the 95% interval. Load is the share of the busiest cell’s time that is sold.${oversold ? ` ${BUSY_HOUR_NOTE}` : ''}`,
    columns: labels.map((label) => ({ label })),
    groups: [{ rows }],
  });
}

/** In place of a search's curve, where none was run. */
function scenarioChart(report: Report, { choices }: Decision): ChartDefinition {
  const money = (amount: number): string => formatMoney(amount, report.project.currency);
  const series = choices.map(({ scenario: { id, name }, cost, summary }, styleIndex) => ({
    label: shortName(report, { scenarioId: id, name }, 110),
    styleIndex,
    points: [{ x: cost, y: summary.served }],
  }));
  const x = { title: 'Cost', format: money, tick: money, min: 0 };
  const y = {
    title: 'Homes served',
    format: formatInteger,
    min: 0,
    max: Math.max(...choices.map(({ summary }) => summary.homes)),
  };
  return {
    id: 'homes-against-cost',
    title: 'Homes served against cost',
    caption:
      'One point for each scenario. A search for the cheapest plan would give the whole curve, and may find a cheaper one.',
    heightEm: linesHeightEm(series) - 4,
    config: (palette) => linesConfig({ series, x, y, markers: true }, palette),
    table: [],
  };
}

export function choiceBlocks(report: Report, decision: Decision): Block[] {
  const { sheet } = report;
  const { choices, chosen } = decision;
  const several = choices.length > 1;
  const title = several ? 'The scenarios side by side' : 'What it costs and gives';
  const differences = radioDifferences(choices.map(({ cell }) => cell.radio));
  const proposed = [chosen, ...[...choices].reverse()].find(({ scenario }) => scenario.proposal)?.scenario;
  const search = proposed?.proposal
    ? [
        sectionHeading(
          sheet,
          `The search behind “${shortName(report, { scenarioId: proposed.id, name: proposed.name })}”`,
        ),
        proposalBlock(report, proposed, proposed.proposal),
        ...proposalDetailBlocks(report, proposed),
      ]
    : [];
  const drawsOwn = several && !(proposed?.proposal?.curve && !report.outdatedProposals.includes(proposed));
  return [
    ...leading([chapterHeading(sheet, 'The options', title, [{ title: 'Options', level: 0 }])]),
    ...(several ? mapRows(report, decision) : []),
    ...tableOf(report, decision),
    ...(differences.length > 0
      ? [
          callout(
            sheet,
            'warn',
            'The scenarios differ in more than their sites',
            `They also differ in ${differences.join('; ')}.`,
          ),
        ]
      : []),
    ...(drawsOwn ? chartBlocks(sheet, [scenarioChart(report, decision)]) : []),
    ...search,
  ];
}
