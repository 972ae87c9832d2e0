/** Simple replacement: a subgraph gives way to a copy of the body of a function or nested graph of its signature. */

import { fail, ok, type Result } from '../base/result.ts';
import type { Draft } from '../document/draft.ts';
import { checkNoRecursion } from '../document/regions/create.ts';
import type { NodeId, Port } from '../graph/ids.ts';
import { argumentsMismatch } from '../hugr/check-term.ts';
import { addCopies, linkCopies, type NodeMap } from '../hugr/copy.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { matchScheme } from '../hugr/infer.ts';
import { capturedBy, explainInsertRefusal, insertHugr } from '../hugr/insert.ts';
import { nodeTitle } from '../hugr/naming.ts';
import { printSignature } from '../hugr/print.ts';
import type { Registry } from '../hugr/registry.ts';
import { substituteSignature } from '../hugr/substitute.ts';
import type { Term } from '../hugr/term.ts';
import { functionOf, type PolySignature, type Signature, sameSignature } from '../hugr/types.ts';
import { bodyOf, type End, edgesOf } from './replacement-edges.ts';
import {
  contentsOf,
  explainSubgraphRefusal,
  orderEdgesOf,
  type Subgraph,
  type SubgraphOptions,
  type SubgraphRefusal,
  sourcesOf,
  subgraphOf,
  targetsOf,
} from './subgraph.ts';
import { paramsAround, substituted, variablesIn } from './subgraph-variables.ts';

export interface Source {
  /** The host itself, or another HUGR, from which the functions that the body calls are then copied too. */
  readonly hugr: Hugr;
  /** A `FuncDefn` or a `DFG`. */
  readonly node: NodeId;
  /** For a polymorphic function. By default they are inferred from the subgraph's signature. */
  readonly args?: readonly Term[];
  /** Functions of another HUGR that the host has already, and need not be copied. */
  readonly known?: ReadonlyMap<NodeId, NodeId>;
}

export interface Replacement {
  readonly subgraph: Subgraph;
  readonly source: Source & { readonly args: readonly Term[] };
}

export type ReplacementRefusal =
  | SubgraphRefusal
  | { readonly kind: 'wrong-signature'; readonly expected: Signature; readonly actual: Signature }
  /** `why` is a clause. */
  | { readonly kind: 'wrong-source'; readonly why: string };

export interface Replaced {
  /** The new children of the subgraph's region. */
  readonly nodes: readonly NodeId[];
  /** From the source's nodes, at any depth, to their copies. */
  readonly copies: ReadonlyMap<NodeId, NodeId>;
}

export function replacementOf(
  host: Hugr,
  subgraph: Subgraph,
  source: Source,
  registry?: Registry,
): Result<Replacement, ReplacementRefusal> {
  const { hugr, node } = source;
  const wrong = (why: string): Result<never, ReplacementRefusal> => fail({ kind: 'wrong-source', why });
  const op = hugr.has(node) ? hugr.op(node) : undefined;
  if ((op?.kind !== 'FuncDefn' && op?.kind !== 'DFG') || !hugr.boundary(node))
    return wrong(`node ${node} is neither a function with a body nor a nested graph`);
  const [captured] = op.kind === 'DFG' ? capturedBy(hugr, node) : [];
  if (captured) return wrong(`it reads a value of ${nodeTitle(hugr, captured.node)}, which lies outside it`);
  if (op.kind === 'DFG') {
    const [own, around] = [paramsAround(hugr, node), paramsAround(host, subgraph.parent)];
    const used = own.length > 0 ? variablesIn(hugr, hugr.hierarchy.descendants(node)) : [];
    if (used.some(({ index }) => own[index] !== around[index]))
      return wrong('it uses a type variable that the function around the nodes does not have');
  }
  const scheme: PolySignature = { params: [], ...op.signature };
  const expected = subgraph.signature;
  const args = source.args ?? argumentsFor(scheme, expected);
  const params = scheme.params.map((kind, index) => ({ name: `#${index}`, kind }));
  const mismatch = args && argumentsMismatch(args, params);
  if (mismatch) return wrong(mismatch);
  const actual = substituteSignature(scheme, args ?? [], registry);
  if (!sameSignature(actual, expected)) return fail({ kind: 'wrong-signature', expected, actual });
  return args ? ok({ subgraph, source: { ...source, args } }) : wrong('its ports do not settle its type arguments');
}

/** The type arguments, if the signature settles them all. */
export function argumentsFor(scheme: PolySignature, signature: Signature): Term[] | undefined {
  if (scheme.params.length === 0) return [];
  const found = matchScheme(functionOf(scheme), scheme.params.length, signature);
  return found?.every((arg) => arg !== undefined) ? [...found] : undefined;
}

export function explainReplacementRefusal(host: Hugr, refusal: ReplacementRefusal): string {
  if (refusal.kind === 'wrong-source') return `The replacement cannot be used: ${refusal.why}.`;
  if (refusal.kind !== 'wrong-signature') return explainSubgraphRefusal(host, refusal);
  return `The replacement is ${printSignature(refusal.actual)}, but the nodes that it would replace are ${printSignature(refusal.expected)}.`;
}

/** The replacement as it stands in a host that may have changed, or in another whose nodes `map` gives. */
function remapReplacement(
  { subgraph, source }: Replacement,
  host: Hugr,
  map: (node: NodeId) => NodeId | undefined,
  { registry, ...options }: SubgraphOptions & { readonly registry?: Registry } = {},
): Result<Replacement, ReplacementRefusal> {
  const needed = [...subgraph.nodes, ...[...subgraph.inputs.flat(), ...subgraph.outputs].map(({ node }) => node)];
  const lost = [...needed, ...(source.known?.values() ?? [])].find((node) => map(node) === undefined);
  if (lost !== undefined) return fail({ kind: 'no-such-node', node: lost });
  const moved = (node: NodeId): NodeId => map(node) ?? node;
  const port = ({ node, offset }: Port): Port => ({ node: moved(node), offset });
  const boundary = { inputs: subgraph.inputs.map((ports) => ports.map(port)), outputs: subgraph.outputs.map(port) };
  const there = subgraphOf(host, subgraph.nodes.map(moved), boundary, options);
  const known = source.known && { known: new Map([...source.known].map(([own, node]) => [own, moved(node)])) };
  return there.ok ? replacementOf(host, there.value, { ...source, ...known }, registry) : there;
}

/** The host's nodes that go, and those that stay but get other wires. */
export function invalidatedBy(host: Hugr, { subgraph }: Replacement): { removed: NodeId[]; rewired: NodeId[] } {
  const removed = contentsOf(host, [...subgraph.nodes, ...constantsOnlyOf(host, subgraph)]);
  const { entering, leaving } = orderEdgesOf(host, subgraph);
  const ends = [
    ...sourcesOf(host, subgraph),
    ...targetsOf(host, subgraph).flat(),
    ...entering.map(({ from }) => from),
    ...leaving.map(({ to }) => to),
  ];
  const rewired = new Set(ends.flatMap((port) => (port && !removed.has(port.node) ? [port.node] : [])));
  return { removed: [...removed], rewired: [...rewired] };
}

/**
 * Checks it again, since the host may have changed, and applies it. Convexity apart, that takes time in proportion to
 * the two graphs and their wires. The new nodes have no places, but what is inside them keeps its own.
 */
export function applyReplacement(draft: Draft, given: Replacement, options: SubgraphOptions = {}): Replaced {
  const { hugr: host, document } = draft;
  const { registry } = document;
  const checked = remapReplacement(given, host, (node) => node, { ...options, registry });
  if (!checked.ok) return draft.decline(explainReplacementRefusal(host, checked.error));
  const { subgraph, source } = checked.value;
  const { hugr } = source;
  const edges = edgesOf(host, checked.value);
  const constants = constantsOnlyOf(host, subgraph);
  const tops = bodyOf(source);
  const order = [...contentsOf(hugr, tops)];

  const referents = referentsOf(draft, checked.value, order);
  const copies: NodeMap = new Map();
  addCopies(hugr, order, draft, subgraph.parent, copies, {
    op: (node) => substituted(hugr.op(node), source.args, registry),
  });
  linkCopies(hugr, order, draft, copies, {
    outside: ({ from }) => {
      const node = referents.get(from.node);
      return node === undefined ? undefined : { node, offset: from.offset };
    },
  });
  const positions = document.modules.find((module) => module.hugr === hugr)?.positions;
  for (const [node, copy] of copies) if (hugr.parent(node) !== source.node) draft.move(copy, positions?.get(node));

  // Where edges leave the order open, the interpreter takes that of the children.
  const nodes = tops.flatMap((node) => copies.get(node) ?? []);
  const place = { module: draft.module, parent: subgraph.parent, before: subgraph.nodes[0] };
  for (const node of nodes) draft.apply({ kind: 'move-node', node, ...place });
  draft.removeNodes(subgraph.nodes);
  draft.removeNodes(constants.filter((node) => host.graph.linksOutOf(node).length === 0));
  const port = ({ side, node, offset }: End): Port => ({
    node: side === 'host' ? node : (copies.get(node) ?? node),
    offset,
  });
  for (const { from, to } of edges) draft.connect({ from: port(from), to: port(to) });
  return { nodes, copies };
}

/** The constants, other than the module's, that lie outside the subgraph and are loaded only in it. */
export function constantsOnlyOf(hugr: Hugr, { nodes }: Subgraph): NodeId[] {
  const within = contentsOf(hugr, nodes);
  return [...new Set([...within].flatMap((node) => hugr.staticSource(node) ?? []))].filter(
    (node) =>
      !within.has(node) &&
      hugr.op(node).kind === 'Const' &&
      hugr.parent(node) !== hugr.root &&
      hugr.graph.linksOutOf(node).every(({ to }) => within.has(to.node)),
  );
}

/** What stands in the host for each function and constant that the body refers to and does not hold. */
function referentsOf(draft: Draft, { subgraph, source }: Replacement, body: readonly NodeId[]): NodeMap {
  const { hugr } = source;
  const [inside, found] = [new Set(body), new Map(source.known)];
  for (const user of body) {
    const node = hugr.staticSource(user);
    if (node === undefined || inside.has(node) || found.has(node)) continue;
    const op = hugr.op(node);
    if (hugr === draft.hugr && hugr.parent(node) === hugr.root) found.set(node, node);
    else if (op.kind === 'Const') found.set(node, draft.addNode(subgraph.parent, op));
    else {
      const inserted = insertHugr(hugr, draft, draft.hugr.root, { top: node });
      if (!inserted.ok) return draft.decline(explainInsertRefusal(inserted.error));
      for (const [old, copy] of inserted.value) if (hugr.parent(old) === hugr.root) found.set(old, copy);
    }
  }
  for (const node of found.values()) checkNoRecursion(draft, node, subgraph.parent);
  return found;
}
