/** What every browser can do with files: read a copy and download a copy, but never write back. */

import { fail, ok } from '../../shared/base/result.ts';
import type { FileFilter, HostError, HostResult, OpenedFile } from '../../shared/host.ts';

export async function readPlainFile(file: File): Promise<HostResult<OpenedFile>> {
  try {
    return ok({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  } catch (error) {
    return fail(browserError('read', file.name, error));
  }
}

export async function openWithInput(filters: readonly FileFilter[]): Promise<HostResult<OpenedFile | undefined>> {
  const input = document.createElement('input');
  input.type = 'file';
  input.hidden = true;
  const endings = filters.flatMap((filter) => filter.extensions);
  if (!endings.includes('*')) input.accept = endings.map((ending) => `.${ending}`).join(',');

  // Safari sends no events to an input that is outside the document.
  document.body.append(input);
  await new Promise((resolve) => {
    input.addEventListener('change', resolve);
    input.addEventListener('cancel', resolve);
    input.click();
  });
  input.remove();

  const file = input.files?.[0];
  return file ? readPlainFile(file) : ok(undefined);
}

export function download(name: string, bytes: Uint8Array): void {
  const link = document.createElement('a');
  link.download = name;
  link.href = URL.createObjectURL(new Blob([new Uint8Array(bytes)], { type: 'application/octet-stream' }));
  link.click();
  // No event says when the browser has taken the bytes.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

const causes = new Map<string, readonly [code: HostError['code'], cause: string]>([
  ['NotFoundError', ['not-found', 'there is no such file, or it is a folder']],
  ['NotAllowedError', ['denied', 'the browser was not given permission']],
  ['NoModificationAllowedError', ['denied', 'it is read-only, or another program is using it']],
  ['QuotaExceededError', ['disk-full', 'the disk is full']],
]);

export function browserError(action: 'read' | 'write', name: string, error: unknown): HostError {
  const { name: kind, message } = error instanceof Error ? error : new Error(String(error));
  const [code, cause] = causes.get(kind) ?? ['failed', message.replace(/\.$/, '')];
  return { code, message: `Cannot ${action} ${name}: ${cause}.` };
}
