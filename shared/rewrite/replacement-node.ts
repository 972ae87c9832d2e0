/** Replacing a subgraph with one node: an operation, a device, or a call. */

import type { Draft } from '../document/draft.ts';
import { isDeviceDef } from '../extensions/device/device.ts';
import { link, type NodeId, type Port } from '../graph/ids.ts';
import { givenName } from '../hugr/annotations.ts';
import { argumentsMismatch } from '../hugr/check-term.ts';
import { copyMetadata } from '../hugr/copy.ts';
import { defaultArg } from '../hugr/default-args.ts';
import type { OpDef } from '../hugr/extension.ts';
import { Hugr } from '../hugr/hugr.ts';
import { inferArguments } from '../hugr/infer.ts';
import { instantiateOp } from '../hugr/instantiate.ts';
import type { OpOf } from '../hugr/op.ts';
import type { Registry } from '../hugr/registry.ts';
import { substituteSignature } from '../hugr/substitute.ts';
import type { Row, Signature } from '../hugr/types.ts';
import { applyReplacement, argumentsFor, explainReplacementRefusal, replacementOf } from './replacement.ts';
import { type Boundary, portKey, type Subgraph, subgraphOf } from './subgraph.ts';

/** A node that can stand for a subgraph, whose boundary is in the order of the node's ports. */
export interface StandIn {
  readonly subgraph: Subgraph;
  readonly op: OpOf<'Extension' | 'Call'>;
  readonly callee?: NodeId;
}

/**
 * The boundaries that the nodes may be taken to have. A value that two of them read may be one input or two, and a
 * port with no wire may count or not. One node is first of all taken with all its ports, in their order.
 */
export function readingsOf(hugr: Hugr, subgraph: Subgraph): Subgraph[] {
  const { nodes } = subgraph;
  const ports = (side: 'input' | 'output', wired: readonly Port[]): Port[] => {
    const isWired = new Set(wired.map(portKey));
    const own = nodes.flatMap((node) => hugr.ports(node)[side].values.map((_, offset) => ({ node, offset })));
    return own.filter(
      (port) => isWired.has(portKey(port)) || !hugr.graph.isLinked(hugr.graph[side](port.node, port.offset)),
    );
  };
  const single = (port: Port): Port[] => [port];
  const [apart, every] = [subgraph.inputs.flat().map(single), ports('input', subgraph.inputs.flat()).map(single)];
  const boundaries = [subgraph.inputs, apart, every].flatMap((inputs): Boundary[] =>
    [subgraph.outputs, ports('output', subgraph.outputs)].map((outputs) => ({ inputs, outputs })),
  );
  if (nodes.length === 1) {
    const all = (side: 'input' | 'output'): Port[] =>
      hugr.ports(nodes[0])[side].values.map((_, offset) => ({ node: nodes[0], offset }));
    boundaries.reverse().unshift({ inputs: all('input').map(single), outputs: all('output') });
  }
  return [...new Map(boundaries.map((boundary) => [JSON.stringify(boundary), boundary])).values()].flatMap(
    (boundary) => {
      const reading = subgraphOf(hugr, nodes, boundary, { isConvex: true });
      return reading.ok ? [reading.value] : [];
    },
  );
}

/** An argument that the ports leave open is the replaced node's of that name, or else the default. */
export function operationFor(
  hugr: Hugr,
  readings: readonly Subgraph[],
  def: OpDef,
  registry: Registry,
): StandIn | undefined {
  for (const reading of readings) {
    const old = reading.nodes.length === 1 ? hugr.op(reading.nodes[0]) : undefined;
    const oldParams = (old?.kind === 'Extension' && registry.operation(old)?.params) || [];
    const inferred = inferArguments(def, reading.signature);
    const args = def.params.map((param, at) => {
      const namesake = oldParams.findIndex(({ name, kind }) => name === param.name && kind === param.kind);
      return inferred?.[at] ?? (old?.kind === 'Extension' ? old.args[namesake] : undefined) ?? defaultArg(param);
    });
    const op = instantiateOp(def, args, registry);
    const subgraph = op.ok ? inOrderOf(reading, op.value.signature) : undefined;
    if (op.ok && subgraph && (!isDeviceDef(def) || def.device.instantiate(args).ok)) return { subgraph, op: op.value };
  }
  return undefined;
}

export function callFor(
  hugr: Hugr,
  readings: readonly Subgraph[],
  node: NodeId,
  registry: Registry,
): StandIn | undefined {
  const op = hugr.op(node);
  if (op.kind !== 'FuncDefn' && op.kind !== 'FuncDecl') return undefined;
  const callee = op.signature;
  const params = callee.params.map((kind) => ({ name: '', kind }));
  for (const reading of readings) {
    const args = argumentsFor(callee, reading.signature);
    if (!args || argumentsMismatch(args, params)) continue;
    const signature = substituteSignature(callee, args, registry);
    const subgraph = inOrderOf(reading, signature);
    if (subgraph) return { subgraph, op: { kind: 'Call', callee, args, signature }, callee: node };
  }
  return undefined;
}

/** Gives the new node. In the place of a single node it has that one's metadata, and else the only name that there was. */
export function replaceWithNode(draft: Draft, { subgraph, op, callee }: StandIn): NodeId {
  const { hugr: host, document } = draft;
  const { signature } = op;
  const hugr = new Hugr();
  const region = hugr.addNode(hugr.root, { kind: 'DFG', signature });
  const input = hugr.addNode(region, { kind: 'Input', types: signature.inputs });
  const output = hugr.addNode(region, { kind: 'Output', types: signature.outputs });
  const node = hugr.addNode(region, op);
  for (const offset of signature.inputs.keys()) hugr.connect(link(input, offset, node, offset));
  for (const offset of signature.outputs.keys()) hugr.connect(link(node, offset, output, offset));
  const known = new Map<NodeId, NodeId>();
  if (op.kind === 'Call' && callee !== undefined) {
    const declared = hugr.addNode(hugr.root, {
      kind: 'FuncDecl',
      name: '',
      signature: op.callee,
      visibility: 'private',
    });
    hugr.connect(link(declared, 0, node, signature.inputs.length));
    known.set(declared, callee);
  }
  const working = subgraph.nodes.filter(
    (one) => host.has(one) && !['Const', 'LoadConstant'].includes(host.op(one).kind),
  );
  if (working.length === 1 && host.hierarchy.firstChild(working[0]) === undefined)
    copyMetadata(host, working[0], hugr, node);
  const names = working.flatMap((one) => givenName(host, one) ?? []);

  const replacement = replacementOf(host, subgraph, { hugr, node: region, known }, document.registry);
  if (!replacement.ok) return draft.decline(explainReplacementRefusal(host, replacement.error));
  const [made] = applyReplacement(draft, replacement.value).nodes;
  if (names.length === 1) draft.setName(made, names[0]);
  return made;
}

/** The subgraph with its boundary in the order that gives it the signature, moving no port past another of its type. */
function inOrderOf(subgraph: Subgraph, signature: Signature): Subgraph | undefined {
  const arranged = <T>(ports: readonly T[], types: Row, wanted: Row): T[] | undefined => {
    if (types.length !== wanted.length) return undefined;
    const free = [...types.keys()];
    const found = wanted.flatMap((type) => {
      const at = free.findIndex((index) => types[index] === type);
      return at < 0 ? [] : free.splice(at, 1);
    });
    return free.length === 0 ? found.map((index) => ports[index]) : undefined;
  };
  const inputs = arranged(subgraph.inputs, subgraph.signature.inputs, signature.inputs);
  const outputs = arranged(subgraph.outputs, subgraph.signature.outputs, signature.outputs);
  return inputs && outputs && { ...subgraph, inputs, outputs, signature };
}
