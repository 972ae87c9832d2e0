/** Taking a region out as a HUGR of its own. */

import { jsonText } from '../base/json-text.ts';
import { fail, ok, type Result, unwrap } from '../base/result.ts';
import { link, type NodeId, type Port } from '../graph/ids.ts';
import { CIRCUIT_KEY, isInCircuit } from './annotations.ts';
import type { Copy } from './copy.ts';
import { Hugr } from './hugr.ts';
import { capturedBy, insertHugr } from './insert.ts';
import type { Op } from './op.ts';
import { innerSignature, isRegion, portsOf } from './ports.ts';
import type { Term } from './term.ts';

export interface Extracted extends Copy {
  /** The outputs outside the region that it read. They are now the last inputs of the function around it. */
  readonly captured: readonly Port[];
}

/**
 * A HUGR whose entrypoint is a copy of the region, with all that the region refers to. It is valid if the source was.
 * What is not a function or the module is put in a new function, `main`, and a case or a block becomes a DFG.
 */
export function extractRegion(source: Hugr, region: NodeId): Result<Extracted, { kind: 'not-a-region'; node: NodeId }> {
  if (!source.has(region) || !isRegion(source.op(region))) return fail({ kind: 'not-a-region', node: region });
  const hugr = new Hugr();
  hugr.replaceMetadata(hugr.root, source.metadata(source.root));
  const captured = capturedBy(source, region);
  if (region === source.root || source.parent(region) === source.root) {
    const nodes = unwrap(insertHugr(source, hugr, hugr.root, { top: region }));
    hugr.entrypoint = nodes.get(region) ?? hugr.root;
    return ok({ hugr, nodes, captured: [] });
  }

  const op = asDataflow(source.op(region));
  const [own, outputs] = [portsOf(op).input.values, portsOf(op).output.values];
  const inputs = [...own, ...captured.map(({ node, offset }) => source.ports(node).output.values[offset])];
  const signature = { params: paramsAround(source, region), inputs, outputs };
  const main = hugr.addNode(hugr.root, { kind: 'FuncDefn', name: 'main', visibility: 'private', signature });
  const input = hugr.addNode(main, { kind: 'Input', types: inputs });
  const output = hugr.addNode(main, { kind: 'Output', types: outputs });
  if (isInCircuit(source, region)) hugr.setMetadata(main, CIRCUIT_KEY, jsonText(true));

  const key = ({ node, offset }: Port): string => `${node}:${offset}`;
  const standIns = new Map(captured.map((from, index) => [key(from), { node: input, offset: own.length + index }]));
  const nodes = unwrap(
    insertHugr(source, hugr, main, { top: region, op, captured: (from) => standIns.get(key(from)) }),
  );
  const copy = nodes.get(region) ?? main;
  for (const offset of own.keys()) hugr.connect(link(input, offset, copy, offset));
  for (const offset of outputs.keys()) hugr.connect(link(copy, offset, output, offset));
  hugr.entrypoint = copy;
  return ok({ hugr, nodes, captured });
}

/** The operation that can hold the region's contents in a dataflow region. */
export function asDataflow(op: Op): Op {
  const inner = op.kind === 'Case' || op.kind === 'DataflowBlock' ? innerSignature(op) : undefined;
  return inner ? { kind: 'DFG', signature: inner } : op;
}

function paramsAround(hugr: Hugr, node: NodeId): readonly Term[] {
  const around = hugr.hierarchy.ancestors(node).map((ancestor) => hugr.op(ancestor));
  return around.find((op) => op.kind === 'FuncDefn')?.signature.params ?? [];
}
