/**
 * What the first page says: the paper's verdicts, or from the comparison, or else from the latest sweep, or else from
 * the layouts alone.
 */
import { countOf } from '#shared/presentation/format';
import { usersPerDrop } from '#shared/project/scenario';
import { claimsHeadline, judgedClaims } from '#shared/presentation/study/claims';
import { METRICS, metricText, readMetric, type MetricId } from '#shared/presentation/study/metrics';
import type { Entry } from '#shared/presentation/study/slices';
import type { StudyResult } from '#shared/study/result';
import { beside, callout, fittedText, roomy, stack, textPiece, titled } from '../pdf/blocks';
import type { Block } from '../pdf/flow';
import type { Sheet } from '../pdf/sheet';
import { COLOURS, STYLES } from '../pdf/theme';
import { buildText, scenarioOf, shortName, type Report } from '../report';
import { paperOf, paperPictureBlocks, verdictBlocks } from './claims';
import {
  answersOf,
  barMetric,
  contestOf,
  MAP_CAPTION,
  nameOf,
  risksElsewhere,
  standingsTitle,
  type Contest,
} from './contest';
import { figureTiles } from './figures';
import { proposalWords } from './proposal';
import { MOST_CARDS, NAME_STYLE, standingCards, standingList, type Standing } from './standings';

export interface Finding {
  words: Block[];
  picture: Block[];
}

const ANSWER = { ...STYLES.body, size: 9, leading: 12.8 };
const QUESTION = { ...ANSWER, bold: true, colour: COLOURS.navy };
const QUESTION_WIDTH = 74;
const MOST_HEADLINE_HEIGHT = 46;
const MAP_NAME_WIDTH = 150;

function headlineBlocks(sheet: Sheet, headline: string, answers: [string, string][]): Block[] {
  const words = stack([
    textPiece(sheet, 'MAIN FINDING', sheet.width, STYLES.eyebrow),
    fittedText(sheet, headline, STYLES.chapter, [17, 15, 13, 11.5], MOST_HEADLINE_HEIGHT),
  ]);
  const rows = answers.map(([question, answer]) =>
    beside(
      [
        textPiece(sheet, question, QUESTION_WIDTH, QUESTION),
        textPiece(sheet, answer, sheet.width - QUESTION_WIDTH, ANSWER),
      ],
      QUESTION_WIDTH,
    ),
  );
  return [
    roomy({ ...words, spaceBefore: 12 }, 8),
    ...rows.map((row, index) => roomy({ ...row, spaceBefore: index === 0 ? 5 : 2.5 }, 2)),
  ];
}

function pictureBlocks(report: Report, [title, caption]: string[], standings: Standing[], mappedId: string): Block[] {
  const cards = standings.flatMap(({ scenario, ...rest }) => (scenario ? [{ ...rest, scenario }] : []));
  const asCards = cards.length === standings.length && cards.length <= MOST_CARDS;
  const mapped = scenarioOf(report, mappedId);
  const mapNote =
    mapped && !asCards
      ? ` The map shows “${shortName(report, { scenarioId: mappedId, name: mapped.name }, MAP_NAME_WIDTH)}”.`
      : '';
  return [
    roomy({ ...titled(report.sheet, title, caption + mapNote), spaceBefore: 10, keepWithNext: true }, 8),
    asCards ? standingCards(report, cards) : standingList(report, standings, mapped),
  ];
}

function standingsOf(report: Report, saved: StudyResult, { of, entries, leader, verdict }: Contest): Standing[] {
  const id = barMetric(entries);
  const valueOf = ({ of, row }: Entry): number => readMetric(id, row, false, of.homes)?.value ?? 0;
  const highest = Math.max(...entries.map(valueOf));
  return entries.map((entry) => {
    const scenario = of === 'scenarios' ? scenarioOf(report, entry.of.scenarioId) : undefined;
    return {
      name: (width) =>
        of === 'scenarios'
          ? shortName(report, saved.cases[entry.index], width, NAME_STYLE)
          : report.sheet.abridge(entry.label, width, NAME_STYLE),
      facts: [
        ...(entry.of.guaranteedUsers > 0
          ? [
              `${metricText('guaranteesMet', entry.row, true).value} of guarantees${entries.length > MOST_CARDS && scenario ? '' : ' met'}`,
            ]
          : []),
        ...(scenario && !report.comparison?.outdated ? [buildText(report, scenario)] : []),
      ],
      utility:
        entries.length > 1
          ? { share: highest > 0 ? valueOf(entry) / highest : 0, text: METRICS[id].format(valueOf(entry)) }
          : undefined,
      leads: entry === leader && verdict.clear,
      scenario,
    };
  });
}

function guaranteeBlock(sheet: Sheet, contest: Contest): Block {
  const { guarantees, guaranteesAtRisk } = contest.verdict;
  const elsewhere = risksElsewhere(contest);
  const text = [...guarantees, elsewhere].join(' ').trim();
  if (text === '')
    return callout(sheet, 'muted', 'No guarantees', 'No user here has a guaranteed rate, so none is at risk.');
  if (guaranteesAtRisk || guarantees.length === 0) return callout(sheet, 'warn', 'Guarantees at risk', text);
  return callout(
    sheet,
    'good',
    elsewhere ? 'No guarantee at risk in the first-ranked scenario' : 'No guarantee at risk',
    text,
  );
}

function studyFinding(report: Report, saved: StudyResult): Finding {
  const { sheet } = report;
  const contest = contestOf(report, saved);
  const { leader, runnerUp } = contest;
  const rivals = [leader, runnerUp].flatMap((entry) => (entry ? nameOf(contest, entry) : [])).join(' against ');
  const against = (id: MetricId): string =>
    runnerUp ? `against ${metricText(id, runnerUp.row, runnerUp.of.guaranteedUsers > 0, runnerUp.of.homes).value}` : '';
  const subject = textPiece(sheet, contest.of === 'values' ? `At ${rivals}` : rivals, sheet.width, STYLES.title);
  const words = [
    ...headlineBlocks(sheet, contest.verdict.headline, answersOf(report, contest)),
    roomy(guaranteeBlock(sheet, contest), 4),
    roomy({ ...subject, spaceBefore: 10, keepWithNext: true }, 8),
    { ...figureTiles(sheet, leader, against), spaceBefore: 3 },
  ];
  return {
    words,
    picture: pictureBlocks(report, standingsTitle(contest), standingsOf(report, saved, contest), leader.of.scenarioId),
  };
}

function layoutFinding(report: Report): Finding {
  const { sheet, scenarios, outdatedProposals } = report;
  const proposed = scenarios.filter((each) => each.proposal && !outdatedProposals.includes(each)).at(-1);
  const proposal = proposed?.proposal && proposalWords(report, proposed.proposal);
  const standings = scenarios.map((scenario) => ({
    name: (width: number) => shortName(report, { scenarioId: scenario.id, name: scenario.name }, width, NAME_STYLE),
    facts: [buildText(report, scenario), countOf(usersPerDrop(scenario), 'user')],
    leads: false,
    scenario,
  }));
  const words = [
    ...headlineBlocks(sheet, 'No comparison has been run, so this report does not say which scenario leads.', [
      ['What it shows', 'Each layout with its coverage and its sites, and the assumptions behind the maps.'],
      [
        'What it lacks',
        'Figures that set the layouts against each other, and whether guaranteed users get their rate.',
      ],
    ]),
    ...(proposal
      ? [callout(sheet, 'info', `A proposal was asked for: ${proposal.asked}`, proposal.findings.join(' '))]
      : []),
  ];
  const heading = [scenarios.length > 1 ? 'The scenarios' : 'The scenario', MAP_CAPTION];
  return { words, picture: pictureBlocks(report, heading, standings, (proposed ?? scenarios[0]).id) };
}

export function findingOf(report: Report): Finding {
  const paper = paperOf(report);
  if (paper) {
    const headline = headlineBlocks(report.sheet, claimsHeadline(judgedClaims(paper)), []);
    return { words: [...headline, ...verdictBlocks(report, paper)], picture: paperPictureBlocks(report, paper) };
  }
  const study = report.comparison ?? report.sweeps.at(-1);
  return study ? studyFinding(report, study.result) : layoutFinding(report);
}
