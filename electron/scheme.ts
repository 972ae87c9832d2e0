/** The page is loaded from `app://bundle/`, never from `file://`, so it has an origin and a policy of its own. */

import { reply, servePage } from '../platform/page.ts';

export const scheme = 'app';
export const pageOrigin = 'app://bundle';
export const pageUrl = `${pageOrigin}/index.html`;

export async function answerScheme(pageFolder: string, request: Request): Promise<Response> {
  // Node gives such a URL the origin "null", so its parts are compared.
  const { protocol, host, pathname } = new URL(request.url);
  const { status, headers, body } =
    `${protocol}//${host}` === pageOrigin
      ? await servePage(pageFolder, pathname)
      : reply(404, 'There is no such host.');
  return new Response(body, { status, headers });
}
