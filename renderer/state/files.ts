/** Opening. A file that cannot be read leaves the open document untouched, and nothing is discarded unasked. */

import { builtinRegistry } from '../../assets/builtins.ts';
import type { Example } from '../../assets/examples.ts';
import { blankCircuit } from '../../shared/document/blank.ts';
import type { Document } from '../../shared/document/document.ts';
import type { ExtensionSource } from '../../shared/extensions/source.ts';
import { restore } from '../../shared/formats/snapshot.ts';
import type { FileFilter, HostResult, OpenedFile } from '../../shared/host.ts';
import { readInWorker } from '../workers/file-jobs.ts';
import { edit, flush, setDocument, useEditor } from './editor.ts';
import { host } from './host.ts';
import { startJob } from './jobs.ts';
import { notify, useNotices } from './notices.ts';
import { ask, tell } from './questions.ts';
import { mayDiscard, UNTITLED } from './saving.ts';
import { revealSource } from './view.ts';

const READABLE: FileFilter = {
  name: 'Projects, HUGR programs and extensions',
  extensions: ['portloom', 'hugr', 'edn', 'json', 'yaml', 'yml'],
};

let reading: AbortController | undefined;

export async function newCircuit(): Promise<void> {
  if (await mayDiscard()) setDocument(blankCircuit(builtinRegistry()), { name: UNTITLED });
}

/** Goes back to the welcome page. */
export async function closeDocument(): Promise<void> {
  if (await mayDiscard()) setDocument(blankCircuit(builtinRegistry()), undefined);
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

export async function open(opened: HostResult<OpenedFile | undefined>): Promise<void> {
  if (!opened.ok) {
    await tell('Cannot open the file', opened.error.message);
    return;
  }
  const file = opened.value;
  if (!file) return;

  useNotices.setState({ notices: [] });
  reading?.abort();
  const mine = new AbortController();
  reading = mine;
  const endJob = startJob(`Reading ${file.name}`, () => mine.abort());
  const extensions = await startupExtensions();
  const answer = await readInWorker({ file, extensions }, mine.signal).finally(endJob);
  if (!answer || mine.signal.aborted) return;
  if (!answer.ok) {
    const { line, column, message, file: atFault = file.name } = answer.error;
    const place = line === undefined ? '' : `Line ${line}${column === undefined ? '' : `, column ${column}`}: `;
    await tell(`Cannot open ${atFault}`, place + message);
    return;
  }
  const document = restore(answer.value.snapshot, builtinRegistry());
  if (document.sources.length > 0) {
    const { attachAll } = await import('../../shared/formats/attachments.ts');
    const given = [file, ...extensions].flatMap(({ bytes, ref }) =>
      ref ? [{ bytes, fetch: (name: string) => host().readBeside(ref, name) }] : [],
    );
    document.sources = await attachAll(document.sources, given);
  }
  if (document.modules.length === 0) await openWithoutGraph(document, file.name);
  else if (await mayDiscard()) setDocument(document, { name: file.name, ref: file.ref }, answer.value.notes);
}

async function startupExtensions(): Promise<OpenedFile[]> {
  const files: OpenedFile[] = [];
  for (const file of await host().startupExtensions()) {
    if (file.ok) files.push(file.value);
    else notify('error', file.error.message);
  }
  return files;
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
  if (!useEditor.getState().file) await newCircuit();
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
