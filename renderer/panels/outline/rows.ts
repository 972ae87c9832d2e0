import type { Document } from '../../../shared/document/document.ts';
import type { NodeId } from '../../../shared/graph/ids.ts';
import { isInCircuit } from '../../../shared/hugr/annotations.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import { isRegion } from '../../../shared/hugr/ports.ts';

export interface OutlineRow {
  readonly key: string;
  readonly module: number;
  readonly node: NodeId;
  readonly depth: number;
  /** Absent when there is nothing to list under it. */
  readonly open: boolean | undefined;
}

export function rowKey(module: number, node: NodeId): string {
  return `${module}:${node}`;
}

/** The visible rows: functions, and under the open ones their regions, or in a circuit its devices. */
export function outlineRows({ modules }: Document, open: ReadonlySet<string>): OutlineRow[] {
  const rows: OutlineRow[] = [];
  for (const [module, { hugr }] of modules.entries()) {
    // A lone module gets no row of its own.
    const tops = modules.length > 1 ? [hugr.root] : listed(hugr, hugr.root);
    const stack = tops.map((node) => ({ node, depth: 0 })).reverse();
    for (let next = stack.pop(); next; next = stack.pop()) {
      const { node, depth } = next;
      const key = rowKey(module, node);
      const children = listed(hugr, node);
      rows.push({ key, module, node, depth, open: children.length > 0 ? open.has(key) : undefined });
      if (open.has(key)) for (const child of children.reverse()) stack.push({ node: child, depth: depth + 1 });
    }
  }
  return rows;
}

function listed(hugr: Hugr, parent: NodeId): NodeId[] {
  const circuit = isInCircuit(hugr, parent);
  return hugr.children(parent).filter((node) => {
    const op = hugr.op(node);
    return isRegion(op) || op.kind === 'FuncDecl' || (circuit && (op.kind === 'Extension' || op.kind === 'Call'));
  });
}
