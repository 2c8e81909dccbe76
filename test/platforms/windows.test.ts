// Windows' faults, simulated.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { realpath, rename } from 'node:fs/promises';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { writeUserFile } from '#main/files/index';
import { findProgram } from '../../scripts/lib/browser.mjs';
import { scratchFolder } from '../helpers/scratch';

vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  return { ...real, rename: vi.fn(real.rename), realpath: vi.fn(real.realpath) };
});
vi.mock('node:timers/promises', () => ({ setTimeout: async () => undefined }));

const inScratch = scratchFolder();
const inPrograms = scratchFolder();
const path = inScratch('plan.relayplan');
const fault = (code: string) => Object.assign(new Error(code), { code });
const left = () => [readdirSync(inScratch()), readFileSync(path, 'utf8')];

beforeEach(() => writeFileSync(path, 'old'));
afterEach(() => {
  vi.resetAllMocks();
  vi.unstubAllEnvs();
  vi.unstubAllGlobals();
});

test('a save waits for a virus scanner to let go', async () => {
  for (const code of ['EPERM', 'EBUSY', 'EACCES']) vi.mocked(rename).mockRejectedValueOnce(fault(code));
  await writeUserFile(path, 'new');
  expect(left()).toEqual([['plan.relayplan'], 'new']);
});

test.each([
  ['EPERM', 'another program is using it', 12],
  ['ENOSPC', 'the disk is full', 1],
])('a save that keeps meeting %s gives up, and keeps the old file', async (code, cause, tries) => {
  vi.mocked(rename).mockRejectedValue(fault(code));
  await expect(writeUserFile(path, 'new')).rejects.toThrow(cause);
  expect(rename).toHaveBeenCalledTimes(tries);
  expect(left()).toEqual([['plan.relayplan'], 'old']);
});

test('a save works on a drive where realpath fails', async () => {
  vi.mocked(realpath).mockRejectedValue(fault('EISDIR'));
  await writeUserFile(path, 'new');
  expect(left()).toEqual([['plan.relayplan'], 'new']);
});

test('the tests find a program by its .exe', () => {
  writeFileSync(inPrograms('pdftoppm.exe'), '', { mode: 0o755 });
  vi.stubGlobal('process', { ...process, platform: 'win32', env: { PATH: inPrograms() } });
  expect(findProgram('pdftoppm')).toBe(inPrograms('pdftoppm.exe'));
});
