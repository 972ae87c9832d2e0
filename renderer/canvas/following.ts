/** Keeps the node that a program is at on the canvas: in its function, with the regions round it open. */

import type { NodeId } from '../../shared/graph/ids.ts';
import type { Unsubscribe } from '../../shared/host.ts';
import { useEditor } from '../state/editor.ts';
import { useLaunch } from '../state/launching.ts';
import { shownCall, useProgram } from '../state/program.ts';
import { enter, expand, focusOn, showDocument, useView } from '../state/view.ts';

export function followProgram(): Unsubscribe {
  let followed = '';
  return useProgram.subscribe((state) => {
    const { run } = state;
    if (run && !useView.getState().withValues) useView.setState({ withValues: true });
    const call = shownCall(state);
    const isBlur = run?.phase === 'running' && useLaunch.getState().rate === Infinity;
    const place = run && call && !isBlur ? `${run.serial} ${run.steps} ${call.depth}` : '';
    if (run && call && place !== '' && place !== followed) showPlace(run.call.module, call.node);
    followed = place;
  });
}

/** Leaves the selection alone where it can, so the inspector goes on showing a value as it changes. */
export function showPlace(module: number, node: NodeId): void {
  const { document } = useEditor.getState();
  if (!document.modules[module]?.hugr.has(node)) return;
  if (useView.getState().module !== module) showDocument(document, module);
  const { hugr, region, expanded } = useView.getState();
  const around = hugr.hierarchy.ancestors(node).slice(0, -1);
  const top = around.includes(region) ? region : (around.at(-1) ?? node);
  enter(top);
  const closed = around.slice(0, around.indexOf(top)).filter((one) => !expanded.has(one));
  if (closed.length > 0) expand(closed);
  focusOn([node], true);
}
