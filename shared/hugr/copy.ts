/** Copying nodes, within a HUGR or into another. Every other operation on whole graphs is built on this. */

import type { JsonText } from '../base/json-text.ts';
import { comparePorts, type Link, type NodeId, type Port } from '../graph/ids.ts';
import { Hugr } from './hugr.ts';
import { mapOpTerms, type Op } from './op.ts';
import type { Registry } from './registry.ts';
import { substitute } from './substitute.ts';
import type { Term } from './term.ts';

/** Where copies are written: a HUGR itself, or something that edits one, as a draft does. */
export type CopyTarget = Hugr | Editor;

interface Editor {
  readonly hugr: Hugr;
  addNode(parent: NodeId, op: Op): NodeId;
  setOp(node: NodeId, op: Op): void;
  connect(link: Link): void;
  setMetadata(node: NodeId, key: string, value: JsonText): void;
}

/** From each node that was copied to its copy. */
export type NodeMap = Map<NodeId, NodeId>;

/** A new HUGR, and where the nodes of the old one are in it. */
export interface Copy {
  readonly hugr: Hugr;
  readonly nodes: NodeMap;
}

export interface CopyOptions {
  /** The operation of a node's copy, which must keep the ports that are linked. */
  readonly op?: (node: NodeId) => Op;
  /** The output that takes the place of a link's source when that is not copied. Without one the link is dropped. */
  readonly outside?: (link: Link) => Port | undefined;
}

export function hugrOf(target: CopyTarget): Hugr {
  return target instanceof Hugr ? target : target.hugr;
}

/** Copies nodes, none of which is inside another, with their contents, metadata and the links among them. */
export function copyNodes(
  source: Hugr,
  tops: readonly NodeId[],
  target: CopyTarget,
  parent: NodeId,
  options: CopyOptions = {},
): NodeMap {
  const order = tops.flatMap((top) => source.hierarchy.descendants(top));
  const nodes: NodeMap = new Map();
  addCopies(source, order, target, parent, nodes, options);
  linkCopies(source, order, target, nodes, options);
  return nodes;
}

/**
 * Copies what is inside a region to `parent`, in the same HUGR, with `args` in place of the type variables. The copies
 * call the same functions and read the same outer values as the originals.
 */
export function copyDescendants(
  target: CopyTarget,
  region: NodeId,
  parent: NodeId,
  args: readonly Term[] = [],
  registry?: Registry,
): NodeMap {
  const hugr = hugrOf(target);
  if (region === hugr.root && args.length > 0) throw new RangeError('A module has no type variables');
  const changed = new Map<Op, Op>();
  const op = (node: NodeId): Op => {
    const old = hugr.op(node);
    const made =
      changed.get(old) ??
      mapOpTerms(
        old,
        (term) => substitute(term, args, registry),
        (term) => term,
      );
    changed.set(old, made);
    return made;
  };
  return copyNodes(hugr, hugr.children(region), target, parent, { op, outside: ({ from }) => from });
}

/**
 * The same HUGR with its nodes numbered from 0, level by level and each region's children in order. Two HUGRs that
 * differ only in their numbers, or in the order in which they were linked, come out the same.
 */
export function renumbered(source: Hugr): Copy {
  const order = source.children(source.root);
  for (const node of order) for (const child of source.children(node)) order.push(child);
  const hugr = new Hugr();
  const nodes: NodeMap = new Map([[source.root, hugr.root]]);
  hugr.replaceMetadata(hugr.root, source.metadata(source.root));
  addCopies(source, order, hugr, hugr.root, nodes);
  linkCopies(source, order, hugr, nodes);
  hugr.entrypoint = nodes.get(source.entrypoint) ?? hugr.root;
  return { hugr, nodes };
}

/** Adds the copies to `nodes`. Each goes in the copy of its parent, or else in `parent`. */
export function addCopies(
  source: Hugr,
  order: readonly NodeId[],
  target: CopyTarget,
  parent: NodeId,
  nodes: NodeMap,
  options: CopyOptions = {},
): void {
  for (const node of order) {
    const home = nodes.get(source.parent(node) ?? node) ?? parent;
    const copy = target.addNode(home, options.op?.(node) ?? source.op(node));
    nodes.set(node, copy);
    copyMetadata(source, node, target, copy);
  }
}

export function copyMetadata(source: Hugr, node: NodeId, target: CopyTarget, copy: NodeId): void {
  for (const [key, value] of source.metadata(node)) target.setMetadata(copy, key, value);
}

/** Makes again the links into the given nodes. */
export function linkCopies(
  source: Hugr,
  order: readonly NodeId[],
  target: CopyTarget,
  nodes: NodeMap,
  { outside }: CopyOptions = {},
): void {
  for (const node of order) {
    const links = source.graph.linksInto(node).flatMap((link): Link[] => {
      const [origin, copy] = [nodes.get(link.from.node), nodes.get(node)];
      const from = origin === undefined ? outside?.(link) : { node: origin, offset: link.from.offset };
      return from && copy !== undefined ? [{ from, to: { node: copy, offset: link.to.offset } }] : [];
    });
    links.sort((a, b) => a.to.offset - b.to.offset || comparePorts(a.from, b.from));
    for (const link of links) target.connect(link);
  }
}
