import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '#shared/errors';
import { formatFixed, formatPercent } from '#shared/presentation/format';
import { LIMITS } from '#shared/limits';
import { costWarning } from '#shared/presentation/placement/cost-warning';
import { DEFAULT_FRESH_DROPS, defaultMaxRelays, defaultSpacingM, FRESH_DROP_RANGE } from '#shared/placement/defaults';
import { asNewScenario, assertRoomForProposal, type Answer, type Proposal } from '#shared/placement/proposal';
import type { PlacementRequest, SiteRules, Target } from '#shared/placement/schema';
import { goalsOf } from '#shared/placement/target';
import {
  BUDGET_COLUMNS,
  budgetRows,
  curveStanding,
  describeProposal,
  formatCost,
  formatMeasure,
  PROPOSAL_COLUMNS,
} from '#shared/presentation/placement/words';
import { nameSchema } from '#shared/project/items';
import { scenarioNamed, type Project } from '#shared/project/project';
import { activeRelays, cellOf, type Scenario } from '#shared/project/scenario';
import { roundTo } from '#shared/units';
import { propose, type Brief } from '#worker/placement/propose';
import { cellWarnings } from '#worker/radio/warnings';
import { assertWritable, loadProject, saveProject } from '../../files';
import { integerIn, jsonOption, numberIn, scenarioOption, seedOption } from '../options';
import { printable, printJson, printLine, printProgress, printTable, printWarning } from '../output';
import { withPool, workersOption } from '../pool';

interface Options {
  out: string;
  relays?: number;
  cheapest?: boolean;
  leastPower?: boolean;
  candidates?: boolean;
  minSpacingM?: number;
  maxRelays?: number;
  addCurve?: boolean;
  keepBsPower?: boolean;
  targetGuarantees?: number;
  targetEdgeRateBps?: number;
  targetUtility?: number;
  name?: string;
  scenario?: string;
  drops: number;
  seed?: number;
  workers?: number;
  json?: boolean;
}

function scenarioName(text: string): string {
  if (nameSchema.safeParse(text.trim()).success) return text.trim();
  throw new InvalidArgumentError(`It must have 1 to ${LIMITS.nameLength} characters.`);
}

function requestOf(options: Options, scenario: Scenario): PlacementRequest {
  const { relays, cheapest, leastPower, candidates, keepBsPower } = options;
  const { minSpacingM = defaultSpacingM(scenario), maxRelays = defaultMaxRelays(scenario) } = options;
  const rules: SiteRules = { sites: candidates ? 'candidates' : 'anywhere', minSpacingM };
  if (relays !== undefined) return { question: 'where', relays, ...rules };
  if (!cheapest && !leastPower) throw new InputError('Ask one question: --relays N, --cheapest or --least-power.');

  const target: Target = {
    guaranteesMet: options.targetGuarantees,
    edgeRateBps: options.targetEdgeRateBps,
    utility: options.targetUtility,
  };
  if (goalsOf(target).length === 0) {
    throw new InputError('Set a target with --target-guarantees, --target-edge-rate-bps or --target-utility.');
  }
  return cheapest
    ? { question: 'cheapest', maxRelays, target, ...rules }
    : { question: 'power', lowerBaseStation: !keepBsPower, target };
}

async function search(brief: Brief, workers: number | undefined): Promise<Answer> {
  const stop = new AbortController();
  const onInterrupt = (): void => {
    printProgress('');
    printWarning('Stopping with the best plan so far. Press Ctrl+C again to quit without it.');
    stop.abort();
  };
  process.once('SIGINT', onInterrupt);
  try {
    return await withPool(workers, (pool) =>
      propose(brief, pool, {
        stop: stop.signal,
        onProgress: ({ stage, share }) => printProgress(`${formatPercent(share)}  ${stage}`),
      }),
    );
  } finally {
    process.off('SIGINT', onInterrupt);
    printProgress('');
  }
}

/** The base station first. Places are east and north of it. */
function nodesOf(scenario: Scenario): { name: string; xM: number; yM: number; heightM: number; powerDbm: number }[] {
  const { baseStation } = scenario;
  return [baseStation, ...activeRelays(scenario)].map(({ name, xM, yM, heightM, powerDbm }) => ({
    name,
    xM: roundTo(xM - baseStation.xM, 2),
    yM: roundTo(yM - baseStation.yM, 2),
    heightM,
    powerDbm,
  }));
}

function printAnswer({ chosen, curve }: Answer): void {
  const { asked, findings, rows, shortfalls, basis } = describeProposal(chosen.proposal);
  printLine(`${asked}\n\n${findings.map(printable).join('\n')}\n`);
  const { budgets } = chosen.proposal;
  if (budgets) printTable(BUDGET_COLUMNS, budgetRows(budgets));
  else
    printTable(
      ['Node', 'East (m)', 'North (m)', 'Height (m)', 'Power (dBm)'],
      nodesOf(chosen).map(({ name, xM, yM, heightM, powerDbm }) => [
        name,
        formatFixed(xM, 0),
        formatFixed(yM, 0),
        formatFixed(heightM, 1),
        formatFixed(powerDbm, 1),
      ]),
    );
  printLine();
  printTable(PROPOSAL_COLUMNS, rows);
  if (shortfalls.length > 0)
    printLine(`\nWho falls short:\n${shortfalls.map((line) => `  ${printable(line)}`).join('\n')}`);
  if (curve.length > 0) {
    printLine();
    printTable(
      ['Target', 'Cost', 'Relays', 'Guarantees met', 'Utility', 'Edge rate'],
      curve.map(({ proposal }) => [
        curveStanding(proposal, chosen.proposal),
        formatCost(proposal.proposed.cost),
        String(proposal.proposed.relays),
        ...(['guaranteesMet', 'utility', 'edgeRateBps'] as const).map((measure) => formatMeasure(proposal, measure)),
      ]),
    );
  }
  printLine(`\n${basis}`);
}

function answerAsJson({ chosen, curve }: Answer, scenario: string): unknown {
  const { fingerprint, ...record } = chosen.proposal;
  const point = (each: Proposal): object => ({
    ...each.proposal.proposed,
    targetMet: each.proposal.targetMet,
    nodes: nodesOf(each),
  });
  return { scenario, ...record, nodes: nodesOf(chosen), curve: curve.map(point) };
}

/** The answer comes last. Points of the curve are left out once the project is full. */
function withProposals(project: Project, { chosen, curve }: Answer, { addCurve, name }: Options): Project {
  const others = addCurve ? curve.filter((point) => point !== chosen) : [];
  const room = LIMITS.scenarios - project.scenarios.length - 1;
  if (others.length > room) printWarning(`Only ${room} of the curve’s other points fit in the project.`);
  const grown = { ...project, scenarios: [...project.scenarios] };
  for (const point of others.slice(0, room)) grown.scenarios.push(asNewScenario(grown, point));
  grown.scenarios.push(asNewScenario(grown, chosen, name));
  return grown;
}

async function place(path: string, options: Options): Promise<void> {
  const project = await loadProject(path);
  const scenario = scenarioNamed(project, options.scenario);
  const request = requestOf(options, scenario);
  assertRoomForProposal(project);
  await assertWritable(options.out);
  const costsMisfit = costWarning(project.candidates, scenario, request);
  if (costsMisfit) printWarning(costsMisfit);

  const { drops, seed = project.study.seed } = options;
  const answer = await search({ project, scenario, request, seed, drops }, options.workers);
  const grown = withProposals(project, answer, options);
  await saveProject(options.out, grown);

  const { name } = grown.scenarios[grown.scenarios.length - 1];
  cellWarnings(cellOf(project, answer.chosen)).forEach(printWarning);
  if (options.json) return printJson(answerAsJson(answer, name));
  printAnswer(answer);
  printLine(`Added the scenario "${printable(name)}" in ${options.out}.`);
}

export function register(program: Command): void {
  const relayCount = integerIn(1, LIMITS.relays);
  const option = (flags: string, description: string, ...conflicts: (keyof Options)[]): Option =>
    new Option(flags, description).conflicts(conflicts);
  program
    .command('place')
    .description('propose where relays go, the cheapest plan that meets a target, or the least power')
    .argument('<project>', 'a .relayplan file')
    .requiredOption('--out <file>', 'where to write the project, with the proposal added as its last scenario')
    .optionsGroup('The question (ask one):')
    .addOption(
      option('--relays <n>', 'where this many relays go, locked ones included', 'cheapest', 'leastPower').argParser(
        relayCount,
      ),
    )
    .addOption(option('--cheapest', 'the cheapest plan that meets the target', 'leastPower'))
    .addOption(option('--least-power', 'how low the power budgets can go while the target holds'))
    .optionsGroup('The target, for --cheapest and --least-power (all that are given must be met):')
    .addOption(
      option('--target-guarantees <share>', 'share of guarantees met, from 0 to 1', 'relays').argParser(numberIn(0, 1)),
    )
    .addOption(
      option('--target-edge-rate-bps <r>', '5th percentile of the users’ rates', 'relays').argParser(numberIn(0, 1e12)),
    )
    .addOption(option('--target-utility <u>', 'mean utility', 'relays').argParser(numberIn(0, 1e12)))
    .optionsGroup('What may change:')
    .addOption(option('--candidates', 'use the project’s candidate sites only', 'leastPower'))
    .addOption(
      option(
        '--min-spacing-m <d>',
        'least distance between relays (default: a twentieth of the cell’s radius)',
        'leastPower',
      ).argParser(numberIn(0, LIMITS.coordinateM)),
    )
    .addOption(
      option(
        '--max-relays <n>',
        'with --cheapest, the most relays (default: six more than are locked)',
        'relays',
        'leastPower',
      ).argParser(relayCount),
    )
    .addOption(option('--keep-bs-power', 'with --least-power, lower the relays only', 'relays', 'cheapest'))
    .optionsGroup('Options:')
    .addOption(
      option('--add-curve', 'with --cheapest, add every point of the cost curve as a scenario', 'relays', 'leastPower'),
    )
    .option('--name <name>', 'name of the new scenario', scenarioName)
    .addOption(scenarioOption())
    .option(
      '--drops <n>',
      'fresh drops to report on',
      integerIn(FRESH_DROP_RANGE.least, FRESH_DROP_RANGE.most),
      DEFAULT_FRESH_DROPS,
    )
    .addOption(seedOption())
    .addOption(workersOption())
    .addOption(jsonOption())
    .action(place);
}
