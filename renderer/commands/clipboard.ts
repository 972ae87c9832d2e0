/** Cut, copy and paste. The clipboard holds a small project as text, so it carries between windows. */

import { builtinRegistry } from '../../assets/builtins.ts';
import { encodeText } from '../../shared/base/text.ts';
import { boundsOf, freeSpot, GRID, minus, plus, snapPoint } from '../../shared/diagram/geometry.ts';
import { areaOf, frameAt, nodeAt, originOf } from '../../shared/diagram/hit.ts';
import { placeNodes } from '../../shared/diagram/placing.ts';
import { footprint, standIn } from '../../shared/diagram/scene.ts';
import { setComment } from '../../shared/document/comments.ts';
import type { Document, Point } from '../../shared/document/document.ts';
import { FRAGMENT_NAME, fragmentOf, paste } from '../../shared/document/fragment.ts';
import { usersOf } from '../../shared/document/regions/rows.ts';
import { deleteNodes } from '../../shared/document/splice.ts';
import { writeProject } from '../../shared/formats/project/write.ts';
import { restore } from '../../shared/formats/snapshot.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { Unsubscribe } from '../../shared/host.ts';
import { opTitle } from '../../shared/hugr/naming.ts';
import { cursorSpot } from '../canvas/camera.ts';
import { selectionWithComments } from '../canvas/commenting.ts';
import { editCanvas, withHidden } from '../canvas/editing.ts';
import { selectionIn } from '../canvas/moving.ts';
import { settledScene, useScene } from '../canvas/scene-store.ts';
import { useDialog } from '../state/dialogs.ts';
import { edit, useEditor } from '../state/editor.ts';
import { notify, refuse } from '../state/notices.ts';
import { useQuestion } from '../state/questions.ts';
import { select, useView } from '../state/view.ts';
import { isTyping } from '../ui/focus.ts';
import { readInWorker } from '../workers/file-jobs.ts';
import { isOpen } from './command.ts';

/** The last copy made here, which is pasted without reading it back, and when the system's clipboard is refused. */
let last: { readonly text: string; readonly fragment: Document } | undefined;

export function copy(): boolean {
  const fragment = selectionAsFragment();
  if (!fragment) return false;
  const text = new TextDecoder().decode(writeProject(fragment));
  last = { text, fragment };
  navigator.clipboard
    .writeText(text)
    .catch(() => notify('info', 'The system’s clipboard refused the copy, so it can be pasted only in this window.'));
  return true;
}

export function cutSelection(): void {
  const { scene } = useScene.getState();
  if (!scene || !copy()) return;
  const { nodes, comments } = selectionWithComments(scene);
  editCanvas('Cut', nodes, (draft) => {
    for (const comment of comments.toReversed()) setComment(draft, comment, undefined);
    deleteNodes(
      draft,
      withHidden(nodes).filter((node) => draft.hugr.op(node).kind !== 'Case'),
    );
  });
  select([]);
}

/** The copies go beside the originals, in their region. */
export function duplicate(): void {
  const [fragment, { scene }] = [selectionAsFragment(), useScene.getState()];
  if (!fragment || !scene) return;
  const [nodes, { comments }] = [selectionIn(scene), selectionWithComments(scene)];
  const parent = nodes.at(0)?.parent ?? comments.at(0)?.region;
  if (parent === undefined) return;
  const bounds = boundsOf([...nodes.map(areaOf), ...comments]);
  const taken = [...scene.nodes.values()].filter((node) => node.parent === parent).map(footprint);
  place('Duplicate', fragment, parent, freeSpot({ ...bounds, y: bounds.y + bounds.height + 2 * GRID }, taken));
}

/** For the menus. A browser may ask the user before it gives the clipboard up. */
export async function pasteFromClipboard(): Promise<void> {
  await pasteText(await navigator.clipboard.readText().catch(() => last?.text ?? ''));
}

/** The keys go through the system's own event, which needs no permission. */
export function listenForPaste(): Unsubscribe {
  const onPaste = (event: ClipboardEvent): void => {
    if (!isOpen() || isTyping() || useDialog.getState().open || useQuestion.getState().asked) return;
    event.preventDefault();
    void pasteText(event.clipboardData?.getData('text/plain') || (last?.text ?? ''));
  };
  addEventListener('paste', onPaste);
  return () => removeEventListener('paste', onPaste);
}

async function pasteText(text: string): Promise<void> {
  const [at, { hugr, region }] = [snapPoint(cursorSpot()), useView.getState()];
  const fragment = last?.text === text ? last.fragment : await readFragment(text);
  const scene = await settledScene();
  if (!fragment || !scene || useView.getState().hugr !== hugr || useView.getState().region !== region) return;
  // Pasting twice without moving the pointer must not hide one copy under the other.
  const [{ hugr: source, positions }] = fragment.modules;
  const size = boundsOf(source.children(source.entrypoint).flatMap((node) => positions.get(node) ?? []));
  const taken = [...scene.nodes.values()].filter(({ box }) => box.form !== 'frame').map(footprint);
  const wanted = { ...at, width: size.width + 6 * GRID, height: size.height + 4 * GRID };
  place('Paste', fragment, frameAt(scene, at)?.id ?? region, nodeAt(scene, at) ? freeSpot(wanted, taken) : at);
}

async function readFragment(text: string): Promise<Document | undefined> {
  const request = { file: { name: 'The clipboard', bytes: encodeText(text) }, extensions: [] };
  const read = text.includes(FRAGMENT_NAME) ? await readInWorker(request, new AbortController().signal) : undefined;
  const fragment = read?.ok ? restore(read.value.snapshot, builtinRegistry()) : undefined;
  const hugr = fragment?.modules.at(0)?.hugr;
  if (hugr && opTitle(hugr.op(hugr.entrypoint)) === FRAGMENT_NAME) return fragment;
  if (read?.ok === false) refuse(`The nodes on the clipboard cannot be read. ${read.error.message}`);
  else notify('info', 'The clipboard holds no nodes. Copy some in Portloom first.');
  return undefined;
}

function place(label: string, fragment: Document, parent: NodeId, at: Point): void {
  const { scene } = useScene.getState();
  const { hugr } = useView.getState();
  let made: NodeId[] = [];
  let isElsewhere = false;
  const done = edit(label, (draft) => {
    const { positions } = draft.document.modules[draft.module];
    const origin = scene ? originOf(scene, parent) : { x: 0, y: 0 };
    const all = paste(draft, fragment, parent, minus(at, origin));
    made = all.filter((node) => hugr.parent(node) === parent);
    isElsewhere = made.length < all.length;
    const places = made.flatMap((node): [NodeId, Point][] => {
      const position = positions.get(node);
      return position ? [[node, plus(origin, position)]] : [];
    });
    made = places.map(([node]) => node);
    if (scene) placeNodes(draft, scene, new Map(places));
  });
  if (!done) return;
  select(made);
  if (isElsewhere) notify('info', 'The function is now in the module. The outline lists it.');
}

function selectionAsFragment(): Document | undefined {
  const { module, hugr } = useView.getState();
  const { document } = useEditor.getState();
  const { scene } = useScene.getState();
  // A constant that was selected by its chip is copied with its load, as a node.
  const loadOf = (node: NodeId): NodeId =>
    hugr.op(node).kind === 'Const' && !scene?.nodes.has(node) ? (usersOf(hugr, node).at(0) ?? node) : node;
  const placeOf = (node: NodeId): Point | undefined => {
    const shown = scene && standIn(scene, hugr, node);
    const isFolded = shown?.id !== node && hugr.op(node).kind === 'Extension';
    return shown && !isFolded ? { x: shown.x, y: shown.y } : undefined;
  };
  const { nodes = [], comments } = scene ? selectionWithComments(scene) : {};
  const fragment = fragmentOf(document, module, withHidden(nodes).map(loadOf), placeOf, comments);
  if (!fragment) notify('info', 'An Input, an Output or a case is copied only with its region.');
  return fragment;
}
