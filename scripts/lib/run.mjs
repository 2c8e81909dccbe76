import { spawnSync } from 'node:child_process';
import { ROOT } from './paths.mjs';

/** Set-up writes to standard error, which leaves standard output to the command that was asked for. */
export const TO_STDERR = ['ignore', 2, 2];

/** Whether the command succeeded. */
export function run(command, args, options = {}) {
  return spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options }).status === 0;
}

export const runNode = (args, options) => run(process.execPath, args, options);

export function fail(message) {
  console.error(message);
  process.exit(1);
}
