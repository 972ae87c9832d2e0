/** Inserting one HUGR in another, with the functions, constants and aliases that it needs. */

import { fail, ok, type Result } from '../base/result.ts';
import type { Link, NodeId, Port } from '../graph/ids.ts';
import {
  addCopies,
  type CopyOptions,
  type CopyTarget,
  copyMetadata,
  hugrOf,
  linkCopies,
  type NodeMap,
} from './copy.ts';
import type { Hugr } from './hugr.ts';
import type { Op } from './op.ts';
import { portKind } from './ports.ts';
import { samePolySignature } from './types.ts';
import { termsIn } from './used-extensions.ts';

export type InsertRefusal =
  /** A wire brings in a value from outside what is inserted. */
  | { readonly kind: 'nonlocal-edge'; readonly link: Link }
  /** The target has a public function of the declared one's name, with another signature. */
  | { readonly kind: 'name-taken'; readonly name: string };

export interface InsertOptions {
  /** What to insert; by default the source's entrypoint. */
  readonly top?: NodeId;
  /** The operation of the copy of `top`, if not its own. */
  readonly op?: Op;
  /** The output of the target that stands in for one outside `top`. */
  readonly captured?: (from: Port) => Port | undefined;
}

/**
 * Copies a node and its contents under `parent`, and what they refer to into the target's module. A function goes to
 * the module too, and of a module all the children do. The copy's own ports are left unlinked.
 *
 * Public functions are linked by name: a declaration on either side is joined to its match on the other, and a
 * definition whose name is taken becomes private. A refusal leaves the target as it was.
 */
export function insertHugr(
  source: Hugr,
  target: CopyTarget,
  parent: NodeId,
  { top = source.entrypoint, op, captured }: InsertOptions = {},
): Result<NodeMap, InsertRefusal> {
  const isLocal = top !== source.root && source.parent(top) !== source.root;
  const inside = isLocal ? source.hierarchy.descendants(top) : [];
  const entering = linksEntering(source, inside);
  const unmet = entering.find((link) => isValue(source, link) && !captured?.(link.from));
  if (unmet) return fail({ kind: 'nonlocal-edge', link: unmet });

  const wanted = isLocal ? [] : top === source.root ? source.children(top) : [top];
  const items = insertItems(source, neededItems(source, wanted, inside), target);
  if (!items.ok) return items;
  const { root } = hugrOf(target);
  if (top === source.root) items.value.set(top, root);

  // The region may lie in a function that it calls, and then has been copied once already.
  const nodes: NodeMap = new Map();
  const constants = entering
    .map(({ from }) => from.node)
    .filter((node) => source.op(node).kind === 'Const' && source.parent(node) !== source.root);
  addCopies(source, [...new Set(constants)], target, root, nodes);
  addCopies(source, inside, target, parent, nodes, { op: (node) => (node === top && op) || source.op(node) });
  const outside: CopyOptions['outside'] = (link) => {
    if (isValue(source, link)) return captured?.(link.from);
    const item = source.parent(link.from.node) === source.root ? items.value.get(link.from.node) : undefined;
    return item === undefined ? undefined : { node: item, offset: link.from.offset };
  };
  linkCopies(source, inside.slice(1), target, nodes, { outside });
  // A call or a load that is inserted alone still needs what it refers to.
  const referent = isLocal ? source.staticSource(top) : undefined;
  const [from, node] = [
    referent === undefined ? undefined : (nodes.get(referent) ?? items.value.get(referent)),
    nodes.get(top),
  ];
  const offset = source.ports(top).input.static;
  if (from !== undefined && node !== undefined && offset !== undefined) {
    target.connect({ from: { node: from, offset: 0 }, to: { node, offset } });
  }
  for (const [old, copy] of nodes) items.value.set(old, copy);
  return items;
}

export function explainInsertRefusal(refusal: InsertRefusal): string {
  if (refusal.kind === 'name-taken') {
    return `The module already has a public function ${refusal.name} with another signature. Rename one of them.`;
  }
  const { from, to } = refusal.link;
  return `Node ${to.node} reads output ${from.offset} of node ${from.node}, which is outside the region. Pass that value in as an input.`;
}

/** The outputs outside a region that are read inside it, each once. */
export function capturedBy(hugr: Hugr, region: NodeId): Port[] {
  const links = linksEntering(hugr, hugr.hierarchy.descendants(region)).filter((link) => isValue(hugr, link));
  return [...new Map(links.map(({ from }) => [`${from.node}:${from.offset}`, from])).values()];
}

/** The links from outside into a node's contents, and the one into its own static port. */
function linksEntering(hugr: Hugr, descendants: readonly NodeId[]): Link[] {
  const within = new Set(descendants);
  return descendants.flatMap((node, index) =>
    hugr.graph
      .linksInto(node)
      .filter(({ from, to }) => !within.has(from.node) && (index > 0 || to.offset === hugr.ports(node).input.static)),
  );
}

function isValue(hugr: Hugr, { from }: Link): boolean {
  return portKind(hugr.ports(from.node).output, from.offset) === 'value';
}

/** The module's children that are wanted, or that they or the given nodes refer to at any remove, in order. */
function neededItems(hugr: Hugr, wanted: readonly NodeId[], nodes: readonly NodeId[]): NodeId[] {
  const items = hugr.children(hugr.root);
  const aliases = new Map<string, NodeId>();
  for (const item of items) {
    const op = hugr.op(item);
    if (op.kind === 'AliasDecl' || op.kind === 'AliasDefn') aliases.set(op.name, item);
  }
  const needed = new Set(wanted);
  const visit = (users: readonly NodeId[]): void => {
    for (const user of users) {
      const item = hugr.staticSource(user);
      if (item !== undefined && hugr.parent(item) === hugr.root) needed.add(item);
    }
    if (aliases.size === 0) return;
    for (const term of termsIn(new Set(users.map((user) => hugr.op(user))))) {
      const item = term.kind === 'alias' ? aliases.get(term.name) : undefined;
      if (item !== undefined) needed.add(item);
    }
  };
  visit(nodes);
  for (const item of needed) visit(hugr.hierarchy.descendants(item));
  return items.filter((item) => needed.has(item));
}

function insertItems(source: Hugr, items: readonly NodeId[], target: CopyTarget): Result<NodeMap, InsertRefusal> {
  const hugr = hugrOf(target);
  const named = new Map(hugr.children(hugr.root).map((node) => [linkName(hugr.op(node)), node]));
  named.delete(undefined);
  const nodes: NodeMap = new Map();
  const ops = new Map<NodeId, Op>();
  const fulfilling = new Map<NodeId, NodeId>();
  for (const item of items) {
    const op = source.op(item);
    const rival = named.get(linkName(op));
    if (rival === undefined) continue;
    const other = hugr.op(rival);
    const agrees = isFunction(op) && isFunction(other) && samePolySignature(op.signature, other.signature);
    if (op.kind === 'FuncDecl' && !agrees) return fail({ kind: 'name-taken', name: op.name });
    if (op.kind === 'FuncDefn' && (!agrees || other.kind === 'FuncDefn')) {
      ops.set(item, { ...op, visibility: 'private' });
      continue;
    }
    nodes.set(item, rival);
    if (op.kind === 'FuncDefn') fulfilling.set(item, rival);
  }
  for (const [item, declaration] of fulfilling) {
    target.setOp(declaration, source.op(item));
    copyMetadata(source, item, target, declaration);
  }
  const order = items.flatMap((item) => source.hierarchy.descendants(item).slice(nodes.has(item) ? 1 : 0));
  addCopies(source, order, target, hugr.root, nodes, { op: (node) => ops.get(node) ?? source.op(node) });
  linkCopies(source, order, target, nodes);
  return ok(nodes);
}

function isFunction(op: Op): op is Op & { kind: 'FuncDefn' | 'FuncDecl' } {
  return op.kind === 'FuncDefn' || op.kind === 'FuncDecl';
}

/** The name by which a module's child is the same thing as one of another module. */
function linkName(op: Op): string | undefined {
  if (op.kind === 'AliasDecl' || op.kind === 'AliasDefn') return `alias ${op.name}`;
  return isFunction(op) && op.visibility === 'public' ? `function ${op.name}` : undefined;
}
