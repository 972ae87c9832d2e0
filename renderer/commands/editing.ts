/** The rows of the command table that change the selection, or what is selected. */

import { counted } from '../../shared/base/counted.ts';
import { encloses } from '../../shared/diagram/geometry.ts';
import { areaOf } from '../../shared/diagram/hit.ts';
import { foldsIntoChips } from '../../shared/document/constants.ts';
import { deleteNodes, isFixture } from '../../shared/document/splice.ts';
import { reachedFrom } from '../../shared/document/wiring.ts';
import type { Direction, NodeId } from '../../shared/graph/ids.ts';
import { searchToAdd } from '../canvas/adding.ts';
import { cursorSpot } from '../canvas/camera.ts';
import { addComment, editComment, saveComment, selectedCommentIn } from '../canvas/commenting.ts';
import { editCanvas, useTyping, withHidden } from '../canvas/editing.ts';
import { useScene } from '../canvas/scene-store.ts';
import { useInView } from '../canvas/viewport.ts';
import { redo, undo, useEditor } from '../state/editor.ts';
import { focusOn, onlySelected, select, useView } from '../state/view.ts';
import { copy, cutSelection, duplicate, pasteFromClipboard } from './clipboard.ts';
import type { Command } from './command.ts';
import { hasNodes, hasNodesOrComment, hasSelection, isOpen, on, selected } from './command.ts';

export const EDITING_COMMANDS = {
  'edit.undo': { title: 'Undo', keys: ['Mod+Z'], ...on(() => useEditor.getState().history.undoLabel, undo) },
  'edit.redo': {
    title: 'Redo',
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    ...on(() => useEditor.getState().history.redoLabel, redo),
  },
  'edit.cut': { title: 'Cut', keys: ['Mod+X'], when: hasNodesOrComment, run: cutSelection },
  'edit.copy': { title: 'Copy', keys: ['Mod+C'], when: hasNodesOrComment, run: copy },
  'edit.paste': { title: 'Paste', keys: ['Mod+V'], when: isOpen, run: pasteFromClipboard },
  'edit.duplicate': { title: 'Duplicate', keys: ['Mod+D'], when: hasNodesOrComment, run: duplicate },
  'edit.delete': {
    title: 'Delete',
    keys: ['Delete', 'Backspace'],
    when: hasSelection,
    run: () => deleteSelection(false),
  },
  'edit.heal': {
    title: 'Delete and rejoin the wires',
    keys: ['Mod+Delete', 'Mod+Backspace'],
    when: hasNodes,
    run: () => deleteSelection(true),
  },
  'edit.rename': {
    title: 'Rename',
    keys: ['F2'],
    ...on(
      () =>
        selectedCommentIn(useScene.getState().scene) ??
        selected((node) => Boolean(useScene.getState().scene?.nodes.has(node)))(),
      (target) => (typeof target === 'number' ? useTyping.setState({ node: target }, true) : editComment(target)),
    ),
  },
  'edit.add': { title: 'Add…', keys: ['Shift+A'], when: isOpen, run: () => searchToAdd({ at: cursorSpot() }) },
  'edit.comment': { title: 'Add a comment', keys: ['C'], when: isOpen, run: addComment },
  'select.all': { title: 'Select all', keys: ['Mod+A'], when: isOpen, run: selectAll },
  'select.none': {
    title: 'Select none',
    keys: ['Escape'],
    when: () => hasSelection() || useView.getState().trace !== undefined,
    run: () => (hasSelection() ? select([]) : useView.setState({ trace: undefined })),
  },
  'select.upstream': {
    title: 'Select everything upstream',
    keys: ['U'],
    when: hasNodes,
    run: () => selectReached('input'),
  },
  'select.downstream': {
    title: 'Select everything downstream',
    keys: ['D'],
    when: hasNodes,
    run: () => selectReached('output'),
  },
  'select.previous': {
    title: 'Step to the node that feeds this',
    keys: ['['],
    ...on(onlySelected, (node) => walk(node, 'input')),
  },
  'select.next': {
    title: 'Step to the node that this feeds',
    keys: [']'],
    ...on(onlySelected, (node) => walk(node, 'output')),
  },
} satisfies Record<string, Command>;

function selectAll(): void {
  const { hugr, region } = useView.getState();
  select(onCanvas(hugr.children(region)));
}

function selectReached(direction: Direction): void {
  const { hugr, selectedNodes } = useView.getState();
  select(onCanvas(reachedFrom(hugr, [...selectedNodes], direction)));
}

function walk(node: NodeId, direction: Direction): void {
  const [next] = onCanvas(reachedFrom(useView.getState().hugr, [node], direction)).filter((one) => one !== node);
  const placed = useScene.getState().scene?.nodes.get(next);
  if (!placed) return;
  select([next]);
  if (!encloses(useInView.getState().rect, areaOf(placed))) focusOn([next]);
}

/** While the next scene is on its way, whatever is not a chip. */
function onCanvas(nodes: Iterable<NodeId>): NodeId[] {
  const { scene, settled } = useScene.getState();
  const module = useEditor.getState().document.modules[useView.getState().module];
  return [...nodes].filter((node) => (settled ? scene?.nodes.has(node) : !foldsIntoChips(module, node)));
}

function deleteSelection(heal: boolean): void {
  const { hugr, selectedNodes, selectedLinks } = useView.getState();
  const comment = selectedCommentIn(useScene.getState().scene);
  if (comment) {
    select([]);
    saveComment('Delete comment', { ...comment, text: '' });
    return;
  }
  const nodes = withHidden(selectedNodes).filter((node) => !isFixture(hugr, node));
  const label = `Delete ${nodes.length > 0 ? counted(nodes.length, 'node') : counted(selectedLinks.length, 'wire')}`;
  editCanvas(label, [...nodes, ...selectedLinks.map(({ to }) => to.node)], (draft) => {
    if (nodes.length + selectedLinks.length === 0)
      draft.decline('A region’s Input, Output, Entry and Exit go only with the region itself.');
    for (const link of selectedLinks) draft.disconnect(link);
    deleteNodes(draft, nodes, heal);
  });
}
