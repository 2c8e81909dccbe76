/** Saved results, set against the project as it is now. */
import { isInputError } from '../errors';
import type { Project } from '../project/project';
import { baseStationsOf, cellOf } from '../project/scenario';
import { withShareInterval } from '../statistics/shares';
import { fingerprintOf } from './fingerprint';
import { comparePlan, sweepPlan, type SweepSettings } from './plan';
import {
  isSweep,
  MOST_SWEEPS,
  sweepValues,
  type Figures,
  type StudyCase,
  type StudyResult,
  type SweepResult,
} from './result';
import type { SavedResults } from './schema';

export function sweepSettingsOf(result: SweepResult): SweepSettings {
  const { seed, dropsAsked, allocators, vary } = result;
  return { seed, drops: dropsAsked, allocators, vary, values: sweepValues(result) };
}

/** A comparison follows the project's study settings. A sweep has its own, so only its scenario can outdate it. */
export function isOutdated(project: Project, result: StudyResult): boolean {
  if (!isSweep(result)) return fingerprintOf(comparePlan(project)) !== result.fingerprint;
  const scenario = project.scenarios.find(({ id }) => id === result.cases[0].scenarioId);
  if (!scenario) return true;
  try {
    return (
      fingerprintOf(sweepPlan(cellOf(project, scenario), sweepSettingsOf(result), project.candidates)) !==
      result.fingerprint
    );
  } catch (error) {
    if (isInputError(error)) return true;
    throw error;
  }
}

type Named = { id: string; name: string };

function renamed<Item extends Named>(items: Item[], current: readonly Named[]): Item[] {
  const names = new Map(current.map(({ id, name }) => [id, name]));
  return items.map((item) => ({ ...item, name: names.get(item.id) ?? item.name }));
}

/** A result from format 1, which does not keep its radio settings, has Student's interval for guarantees met, which is too narrow. */
function withShareIntervals(of: StudyCase, drops: number): StudyCase {
  const widened = <Group extends Figures>(group: Group, guaranteed: boolean): Group =>
    guaranteed ? { ...group, guaranteesMet: withShareInterval(group.guaranteesMet, drops) } : group;
  const rows = of.rows.map((row) => ({
    ...widened(row, of.guaranteedUsers > 0),
    classes: row.classes.map((group, index) => widened(group, of.classes[index].minBps !== null)),
  }));
  return { ...of, rows };
}

/** Renaming does not outdate a result, so whatever shows one passes it through here first. */
export function withCurrentNames<Result extends StudyResult>(project: Project, result: Result): Result {
  const cases = result.cases.map((saved): StudyCase => {
    const each = saved.conditions?.settings ? saved : withShareIntervals(saved, result.drops);
    const scenario = project.scenarios.find(({ id }) => id === each.scenarioId);
    if (!scenario) return each;
    return {
      ...each,
      name: scenario.name,
      classes: renamed(each.classes, project.classes),
      fixedGuarantees: renamed(each.fixedGuarantees, scenario.fixedUsers),
      nodes: renamed(each.nodes, [...baseStationsOf(scenario), ...scenario.relays]),
      ...(each.cells && { cells: renamed(each.cells, baseStationsOf(scenario)) }),
    };
  });
  return { ...result, cases };
}

export function sweepKey({ vary, cases }: SweepResult): string {
  return `${cases[0].scenarioId}/${vary}`;
}

/** Takes the place of an earlier sweep of the same scenario and quantity. */
export function withSweep(results: SavedResults, sweep: SweepResult): SavedResults {
  const others = (results.sweeps ?? []).filter((each) => sweepKey(each) !== sweepKey(sweep));
  return { ...results, sweeps: [...others, sweep].slice(-MOST_SWEEPS) };
}
