/** What the placement search was asked for, and what it found. */
import { whyOutdated } from '#shared/placement/outdated';
import { costCurveChart } from '#shared/presentation/placement/curve-chart';
import { curveTable, FURTHER_HOME_NOTE } from '#shared/presentation/placement/curve-table';
import type { Scenario } from '#shared/project/scenario';
import type { ProposalRecord } from '#shared/placement/schema';
import {
  BUDGET_COLUMNS,
  budgetRows,
  describeProposal,
  PROPOSAL_COLUMNS,
  type ProposalWords,
} from '#shared/presentation/placement/words';
import { beside, bullets, GUTTER, keptTogether, panel, stack, textPiece, titled } from '../pdf/blocks';
import { chartBlocks } from '../pdf/chart';
import type { Block, Piece } from '../pdf/flow';
import type { Sheet } from '../pdf/sheet';
import { tableBlocks } from '../pdf/table';
import { COLOURS, STYLES, TONES } from '../pdf/theme';
import type { Report } from '../report';

const TABLE_WIDTH = 262;
const START_NAME_WIDTH = 160;
const SHORT_LIST = 12;
const ROW_HEIGHT = 12.4;
const CELL = { size: 7.6, colour: COLOURS.ink };
const QUESTION = { ...STYLES.title, colour: COLOURS.navy };

function changesPiece(sheet: Sheet, rows: string[][]): Piece {
  const table = [PROPOSAL_COLUMNS, ...rows];
  // Each column is as wide as its widest text, and they share what is left.
  const widths = PROPOSAL_COLUMNS.map((_, column) => Math.max(...table.map((row) => sheet.measure(row[column], CELL))));
  const widthUpTo = (column: number): number => widths.slice(0, column + 1).reduce((sum, width) => sum + width);
  const gap = (TABLE_WIDTH - widthUpTo(widths.length - 1)) / (widths.length - 1);
  const lines = table.map(([measure, ...figures], index): Piece => {
    const face = index === 0 ? { ...CELL, colour: COLOURS.muted, bold: true } : CELL;
    return {
      height: ROW_HEIGHT,
      draw(x, y) {
        const middleY = y + ROW_HEIGHT / 2;
        sheet.write(measure, x, middleY, face);
        figures.forEach((text, column) =>
          sheet.write(text, x + widthUpTo(column + 1) + (column + 1) * gap, middleY, face, 'right'),
        );
        if (index < rows.length) sheet.rule(x, y + ROW_HEIGHT, TABLE_WIDTH, index === 0 ? COLOURS.navy : '#ccd8ee');
      },
    };
  });
  return stack(lines);
}

export function proposalWords({ sheet, project }: Report, record: ProposalRecord): ProposalWords {
  return describeProposal(
    {
      ...record,
      startName: sheet.abridge(record.startName, START_NAME_WIDTH, STYLES.compact),
      // The report has its own, from other drops.
      proposed: { ...record.proposed, busyHourBps: undefined },
    },
    project.currency,
  );
}

export function proposalBlock(report: Report, scenario: Scenario, record: ProposalRecord): Block {
  const { sheet } = report;
  const words = proposalWords(report, record);
  const outdated = whyOutdated(report.project, scenario);
  const question = (width: number): Piece =>
    stack([
      textPiece(sheet, 'WHAT WAS ASKED FOR', width, STYLES.eyebrow),
      textPiece(sheet, words.asked, width, QUESTION),
    ]);
  return panel(sheet, 'info', (width) => {
    if (outdated)
      return stack(
        [
          question(width),
          textPiece(sheet, `${outdated} What the search found is left out.`, width, {
            ...STYLES.compact,
            colour: TONES.bad.colour,
          }),
        ],
        3,
      );
    const left = width - TABLE_WIDTH - GUTTER;
    const answer = stack([question(left), textPiece(sheet, words.findings.join(' '), left, STYLES.compact)], 4);
    return stack(
      [
        beside([answer, changesPiece(sheet, words.rows)], left + GUTTER),
        textPiece(sheet, words.basis, width, STYLES.fine),
      ],
      4,
    );
  });
}

function shortfallBlocks(sheet: Sheet, { shortfalls }: ProposalWords): Block[] {
  if (shortfalls.length === 0) return [];
  const heading = titled(sheet, 'Who falls short in the proposal', '');
  const lines = bullets(sheet, shortfalls);
  return [
    { ...heading, spaceBefore: 13, keepWithNext: true },
    ...(lines.length <= SHORT_LIST ? keptTogether(lines) : lines),
  ];
}

function curveBlocks({ sheet, project }: Report, record: ProposalRecord): Block[] {
  if (!record.curve || record.curve.length < 2) return [];
  const { columns, rows } = curveTable(record, project.currency);
  const chosen = record.curve.findIndex((point) => point.chosen);
  return [
    ...chartBlocks(sheet, [costCurveChart(record, project.currency)]),
    ...tableBlocks(sheet, {
      title: 'The plans on the curve',
      caption: record.proposed.homes && FURTHER_HOME_NOTE,
      columns: columns.map((label) => ({ label })),
      groups: [{ rows: rows.map((row, at) => row.map((text) => ({ text, bold: at === chosen }))) }],
    }),
  ];
}

/** None once the proposal is outdated. */
export function proposalDetailBlocks(report: Report, scenario: Scenario): Block[] {
  const { sheet, outdatedProposals } = report;
  const record = scenario.proposal;
  if (!record || outdatedProposals.includes(scenario)) return [];
  const budgets = tableBlocks(sheet, {
    title: 'Power budgets in the proposal',
    columns: BUDGET_COLUMNS.map((label) => ({ label })),
    groups: [{ rows: budgetRows(record.budgets ?? []) }],
  });
  return [...curveBlocks(report, record), ...budgets, ...shortfallBlocks(sheet, proposalWords(report, record))];
}
