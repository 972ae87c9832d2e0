/** Opening and saving. A file that cannot be read leaves the open document untouched, and nothing is discarded unasked. */

import { builtinRegistry } from '../../assets/builtins.ts';
import type { Example } from '../../assets/examples.ts';
import { encodeText } from '../../shared/base/text.ts';
import { blankCircuit } from '../../shared/document/blank.ts';
import type { Document } from '../../shared/document/document.ts';
import type { ExtensionSource } from '../../shared/extensions/source.ts';
import { writeProject } from '../../shared/formats/project/write.ts';
import { restore } from '../../shared/formats/snapshot.ts';
import type { FileFilter, HostResult, OpenedFile } from '../../shared/host.ts';
import { currentSvg } from '../canvas/export.ts';
import { readInWorker } from '../workers/read-in-worker.ts';
import { edit, flush, setDocument, useEditor } from './editor.ts';
import { host } from './host.ts';
import { startJob } from './jobs.ts';
import { notify } from './notices.ts';
import { ask, tell } from './questions.ts';
import { revealSource } from './view.ts';

const UNTITLED = 'Untitled';
const PROJECT: FileFilter = { name: 'Portloom project', extensions: ['portloom'] };
const READABLE: FileFilter = {
  name: 'Projects, HUGR programs and extensions',
  extensions: ['portloom', 'hugr', 'json', 'yaml', 'yml'],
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

export async function openExample({ file, url }: Example): Promise<void> {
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

  reading?.abort();
  const mine = new AbortController();
  reading = mine;
  const endJob = startJob(`Reading ${file.name}`, () => mine.abort());
  const answer = await readInWorker({ file, extensions: await startupExtensions() }, mine.signal).finally(endJob);
  if (!answer || mine.signal.aborted) return;
  if (!answer.ok) {
    const { line, column, message, file: atFault = file.name } = answer.error;
    const place = line === undefined ? '' : `Line ${line}${column === undefined ? '' : `, column ${column}`}: `;
    await tell(`Cannot open ${atFault}`, place + message);
    return;
  }
  const document = restore(answer.value.snapshot, builtinRegistry());
  if (document.modules.length === 0) await openWithoutGraph(document, file.name);
  else if (await mayDiscard()) setDocument(document, { name: file.name, ref: file.ref }, answer.value.notes);
}

/** Whether the document is now on disk. */
export async function save(): Promise<boolean> {
  flush();
  const { document, file } = useEditor.getState();
  if (!file?.ref || document.origin.kind !== 'project') return saveAs();
  const { history } = useEditor.getState();
  const { state } = history;
  const written = await host().writeFile(file.ref, writeProject(document));
  if (written.ok) {
    history.markSaved(state);
    useEditor.setState((now) => ({ dirty: now.history.dirty }));
    return true;
  }
  const answer = await ask({
    title: `Cannot save ${file.name}`,
    text: written.error.message,
    answers: ['Cancel', 'Save elsewhere'],
    dismissal: 'Cancel',
  });
  return answer !== 'Cancel' && saveAs();
}

export async function saveAs(): Promise<boolean> {
  flush();
  const { document, history } = useEditor.getState();
  const { state } = history;
  const saved = await host().saveFileAs(`${stem()}.portloom`, [PROJECT], writeProject(document));
  if (!saved.ok) await tell('Cannot save the project', saved.error.message);
  if (!saved.ok || !saved.value) return false;
  history.markSaved(state);
  if (useEditor.getState().document === document) {
    document.origin = { kind: 'project' };
    useEditor.setState({ file: saved.value, dirty: history.dirty });
  }
  return true;
}

export async function exportSvg(): Promise<void> {
  const saved = await host().saveFileAs(
    `${stem()}.svg`,
    [{ name: 'SVG image', extensions: ['svg'] }],
    encodeText(await currentSvg()),
  );
  if (!saved.ok) await tell('Cannot export the diagram', saved.error.message);
  else if (saved.value) notify('info', `Exported ${saved.value.name}.`);
}

/** Offers to save unsaved work, and says whether the document may now go. */
export async function mayDiscard(): Promise<boolean> {
  flush();
  const { dirty, file } = useEditor.getState();
  if (!dirty) return true;
  const answer = await ask({
    title: `Save the changes to ${file?.name ?? UNTITLED}?`,
    text: 'If you do not save them, they will be lost.',
    answers: ['Don’t save', 'Cancel', 'Save'],
    dismissal: 'Cancel',
  });
  return answer === 'Save' ? save() : answer !== 'Cancel';
}

function stem(): string {
  return (useEditor.getState().file?.name ?? UNTITLED).replace(/\.[^.]+$/, '');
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
async function openWithoutGraph({ sources }: Document, name: string): Promise<void> {
  const source: ExtensionSource | undefined = sources.find((other) => other.name === name);
  if (!source) {
    await tell(`Cannot open ${name}`, 'The file has no module in it, so there is nothing to show.');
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
  if (edit(`Add ${name}`, (draft) => draft.setSource(name, source.text)))
    revealSource({ source: name, line: 1, column: 1 });
}

async function fetchBytes(url: string): Promise<Uint8Array> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(response.statusText);
  return new Uint8Array(await response.arrayBuffer());
}
