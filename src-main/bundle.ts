/** The built interface, and the headers that both hosts send with it. */
import { readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';

export interface Asset {
  bytes: Buffer;
  type: string;
}

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.woff2': 'font/woff2',
};

const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "connect-src 'self'",
  "worker-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const SECURITY_HEADERS = {
  'content-security-policy': PAGE_POLICY,
  'x-content-type-options': 'nosniff',
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  // OpenStreetMap's tile policy asks a web page for a Referer.
  'referrer-policy': 'strict-origin',
};

function* assetsUnder(folder: string, urlPath: string): Generator<[string, Asset]> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) yield* assetsUnder(path, `${urlPath}${entry.name}/`);
    if (!entry.isFile()) continue;
    const asset = { bytes: readFileSync(path), type: TYPES[extname(path)] ?? 'application/octet-stream' };
    yield [urlPath + entry.name, asset];
    if (entry.name === 'index.html') yield [urlPath, asset];
  }
}

/** Every file by its URL path. A request only looks up this table, so it can never name a path on disk. */
export function readBundle(folder = join(__dirname, 'renderer')): Map<string, Asset> {
  return new Map(assetsUnder(folder, '/'));
}
