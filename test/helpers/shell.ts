import { execFileSync } from 'node:child_process';
import { expect } from 'vitest';

/** The arguments of a printed `relayplan` command, by POSIX rules. Where there is a shell, it must read the same. */
export function argumentsOf(command: string) {
  const words = command.replaceAll('\\\n', '').match(/(?:'[^']*'|"[^"]*"|\\.|[^\s'"\\])+/g)!;
  const unquoted = words.map((word) => word.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, '$1$2$3'));
  if (process.platform !== 'win32') {
    const printed = execFileSync('sh', ['-c', `printf '%s\\n' ${command}`], { encoding: 'utf8' });
    expect(printed.split('\n').slice(0, -1)).toEqual(unquoted);
  }
  return unquoted.slice(1);
}
