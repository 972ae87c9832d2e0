/** Opening. Each document gets a tab, and a file that cannot be read leaves the others untouched. */

import { builtinRegistry } from '../../assets/builtins.ts';
import type { Example } from '../../assets/examples.ts';
import type { Result } from '../../shared/base/result.ts';
import { fail, ok } from '../../shared/base/result.ts';
import { blankCircuit, blankProgram } from '../../shared/document/blank.ts';
import type { Document } from '../../shared/document/document.ts';
import type { ExtensionSource } from '../../shared/extensions/source.ts';
import type { Opened } from '../../shared/formats/read.ts';
import { restore } from '../../shared/formats/snapshot.ts';
import type { FileFilter, HostResult, OpenedFile } from '../../shared/host.ts';
import { hurry } from '../canvas/composing.ts';
import type { Reading } from './arrivals.ts';
import { startReading } from './arrivals.ts';
import { edit, flush, useEditor } from './editor.ts';
import { host } from './host.ts';
import { startJob } from './jobs.ts';
import { notify, useNotices } from './notices.ts';
import { noteOnDisk } from './on-disk.ts';
import { ask, tell } from './questions.ts';
import { editorOf, openTab, showTab, untitled, useTabs } from './tabs.ts';
import { revealSource } from './view.ts';

const READABLE: FileFilter = {
  name: 'Projects, HUGR programs, netlists, Verilog and extensions',
  extensions: ['portloom', 'hugr', 'edn', 'json', 'v', 'sv', 'yaml', 'yml'],
};

export function newCircuit(): void {
  openTab(blankCircuit(builtinRegistry()), untitled());
}

export function newProgram(): void {
  openTab(blankProgram(builtinRegistry()), untitled());
}

export async function openFromDialog(): Promise<void> {
  await open(await host().openFile([READABLE]));
}

export async function openExample({ file, url }: Pick<Example, 'file' | 'url'>): Promise<void> {
  try {
    await open({ ok: true, value: { name: file, bytes: await fetchBytes(url) } });
  } catch {
    await tell(`Cannot open ${file}`, 'The example could not be loaded. Check that Portloom is still running.');
  }
}

export async function open(opened: HostResult<OpenedFile | undefined>, reading?: Reading): Promise<void> {
  if (!opened.ok) {
    await tell('Cannot open the file', opened.error.message);
    return;
  }
  const file = opened.value;
  if (!file) return;

  useNotices.setState({ notices: [] });
  const tab = file.ref && useTabs.getState().tabs.find((one) => editorOf(one).file?.ref?.id === file.ref?.id);
  if (tab) {
    reading?.cancel();
    showTab(tab.id);
    return;
  }
  const read = await readOpened(file, reading);
  if (!read) return;
  if (!read.ok) await tell(`Cannot open ${read.error.file}`, read.error.message);
  else if (read.value.document.modules.length === 0) await openWithoutGraph(read.value.document, file.name);
  else {
    // ELK takes a second to start, and a window that was started on a file does not wait for that.
    if (reading && !useEditor.getState().file) hurry();
    openTab(
      read.value.document,
      { name: file.name, ref: file.ref, isImported: read.value.isImported },
      read.value.notes,
    );
  }
}

/** Absent when the user cancelled. */
export async function readOpened(
  file: OpenedFile,
  reading = startReading(file),
): Promise<Result<Opened, { file: string; message: string }> | undefined> {
  const answer = await reading.answer.finally(startJob(`Reading ${file.name}`, reading.cancel));
  const extensions: OpenedFile[] = [];
  for (const extension of await reading.extensions) {
    if (extension.ok) extensions.push(extension.value);
    else notify('error', extension.error.message);
  }
  if (!answer) return undefined;
  if (!answer.ok) {
    const { line, column, message, file: atFault = file.name } = answer.error;
    const place = line === undefined ? '' : `Line ${line}${column === undefined ? '' : `, column ${column}`}: `;
    return fail({ file: atFault, message: place + message });
  }
  const document = restore(answer.value.snapshot, builtinRegistry());
  if (document.sources.length > 0) {
    const { attachAll } = await import('../../shared/formats/attachments.ts');
    const given = [file, ...extensions].flatMap(({ bytes, ref }) =>
      ref ? [{ bytes, fetch: (name: string) => host().readBeside(ref, name) }] : [],
    );
    document.sources = await attachAll(document.sources, given);
  }
  noteOnDisk(document, file.bytes);
  return ok({ document, notes: [...answer.value.notes], isImported: answer.value.isImported });
}

/** An extension file has no graph of its own, so it joins the open document. */
async function openWithoutGraph({ sources, embedded }: Document, name: string): Promise<void> {
  if (embedded.length > 0 && !sources.some((other) => other.name === name) && useEditor.getState().file) {
    flush();
    const names = embedded.map((extension) => extension.name).join(', ');
    if (edit(`Add ${name}`, (draft) => draft.embed(embedded))) notify('info', `Added the definitions of ${names}.`);
    return;
  }
  const source: ExtensionSource | undefined = sources.find((other) => other.name === name);
  if (!source) {
    await tell(
      `Cannot open ${name}`,
      'The file has no graph in it. To add its extensions to a program, open the program first.',
    );
    return;
  }
  if (!/(^|[{,])\s*["']?extensions["']?\s*:/m.test(source.text)) {
    await tell(`Cannot open ${name}`, 'This is YAML of another kind: it has no "extensions" key.');
    return;
  }
  if (!useEditor.getState().file) newCircuit();
  flush();
  if (useEditor.getState().document.sources.some((own) => own.name === name && own.text !== source.text)) {
    const answer = await ask({
      title: `Replace ${name}?`,
      text: 'The project already has a file of this name, with other text in it.',
      answers: ['Cancel', 'Replace'],
      dismissal: 'Cancel',
    });
    if (answer === 'Cancel') return;
  }
  if (edit(`Add ${name}`, (draft) => draft.setSource(name, source.text, source.files)))
    revealSource({ source: name, line: 1, column: 1 });
}

async function fetchBytes(url: string): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(response.statusText);
  return new Uint8Array(await response.arrayBuffer());
}
