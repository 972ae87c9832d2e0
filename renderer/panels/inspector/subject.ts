import type { Draft } from '../../../shared/document/draft.ts';
import type { NodeId } from '../../../shared/graph/ids.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import { edit } from '../../state/editor.ts';
import { useView } from '../../state/view.ts';

/** The node that a part of the inspector is about. */
export interface Subject {
  readonly hugr: Hugr;
  readonly node: NodeId;
}

/** A field may give up its text after its node has gone, or its document has left the front. Then nothing is changed. */
export function editSubject({ hugr, node }: Subject, label: string, build: (draft: Draft) => void): undefined {
  if (useView.getState().hugr === hugr && hugr.has(node)) edit(label, build);
}
