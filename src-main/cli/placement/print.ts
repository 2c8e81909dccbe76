/** A proposal in the terminal, and as JSON. */
import type { Proposal } from '#shared/placement/proposal';
import { formatFixed } from '#shared/presentation/format';
import { formatMoney } from '#shared/presentation/money';
import { curveTable, meetsTargetAt } from '#shared/presentation/placement/curve-table';
import { BUDGET_COLUMNS, budgetRows, describeProposal, PROPOSAL_COLUMNS } from '#shared/presentation/placement/words';
import type { BaseStation } from '#shared/project/items';
import { activeRelays, nodesOf, type Scenario } from '#shared/project/scenario';
import { roundTo } from '#shared/units';
import { printLine, printTable, printText } from '../output';

type Node = Pick<BaseStation, 'name' | 'xM' | 'yM' | 'heightM' | 'powerDbm' | 'cost' | 'antenna'>;

/** The base stations first. Places are east and north of the first. */
function rowsOf(scenario: Scenario): Node[] {
  const { baseStation } = scenario;
  return nodesOf(scenario).map(({ name, xM, yM, heightM, powerDbm, cost, antenna }) => ({
    name,
    xM: roundTo(xM - baseStation.xM, 2),
    yM: roundTo(yM - baseStation.yM, 2),
    heightM,
    powerDbm,
    cost,
    antenna,
  }));
}

function printNodes(nodes: Node[], currency: string | undefined): void {
  const aimed = nodes.some(({ antenna }) => antenna);
  printTable(
    ['Node', 'East (m)', 'North (m)', 'Height (m)', 'Power (dBm)', ...(aimed ? ['Aim, tilt'] : []), 'Cost'],
    nodes.map(({ name, xM, yM, heightM, powerDbm, antenna, cost }) => [
      name,
      formatFixed(xM, 0),
      formatFixed(yM, 0),
      formatFixed(heightM, 1),
      formatFixed(powerDbm, 1),
      ...(aimed ? [antenna ? `${formatFixed(antenna.azimuthDeg, 0)}°, ${formatFixed(antenna.tiltDeg, 1)}°` : '–'] : []),
      cost === undefined ? '–' : formatMoney(cost, currency),
    ]),
  );
}

export function printAnswer(answer: Proposal, currency: string | undefined): void {
  const { proposal } = answer;
  const { asked, findings, rows, shortfalls, basis } = describeProposal(proposal, currency);
  printText(`${asked}\n\n${findings.join('\n')}\n`);
  if (proposal.budgets) printTable(BUDGET_COLUMNS, budgetRows(proposal.budgets));
  else printNodes(rowsOf(answer), currency);
  printLine();
  printTable(PROPOSAL_COLUMNS, rows);
  if (shortfalls.length > 0) printText(`\nWho falls short:\n${shortfalls.map((line) => `  ${line}`).join('\n')}`);
  if (proposal.curve) {
    const curve = curveTable(proposal, currency);
    printLine();
    printTable(curve.columns, curve.rows);
  }
  printText(`\n${basis}`);
}

export function answerAsJson(answer: Proposal, scenario: string, currency: string | undefined): unknown {
  const { fingerprint, basis, curve = [], ...record } = answer.proposal;
  const points = curve.map((point) => ({
    cost: point.cost,
    relays: activeRelays(point).length,
    ...(point.homes && { served: point.homes.served / point.homes.total, homes: point.homes }),
    ...(point.chosen ? record.proposed : point.record?.proposed),
    targetMet: point.chosen ? record.targetMet : meetsTargetAt(point, answer.proposal),
    nodes: rowsOf({ ...answer, relays: point.relays }),
  }));
  return { scenario, currency, ...record, nodes: rowsOf(answer), curve: points };
}
