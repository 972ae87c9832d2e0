/** The obvious cures for problems, each one edit. */

import { addConstant } from '../document/constants.ts';
import type { Document } from '../document/document.ts';
import type { Draft } from '../document/draft.ts';
import { drawLink, typeAt, wireRefusal } from '../document/wiring.ts';
import { DEVICES_EXTENSION } from '../extensions/device/device.ts';
import type { Link, NodeId, Port } from '../graph/ids.ts';
import { isInCircuit } from '../hugr/annotations.ts';
import { boolValue } from '../hugr/build/values.ts';
import { defaultArg } from '../hugr/default-args.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { instantiateOp } from '../hugr/instantiate.ts';
import { plainValue } from '../hugr/plain-value.ts';
import { printValue } from '../hugr/print.ts';
import type { Problem } from '../hugr/problem.ts';
import { bitsWidth } from '../hugr/std/bits.ts';
import { qubitType } from '../hugr/std/types.ts';
import { nat } from '../hugr/term.ts';
import { boolType } from '../hugr/types.ts';

export interface Fix {
  readonly title: string;
  readonly apply: (draft: Draft) => void;
}

const QUANTUM = 'tket.quantum';

/** The likeliest first. A problem from an older revision, which no longer holds, has none. */
export function fixesFor(document: Document, { code, module = 0, node, port, links = [] }: Problem): Fix[] {
  const hugr = document.modules.at(module)?.hugr;
  if (!hugr || node === undefined || !hugr.has(node) || !links.every((link) => hugr.hasLink(link))) return [];
  if (code === 'type-mismatch') return links.slice(0, 1).flatMap((link) => adapterFix(hugr, link) ?? []);
  if (code === 'combinational-loop')
    return links.length > 0 ? [registerFix(hugr, links.find(({ to }) => to.node === node) ?? links[0])] : [];
  const type = port && hugr.ports(node)[port.direction].values.at(port.offset);
  if (!port || !type || hugr.graph.isLinked(hugr.graph[port.direction](node, port.offset))) return [];
  const [at, parent] = [{ node, offset: port.offset }, hugr.parent(node) ?? node];
  const fixes: Fix[] = [];
  if (code === 'linear-port-unconnected') {
    const onward = openOutput(document, module, at);
    if (onward) fixes.push({ title: 'Pass it to the Output', apply: (draft) => drawLink(draft, onward) });
    if (type === qubitType()) {
      const apply = (draft: Draft): void => draft.connect({ from: at, to: add(draft, parent, QUANTUM, 'QFree') });
      fixes.push({ title: 'Free the qubit', apply });
    }
  } else if (code === 'input-unconnected') {
    // A loop that is always told not to stop never ends.
    const isStop = hugr.op(node).kind === 'Output' && hugr.op(parent).kind === 'TailLoop' && port.offset === 0;
    const value = isStop && type === boolType() ? boolValue(true) : plainValue(type);
    if (value) {
      const apply = (draft: Draft): void =>
        draft.connect({ from: { node: addConstant(draft, parent, value), offset: 0 }, to: at });
      fixes.push({ title: `Feed it ${printValue(value)}`, apply });
    } else if (type === qubitType() && hugr.op(node).kind !== 'Output') {
      const apply = (draft: Draft): void => draft.connect({ from: add(draft, parent, QUANTUM, 'QAlloc'), to: at });
      fixes.push({ title: 'Allocate a qubit', apply });
    }
  }
  return fixes;
}

/** Joins two ports of a circuit that differ in width, whether or not they are wired already. */
export function adapterFix(hugr: Hugr, link: Link): Fix | undefined {
  const [from, width] = [typeAt(hugr, link.from, 'output'), typeAt(hugr, link.to, 'input')].map(
    (type) => type && bitsWidth(type),
  );
  if (!from || !width || from === width || !isInCircuit(hugr, link.to.node)) return undefined;
  return { title: 'Insert a width adapter', apply: (draft) => insert(draft, link, 'Extender', { from, width }) };
}

function registerFix(hugr: Hugr, link: Link): Fix {
  const width = bitsWidth(typeAt(hugr, link.from, 'output')) ?? 8;
  return { title: 'Put a register on the loop', apply: (draft) => insert(draft, link, 'Delay', { width }) };
}

function insert(draft: Draft, { from, to }: Link, device: string, sizes: Readonly<Record<string, number>>): void {
  const port = add(draft, draft.hugr.parent(to.node) ?? to.node, DEVICES_EXTENSION, device, sizes);
  draft.connect({ from: port, to });
  drawLink(draft, { from, to: port });
}

/** Gives the new node's first port. */
function add(
  draft: Draft,
  parent: NodeId,
  extension: string,
  name: string,
  sizes: Readonly<Record<string, number>> = {},
): Port {
  const def = draft.document.registry.operation({ extension, name });
  const args = def?.params.map((param) => (param.name in sizes ? nat(sizes[param.name]) : defaultArg(param)));
  const op = def && args && instantiateOp(def, args);
  if (!op?.ok) return draft.decline(`This document has no ${extension}.${name} that fits.`);
  return { node: draft.addNode(parent, op.value), offset: 0 };
}

/** The wire to an open port of the region's Output that takes this value. */
function openOutput(document: Document, module: number, from: Port): Link | undefined {
  const { hugr } = document.modules[module];
  const node = hugr.boundary(hugr.parent(from.node) ?? from.node)?.output;
  if (node === undefined) return undefined;
  const type = typeAt(hugr, from, 'output');
  return hugr
    .ports(node)
    .input.values.flatMap((other, offset) =>
      other === type && !hugr.sourceOf(node, offset) ? [{ from, to: { node, offset } }] : [],
    )
    .find((link) => wireRefusal(document, module, link) === undefined);
}
