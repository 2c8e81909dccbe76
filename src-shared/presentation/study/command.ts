import type { Project } from '../../project/project';
import { allocatorSpec } from '../../study/allocators';
import { isSweep, sweepValues, type StudyResult } from '../../study/result';
import { withCurrentNames } from '../../study/saved';

/** Double quotes also work in Windows shells, so single ones are kept for text that a POSIX shell would expand. */
export function shellWord(text: string): string {
  if (/^[\w.,:=/+-]+$/.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", `'\\''`)}'` : `"${text}"`;
}

/** The command that gives a result's numbers again, also those of a partial one. */
export function reproduceCommand(project: Project, saved: StudyResult, fileName = 'PROJECT.relayplan'): string {
  const result = withCurrentNames(project, saved);
  const names = [...new Set(result.cases.map(({ name }) => name))];
  const defaults = isSweep(result) ? project.scenarios.slice(0, 1) : project.scenarios;
  const byDefault = names.length === defaults.length && defaults.every(({ name }, index) => name === names[index]);
  const words = [
    ...(isSweep(result)
      ? ['sweep', fileName, '--vary', result.vary, '--values', sweepValues(result).join(',')]
      : ['compare', fileName]),
    ...(byDefault ? [] : names.flatMap((name) => ['--scenario', name])),
    ...['--allocators', result.allocators.map(allocatorSpec).join(',')],
    ...['--drops', String(result.drops), '--seed', String(result.seed)],
  ];
  return ['relayplan', ...words.map(shellWord)].join(' ');
}
