/** The options that `compare`, `sweep` and `paper` share. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { ALLOCATOR_IDS, type AllocatorChoice } from '#shared/allocation/allocation';
import { InputError, isInputError } from '#shared/errors';
import { LIMITS } from '#shared/limits';
import type { Project } from '#shared/project/project';
import { allocatorSpec, parseAllocators, SWARM_FIELDS } from '#shared/study/allocators';
import type { Baseline } from '#shared/presentation/study/export';
import type { StudyPlan } from '#shared/study/plan';
import { reportSettingsSchema, type ReportSettings } from '#shared/study/schema';
import { integerIn, jsonOption, seedOption } from '../options';
import { workersOption } from '../pool';

export interface OutputOptions extends Partial<ReportSettings> {
  workers?: number;
  json?: boolean;
  csv?: string;
  cellCsv?: string;
  pdf?: string;
  out?: string;
}

export interface StudyOptions extends OutputOptions {
  allocators?: AllocatorChoice[];
  drops?: number;
  seed?: number;
  baseline?: string;
  details?: boolean;
  bound: boolean;
}

/** Lets Commander name the option in the message. */
export function asOptionParser<Value>(parse: (text: string) => Value): (text: string) => Value {
  return (text) => {
    try {
      return parse(text);
    } catch (error) {
      if (!isInputError(error)) throw error;
      const { message } = error;
      throw new InvalidArgumentError(`${message[0].toUpperCase()}${message.slice(1)}.`);
    }
  };
}

function reportText(key: 'title' | 'author' | 'notes'): Option {
  const { maxLength } = reportSettingsSchema.shape[key];
  return new Option(`--${key} <text>`, `the report's ${key}`).argParser((text) => {
    if (text.length > (maxLength ?? Infinity))
      throw new InvalidArgumentError(`It may have ${maxLength} characters at most.`);
    return text;
  });
}

export function addOutputOptions(command: Command): Command {
  command
    .addOption(workersOption())
    .addOption(jsonOption())
    .option('--csv <file>', 'write the table as CSV')
    .option('--out <file>', 'write the project with these results in it, to open in the app')
    .option('--pdf <file>', 'write the report');
  return addReportOptions(command);
}

export function addReportOptions(command: Command): Command {
  return command
    .addOption(new Option('--paper <size>', "the report's paper").choices(reportSettingsSchema.shape.paper.options))
    .addOption(reportText('title'))
    .addOption(reportText('author'))
    .addOption(reportText('notes'));
}

const ALLOCATOR_HELP = `
Allocators: ${ALLOCATOR_IDS.join(', ')}.
MDPSO takes settings after colons, and may appear more than once:
  --allocators mdpso,mdpso:iterations=20000,mdpso:particles=20:inertia=0.5
Its settings: ${Object.values(SWARM_FIELDS)
  .map(({ flag }) => flag)
  .join(', ')}.

Ctrl+C stops early, and gives the drops that are done, marked as partial.`;

export function addStudyOptions(command: Command, baselineHelp: string): Command {
  command
    .option(
      '--allocators <list>',
      "allocators, parted by commas (default: the project's)",
      asOptionParser(parseAllocators),
    )
    .option('--drops <n>', "how many drops (default: the project's)", integerIn(1, LIMITS.drops))
    .addOption(seedOption())
    .option('--baseline <name>', `also give paired differences from ${baselineHelp}`)
    .option('--details', 'also print each cell, class, fixed guaranteed user and site')
    .option('--cell-csv <file>', 'write the table as CSV, with a line for each cell')
    .option('--no-bound', 'save time by leaving out the share of the best possible, unless certified is run');
  return addOutputOptions(command).addHelpText('after', ALLOCATOR_HELP);
}

export function studySettings(
  { study }: Project,
  options: StudyOptions,
): Pick<StudyPlan, 'seed' | 'drops' | 'allocators'> {
  const { seed = study.seed, drops = study.drops, allocators = study.allocators } = options;
  return { seed, drops, allocators };
}

/** A scenario's name, a sweep's value or an allocator. */
export function findBaseline({ cases, allocators }: StudyPlan, name: string | undefined): Baseline | undefined {
  if (name === undefined) return undefined;
  const caseNames = cases.map(({ cell, value }) => String(value ?? cell.name));
  if (caseNames.includes(name)) return { across: 'cases', index: caseNames.indexOf(name) };
  const specs = allocators.map(allocatorSpec);
  const named = ALLOCATOR_IDS.some((id) => name.startsWith(`${id}:`)) ? allocatorSpec(parseAllocators(name)[0]) : name;
  if (specs.includes(named)) return { across: 'allocators', index: specs.indexOf(named) };
  const known = [...caseNames, ...specs].map((each) => `"${each}"`).join(', ');
  throw new InputError(`"${name}" is not in this study, which has ${known}`, '--baseline');
}
