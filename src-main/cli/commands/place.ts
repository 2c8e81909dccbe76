import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '#shared/errors';
import { LIMITS } from '#shared/limits';
import { DEFAULT_FRESH_DROPS, defaultFreshDrops, FRESH_DROP_RANGE } from '#shared/placement/defaults';
import { asNewScenario, assertRoomForProposal, planAt, type Proposal } from '#shared/placement/proposal';
import { formatPercent } from '#shared/presentation/format';
import { costWarning } from '#shared/presentation/placement/cost-warning';
import { nameSchema } from '#shared/project/items';
import { scenarioNamed, type Project } from '#shared/project/project';
import { cellOf } from '#shared/project/scenario';
import { propose } from '#worker/placement/propose';
import type { Brief } from '#worker/placement/record';
import { cellWarnings } from '#worker/radio/warnings';
import { assertWritable, loadProject, saveProject } from '../../files';
import { integerIn, jsonOption, scenarioOption, seedOption } from '../options';
import { printJson, printProgress, printText, printWarning } from '../output';
import { answerAsJson, printAnswer } from '../placement/print';
import { addQuestionOptions, requestOf, type QuestionOptions } from '../placement/question';
import { withPool, workersOption } from '../pool';

interface Options extends QuestionOptions {
  out?: string;
  dryRun?: boolean;
  addCurve?: boolean;
  name?: string;
  scenario?: string;
  drops?: number;
  seed?: number;
  workers?: number;
  json?: boolean;
}

function scenarioName(text: string): string {
  if (nameSchema.safeParse(text.trim()).success) return text.trim();
  throw new InvalidArgumentError(`It must have 1 to ${LIMITS.nameLength} characters.`);
}

async function search(brief: Brief, workers: number | undefined): Promise<Proposal> {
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

/** The answer comes last. Points of the curve are left out once the project is full. */
function withProposals(project: Project, answer: Proposal, { addCurve, name }: Options): Project {
  const others = answer.proposal.curve?.filter(({ chosen }) => addCurve && !chosen) ?? [];
  const room = LIMITS.scenarios - project.scenarios.length - 1;
  if (others.length > room) printWarning(`Only ${room} of the curve’s other points fit in the project.`);
  const grown = { ...project, scenarios: [...project.scenarios] };
  for (const point of others.slice(0, room)) grown.scenarios.push(asNewScenario(grown, planAt(answer, point)));
  grown.scenarios.push(asNewScenario(grown, answer, name));
  return grown;
}

/** Undefined where nothing is to be written. The search for homes is quick enough to be asked for its answer alone. */
function outputOf({ out, dryRun, targetServed }: Options): string | undefined {
  if (out !== undefined || dryRun || targetServed !== undefined) return dryRun ? undefined : out;
  throw new InputError("required option '--out <file>' not specified. To write nothing, give --dry-run.");
}

async function place(path: string, options: Options): Promise<void> {
  const out = outputOf(options);
  const project = await loadProject(path);
  const scenario = scenarioNamed(project, options.scenario);
  const request = requestOf(options, project, scenario);
  assertRoomForProposal(project);
  if (out !== undefined) await assertWritable(out);
  const costsMisfit = costWarning(project.candidates, scenario, request, project.currency);
  if (costsMisfit) printWarning(costsMisfit);

  const { drops = defaultFreshDrops(cellOf(project, scenario)), seed = project.study.seed } = options;
  const answer = await search({ project, scenario, request, seed, drops }, options.workers);
  const grown = withProposals(project, answer, options);
  if (out !== undefined) await saveProject(out, grown);

  const { name } = grown.scenarios[grown.scenarios.length - 1];
  cellWarnings(cellOf(project, answer)).forEach(printWarning);
  if (options.json) return printJson(answerAsJson(answer, name, project.currency));
  printAnswer(answer, project.currency);
  if (out !== undefined) printText(`Added the scenario "${name}" in ${out}.`);
  else
    printText(
      options.dryRun ? 'This was a dry run: nothing was written.' : 'Nothing was written; --out keeps the plan.',
    );
}

export function register(program: Command): void {
  const command = program
    .command('place')
    .description('propose where relays go, the cheapest plan that meets a target, or the least power')
    .argument('<project>', 'a .relayplan file')
    .option('--out <file>', 'where to write the project, with the proposal added as its last scenario')
    .option('--dry-run', 'show the proposal, and write nothing');
  addQuestionOptions(command)
    .optionsGroup('Options:')
    .addOption(
      new Option('--add-curve', 'with --cheapest, add every point of the cost curve as a scenario').conflicts([
        'relays',
        'leastPower',
      ]),
    )
    .option('--name <name>', 'name of the new scenario', scenarioName)
    .addOption(scenarioOption())
    .option(
      '--drops <n>',
      `fresh drops to report on (default: ${DEFAULT_FRESH_DROPS}, or fewer with many subscribers)`,
      integerIn(FRESH_DROP_RANGE.least, FRESH_DROP_RANGE.most),
    )
    .addOption(seedOption())
    .addOption(workersOption())
    .addOption(jsonOption())
    .action(place);
}
