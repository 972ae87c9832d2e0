/** Edits made on the canvas. */

import { create } from 'zustand';
import type { Fix } from '../../shared/analysis/fixes.ts';
import { renamingPorts } from '../../shared/circuit/vectors/rename.ts';
import { pin } from '../../shared/diagram/placing.ts';
import type { SceneComment } from '../../shared/diagram/scene.ts';
import { withTuples } from '../../shared/diagram/tuples.ts';
import type { Draft } from '../../shared/document/draft.ts';
import { renameFunction } from '../../shared/document/regions/create.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { Problem } from '../../shared/hugr/problem.ts';
import { type EditOptions, edit, useEditor } from '../state/editor.ts';
import { showDocument, useView } from '../state/view.ts';
import { useScene } from './scene-store.ts';

/** An edit that leaves every node beside the `touched` ones where it is now shown. */
export function editCanvas(
  label: string,
  touched: Iterable<NodeId>,
  build: (draft: Draft) => void,
  options?: EditOptions,
): boolean {
  const { scene } = useScene.getState();
  return edit(
    label,
    (draft) => {
      if (scene)
        pin(
          draft,
          scene,
          [...touched].flatMap((node) => scene.nodes.get(node)?.parent ?? []),
        );
      build(draft);
    },
    options,
  );
}

export function applyFix({ title, apply }: Fix, { node, module = 0 }: Problem): void {
  if (module !== useView.getState().module) showDocument(useEditor.getState().document, module);
  const isShown = useScene.getState().hugr === useView.getState().hugr;
  editCanvas(title, node === undefined || !isShown ? [] : [node], apply);
}

/** A function is renamed for the whole program. Any other node gets a name that only Portloom shows. */
export function rename(node: NodeId, name: string): void {
  edit('Rename', (draft) => {
    if (['FuncDefn', 'FuncDecl'].includes(draft.hugr.op(node).kind)) renameFunction(draft, node, name.trim());
    else renamingPorts(draft, () => draft.setName(node, name.trim()));
  });
}

/** What is being typed on the canvas: a node's name, or a comment, which may not be in the document yet. */
export const useTyping = create<{ readonly node?: NodeId; readonly comment?: SceneComment }>(() => ({}));

/** The nodes, with what is folded away between them, which must go wherever they do. */
export function withHidden(nodes: Iterable<NodeId>): NodeId[] {
  const { module, foldTuples, raw } = useView.getState();
  return foldTuples && !raw ? withTuples(useEditor.getState().document.modules[module], [...nodes]) : [...nodes];
}
