import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { request, type IncomingMessage, type OutgoingHttpHeaders, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { readBundle } from '#main/bundle';
import { startServer } from '#main/serve/server';
import { EXAMPLES } from '#shared/examples/examples';
import { LIMITS } from '#shared/limits';
import { runCli } from '../helpers/cli';
import { ensureBuilt } from '../helpers/build';
import { scratchFolder } from '../helpers/scratch';

const inScratch = scratchFolder();
const JSON_TYPE = { 'content-type': 'application/json' };
const project = JSON.stringify({ ...EXAMPLES.blank.create(), name: '基站' });
let server: Server;
let port: number;

beforeAll(async () => {
  mkdirSync(inScratch('bundle/assets'), { recursive: true });
  writeFileSync(inScratch('bundle/index.html'), 'the page');
  writeFileSync(inScratch('bundle/assets/tiles-abc.js'), 'the tile worker');
  writeFileSync(inScratch('secret.txt'), 'secret');
  // A junction is the one kind of link that Windows lets any user make.
  symlinkSync(inScratch(), inScratch('bundle/link'), 'junction');
  const renderReport = async ({ name }: { name: string }) => ({
    bytes: Buffer.from(`PDF of ${name}`),
    warnings: [name],
  });
  ({ server } = await startServer({ assets: readBundle(inScratch('bundle')), renderReport }, 0));
  ({ port } = server.address() as AddressInfo);
});
afterAll(() => void server.close());

/** Unlike fetch, this sends the path and the headers exactly as they are given. */
async function send(path: string, headers: OutgoingHttpHeaders = {}, body?: string) {
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const method = body === undefined ? 'GET' : 'POST';
    request({ host: '127.0.0.1', port, path, method, headers, agent: false }, resolve).on('error', reject).end(body);
  });
  return { status: response.statusCode, headers: response.headers, text: await text(response) };
}

test('listens on loopback only', () => {
  expect((server.address() as AddressInfo).address).toBe('127.0.0.1');
});

test('serves the page under a policy with no inline code and no other origin', async () => {
  const { text, headers } = await send('/?a=b', { host: `localhost:${port}` });
  expect(text).toBe('the page');
  const sources = String(headers['content-security-policy']).split('; ');
  expect(sources).toContain("default-src 'none'");
  expect(new Set(sources.flatMap((each) => each.split(' ').slice(1)))).toEqual(
    new Set(["'none'", "'self'", 'data:', 'blob:']),
  );
});

test.each([
  '/../secret.txt',
  '/assets/../../secret.txt',
  '/%2e%2e/secret.txt',
  '/..%2fsecret.txt',
  '/..\\secret.txt',
  '/link/secret.txt',
  '/assets/',
  '/%00',
  '/%',
  '/launch-project',
  '/constructor',
])('has nothing at %s', async (path) => expect((await send(path)).status).toBe(404));

test('refuses another Host or Origin', async () => {
  const strangers = [
    { host: `other.example:${port}` },
    { host: `127.0.0.1.other.example:${port}` },
    { host: '127.0.0.1' },
    { origin: 'http://other.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
  ];
  for (const headers of strangers) {
    expect((await send('/', headers)).status).toBe(403);
    expect((await send('/report', { ...JSON_TYPE, ...headers }, '{}')).status).toBe(403);
  }
});

test('turns a project into a PDF, with its warnings', async () => {
  const { text, headers } = await send('/report', { ...JSON_TYPE, origin: `http://127.0.0.1:${port}` }, project);
  expect([text, headers['content-type']]).toEqual(['PDF of 基站', 'application/pdf']);
  expect(decodeURIComponent(String(headers['relayplan-warnings']))).toBe('["基站"]');
});

test('refuses a request that is too large before its body is sent, and one of unknown size', async () => {
  expect((await send('/report', { ...JSON_TYPE, 'content-length': LIMITS.projectBytes + 1 }, '')).status).toBe(413);
  expect((await send('/report', { ...JSON_TYPE, 'transfer-encoding': 'chunked' }, '{}')).status).toBe(411);
});

test('refuses what is not a project, and goes on serving', async () => {
  expect(await send('/report', JSON_TYPE, project.slice(0, 200))).toMatchObject({
    status: 400,
    text: expect.stringContaining('truncated'),
  });
  expect((await send('/report', { 'content-type': 'text/plain' }, project)).status).toBe(415);
  expect((await send('/', JSON_TYPE, '{}')).status).toBe(405);
  expect((await send('/')).status).toBe(200);
});

test('lets the tile worker alone reach one origin', async () => {
  const policy = async (path: string) => (await send(path)).headers['content-security-policy'];
  const query = '?tiles=https%3A%2F%2Ftiles.example';
  expect(await policy(`/assets/tiles-abc.js${query}`)).toBe("default-src 'none'; connect-src https://tiles.example");
  expect(await policy(`/${query}`)).not.toContain('tiles.example');
  for (const origin of ['https://*', 'https://a;script-src', 'file:///a', 'blob:https://a/b', 'https://{s}.example']) {
    expect((await send(`/assets/tiles-abc.js?${new URLSearchParams({ tiles: origin })}`)).status).toBe(400);
  }
});

test('the command exits with 2 when its port is taken or is no port', () => {
  ensureBuilt('renderer');
  expect(runCli(['serve', '--port', String(port)])).toMatchObject({
    status: 2,
    stderr: `error: cannot listen on port ${port}: another program is using it\n`,
  });
  expect(runCli(['serve', '--port', '70000']).status).toBe(2);
});
