import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { runCli, startServing } from '../helpers/cli';
import { scratchFolder } from '../helpers/scratch';

const inScratch = scratchFolder();

/** An environment with a display, in which a shell script stands in for Electron. */
function withElectron(name: string, script: string) {
  mkdirSync(inScratch(name));
  writeFileSync(inScratch(name, 'electron'), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  return { ...process.env, DISPLAY: 'stand-in', ELECTRON_OVERRIDE_DIST_PATH: inScratch(name) };
}

test('a mistyped command is not taken for a project', () => {
  const { status, stderr } = runCli(['srve', '--port', '0']);
  expect([status, stderr]).toEqual([2, expect.stringContaining('Did you mean serve?')]);
});

test('a missing or damaged project exits with 2 before anything starts', () => {
  writeFileSync(inScratch('cut.relayplan'), '{"format": "relay');
  const cwd = inScratch();
  expect(runCli(['none.relayplan'], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no such file'),
  });
  expect(runCli(['cut.relayplan'], { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining('truncated') });
});

describe.runIf(process.platform === 'linux')('relayplan [PROJECT]', () => {
  test('hands Electron the app and the project’s full path, and no switch', () => {
    runCli(['new', inScratch('a b.relayplan')]);
    const env = withElectron('works', `printf '%s\\n' "$@" > "${inScratch('arguments')}"`);
    expect(runCli(['a b.relayplan'], { cwd: inScratch(), env })).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(readFileSync(inScratch('arguments'), 'utf8').trimEnd().split('\n')).toEqual([
      process.cwd(),
      inScratch('a b.relayplan'),
    ]);
  });

  test('does not start a server when the app fails after it came up', () => {
    const env = withElectron('crashes', 'echo RELAYPLAN_STARTED; echo "out of memory" >&2; exit 3');
    expect(runCli([], { env })).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('out of memory'),
    });
  });

  test.each([
    ['there is no display', () => ({ ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '' })],
    [
      'there is no Electron at',
      () => ({ ...process.env, DISPLAY: 'stand-in', ELECTRON_OVERRIDE_DIST_PATH: inScratch() }),
    ],
    ['did not start: no sandbox', () => withElectron('fails', 'echo "[1:FATAL:a.cc] no sandbox\nmore" >&2; exit 1')],
    [
      `sudo chmod 4755 ${inScratch('ubuntu', 'chrome-sandbox')}`,
      () => withElectron('ubuntu', 'echo "[1:FATAL:a.cc] The SUID sandbox helper binary was found" >&2; kill -TRAP $$'),
    ],
    [
      'cannot run as root; use an ordinary account',
      () => withElectron('root', 'echo "[1:FATAL:a.cc] Running as root without --no-sandbox is not" >&2; exit 1'),
    ],
  ])('says in one line that "%s", and serves the project instead', async (reason, env) => {
    runCli(['new', inScratch('served.relayplan'), '--force']);
    const server = await startServing([inScratch('served.relayplan')], env());
    const page = await (await fetch(server.url)).text();
    const project = await (await fetch(new URL('/launch-project', server.url))).text();
    expect((await server.stop()).trimEnd().split('\n')).toEqual([expect.stringContaining(reason)]);
    expect(page).toContain('<title>Relay Planner</title>');
    expect(project).toBe(readFileSync(inScratch('served.relayplan'), 'utf8'));
  });
});
