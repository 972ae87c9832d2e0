/**
 * The loopback server. A request is answered only if it names this host (against DNS rebinding), comes from no other
 * origin, and starts its path with the token. A cookie would not do for the token: it goes to every port of a host.
 */

import { randomBytes, timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { type Reply, reply, servePage } from '../../platform/page.ts';
import { answerApi, type Session } from './api.ts';

export interface LoopbackServer {
  /** Holds the token, so whoever has it can read and write the user's open files. */
  readonly url: string;
  readonly port: number;
  close(): Promise<void>;
}

const address = '127.0.0.1';

/** Port 0 takes any free one. Rejects with the system's error when the port cannot be had. */
export async function startServer(port: number, pageFolder: string, session: Session): Promise<LoopbackServer> {
  const server = createServer();
  await once(server.listen(port, address), 'listening');
  const boundPort = (server.address() as AddressInfo).port;
  const home = new URL(`http://${address}:${boundPort}/${randomBytes(24).toString('base64url')}/`);

  /** The address asked for, or the refusal. */
  function admit(request: IncomingMessage): URL | Reply {
    const { host, origin = home.origin } = request.headers;
    if (host !== home.host || origin !== home.origin) return reply(403, `Portloom answers only ${home.origin}.`);

    const url = new URL(request.url ?? '/', home);
    if (!startsWithSecret(url.pathname, home.pathname)) {
      return reply(403, 'This address is incomplete or out of date. Use the one that "portloom open" printed.');
    }
    return url;
  }

  async function answer(request: IncomingMessage): Promise<Reply> {
    const url = admit(request);
    if (!(url instanceof URL)) return url;
    const path = url.pathname.slice(home.pathname.length - 1);
    if (path.startsWith('/api/')) return answerApi(session, path.slice('/api/'.length), url.searchParams, request);
    return request.method === 'GET' ? servePage(pageFolder, path) : reply(405, 'The page can only be read.');
  }

  server.on('request', async (request, response) => {
    const { status, headers, body } = await answer(request).catch(() => reply(400, 'The request is malformed.'));
    response.writeHead(status, headers).end(body);
  });

  server.on('upgrade', (request, socket) => {
    socket.on('error', () => socket.destroy());
    const url = URL.canParse(request.url ?? '/', home.href) && admit(request);
    const key = request.headers['sec-websocket-key'];
    if (url instanceof URL && url.pathname === `${home.pathname}api/presence` && key) {
      session.presence.admit(url.searchParams.get('page') ?? '', key, socket);
    } else socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => socket.destroy());
  });

  return {
    url: home.href,
    port: boundPort,
    async close(): Promise<void> {
      const closed = new Promise((resolve) => server.close(resolve).closeAllConnections());
      await Promise.all([closed, session.presence.close()]);
    },
  };
}

function startsWithSecret(text: string, secret: string): boolean {
  const [given, expected] = [Buffer.from(text.slice(0, secret.length)), Buffer.from(secret)];
  return given.length === expected.length && timingSafeEqual(given, expected);
}
