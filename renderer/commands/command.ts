import type { NodeId } from '../../shared/graph/ids.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { useEditor } from '../state/editor.ts';
import { onlySelected, useView } from '../state/view.ts';

export interface Command {
  readonly title: string;
  /** The first is the one that menus show. */
  readonly keys?: readonly string[];
  /** Its keys work in a text field too. Otherwise a field keeps them for itself. */
  readonly whileTyping?: true;
  readonly when?: () => boolean;
  readonly run: () => unknown;
}

/** What an engine does for each of the controls that circuits and programs share. */
export type Controls = Readonly<
  Record<'toggle' | 'step' | 'back' | 'reset' | 'break', Required<Pick<Command, 'when' | 'run'>>>
>;

export function isOpen(): boolean {
  return useEditor.getState().file !== undefined;
}

export function hasNodes(): boolean {
  return useView.getState().selectedNodes.size > 0;
}

export function hasNodesOrComment(): boolean {
  return hasNodes() || useView.getState().selectedComment !== undefined;
}

export function hasSelection(): boolean {
  return hasNodesOrComment() || useView.getState().selectedLinks.length > 0;
}

/** A command that is enabled while `find` gives something, and acts on that. */
export function on<Target>(
  find: () => Target | undefined,
  act: (target: Target) => unknown,
): Pick<Command, 'when' | 'run'> {
  return {
    when: () => isOpen() && find() !== undefined,
    run: () => {
      const target = find();
      return target === undefined ? undefined : act(target);
    },
  };
}

/** The one selected node, if it passes the test. */
export function selected(test: (node: NodeId, hugr: Hugr) => boolean): () => NodeId | undefined {
  return () => {
    const node = onlySelected();
    return node !== undefined && test(node, useView.getState().hugr) ? node : undefined;
  };
}
