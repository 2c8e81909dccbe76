import type { IncomingMessage } from 'node:http';
import { basename } from 'node:path';
import { unescape } from 'node:querystring';
import { readProject } from '#shared/files/project-file';
import {
  FILE_NAME_HEADER,
  LAUNCH_PROJECT_ROUTE,
  REPORT_ROUTE,
  REPORT_WARNINGS_HEADER,
  type RenderReport,
} from '#shared/host/host';
import { LIMITS } from '#shared/limits';
import { tileOrigin } from '#shared/host/tiles';
import type { Asset } from '../bundle';
import { readUserFile } from '../files';

export interface Site {
  assets: Map<string, Asset>;
  renderReport: RenderReport;
  /** The project named on the command line, for the page to open. */
  launchProjectPath?: string;
}

export interface Reply {
  status?: number;
  headers: Record<string, string>;
  body: Uint8Array | string;
}

export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

async function readBody(request: IncomingMessage): Promise<Uint8Array> {
  // Node reads no more than the declared length, so checking that bounds the memory.
  const declared = request.headers['content-length'];
  if (declared === undefined) throw new HttpError(411, 'The request must state its length.');
  if (Number(declared) > LIMITS.projectBytes) {
    throw new HttpError(413, `The request is over the limit of ${LIMITS.projectBytes / 2 ** 20} MiB.`);
  }
  const chunks: Buffer[] = [];
  try {
    for await (const chunk of request) chunks.push(chunk);
  } catch {
    throw new HttpError(400, 'The request was cut short.');
  }
  return Buffer.concat(chunks);
}

async function report(site: Site, request: IncomingMessage): Promise<Reply> {
  if (request.method !== 'POST') throw new HttpError(405, 'Send the project with POST.');
  const body = await readBody(request);
  if (!request.headers['content-type']?.startsWith('application/json')) {
    throw new HttpError(415, 'Send the project as application/json.');
  }
  // The name is only printed in the report.
  const fileName = unescape(String(request.headers[FILE_NAME_HEADER] ?? '')) || undefined;
  const { bytes, warnings } = await site.renderReport(readProject(body, 'the project'), { fileName });
  const encodedWarnings = encodeURIComponent(JSON.stringify(warnings));
  return { headers: { 'content-type': 'application/pdf', [REPORT_WARNINGS_HEADER]: encodedWarnings }, body: bytes };
}

async function launchProject(path: string): Promise<Reply> {
  return {
    headers: { 'content-type': 'application/octet-stream', [FILE_NAME_HEADER]: encodeURIComponent(basename(path)) },
    body: await readUserFile(path, LIMITS.projectBytes),
  };
}

/** A worker has the policy of its own script, so the tile worker alone can be let out, to one origin. */
function tileWorkerPolicy(path: string, query: string): Record<string, string> {
  const origin = path.startsWith('/assets/tiles-') && new URLSearchParams(query).get('tiles');
  return origin ? { 'content-security-policy': `default-src 'none'; connect-src ${tileOrigin(origin)}` } : {};
}

export async function route(site: Site, request: IncomingMessage): Promise<Reply> {
  const [path, query = ''] = (request.url ?? '').split('?');
  if (path === REPORT_ROUTE) return report(site, request);
  if (request.method !== 'GET' && request.method !== 'HEAD') throw new HttpError(405, 'Only GET is answered here.');
  if (path === LAUNCH_PROJECT_ROUTE && site.launchProjectPath) return launchProject(site.launchProjectPath);
  const asset = site.assets.get(path);
  if (!asset) throw new HttpError(404, 'There is nothing at this address.');
  return { headers: { 'content-type': asset.type, ...tileWorkerPolicy(path, query) }, body: asset.bytes };
}
