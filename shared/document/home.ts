import type { NodeId } from '../graph/ids.ts';
import { isRuleSide } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { isRegion } from '../hugr/ports.ts';

/** The region to show first: the entrypoint, else the function called `main`, else the only one, else the module. */
export function homeRegion(hugr: Hugr): NodeId {
  const { entrypoint, root } = hugr;
  if (entrypoint !== root) return isRegion(hugr.op(entrypoint)) ? entrypoint : (hugr.parent(entrypoint) ?? root);
  const functions = hugr.children(root).filter((node) => hugr.op(node).kind === 'FuncDefn' && !isRuleSide(hugr, node));
  const main = functions.find((node) => {
    const op = hugr.op(node);
    return op.kind === 'FuncDefn' && /(^|\.)main$/.test(op.name);
  });
  return main ?? (functions.length === 1 ? functions[0] : root);
}
