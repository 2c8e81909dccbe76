// How long it takes to refuse a project that is past a limit. Each is as large as a project may be.
import { messageOf } from '#shared/errors';
import { readProject } from '#shared/files/project-file';
import { LIMITS } from '#shared/limits';
import { report, timeMs } from './measure';

const filledWith = (entry: string) => entry.repeat((LIMITS.projectBytes - 1000) / entry.length);

const CASES = {
  size: () => ' '.repeat(LIMITS.projectBytes + 1),
  nesting: () => filledWith('['),
  relays: () => `{"relays": [${filledWith('{},')}{}]}`,
  'relays, at the end of the file': () => `{${filledWith(' ')}"relays": [${'0,'.repeat(LIMITS.relays)}0]}`,
  'fixed users': () => `{"fixedUsers": [${filledWith('{},')}{}]}`,
  objects: () => `[${filledWith(`[${'{},'.repeat(999)}{}],`)}0]`,
};

for (const [name, textOf] of Object.entries(CASES)) {
  const bytes = Buffer.from(textOf());
  let refusal = '';
  const elapsedMs = timeMs(() => {
    try {
      readProject(bytes, name);
    } catch (error) {
      refusal = messageOf(error);
    }
  });
  if (!refusal.includes('limit')) throw new Error(`No limit was named: ${refusal}`);
  report(`Refusing a project past the limit on ${name}`, elapsedMs, 'ms', { atMost: 1000 });
}
