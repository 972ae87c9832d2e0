/** The page's side of the loopback server. Addresses are relative, so each carries the token in the page's own. */

import { fail, ok } from '../../shared/base/result.ts';
import type { FileRef, HostError, HostResult, OpenedFile, StartupFiles } from '../../shared/host.ts';

export async function readStartupFiles(kind: keyof StartupFiles): Promise<HostResult<OpenedFile>[]> {
  const startup = await askServer<StartupFiles>('read the files named on the command line', 'startup', readJson);
  return startup.ok ? Promise.all(startup.value[kind].map(readServedFile)) : [startup];
}

export async function recentServedFiles(): Promise<readonly FileRef[]> {
  const recent = await askServer<readonly FileRef[]>('list the recent files', 'recent', readJson);
  return recent.ok ? recent.value : [];
}

export async function readServedFile(ref: FileRef): Promise<HostResult<OpenedFile>> {
  const read = await askServer(`read ${ref.name}`, routeOf(ref), readBytes);
  return read.ok ? ok({ name: ref.name, ref, bytes: read.value }) : read;
}

export function servedStamp({ id, name }: FileRef): Promise<HostResult<string>> {
  return askServer<string>(`read ${name}`, `stamp?${new URLSearchParams({ id, name })}`, readJson);
}

export function readServedBeside({ id }: FileRef, name: string): Promise<HostResult<Uint8Array>> {
  return askServer(`read ${name}`, `beside?${new URLSearchParams({ id, name })}`, readBytes);
}

export function servedNetlist({ name, bytes, ref }: OpenedFile): Promise<HostResult<Uint8Array>> {
  const route = `netlist?${new URLSearchParams({ id: ref?.id ?? '', name })}`;
  return askServer(`read ${name}`, route, readBytes, { method: 'POST', body: new Uint8Array(bytes) });
}

export function writeServedFile(ref: FileRef, bytes: Uint8Array): Promise<HostResult<void>> {
  return askServer<void>(`write ${ref.name}`, routeOf(ref), readJson, { method: 'PUT', body: new Uint8Array(bytes) });
}

function routeOf(ref: FileRef): string {
  return `file?${new URLSearchParams({ id: ref.id, name: ref.name })}`;
}

export async function readBytes(response: Response): Promise<HostResult<Uint8Array>> {
  const isFile = response.headers.get('Content-Type') === 'application/octet-stream';
  return isFile ? ok(new Uint8Array(await response.arrayBuffer())) : readJson(response);
}

export function readJson<T>(response: Response): Promise<HostResult<T>> {
  return response.json();
}

export async function askServer<T>(
  purpose: string,
  route: string,
  read: (response: Response) => Promise<HostResult<T>>,
  request?: RequestInit,
): Promise<HostResult<T>> {
  const disconnected: HostError = {
    code: 'disconnected',
    message: `Cannot ${purpose}: the "portloom open" command that served this page has stopped. Save your work elsewhere before you close this tab.`,
  };
  try {
    const response = await fetch(new URL(`api/${route}`, location.href), request);
    // A server started since on the same port has another token, and refuses.
    return response.ok ? await read(response) : fail(disconnected);
  } catch {
    return fail(disconnected);
  }
}
