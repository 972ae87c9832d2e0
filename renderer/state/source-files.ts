/** The text of the source files that a program's debug information names. */

import { decodeText } from '../../shared/base/text.ts';
import type { Document } from '../../shared/document/document.ts';
import { useEditor } from './editor.ts';
import { host } from './host.ts';
import { notify } from './notices.ts';

const found = new WeakMap<Document, Map<string, readonly string[]>>();

/**
 * Its lines, if the user has pointed it out, or it lies where its name says, or beside the program. It is read each
 * time, since it changes with the program.
 */
export async function sourceLines(name: string): Promise<readonly string[] | undefined> {
  const { document, file } = useEditor.getState();
  const chosen = found.get(document)?.get(name);
  if (chosen || !file?.ref) return chosen;
  for (const path of new Set([name, name.replace(/.*[/\\]/, '')])) {
    const read = await host().readBeside(file.ref, path);
    if (read.ok) return linesOf(read.value);
  }
  return undefined;
}

export async function locateSource(name: string): Promise<readonly string[] | undefined> {
  const { document } = useEditor.getState();
  const opened = await host().openFile([{ name: 'Python sources', extensions: ['py'] }]);
  if (!opened.ok) notify('error', opened.error.message);
  const lines = opened.ok && opened.value ? linesOf(opened.value.bytes) : undefined;
  if (lines) found.set(document, new Map(found.get(document)).set(name, lines));
  return lines;
}

function linesOf(bytes: Uint8Array): string[] {
  const text = decodeText(bytes);
  // Python allows older encodings, whose ASCII is still worth showing.
  return (text.ok ? text.value : new TextDecoder().decode(bytes)).split(/\r\n?|\n/);
}
