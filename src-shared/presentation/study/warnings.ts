import { isSweep, type StudyResult } from '../../study/result';
import { caseLabel } from './slices';

/** Each warning once, with the scenarios or values that it concerns unless that is all of them. */
export function modelWarnings(result: StudyResult): string[] {
  const warnings = new Set(result.cases.flatMap((each) => each.warnings));
  return [...warnings].map((warning) => {
    const concerned = result.cases.filter((each) => each.warnings.includes(warning));
    const names = concerned.map((each) => (isSweep(result) ? caseLabel(result, each) : `“${each.name}”`));
    return concerned.length < result.cases.length ? `${names.join(', ')}: ${warning}` : warning;
  });
}
