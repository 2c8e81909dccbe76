/** What the first page says, from the comparison, or else from the latest sweep, or else from the layouts alone. */
import { countOf } from '../../../src-shared/format';
import { describeProposal } from '../../../src-shared/placement/words';
import { usersPerDrop } from '../../../src-shared/project/scenario';
import type { ReportedStudy } from '../../../src-shared/report/contents';
import { METRICS, metricText, type MetricId } from '../../../src-shared/study/metrics';
import { isSweep } from '../../../src-shared/study/result';
import { acrossAllocators, acrossCases, ranked, type Entry } from '../../../src-shared/study/slices';
import { SWEEP_QUANTITIES } from '../../../src-shared/study/sweep';
import { compareVerdict, sweepVerdict } from '../../../src-shared/study/verdict';
import { callout, fittedText, paragraph, roomy, stack, textPiece, titled } from '../pdf/blocks';
import type { Block } from '../pdf/flow';
import { COLOURS, STYLES } from '../pdf/theme';
import { buildText, scenarioOf, shortName, withShortNames, type Report } from '../report';
import { figureTiles } from './figures';
import { MOST_CARDS, NAME_STYLE, standingCards, standingList, type Standing } from './standings';

const EVIDENCE = { ...STYLES.body, size: 9.2, leading: 13.4 };
const MOST_HEADLINE_HEIGHT = 48;

function headlineBlock({ sheet }: Report, headline: string): Block {
  const words = stack([
    textPiece(sheet, 'MAIN FINDING', sheet.width, STYLES.eyebrow),
    fittedText(sheet, headline, { ...STYLES.chapter, colour: COLOURS.navy }, [17, 15, 13, 11.5], MOST_HEADLINE_HEIGHT),
  ]);
  return roomy({ ...words, spaceBefore: 14 }, 8);
}

function pictureBlocks(report: Report, [title, caption]: string[], standings: Standing[], mappedId: string): Block[] {
  const { sheet } = report;
  const cards = standings.flatMap(({ scenario, ...rest }) => (scenario ? [{ ...rest, scenario }] : []));
  const asCards = cards.length === standings.length && cards.length <= MOST_CARDS;
  const mapped = scenarioOf(report, mappedId);
  const mapNote =
    mapped && !asCards
      ? ` The map shows “${shortName(report, { scenarioId: mappedId, name: mapped.name }, 160)}”.`
      : '';
  return [
    roomy({ ...titled(sheet, title, caption + mapNote), spaceBefore: 11, keepWithNext: true }, 8),
    asCards ? standingCards(report, cards) : standingList(report, standings, mapped),
  ];
}

function guaranteeFact({ of, row }: Entry): string[] {
  return of.guaranteedUsers > 0 ? [`${METRICS.guaranteesMet.format(row.guaranteesMet.mean)} of guarantees met`] : [];
}

function studyFinding(report: Report, { result: full }: ReportedStudy): Block[] {
  const { sheet } = report;
  const result = withShortNames(report, full);
  const verdict = isSweep(result) ? sweepVerdict(result) : compareVerdict(result);
  const ofAllocators = result.cases.length === 1 && result.allocators.length > 1;
  const ofScenarios = !ofAllocators && !isSweep(result);
  const slice = ofAllocators ? acrossAllocators(result, 0) : acrossCases(result, verdict.allocatorIndex);
  const leader = slice.entries[ofAllocators ? verdict.allocatorIndex : verdict.caseIndex];
  const order = isSweep(result) && !ofAllocators ? slice.entries : ranked(slice);
  const rival = isSweep(result) ? undefined : order.find((entry) => entry !== leader);
  const highest = Math.max(...order.map(({ row }) => row.utility.mean));

  const standings = order.map((entry): Standing => {
    const scenario = ofScenarios ? scenarioOf(report, entry.of.scenarioId) : undefined;
    const { mean } = entry.row.utility;
    return {
      name: (width) =>
        ofScenarios
          ? shortName(report, full.cases[entry.index], width, NAME_STYLE)
          : sheet.abridge(entry.label, width, NAME_STYLE),
      facts: [...guaranteeFact(entry), ...(scenario ? [buildText(scenario)] : [])],
      utility: { share: highest > 0 ? mean / highest : 0, text: METRICS.utility.format(mean) },
      leads: entry === leader && (verdict.clear || order.length === 1),
      scenario,
    };
  });
  const against = (id: MetricId): string =>
    rival ? `against ${metricText(id, rival.row, rival.of.guaranteedUsers > 0).value}` : '';
  const named = (entry: Entry): string => (ofScenarios ? `“${entry.label}”` : entry.label);
  const subject =
    isSweep(result) && !ofAllocators
      ? `At ${leader.label}`
      : `${named(leader)}${rival ? ` against ${named(rival)}` : ''}`;
  const heading =
    isSweep(result) && !ofAllocators
      ? [`Utility against ${SWEEP_QUANTITIES[result.vary].noun}`, `Allocated by ${slice.shared}.`]
      : order.length > 1
        ? [
            `The ${ofScenarios ? 'scenarios' : 'allocators'}, best first`,
            'Ranked by guarantees met, then by utility, which the bars show.',
          ]
        : ['The scenario', 'It has no rival here, so the bar shows only its own utility.'];

  return [
    headlineBlock(report, verdict.headline),
    ...paragraph(sheet, [...verdict.evidence, ...verdict.cautions].join(' '), EVIDENCE),
    { ...textPiece(sheet, subject, sheet.width, STYLES.title), spaceBefore: 11, keepWithNext: true },
    { ...figureTiles(sheet, leader, against), spaceBefore: 4 },
    verdict.guarantees.length === 0
      ? callout(sheet, 'muted', 'No guarantees', 'No user here has a guaranteed rate, so none is at risk.')
      : verdict.guaranteesAtRisk
        ? callout(sheet, 'warn', 'Guarantees at risk', verdict.guarantees.join(' '))
        : callout(sheet, 'good', 'No guarantee at risk', verdict.guarantees.join(' ')),
    ...pictureBlocks(report, heading, standings, leader.of.scenarioId),
  ];
}

function layoutFinding(report: Report): Block[] {
  const { sheet, scenarios, outdatedProposals } = report;
  const proposed = scenarios.filter((each) => each.proposal && !outdatedProposals.includes(each)).at(-1);
  const standings = scenarios.map((scenario) => ({
    name: (width: number) => shortName(report, { scenarioId: scenario.id, name: scenario.name }, width, NAME_STYLE),
    facts: [buildText(scenario), countOf(usersPerDrop(scenario), 'user')],
    leads: false,
    scenario,
  }));
  const proposal =
    proposed?.proposal &&
    describeProposal({ ...proposed.proposal, startName: sheet.abridge(proposed.proposal.startName, 200, STYLES.body) });
  return [
    headlineBlock(report, 'No comparison has been run, so this report does not say which scenario leads.'),
    ...paragraph(
      sheet,
      'It shows each layout with its sites and its coverage. Whether the guaranteed users get their rate is not known until the comparison is run.',
      EVIDENCE,
    ),
    ...(proposal ? [callout(sheet, 'info', `Proposal. ${proposal.asked}`, proposal.findings.join(' '))] : []),
    ...pictureBlocks(
      report,
      [scenarios.length > 1 ? 'The scenarios' : 'The scenario', 'In the project’s order.'],
      standings,
      (proposed ?? scenarios[0]).id,
    ),
  ];
}

export function findingBlocks(report: Report): Block[] {
  const study = report.comparison ?? report.sweeps.at(-1);
  return study ? studyFinding(report, study) : layoutFinding(report);
}
