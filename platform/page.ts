/** Serves the built page. Both hosts answer through this, so the page meets the same headers in each. */

import { readFile } from 'node:fs/promises';
import { extname, isAbsolute, join, relative, sep } from 'node:path';

export interface Reply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Uint8Array | string;
}

const contentSecurityPolicy = [
  "default-src 'none'",
  // The simulator compiles WebAssembly.
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self'",
  "connect-src 'self'",
  // Monaco writes its styles inline.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

const contentTypes = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.json', 'application/json'],
  ['.wasm', 'application/wasm'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.ttf', 'font/ttf'],
  ['.woff', 'font/woff'],
  ['.woff2', 'font/woff2'],
]);

/** Every reply carries the policy, because a worker takes its policy from the reply that brought its script. */
export function reply(status: number, body: Uint8Array | string, type: string = 'text/plain; charset=utf-8'): Reply {
  const headers = {
    'Content-Type': type,
    'Content-Security-Policy': contentSecurityPolicy,
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'same-origin',
    'Cache-Control': 'no-store',
  };
  return { status, headers, body };
}

/** Answers for a URL's path, still percent-encoded, with a file inside `folder` and nothing outside it. */
export async function servePage(folder: string, urlPath: string): Promise<Reply> {
  try {
    const path = join(folder, urlPath === '/' ? 'index.html' : decodeURIComponent(urlPath));
    const inside = relative(folder, path);
    if (inside.split(sep)[0] === '..' || isAbsolute(inside)) return reply(403, 'That is not a part of the page.');
    return reply(200, await readFile(path), contentTypes.get(extname(path)) ?? 'application/octet-stream');
  } catch {
    return reply(404, 'The page has no such file.');
  }
}
