import type { Project } from '../../src-shared/project/project';
import { comparePlan } from '../../src-shared/study/plan';
import { inlineRunner } from '../../src-worker/pool/inline';
import { runStudy } from '../../src-worker/study/run';

export { copyAtPower, smallProject } from './small-project';

export const compared = (project: Project) => runStudy(comparePlan(project), inlineRunner);

export const withoutTimes = (value: unknown) =>
  JSON.parse(JSON.stringify(value, (key, entry) => (key === 'elapsedMs' ? undefined : entry)));
