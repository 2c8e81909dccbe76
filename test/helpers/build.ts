import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const built = new Set<string>();

/** Builds whichever of these targets is out of date. */
export function ensureBuilt(...targets: ('cli' | 'renderer' | 'desktop')[]) {
  const wanted = targets.filter((target) => !built.has(target));
  if (wanted.length === 0) return;
  execFileSync(process.execPath, ['scripts/build.mjs', ...wanted], { cwd: ROOT, stdio: 'pipe' });
  for (const target of wanted) built.add(target);
}
