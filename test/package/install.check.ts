// Installs the command outside the checkout, as a user would. The git install takes the last commit.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../helpers/build';
import { startServing } from '../helpers/cli';
import { scratchFolder } from '../helpers/scratch';
import { rollingHills } from '../helpers/terrain';

const inScratch = scratchFolder();
const run = (command: string, args: string[], cwd: string) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

function packed() {
  const name = run('npm', ['pack', '--silent', '--pack-destination', inScratch()], ROOT).trim();
  return inScratch(name);
}

describe.each([
  ['pack', packed],
  ['git', () => `git+${pathToFileURL(ROOT)}#${run('git', ['rev-parse', 'HEAD'], ROOT).trim()}`],
])('installed from %s', (name, source) => {
  const prefix = inScratch(name);
  const relayplan = join(prefix, 'bin/relayplan');

  beforeAll(() => {
    mkdirSync(prefix);
    run('npm', ['install', '--global', '--prefix', prefix, '--no-audit', '--no-fund', source()], prefix);
  });

  test('new and compare --pdf write a report whose fonts cover Chinese', () => {
    run(relayplan, ['new', 'plan.relayplan', '--example', 'reference'], prefix);
    const path = join(prefix, 'plan.relayplan');
    const renamed = { ...JSON.parse(readFileSync(path, 'utf8')), name: 'Zürich 基站' };
    writeFileSync(path, JSON.stringify(renamed));
    const table = run(relayplan, ['compare', path, '--drops', '2', '--pdf', 'report.pdf'], prefix);
    expect(table).toContain('MDPSO');
    expect(run('pdftotext', ['report.pdf', '-'], prefix)).toMatch(/Zürich\s*基站[^]*MDPSO/);
  });

  test('terrain, service, place and compare --pdf work on a tile of invented ground', () => {
    const posts = Buffer.alloc(2 * 1201 ** 2);
    for (let at = 0; at < 1201 ** 2; at++)
      posts.writeInt16BE(Math.round(rollingHills(56 * (at % 1201), 93 * Math.floor(at / 1201))), 2 * at);
    writeFileSync(join(prefix, 'N52W004.hgt'), posts);
    const homes = Array.from({ length: 12 }, (_, at) => `Home ${at},home,${52.48 + 0.004 * at},${-3.47 - 0.005 * at}`);
    writeFileSync(join(prefix, 'homes.csv'), ['name,type,latitude,longitude', ...homes].join('\n'));
    const onPlan = (command: string, ...args: string[]) =>
      run(relayplan, [command, 'hills.relayplan', ...args], prefix);
    const inPlace = ['--out', 'hills.relayplan'];

    onPlan('new', '--tower', '52.5,-3.5');
    onPlan('import', 'homes.csv', ...inPlace);
    onPlan('terrain', 'N52W004.hgt', ...inPlace);
    expect(JSON.parse(onPlan('service', '--drops', '0', '--json')).users).toHaveLength(12);
    const answer = onPlan('place', '--cheapest', '--target-served', '1', '--drops', '10', '--json', ...inPlace);
    expect(JSON.parse(answer).proposed.served).toBe(1);
    onPlan('compare', '--drops', '2', '--pdf', 'hills.pdf');
    expect(run('pdftotext', ['hills.pdf', '-'], prefix)).toMatch(/12\s+of\s+12\s+homes[^]*N52W004/);
  });

  test('serve gives the page and its script', async () => {
    const server = await startServing(['serve', '--port', '0'], process.env, relayplan);
    onTestFinished(async () => void (await server.stop()));
    const [, script] = /<script[^>]* src="(.+?)"/.exec(await (await fetch(server.url)).text())!;
    expect((await fetch(new URL(script, server.url))).headers.get('content-type')).toContain('javascript');
  });

  test('with no arguments it asks for Electron’s binary, and serves when that cannot be had', async () => {
    const asked: string[] = [];
    const mirror = createServer((request, response) => {
      asked.push(request.url!);
      response.writeHead(404).end();
    });
    await new Promise<void>((resolve) => mirror.listen(0, '127.0.0.1', resolve));
    onTestFinished(() => void mirror.close());
    const env = {
      ...process.env,
      DISPLAY: 'stand-in',
      ELECTRON_OVERRIDE_DIST_PATH: '',
      ELECTRON_MIRROR: `http://127.0.0.1:${(mirror.address() as AddressInfo).port}/`,
      electron_config_cache: inScratch('electron-cache'),
    };
    const server = await startServing([], env, relayplan);
    expect(await server.stop()).toMatch(/^[^\n]*binary could not be downloaded: Response code 404[^\n]*\n$/);
    expect(asked[0]).toMatch(/electron-v[\d.]+-linux/);
  });
});
