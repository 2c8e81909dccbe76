/** The options of `place` that make up its question. */
import { InvalidArgumentError, Option, type Command } from 'commander';
import { InputError } from '#shared/errors';
import { LIMITS } from '#shared/limits';
import { defaultMaxRelays, defaultSpacingM } from '#shared/placement/defaults';
import {
  mastsSchema,
  MOST_MASTS,
  type Mast,
  type PlacementRequest,
  type SiteRules,
  type Target,
} from '#shared/placement/schema';
import { goalsOf } from '#shared/placement/target';
import type { Project } from '#shared/project/project';
import type { Scenario } from '#shared/project/scenario';
import { integerIn, numberIn } from '../options';

export interface QuestionOptions {
  relays?: number;
  cheapest?: boolean;
  leastPower?: boolean;
  targetServed?: number;
  targetGuarantees?: number;
  targetEdgeRateBps?: number;
  targetUtility?: number;
  require?: string[];
  sureOnly?: boolean;
  candidates?: boolean;
  anywhere?: boolean;
  mastHeights?: Mast[];
  backhaulInSight?: boolean;
  reaim?: boolean;
  minSpacingM?: number;
  maxRelays?: number;
  keepBsPower?: boolean;
}

function parseMasts(text: string): Mast[] {
  const masts = text.split(',').map((entry) => {
    const [, heightM, cost = 0] = /^\s*([\d.]+)\s*(?::\s*([\d.]+)\s*)?$/.exec(entry) ?? [];
    return { heightM: Number(heightM), cost: Number(cost) };
  });
  if (mastsSchema.safeParse(masts).success && new Set(masts.map(({ heightM }) => heightM)).size === masts.length)
    return masts;
  throw new InvalidArgumentError(
    `Give up to ${MOST_MASTS} different heights of 0.5 to 1000 m, each with its cost, like 10:2000,20:5500.`,
  );
}

/** A class stands for all its fixed users. */
function requiredIdsOf({ classes }: Project, { fixedUsers, name: scenarioName }: Scenario, names: string[]): string[] {
  const ids = names.flatMap((wanted) => {
    const isIt = ({ id, name }: { id: string; name: string }): boolean =>
      id === wanted || name.normalize() === wanted.normalize();
    const named = fixedUsers.filter(isIt);
    const classId = classes.find(isIt)?.id;
    const users = named.length > 0 ? named : fixedUsers.filter((user) => user.classId === classId);
    if (users.length === 0)
      throw new InputError(`"${scenarioName}" has no fixed user, or class of them, named "${wanted}".`);
    return users.map(({ id }) => id);
  });
  return [...new Set(ids)];
}

export function requestOf(options: QuestionOptions, project: Project, scenario: Scenario): PlacementRequest {
  const { relays, cheapest, leastPower, keepBsPower, sureOnly, backhaulInSight, reaim } = options;
  const forHomes = options.targetServed !== undefined;
  const { candidates = forHomes && !options.anywhere && project.candidates.length > 0, mastHeights = project.masts } =
    options;
  const { minSpacingM = defaultSpacingM(scenario, forHomes), maxRelays = defaultMaxRelays(scenario, forHomes) } =
    options;
  const rules: SiteRules = {
    sites: candidates ? 'candidates' : 'anywhere',
    minSpacingM,
    masts: mastHeights,
    backhaulInSight,
    sureOnly,
    requiredIds: options.require && requiredIdsOf(project, scenario, options.require),
    reaim,
  };
  if (relays !== undefined) return { question: 'where', relays, ...rules };
  if (!cheapest && !leastPower) throw new InputError('Ask one question: --relays N, --cheapest or --least-power.');

  const target: Target = {
    served: options.targetServed,
    guaranteesMet: options.targetGuarantees,
    edgeRateBps: options.targetEdgeRateBps,
    utility: options.targetUtility,
  };
  if (goalsOf(target).length === 0) {
    throw new InputError(
      'Set a target with --target-guarantees, --target-served, --target-edge-rate-bps or --target-utility.',
    );
  }
  return cheapest
    ? { question: 'cheapest', maxRelays, target, ...rules }
    : { question: 'power', lowerBaseStation: !keepBsPower, target };
}

export function addQuestionOptions(command: Command): Command {
  const relayCount = integerIn(1, LIMITS.relays);
  const option = (flags: string, description: string, ...conflicts: (keyof QuestionOptions)[]): Option =>
    new Option(flags, description).conflicts(conflicts);
  const goal = (flags: string, description: string, most: number): Option =>
    option(flags, description, 'relays').argParser(numberIn(0, most));
  const rule = (flags: string, description: string): Option => option(flags, description, 'leastPower');
  return command
    .optionsGroup('The question (ask one):')
    .addOption(
      option('--relays <n>', 'where this many relays go, locked ones included', 'cheapest', 'leastPower').argParser(
        relayCount,
      ),
    )
    .addOption(option('--cheapest', 'the cheapest plan that meets the target', 'leastPower'))
    .addOption(option('--least-power', 'how low the power budgets can go while the target holds'))
    .optionsGroup('The target, for --cheapest and --least-power (all that are given must be met):')
    .addOption(goal('--target-served <share>', 'share of homes served, from 0 to 1', 1))
    .addOption(goal('--target-guarantees <share>', 'share of guarantees met, from 0 to 1', 1))
    .addOption(goal('--target-edge-rate-bps <r>', '5th percentile of the users’ rates', 1e12))
    .addOption(goal('--target-utility <u>', 'mean utility', 1e12))
    .addOption(
      rule('--require <name>', 'a home, or a class, that has to be served; may be repeated').argParser(
        (name, names: string[] = []) => [...names, name],
      ),
    )
    .addOption(rule('--sure-only', 'do not count homes that need a survey'))
    .optionsGroup('What may change:')
    .addOption(rule('--candidates', 'use the project’s candidate sites only (the default with --target-served)'))
    .addOption(rule('--anywhere', 'look for hilltops as well as using the candidate sites').conflicts('candidates'))
    .addOption(
      rule('--mast-heights <list>', 'masts to choose from, as metres:cost, like 10:2000,20:5500').argParser(parseMasts),
    )
    .addOption(rule('--backhaul-in-sight', 'use only masts that see their base station'))
    .addOption(rule('--reaim', 'turn and tilt the base stations’ antennas, unless they are locked'))
    .addOption(
      rule(
        '--min-spacing-m <d>',
        'least distance between relays (default: a twentieth of the cell’s radius; 0 with --target-served)',
      ).argParser(numberIn(0, LIMITS.coordinateM)),
    )
    .addOption(
      rule(
        '--max-relays <n>',
        'with --cheapest, the most relays (default: six more than are locked; any with --target-served)',
      )
        .conflicts('relays')
        .argParser(relayCount),
    )
    .addOption(option('--keep-bs-power', 'with --least-power, lower the relays only', 'relays', 'cheapest'));
}
