import type { Project } from '#shared/project/project';
import { comparePlan } from '#shared/study/plan';
import { inlineRunner } from '#worker/pool/inline';
import { runStudy } from '#worker/study/run';

export { copyAtPower, smallProject } from './small-project';

export const compared = (project: Project) => runStudy(comparePlan(project), inlineRunner);

export const withoutTimes = (value: unknown) =>
  JSON.parse(JSON.stringify(value, (key, entry) => (key === 'elapsedMs' ? undefined : entry)));
