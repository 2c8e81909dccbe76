/** Page one for a plan with subscribers: the decision, in words that a council member can read. */
import { totalCost } from '#shared/placement/cost';
import { targetOf } from '#shared/placement/target';
import { countOf, formatInteger } from '#shared/presentation/format';
import { formatHeight } from '#shared/presentation/links/words';
import { formatMoney } from '#shared/presentation/money';
import { describeBound, describeDearEnd, describeUntriedAims } from '#shared/presentation/placement/homes';
import { describeTarget } from '#shared/presentation/placement/words';
import { homesText, surveyText } from '#shared/presentation/service/words';
import { channelCount, towerName } from '#shared/project/base-stations';
import type { BaseStation } from '#shared/project/items';
import { activeRelays, baseStationsOf, towersOf } from '#shared/project/scenario';
import { legendPiece } from '../map/legend';
import { callout, fittedText, roomy, stack, textPiece, tiles } from '../pdf/blocks';
import type { Block, Piece } from '../pdf/flow';
import { COLOURS, STYLES } from '../pdf/theme';
import { shortName, type Report } from '../report';
import type { Finding } from '../sections/finding';
import { aimText } from '../sections/sites';
import { byHomesServed, servedWith, type Choice, type Decision } from './choices';
import { risksOf } from './risks';
import { plansText, speedTexts } from './speeds';

interface Purchase {
  name: string;
  what: string;
  cost: number;
}

const SIDE = { width: 140, gap: 14 };
const MAP_HEIGHTS = { least: 215, most: 400 };
const MOST_LISTED = 6;
const MOST_AIMS = 3;
const NAME_WIDTH = 130;
const LIST_ROW = 22;

/** A tower that costs nothing is taken to stand already. */
function purchasesOf({ cell }: Choice): { towers: Purchase[]; relays: Purchase[] } {
  const towers = towersOf(cell).map((sectors) => ({
    name: towerName(sectors),
    what: `Tower, ${formatHeight(Math.max(...sectors.map(({ heightM }) => heightM)))}`,
    cost: totalCost(sectors),
  }));
  const relays = activeRelays(cell).map(({ name, heightM, cost }) => ({
    name,
    what: `Relay, ${formatHeight(heightM)} mast`,
    cost,
  }));
  return { towers: towers.filter(({ cost }) => cost > 0), relays };
}

function turnedSectors({ scenario, cell }: Choice): BaseStation[] {
  return baseStationsOf(cell).filter(({ name }) => scenario.proposal?.reaimed?.includes(name));
}

function turnSentence({ sheet }: Report, choice: Choice): string {
  const turned = turnedSectors(choice);
  if (turned.length === 0) return '';
  const aims = turned.map(
    (each) => `${sheet.abridge(each.name, NAME_WIDTH, STYLES.body)} to ${aimText(choice.cell, each)}`,
  );
  const which = turned.length > MOST_AIMS ? 'the list of sites gives the bearings' : aims.join('; ');
  return `First, ${countOf(turned.length, 'sector')} must be turned or tilted, which is not costed: ${which}.`;
}

/** It tells the reader to build only what serves more homes. */
function headline({ project }: Report, choice: Choice, alone: number): string {
  const { towers, relays } = purchasesOf(choice);
  const homes = homesText(choice.summary);
  const parts = [
    towers.length > 0 && countOf(towers.length, 'tower'),
    relays.length > 0 && countOf(relays.length, 'relay'),
  ].filter(Boolean);
  if (parts.length === 0) return `With nothing new built, ${homes} can be served.`;
  const price =
    choice.cost > 0
      ? ` ${project.currency ? 'for' : 'at a cost of'} ${formatMoney(choice.cost, project.currency)}`
      : '';
  const earns = choice.summary.served > (relays.length > 0 ? alone : 0);
  if (!earns) return `This plan has ${parts.join(' and ')}${price}, and serves ${homes}.`;
  return `Build ${parts.join(' and ')}${price} to serve ${homes}.`;
}

function worthSentence({ project }: Report, choice: Choice, alone: number): string {
  const { cell, summary } = choice;
  const relays = activeRelays(cell);
  if (relays.length === 0) return '';
  const gain = summary.served - alone;
  const [subject, verb] = relays.length > 1 ? ['The relays', 'add'] : ['The relay', 'adds'];
  const before = `${turnedSectors(choice).length > 0 ? 'Then the' : 'The'} ${towersOf(cell).length > 1 ? 'towers alone serve' : 'tower alone serves'} ${countOf(alone, 'home')}.`;
  if (gain <= 0) return `${before} ${subject} ${verb} none.`;
  const cost = totalCost(relays);
  const each = cost > 0 ? `, at ${formatMoney(cost / gain, project.currency)} for each` : '';
  return `${before} ${subject} ${verb} ${formatInteger(gain)} more${each}.`;
}

function choiceSentence(report: Report, { choices, chosen, why }: Decision): string {
  if (choices.length === 1) return '';
  const nameOf = ({ scenario: { id, name } }: Choice): string =>
    `“${shortName(report, { scenarioId: id, name }, NAME_WIDTH)}”`;
  const money = (amount: number): string => formatMoney(amount, report.project.currency);
  const own = `This is ${nameOf(chosen)}`;
  const { served } = chosen.summary;
  const ranked = byHomesServed(choices);
  // One that is better for no more money matters more than one that is better and dearer.
  const rival = ranked.find(({ cost }) => cost <= chosen.cost) as Choice;
  const most = rival.summary.served > served || rival.cost < chosen.cost ? rival : ranked[0];
  const gapCost = most.cost - chosen.cost;
  if (most.summary.served === served && gapCost === 0) {
    const tied = choices.some((other) => other !== chosen && other.summary.served === served);
    return `${own}: of the ${choices.length} scenarios studied, ${tied ? 'none serves more homes, or as many for less' : 'it serves the most homes'}.`;
  }
  const homes = most.summary.served > served ? countOf(most.summary.served - served, 'more home') : 'as many homes';
  const price = gapCost === 0 ? 'the same cost' : `${money(Math.abs(gapCost))} ${gapCost > 0 ? 'more' : 'less'}`;
  return `${own}, ${why === 'proposed' ? 'which the search for sites proposed' : 'which the author puts forward'}. ${nameOf(most)} would serve ${homes} for ${price}.`;
}

function proofSentence({ project, outdatedProposals }: Report, { scenario }: Choice): string {
  if (outdatedProposals.includes(scenario))
    return 'The plan or its assumptions have changed since the search proposed it, so a better one may exist.';
  const record = scenario.proposal;
  const served = record && targetOf(record.request)?.served;
  if (served && !record.targetMet)
    return `The aim was ${describeTarget({ served })}, and no plan was found that meets it in full.`;
  const proof = record && describeBound(record, project.currency);
  return proof && served ? `To reach ${describeTarget({ served })}, ${proof.replace('No', 'no')}` : '';
}

function spectrumSentence({ cell }: Choice): string {
  const channels = channelCount(cell);
  return channels > 1 ? `It needs the use of ${channels} radio channels.` : '';
}

function figures({ sheet, project }: Report, choice: Choice, alone: number): Piece {
  const { cost, summary } = choice;
  const money = (amount: number): string => formatMoney(amount, project.currency);
  const { towers, relays } = purchasesOf(choice);
  const sites = towers.length + relays.length;
  const speed = speedTexts(choice);
  const gain = summary.served - alone;
  const added = alone > 0 && gain > 0 ? `; ${money(totalCost(relays) / gain)} for each that the relays add` : '';
  const full = summary.outcomes.full > 0 ? `; no room for ${formatInteger(summary.outcomes.full)} more in reach` : '';
  return tiles(sheet, [
    [
      'Total cost',
      money(cost),
      sites > 0
        ? `For ${countOf(sites, 'site')}; running costs and the homes’ equipment are extra`
        : 'Nothing new is built',
    ],
    [
      'Homes served',
      `${formatInteger(summary.served)} of ${formatInteger(summary.homes)}`,
      summary.served > 0 ? surveyText(summary).replace(/^n/, 'N') + full : '',
    ],
    [
      'Cost for each home',
      summary.served > 0 ? money(cost / summary.served) : '–',
      `Over all the homes served${added}`,
    ],
    [
      'Busy-hour speed',
      speed.mean,
      choice.busyHour
        ? `On average, on ${plansText(choice)}${summary.outcomes.full > 0 ? ', if every home in reach is connected' : ''}. Nine times in ten it is ${speed.slowest} or more.`
        : 'Nobody is connected',
    ],
  ]);
}

function purchaseList({ sheet, project }: Report, choice: Choice): Piece {
  const { towers, relays } = purchasesOf(choice);
  const all = [...towers, ...relays];
  if (all.length === 0) return stack([]);
  const listed = all.length > MOST_LISTED ? all.slice(0, MOST_LISTED - 1) : all;
  const rest = all.slice(listed.length);
  const rows =
    rest.length > 0
      ? [...listed, { name: countOf(rest.length, 'more site'), what: 'See the site sheets', cost: totalCost(rest) }]
      : listed;
  const row = ({ name, what, cost }: Purchase, bold = false): Piece => ({
    height: what ? LIST_ROW : 14,
    draw(x, y) {
      const face = { ...STYLES.compact, bold };
      const price = formatMoney(cost, project.currency);
      sheet.rule(x, y, SIDE.width, bold ? COLOURS.navy : COLOURS.line);
      sheet.write(sheet.abridge(name, SIDE.width - sheet.measure(price, face) - 6, face), x, y + 7.5, face);
      sheet.write(price, x + SIDE.width, y + 7.5, face, 'right');
      sheet.write(what, x, y + 16.5, STYLES.fine);
    },
  });
  const heading = textPiece(sheet, 'What to build', SIDE.width, { ...STYLES.compact, bold: true });
  return stack(
    [heading, stack([...rows.map((each) => row(each)), row({ name: 'Total', what: '', cost: choice.cost }, true)])],
    2,
  );
}

function mapBlock(report: Report, { chosen }: Decision): Block {
  const { sheet, atlas } = report;
  const width = sheet.width - SIDE.width - SIDE.gap;
  const view = { homes: chosen.homes, labelled: true };
  const side = stack([purchaseList(report, chosen), legendPiece(sheet, atlas, chosen.scenario, SIDE.width, view)], 10);
  const height = Math.max(MAP_HEIGHTS.least, side.height);
  return {
    height,
    grow: Math.max(0, MAP_HEIGHTS.most - height),
    spaceBefore: 12,
    draw(x, y, given) {
      atlas.draw(chosen.scenario, { x, y, width, height: given }, view);
      side.draw(x + width + SIDE.gap, y - 2);
    },
  };
}

export function decisionFinding(report: Report, decision: Decision): Finding {
  const { sheet } = report;
  const { chosen } = decision;
  const alone = activeRelays(chosen.cell).length > 0 ? servedWith(chosen.cell, []) : chosen.summary.served;
  const title = stack([
    textPiece(sheet, 'THE DECISION', sheet.width, STYLES.eyebrow),
    fittedText(sheet, headline(report, chosen, alone), STYLES.chapter, [18, 16], STYLES.chapter.leading),
  ]);
  const record = report.outdatedProposals.includes(chosen.scenario) ? undefined : chosen.scenario.proposal;
  const reasons = [
    turnSentence(report, chosen),
    worthSentence(report, chosen, alone),
    choiceSentence(report, decision),
    proofSentence(report, chosen),
    record && describeUntriedAims(record),
    record && describeDearEnd(record, report.project.currency),
    spectrumSentence(chosen),
  ]
    .filter(Boolean)
    .join(' ');
  const [risk, ...others] = risksOf(chosen, (name) => sheet.abridge(name, NAME_WIDTH, STYLES.compact));
  const waste = others.filter(({ wastesMoney }) => wastesMoney).map(({ title, text }) => `${title}. ${text}`);
  return {
    words: [
      roomy({ ...title, spaceBefore: 12 }, 6),
      { ...textPiece(sheet, reasons, sheet.width, STYLES.body), spaceBefore: 3 },
      roomy({ ...figures(report, chosen, alone), spaceBefore: 10 }, 6),
      roomy(callout(sheet, 'warn', `Main risk: ${risk.title[0].toLowerCase()}${risk.title.slice(1)}`, risk.text), 4),
      ...(waste.length > 0 ? [{ ...callout(sheet, 'warn', 'Before spending', waste.join(' ')), spaceBefore: 5 }] : []),
    ],
    picture: [mapBlock(report, decision)],
  };
}
