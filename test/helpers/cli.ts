import { spawn, spawnSync, type SpawnSyncOptions } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { ensureBuilt, ROOT } from './build';

export const CLI = join(ROOT, 'dist/cli.cjs');

/** Runs the built command line to its end. */
export function runCli(args: string[], options: Pick<SpawnSyncOptions, 'cwd' | 'env' | 'input'> = {}) {
  ensureBuilt('cli');
  const run = spawnSync(process.execPath, [CLI, ...args], { encoding: 'utf8', maxBuffer: 2 ** 28, ...options });
  if (run.error) throw run.error;
  return { status: run.status, stdout: run.stdout, stderr: run.stderr };
}

/** The value that a command prints with `--json`. Throws when the command fails. */
export function runCliJson(args: string[], options: Parameters<typeof runCli>[1] = {}) {
  const { status, stdout, stderr } = runCli([...args, '--json'], options);
  if (status !== 0) throw new Error(`relayplan ${args.join(' ')} exited with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** Starts a command that serves the interface, and resolves once it has printed its address. */
export async function startServing(args = ['serve', '--port', '0'], env = process.env, cli = CLI) {
  ensureBuilt('cli', 'renderer');
  const child = spawn(process.execPath, [cli, ...args], { env });
  const closed = once(child, 'close');
  let stderr = '';
  child.stderr.on('data', (chunk) => (stderr += chunk));
  const url = await new Promise<string>((resolve, reject) => {
    child.stdout.on('data', (chunk) => resolve(/http:\S+/.exec(String(chunk))![0]));
    void closed.then(() => reject(new Error(`The server ended: ${stderr}`)));
  });
  return {
    url,
    /** Resolves with what it wrote to standard error. */
    async stop() {
      child.kill();
      await closed;
      return stderr;
    },
  };
}
