import type { StudyResult } from './result';

/** Each warning once, with the scenarios that it concerns unless that is all of them. */
export function modelWarnings({ cases }: StudyResult): string[] {
  const warnings = new Set(cases.flatMap((each) => each.warnings));
  const scenarioCount = new Set(cases.map(({ name }) => name)).size;
  return [...warnings].map((warning) => {
    const names = new Set(cases.filter((each) => each.warnings.includes(warning)).map(({ name }) => `“${name}”`));
    return names.size < scenarioCount ? `${[...names].join(', ')}: ${warning}` : warning;
  });
}
