import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { type IncomingMessage, type RequestOptions, request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { scratch } from '../../platform/testing/scratch.ts';
import { serve } from './serve.ts';

function project() {
  return scratch({ 'page/index.html': 'page', 'page/a.wasm': '', 'page/a.js': '', 'a.hugr': 'A', 'page-2/b': 'B' });
}

async function start(folder = project(), port?: number) {
  const launch = { documents: [join(folder, 'a.hugr')], extensions: [] };
  const server = await serve(launch, { pageFolder: join(folder, 'page'), configFolder: join(folder, 'config'), port });
  onTestFinished(() => server.close());
  const token = new URL(server.url).pathname;

  // `fetch` would tidy the path and refuse to set Host.
  const begin = (path: string, options: RequestOptions) =>
    request({ host: '127.0.0.1', port: server.port, path, ...options });
  async function send(path: string, options: RequestOptions = {}, body?: string) {
    const [response] = (await once(begin(path, options).end(body), 'response')) as [IncomingMessage];
    return { status: response.statusCode, headers: response.headers, text: await text(response) };
  }
  const { id } = JSON.parse((await send(`${token}api/startup`)).text).value.documents[0];
  const onDisk = () => readFileSync(join(folder, 'a.hugr'), 'utf8');
  return { ...server, token, begin, send, onDisk, file: `${token}api/file?id=${id}` };
}

test('serves the page with its content types, and the policy on every reply', async () => {
  const { send, token } = await start();
  const replies = await Promise.all(['', 'a.js', 'a.wasm', 'absent'].map((name) => send(token + name)));
  expect(replies.map(({ status, headers }) => `${status} ${headers['content-type']?.split(';')[0]}`)).toEqual([
    '200 text/html',
    '200 text/javascript',
    '200 application/wasm',
    '404 text/plain',
  ]);
  for (const { headers } of replies) expect(headers['content-security-policy']).toMatch(/^default-src 'none'/);
});

test("needs its own token, and not another run's", async () => {
  const [{ send, token }, other] = [await start(), await start()];
  for (const path of ['/', '/index.html', '/api/startup', other.token, `${token.slice(0, -2)}/`]) {
    expect(await send(path), path).toMatchObject({ status: 403, text: expect.not.stringContaining(token) });
  }
});

test.each([{ Host: 'elsewhere.invalid' }, { Origin: 'http://elsewhere.invalid' }, { Origin: 'null' }])(
  'refuses %j even with the token',
  async (headers) => {
    const { send, file, onDisk } = await start();
    expect((await send(file, { headers })).status).toBe(403);
    expect((await send(file, { method: 'PUT', headers }, 'new')).status).toBe(403);
    expect(onDisk()).toBe('A');
  },
);

test.each(['../a.hugr', '..%2Fa.hugr', '%2e%2e/a.hugr', '..%5Ca.hugr', '..%2Fpage-2%2Fb', 'index.html%00', '%zz'])(
  'the path %s reaches nothing',
  async (path) => {
    const { send, token } = await start();
    expect([403, 404]).toContain((await send(token + path)).status);
  },
);

test('the page cannot be written', async () => {
  const { send, token } = await start();
  expect((await send(`${token}index.html`, { method: 'PUT' }, 'new')).status).toBe(405);
});

test('a save that breaks off leaves the file as it was', async () => {
  const { begin, send, file } = await start();
  const upload = begin(file, { method: 'PUT', headers: { 'Content-Length': 100, Expect: '100-continue' } });
  await once(upload, 'continue');
  upload.write('half', () => upload.destroy());
  await once(upload, 'error');
  expect((await send(file)).text).toBe('A');
});

test('takes the port that it had before, or another while that is in use', async () => {
  const folder = project();
  const first = await start(folder);
  expect((await start(folder)).port).not.toBe(first.port);
  await first.close();
  expect((await start(folder)).port).toBe(first.port);
});

test('a chosen port that is in use is a wrong call', async () => {
  const { port } = await start();
  await expect(start(project(), port)).rejects.toMatchObject({
    status: 2,
    message: expect.stringContaining(`${port}`),
  });
});

test('a page is admitted to the socket only with the token, and from its own origin', async () => {
  const { begin, send, token } = await start();
  const headers = { Connection: 'Upgrade', Upgrade: 'websocket', 'Sec-WebSocket-Key': 'dGhlIHNhbXBsZSBub25jZQ==' };
  const route = `${token}api/presence?page=a`;
  expect((await send('/api/presence?page=a', { headers })).status).toBe(403);
  expect((await send(route, { headers: { ...headers, Origin: 'null' } })).status).toBe(403);
  const [response, socket] = await once(begin(route, { headers }).end(), 'upgrade');
  socket.destroy();
  expect(response.headers['sec-websocket-accept']).toBe('s3pPLMBiTxaQ9kYGzzhZRbK+xOo=');
});
