/** What a project's report will hold. The dialog lists it, and the PDF prints it. */
import { countOf } from './format';
import { proposalIsOutdated } from '../placement/outdated';
import type { Project } from '../project/project';
import { hasSubscribers, type Scenario } from '../project/scenario';
import { comparedScenarios } from '../study/plan';
import type { StudyResult, SweepResult } from '../study/result';
import { isOutdated, withCurrentNames } from '../study/saved';

export interface ReportedStudy<Result extends StudyResult = StudyResult> {
  /** With the project's present names. */
  result: Result;
  outdated: boolean;
}

export interface ReportContents {
  title: string;
  /** Some scenario has homes with plans, so the report leads with what to build for them. */
  forSubscribers: boolean;
  /** Those chosen for the comparison, and any other that a result speaks of. */
  scenarios: Scenario[];
  comparison: ReportedStudy | null;
  sweeps: ReportedStudy<SweepResult>[];
  outdatedProposals: Scenario[];
}

export function reportContents(project: Project): ReportContents {
  const { compare, sweeps = [] } = project.results;
  const reported = <Result extends StudyResult>(result: Result): ReportedStudy<Result> => ({
    result: withCurrentNames(project, result),
    outdated: isOutdated(project, result),
  });
  const shownIds = new Set([
    project.report.scenarioId,
    ...comparedScenarios(project).map(({ id }) => id),
    ...[compare, ...sweeps].flatMap((result) => result?.cases.map(({ scenarioId }) => scenarioId) ?? []),
  ]);
  const scenarios = project.scenarios.filter(({ id }) => shownIds.has(id));
  return {
    title: project.report.title.trim() || project.name,
    forSubscribers: scenarios.some(({ fixedUsers }) => hasSubscribers({ classes: project.classes, fixedUsers })),
    scenarios,
    comparison: compare ? reported(compare) : null,
    sweeps: sweeps.map(reported),
    outdatedProposals: scenarios.filter((scenario) => proposalIsOutdated(project, scenario)),
  };
}

/** What is missing, outdated or partial. The report says each of these itself, and its maker is told too. */
export function resultWarnings({ forSubscribers, comparison, sweeps, outdatedProposals }: ReportContents): string[] {
  const some = (count: number, noun: string): string => `${countOf(count, noun)} ${count === 1 ? 'is' : 'are'}`;
  const outdatedSweeps = sweeps.filter(({ outdated }) => outdated).length;
  const partialSweeps = sweeps.filter(({ result }) => result.partial).length;
  return [
    !forSubscribers &&
      !comparison &&
      sweeps.length === 0 &&
      'No comparison has been run, so the report does not say which scenario leads.',
    comparison?.outdated && 'The comparison is outdated: the project has changed since it was run.',
    comparison?.result.partial &&
      `The comparison is partial: ${comparison.result.drops} of ${countOf(comparison.result.dropsAsked, 'drop')}.`,
    outdatedSweeps > 0 && `${some(outdatedSweeps, 'sweep')} outdated: the scenario has changed since.`,
    partialSweeps > 0 && `${some(partialSweeps, 'sweep')} partial.`,
    outdatedProposals.length > 0 &&
      `${some(outdatedProposals.length, 'proposal')} outdated: the plan has changed since.`,
  ].filter((warning) => typeof warning === 'string');
}
