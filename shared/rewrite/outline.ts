/** Moving a subgraph into a region or a function of its own. Its nodes keep their numbers, places and metadata. */

import type { Draft } from '../document/draft.ts';
import { renameFunction } from '../document/regions/create.ts';
import { link, type NodeId, type Port } from '../graph/ids.ts';
import { CIRCUIT_KEY, givenName, isInCircuit, PORT_NAMES_KEY } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle, portNamesOf } from '../hugr/naming.ts';
import type { Op } from '../hugr/op.ts';
import { innerSignature } from '../hugr/ports.ts';
import { substitute, substituteSignature } from '../hugr/substitute.ts';
import { type Term, variable } from '../hugr/term.ts';
import { constantsOnlyOf } from './replacement.ts';
import {
  contentsOf,
  explainSubgraphRefusal,
  orderEdgesOf,
  type Subgraph,
  sourcesOf,
  subgraphOf,
  targetsOf,
} from './subgraph.ts';
import { substituted, variablesIn } from './subgraph-variables.ts';

/** A dataflow region with its Input and Output. */
export interface Body {
  readonly node: NodeId;
  readonly input: NodeId;
  readonly output: NodeId;
}

/** Where one value of the boundary crosses the new border: the port outside it, and the one inside. */
export interface Gate {
  readonly outer: Port;
  readonly inner: Port;
}

/** What a subgraph moves into. */
export interface Enclosure {
  /** What takes its place. */
  readonly node: NodeId;
  readonly body: Body;
  readonly inputs: readonly Gate[];
  readonly outputs: readonly Gate[];
}

/** Gives the new nested graph. */
export function outlineRegion(draft: Draft, given: Subgraph): NodeId {
  const subgraph = current(draft, given);
  const body = addBareBody(draft, subgraph.parent, { kind: 'DFG', signature: subgraph.signature });
  enclose(draft, subgraph, straight(subgraph, body.node, body));
  return body.node;
}

/**
 * Makes a private function, or in a circuit a subcircuit, and calls it. Its parameters are those type variables of the
 * function around the nodes that they use.
 */
export function outlineFunction(draft: Draft, given: Subgraph, name: string): { call: NodeId; callee: NodeId } {
  const { hugr, module } = draft;
  const { registry } = draft.document;
  const subgraph = current(draft, given);
  const { parent, signature } = subgraph;
  const args = variablesIn(hugr, contentsOf(hugr, subgraph.nodes));
  const own: Term[] = [];
  const params = args.map(({ index, of }, at) => {
    const kind = substitute(of, own, registry);
    own[index] = variable(at, kind);
    return kind;
  });
  const callee = { params, ...substituteSignature(signature, own, registry) };
  const body = addBareBody(draft, hugr.root, { kind: 'FuncDefn', name, signature: callee, visibility: 'private' });
  if (isInCircuit(hugr, parent)) draft.setValue(body.node, CIRCUIT_KEY, true);
  renameFunction(draft, body.node, name);
  const call = draft.addNode(parent, { kind: 'Call', callee, args, signature });
  draft.connect(link(body.node, 0, call, signature.inputs.length));

  const moved = contentsOf(hugr, enclose(draft, subgraph, straight(subgraph, call, body)));
  const constants = new Map<NodeId, NodeId>();
  for (const node of moved) {
    const source = hugr.staticSource(node);
    if (source === undefined || moved.has(source) || hugr.parent(source) === hugr.root) continue;
    if (hugr.op(source).kind !== 'Const')
      draft.decline(`${nodeTitle(hugr, source)} is defined inside this function, so another could not call it.`);
    const copy = constants.get(source) ?? draft.addNode(body.node, hugr.op(source));
    constants.set(source, copy);
    draft.connect(link(copy, 0, node, 0));
  }
  for (const node of args.length > 0 ? [...moved, ...constants.values()] : [])
    draft.apply({ kind: 'set-op', module, node, op: substituted(hugr.op(node), own, registry) });
  return { call, callee: body.node };
}

/** The subgraph, if it still is one. */
export function current(draft: Draft, subgraph: Subgraph): Subgraph {
  const now = subgraphOf(draft.hugr, subgraph.nodes, subgraph);
  return now.ok ? now.value : draft.decline(explainSubgraphRefusal(draft.hugr, now.error));
}

/** Its Input and Output have no places, so that the layout puts them beside whatever comes in. */
export function addBareBody(draft: Draft, parent: NodeId, op: Op): Body {
  const { inputs = [], outputs = [] } = innerSignature(op) ?? {};
  const node = draft.addNode(parent, op);
  const input = draft.addNode(node, { kind: 'Input', types: inputs });
  return { node, input, output: draft.addNode(node, { kind: 'Output', types: outputs }) };
}

/** Each value has the same offset on both sides of the border, but for the first inputs of `node` that are skipped. */
export function straight({ inputs, outputs }: Subgraph, node: NodeId, body: Body, skipped = 0): Enclosure {
  const gate = (end: NodeId, offset: number, shift: number): Gate => ({
    outer: { node, offset: offset + shift },
    inner: { node: end, offset },
  });
  return {
    node,
    body,
    inputs: inputs.map((_, offset) => gate(body.input, offset, skipped)),
    outputs: outputs.map((_, offset) => gate(body.output, offset, 0)),
  };
}

/**
 * Moves the nodes in, with the constants that only they load, and gives all that moved. An order edge that crossed
 * the boundary now ends on the new node, and goes on inside from its Input or to its Output.
 */
export function enclose(draft: Draft, subgraph: Subgraph, enclosure: Enclosure): NodeId[] {
  const { hugr, module } = draft;
  const { node, body, inputs, outputs } = enclosure;
  const [sources, targets] = [sourcesOf(hugr, subgraph), targetsOf(hugr, subgraph)];
  const { entering, leaving } = orderEdgesOf(hugr, subgraph);
  namePorts(draft, subgraph, enclosure);

  const chosen = new Set([...subgraph.nodes, ...constantsOnlyOf(hugr, subgraph)]);
  const moved = hugr.children(subgraph.parent).filter((child) => chosen.has(child));
  if (hugr.parent(node) === subgraph.parent)
    draft.apply({ kind: 'move-node', module, node, parent: subgraph.parent, before: moved[0] });
  for (const one of moved) draft.apply({ kind: 'move-node', module, node: one, parent: body.node, before: undefined });

  for (const [index, { outer, inner }] of outputs.entries()) {
    for (const to of targets[index]) draft.connect({ from: outer, to });
    draft.connect({ from: subgraph.outputs[index], to: inner });
  }
  for (const [index, { outer, inner }] of inputs.entries()) {
    const from = sources[index];
    const fedBack = subgraph.outputs.findIndex((port) => port.node === from?.node && port.offset === from.offset);
    if (from) draft.connect({ from: outputs[fedBack]?.outer ?? from, to: outer });
    for (const to of subgraph.inputs[index]) draft.connect({ from: inner, to });
  }
  for (const edge of [...entering, ...leaving]) draft.disconnect(edge);
  for (const { from, to } of entering) {
    order(draft, from.node, node);
    order(draft, body.input, to.node);
  }
  for (const { from, to } of leaving) {
    order(draft, from.node, body.output);
    order(draft, node, to.node);
  }
  return moved;
}

function order(draft: Draft, from: NodeId, to: NodeId): void {
  const [output, input] = [draft.hugr.ports(from).output.order, draft.hugr.ports(to).input.order];
  if (output !== undefined && input !== undefined) draft.connect(link(from, output, to, input));
}

/** A port is called after what the user named at either end of its wire, and in a circuit else after a device's port. */
function namePorts(draft: Draft, subgraph: Subgraph, { body, inputs, outputs }: Enclosure): void {
  const { hugr } = draft;
  const [sources, targets] = [sourcesOf(hugr, subgraph), targetsOf(hugr, subgraph)];
  const inCircuit = isInCircuit(hugr, subgraph.parent);
  const portName = (port: Port | undefined, side: 'input' | 'output'): string | undefined =>
    port && portNamesOf(hugr, draft.document.registry, port.node)[side][port.offset];
  const given = (port: Port | undefined, side: 'input' | 'output'): string | undefined => {
    if (!port) return undefined;
    if (['Input', 'Output'].includes(hugr.op(port.node).kind)) return portName(port, side);
    return isSingle(hugr, port.node, side) ? givenName(hugr, port.node) : undefined;
  };
  const write = (end: NodeId, gates: readonly Gate[], nameOf: (index: number) => string | undefined): void => {
    const names: string[] = [];
    for (const [index, { inner }] of gates.entries()) {
      const stem = inner.node === end ? nameOf(index) : undefined;
      if (stem === undefined) continue;
      let name = stem;
      for (let count = 2; names.includes(name); count++) name = `${stem}${count}`;
      names[inner.offset] = name;
    }
    if (names.length === 0) return;
    const filled = Array.from(names, (name) => name ?? '');
    draft.setValue(end, PORT_NAMES_KEY, filled);
  };
  write(
    body.input,
    inputs,
    (index) =>
      given(sources[index], 'output') ?? (inCircuit ? portName(subgraph.inputs[index][0], 'input') : undefined),
  );
  write(
    body.output,
    outputs,
    (index) =>
      given(subgraph.outputs[index], 'output') ??
      given(targets[index][0], 'input') ??
      (inCircuit ? portName(subgraph.outputs[index], 'output') : undefined),
  );
}

function isSingle(hugr: Hugr, node: NodeId, side: 'input' | 'output'): boolean {
  return hugr.ports(node)[side].values.length === 1;
}
