/** Making circuit functions, using them, and changing their ports along with every use. */

import type { Direction, Link, NodeId } from '../graph/ids.ts';
import { CIRCUIT_KEY, givenPortNames, PORT_NAMES_KEY } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle } from '../hugr/naming.ts';
import type { Op } from '../hugr/op.ts';
import { bitsType, bitsWidth } from '../hugr/std/bits.ts';
import type { PolySignature } from '../hugr/types.ts';
import type { Point } from './document.ts';
import type { Draft } from './draft.ts';

export interface CircuitPort {
  readonly name: string;
  readonly width: number;
  /** The offset that it had, if it is not new. Its wires come along unless its width changed. */
  readonly was?: number;
}

export function circuitPorts(hugr: Hugr, circuit: NodeId, side: Direction): CircuitPort[] {
  const end = hugr.boundary(circuit)?.[side];
  if (end === undefined) return [];
  const names = givenPortNames(hugr, end);
  return hugr.ports(end)[opposite(side)].values.map((type, was) => {
    return { name: names[was] ?? `${side.slice(0, -3)}${was}`, width: bitsWidth(type) ?? 0, was };
  });
}

/** It starts with a byte in and a byte out, and a name that no other function has. */
export function addCircuit(draft: Draft, stem: string): NodeId {
  const { hugr } = draft;
  const taken = new Set(hugr.children(hugr.root).map((node) => nodeTitle(hugr, node)));
  let count = 1;
  while (taken.has(`${stem}${count}`)) count++;
  const signature = { params: [], inputs: [], outputs: [] };
  const circuit = draft.addNode(hugr.root, {
    kind: 'FuncDefn',
    name: `${stem}${count}`,
    signature,
    visibility: 'public',
  });
  draft.setValue(circuit, CIRCUIT_KEY, true);
  draft.addNode(circuit, { kind: 'Input', types: [] }, { position: { x: 0, y: 0 } });
  draft.addNode(circuit, { kind: 'Output', types: [] }, { position: { x: 600, y: 0 } });
  setCircuitPorts(draft, circuit, 'input', [{ name: 'in', width: 8 }]);
  setCircuitPorts(draft, circuit, 'output', [{ name: 'out', width: 8 }]);
  return circuit;
}

export function addUse(draft: Draft, parent: NodeId, circuit: NodeId, position?: Point): NodeId {
  const { hugr } = draft;
  const op = hugr.op(circuit);
  if (op.kind !== 'FuncDefn') return draft.decline('That subcircuit is no longer there.');
  if (leadsTo(hugr, circuit, parent)) draft.decline(`${op.name} would then contain itself, which a circuit cannot.`);
  const call = draft.addNode(parent, callOf(op.signature), position && { position });
  draft.connect({ from: { node: circuit, offset: 0 }, to: { node: call, offset: op.signature.inputs.length } });
  return call;
}

export function renameCircuit(draft: Draft, circuit: NodeId, name: string): void {
  const { hugr } = draft;
  const op = hugr.op(circuit);
  if (name === '' || hugr.children(hugr.root).some((other) => other !== circuit && nodeTitle(hugr, other) === name)) {
    draft.decline('A circuit needs a name that no other has.');
  }
  if (op.kind === 'FuncDefn') draft.setOp(circuit, { ...op, name });
}

export function setCircuitPorts(draft: Draft, circuit: NodeId, side: Direction, ports: readonly CircuitPort[]): void {
  const { hugr } = draft;
  const [op, end] = [hugr.op(circuit), hugr.boundary(circuit)?.[side]];
  if (op.kind !== 'FuncDefn' || end === undefined) return;
  const before = circuitPorts(hugr, circuit, side);
  const calls = hugr.graph.neighbours(circuit, 'output').filter((node) => hugr.op(node).kind === 'Call');
  const ends = [{ node: end, direction: opposite(side) }, ...calls.map((node) => ({ node, direction: side }))];

  const moved = ends.flatMap(({ node, direction }) =>
    before.flatMap(({ width }, was): Link[] => {
      const links = direction === 'input' ? hugr.graph.linksInto(node, was) : hugr.graph.linksOutOf(node, was);
      for (const link of links) draft.disconnect(link);
      const offset = ports.findIndex((port) => port.was === was && port.width === width);
      return offset < 0
        ? []
        : links.map((link) => ({ ...link, [direction === 'input' ? 'to' : 'from']: { node, offset } }));
    }),
  );
  const types = ports.map(({ width }) => bitsType(width));
  const signature = { ...op.signature, [`${side}s`]: types };
  draft.setOp(circuit, { ...op, signature });
  draft.setOp(end, { kind: side === 'input' ? 'Input' : 'Output', types });
  draft.setValue(end, PORT_NAMES_KEY, ports.length > 0 ? ports.map(({ name }) => name) : undefined);
  for (const call of calls) draft.setOp(call, callOf(signature));
  for (const link of moved) draft.connect(link);
}

function callOf(callee: PolySignature): Op {
  return { kind: 'Call', callee, args: [], signature: { inputs: callee.inputs, outputs: callee.outputs } };
}

/** Whether the node lies in the circuit, or in one that it uses at any depth. */
function leadsTo(hugr: Hugr, circuit: NodeId, node: NodeId): boolean {
  const reached = new Set([circuit]);
  for (const region of reached) {
    if (region === node || hugr.hierarchy.isWithin(node, region)) return true;
    for (const inner of hugr.hierarchy.descendants(region)) reached.add(hugr.staticSource(inner) ?? region);
  }
  return false;
}

function opposite(side: Direction): Direction {
  return side === 'input' ? 'output' : 'input';
}
