import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { isInputError, messageOf } from '#shared/errors';
import { SECURITY_HEADERS } from '../bundle';
import { HttpError, route, type Reply, type Site } from './routes';

const LOOPBACK = '127.0.0.1';

/** Another site can reach loopback through the user's browser, directly or by pointing its own name here. */
function assertOwnPage({ headers, socket }: IncomingMessage): void {
  const ownHosts = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`).host);
  const host = headers.host?.toLowerCase() ?? '';
  if (!ownHosts.includes(host)) throw new HttpError(403, 'This server answers only to 127.0.0.1 and localhost.');
  if (headers.origin !== undefined && headers.origin !== `http://${host}`) {
    throw new HttpError(403, 'This server answers only to its own page.');
  }
}

function replyTo(error: unknown): Reply {
  const status = error instanceof HttpError ? error.status : isInputError(error) ? 400 : 500;
  if (status === 500) console.error(error);
  // The request's body may be unread, so the connection cannot be used again.
  return {
    status,
    headers: { 'content-type': 'text/plain; charset=utf-8', connection: 'close' },
    body: messageOf(error),
  };
}

async function answer(site: Site, request: IncomingMessage, response: ServerResponse): Promise<void> {
  let reply: Reply;
  try {
    assertOwnPage(request);
    reply = await route(site, request);
  } catch (error) {
    reply = replyTo(error);
  }
  response.writeHead(reply.status ?? 200, { ...SECURITY_HEADERS, 'cache-control': 'no-cache', ...reply.headers });
  response.end(reply.body);
}

/** Port 0 takes any free one. */
export function startServer(site: Site, port: number): Promise<{ server: Server; url: string }> {
  const server = createServer((request, response) => void answer(site, request, response));
  return new Promise((resolve, reject) => {
    server.once('error', reject);
    server.listen(port, LOOPBACK, () =>
      resolve({ server, url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/` }),
    );
  });
}
