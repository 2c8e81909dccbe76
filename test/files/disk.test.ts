import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import fs, { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { build } from 'vite';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { loadProject, readUserFile, writeUserFile } from '#main/files/index';
import { EXAMPLES } from '#shared/examples/examples';
import { serialiseProject } from '#shared/files/project-file';
import { scratchFolder } from '../helpers/scratch';

const inScratch = scratchFolder();
const saver = inScratch('saver.cjs');
const posixTest = test.runIf(process.platform !== 'win32');

function largeProject(name: string, siteCount: number) {
  const candidates = Array.from({ length: siteCount }, (_, index) => ({
    ...{ id: `site-${index}`, name: `${name} ${index}`, locked: false },
    ...{ xM: index, yM: 0, heightM: 10, cost: 1 },
  }));
  return Buffer.from(serialiseProject({ ...EXAMPLES.hills.create(), name, candidates }, name));
}

const [OLD, NEW] = [largeProject('Old', 6000), largeProject('New', 9000)];

function oldFileIn(folder: string) {
  mkdirSync(inScratch(folder));
  writeFileSync(inScratch(folder, 'plan.relayplan'), OLD);
  return inScratch(folder, 'plan.relayplan');
}

function expectUntouched(path: string) {
  expect(readFileSync(path).equals(OLD)).toBe(true);
  expect(readdirSync(dirname(path))).toEqual(['plan.relayplan']);
}

beforeAll(async () => {
  writeFileSync(inScratch('old'), OLD);
  writeFileSync(inScratch('new'), NEW);
  await build({
    configFile: false,
    logLevel: 'error',
    build: {
      ssr: 'test/files/saver.ts',
      outDir: inScratch(),
      emptyOutDir: false,
      rolldownOptions: { output: { format: 'cjs', entryFileNames: 'saver.cjs' } },
    },
  });
});

describe('a process killed while it saves a project with terrain', () => {
  async function stateAfterKill(mode: string, path: string, turn: number) {
    const child = spawn(process.execPath, [saver, mode, path, inScratch('new'), inScratch('old')]);
    await once(child.stdout, 'data');
    await sleep((turn * 7) % 31);
    child.kill('SIGKILL');
    await once(child, 'exit');
    const left = readFileSync(path);
    return left.equals(OLD) ? 'old' : left.equals(NEW) ? 'new' : 'torn';
  }

  test('leaves the old file or the new one, whole, in each of 200 kills', { timeout: 600_000 }, async () => {
    const path = oldFileIn('kills');
    const states = new Set<string>();
    for (let turn = 0; turn < 200; turn++) states.add(await stateAfterKill('loop', path, turn));
    expect(states).toEqual(new Set(['old', 'new']));
    // A kill in the middle of a write leaves its temporary file, so these show that the kills were not between saves.
    expect(readdirSync(dirname(path)).length).toBeGreaterThan(20);
    expect(await loadProject(path)).toMatchObject({
      name: expect.stringMatching(/^(Old|New)$/),
      terrain: EXAMPLES.hills.create().terrain,
    });
  });

  test('would tear a file that is written in place', async () => {
    const path = oldFileIn('control');
    let state = '';
    for (let turn = 0; turn < 200 && state !== 'torn'; turn++) state = await stateAfterKill('plain-loop', path, turn);
    expect(state).toBe('torn');
  });
});

describe('a save that fails', () => {
  posixTest('keeps the old file when the disk takes only a part of the new one', () => {
    const path = oldFileIn('short');
    const limited = ['-c', 'ulimit -f 100 && exec "$@"', 'sh', process.execPath, saver, 'once', path, inScratch('new')];
    const { status, stderr } = spawnSync('sh', limited, { encoding: 'utf8' });
    expect([status, stderr]).toEqual([2, `${path}: cannot be written: it is larger than the disk allows\n`]);
    expectUntouched(path);
  });

  test('says that the disk is full', async () => {
    const path = oldFileIn('full');
    const handle = await open(path);
    vi.spyOn(Object.getPrototypeOf(handle), 'sync').mockRejectedValue(Object.assign(new Error(), { code: 'ENOSPC' }));
    await handle.close();
    await expect(writeUserFile(path, NEW)).rejects.toThrow(`${path}: cannot be written: the disk is full`);
    expectUntouched(path);
  });

  posixTest.each([
    ['folder', 0o555, 0o666],
    ['file', 0o777, 0o444],
  ])('says that the %s is read-only', (name, folderMode, fileMode) => {
    const path = oldFileIn(name);
    chmodSync(inScratch(), 0o755);
    chmodSync(path, fileMode);
    chmodSync(inScratch(name), folderMode);
    const { stderr } = spawnSync(process.execPath, [saver, 'unprivileged', path, inScratch('new')], {
      encoding: 'utf8',
    });
    chmodSync(inScratch(name), 0o755);
    expect(stderr).toContain('the file or its folder is read-only');
    expectUntouched(path);
  });

  test('names a missing folder, and a folder in the file’s place', async () => {
    await expect(writeUserFile(inScratch('nowhere', 'a'), '')).rejects.toThrow('its folder does not exist');
    await expect(writeUserFile(inScratch(), '')).rejects.toThrow('it is a folder');
  });
});

posixTest('a save follows a link and keeps the file’s mode', async () => {
  const path = oldFileIn('linked');
  chmodSync(path, 0o660);
  fs.symlinkSync(path, inScratch('link'));
  await writeUserFile(inScratch('link'), 'new');
  expect(fs.lstatSync(inScratch('link')).isSymbolicLink()).toBe(true);
  expect([readFileSync(path, 'utf8'), fs.statSync(path).mode & 0o777]).toEqual(['new', 0o660]);
});

describe('reading', () => {
  test('names a missing file and a folder', async () => {
    await expect(readUserFile(inScratch('none'), 10)).rejects.toThrow('none: cannot be read: there is no such file');
    await expect(readUserFile(inScratch(), 2 ** 20)).rejects.toThrow('it is a folder');
  });

  test('refuses a huge file by its size alone', async () => {
    writeFileSync(inScratch('huge'), '');
    fs.truncateSync(inScratch('huge'), 3 * 2 ** 30);
    await expect(loadProject(inScratch('huge'))).rejects.toThrow('the file is 3072 MiB, and the limit is 64 MiB');
  });

  posixTest('stops reading a stream that has no end', async () => {
    await expect(readUserFile('/dev/zero', 2 ** 21)).rejects.toThrow('the limit is 2 MiB');
  });
});
