/** Reloads the document in front when another program changes its file, and keeps the view. */

import type { Result } from '../../shared/base/result.ts';
import { counterpart } from '../../shared/document/counterpart.ts';
import type { Document } from '../../shared/document/document.ts';
import type { Opened } from '../../shared/formats/read.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { FileRef, Unsubscribe } from '../../shared/host.ts';
import { carryLayouts } from '../canvas/composing.ts';
import { carryViewports } from '../canvas/viewport.ts';
import { flush, setDocument, useEditor } from './editor.ts';
import { readOpened } from './files.ts';
import { host } from './host.ts';
import { carryBreakpoints } from './node-breakpoints.ts';
import { dismiss, notify, useNotices } from './notices.ts';
import { isNews, writeMark } from './on-disk.ts';
import { ask, useQuestion } from './questions.ts';
import { useView } from './view.ts';

const POLL_MS = 700;

const stamps = new WeakMap<Document, string>();

export function followDisk(): Unsubscribe {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const poll = async (): Promise<void> => {
    await check();
    if (timer !== undefined) timer = setTimeout(poll, POLL_MS);
  };
  timer = setTimeout(poll, POLL_MS);
  return () => {
    clearTimeout(timer);
    timer = undefined;
  };
}

/** Files that the host can no longer reach. */
const lost = new WeakSet<FileRef>();

/** The notice that says what is wrong with a file, until that is over. */
const complaints = new WeakMap<Document, string>();

/** Also for what the file only names, such as the other modules of a Verilog design, which are not watched. */
export async function reload(): Promise<void> {
  const { document, file } = useEditor.getState();
  const ref = file?.ref;
  if (!ref || !(await mayReload(`Load ${ref.name} again?`))) return;
  const opened = await host().readFile(ref);
  const read = opened.ok ? await readOpened(opened.value) : opened;
  if (!read || useEditor.getState().document !== document) return;
  if (!read.ok || read.value.document.modules.length === 0) complain(document, `${ref.name} cannot be read.`, read);
  else {
    replace(read.value, ref);
    notify('info', `Loaded ${ref.name} again.`);
  }
}

function complain(document: Document, what: string, read: Result<unknown, { readonly message: string }>): void {
  withdrawComplaint(document);
  const cause = read.ok ? 'It holds no graph.' : read.error.message;
  const text = `${what} ${cause} You still have the earlier version.`;
  complaints.set(document, text);
  notify('error', text);
}

function withdrawComplaint(document: Document): void {
  for (const { id, text } of useNotices.getState().notices) if (text === complaints.get(document)) dismiss(id);
}

async function check(): Promise<void> {
  const { document, file } = useEditor.getState();
  const [ref, mark] = [file?.ref, writeMark()];
  if (!ref || lost.has(ref) || mark % 2 === 1 || useQuestion.getState().asked) return;
  const isCurrent = (): boolean => useEditor.getState().document === document && writeMark() === mark;
  const stamp = await host().stampOf(ref);
  if (!stamp.ok) lost.add(ref);
  if (!stamp.ok || stamp.value === '' || stamp.value === stamps.get(document)) return;
  const opened = await host().readFile(ref);
  // A file is empty for a moment while some tools write it.
  const news =
    opened.ok && opened.value.bytes.length > 0 && isNews(document, opened.value.bytes) ? opened.value : undefined;
  const read = news && (await readOpened(news));
  if (!isCurrent() || useQuestion.getState().asked) return;
  stamps.set(document, stamp.value);
  if (opened.ok && !isNews(document, opened.value.bytes)) withdrawComplaint(document);
  if (!news || !read) return;
  if (!read.ok || read.value.document.modules.length === 0) {
    complain(document, `${ref.name} has changed on disk, and cannot be read.`, read);
    return;
  }
  flush();
  if (useEditor.getState().dirty) {
    // A question would take the keys of someone who is typing.
    const text = `${ref.name} has changed on disk. Your edits are kept, and Save will ask before it overwrites.`;
    withdrawComplaint(document);
    complaints.set(document, text);
    notify('error', text, { title: 'Reload…', run: reload });
    return;
  }
  replace(read.value, ref);
  notify('info', `Loaded ${ref.name} again, because it changed on disk.`);
}

async function mayReload(title: string): Promise<boolean> {
  flush();
  if (!useEditor.getState().dirty) return true;
  const answer = await ask({
    title,
    text: 'Reloading it discards your unsaved edits.',
    answers: ['Reload', 'Keep my edits'],
    dismissal: 'Keep my edits',
  });
  return answer === 'Reload';
}

function replace({ document, notes, isImported }: Opened, ref: FileRef): void {
  withdrawComplaint(useEditor.getState().document);
  const old = useView.getState();
  setDocument(document, { name: ref.name, ref, isImported }, notes);
  const hugr = document.modules.at(old.module)?.hugr;
  if (!hugr) return;
  const again = (nodes: Iterable<NodeId>): NodeId[] =>
    [...nodes].flatMap((node) => (old.hugr.has(node) ? (counterpart(old.hugr, node, hugr) ?? []) : []));
  // A region that is gone gives way to the nearest one round it.
  const [region] = again([old.region, ...old.hugr.hierarchy.ancestors(old.region)]);
  const calls = again(old.calls);
  carryViewports(old.hugr, hugr, again);
  carryLayouts(old.hugr, hugr, again);
  carryBreakpoints(old.hugr, hugr, again);
  useView.setState({
    module: old.module,
    hugr,
    region,
    calls: calls.length === old.calls.length ? calls : [],
    expanded: new Set(again(old.expanded)),
    selectedNodes: new Set(again([...old.selectedNodes].slice(0, 100))),
    dock: old.dock,
  });
}
