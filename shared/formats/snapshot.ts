/**
 * A document as plain data for another thread. Structured cloning keeps what is shared within one message, but a
 * cloned term is no longer the interned one, so everything that arrives goes through `restore` or `reviveEdits`.
 */

import { Document, type DocumentParts, type Module, type Point } from '../document/document.ts';
import type { Edit } from '../document/edit.ts';
import { NONE, type NodeId } from '../graph/ids.ts';
import { Hugr, type Metadata } from '../hugr/hugr.ts';
import { mapOpTerms, type Op } from '../hugr/op.ts';
import type { Registry } from '../hugr/registry.ts';
import { childrenOf, type Term, withChildren } from '../hugr/term.ts';
import { extensionJson, readExtensions } from './json/extensions.ts';
import { printJson } from './json/json.ts';
import { parseJson } from './json/parse.ts';

interface ModuleSnapshot {
  /** For each node but the root, parents first and siblings in order: its index, its parent and its place in `ops`. */
  readonly nodes: Int32Array;
  readonly ops: readonly Op[];
  /** For each link: its source node and offset, then its target's. */
  readonly links: Int32Array;
  readonly metadata: ReadonlyMap<NodeId, Metadata>;
  readonly positions: ReadonlyMap<NodeId, Point>;
  readonly entrypoint: NodeId;
}

export interface Snapshot extends Omit<DocumentParts, 'modules' | 'embedded'> {
  readonly modules: readonly ModuleSnapshot[];
  /** As HUGR's JSON, since a definition may hold code. */
  readonly embedded: readonly string[];
}

export function snapshot({ modules, embedded, sources, tests, origin }: Document): Snapshot {
  const texts = embedded.map((extension) => extension.json ?? printJson(extensionJson(extension)));
  return { modules: modules.map(snapshotModule), embedded: texts, sources, tests, origin };
}

export function restore({ modules, embedded, ...rest }: Snapshot, builtins: Registry): Document {
  const reviveOp = opReviver();
  const extensions = readExtensions(
    embedded.map((text) => parseJson(text)),
    builtins,
  );
  const parts = { ...rest, modules: modules.map((module) => restoreModule(module, reviveOp)), embedded: extensions };
  return new Document(parts, builtins);
}

export function reviveEdits(edits: readonly Edit[]): Edit[] {
  const reviveOp = opReviver();
  return edits.map((edit) => ('op' in edit ? { ...edit, op: reviveOp(edit.op) } : edit));
}

function snapshotModule({ hugr, positions }: Module): ModuleSnapshot {
  const { graph } = hugr;
  const nodes = new Int32Array((hugr.nodeCount - 1) * 3);
  const links = new Int32Array(graph.linkCount * 4);
  const ops = new Map<Op, number>();
  const metadata = new Map<NodeId, Metadata>();
  let [nodeAt, linkAt] = [0, 0];
  for (const node of hugr.hierarchy.descendants(hugr.root)) {
    if (hugr.metadata(node).size > 0) metadata.set(node, hugr.metadata(node));
    const parent = hugr.parent(node);
    if (parent === undefined) continue;
    const op = hugr.op(node);
    if (!ops.has(op)) ops.set(op, ops.size);
    nodes[nodeAt++] = node;
    nodes[nodeAt++] = parent;
    nodes[nodeAt++] = ops.get(op) ?? NONE;
    for (let offset = 0; offset < graph.inputCount(node); offset++) {
      for (let link = graph.firstLink(graph.input(node, offset)); link !== NONE; link = graph.nextInto(link)) {
        links[linkAt++] = graph.owner(graph.source(link));
        links[linkAt++] = graph.offset(graph.source(link));
        links[linkAt++] = node;
        links[linkAt++] = offset;
      }
    }
  }
  return { nodes, ops: [...ops.keys()], links, metadata, positions, entrypoint: hugr.entrypoint };
}

function restoreModule({ nodes, links, ...module }: ModuleSnapshot, reviveOp: (op: Op) => Op): Module {
  const hugr = new Hugr();
  const { graph } = hugr;
  const ops = module.ops.map(reviveOp);
  for (let at = 0; at < nodes.length; at += 3)
    hugr.addNode(nodes[at + 1] as NodeId, ops[nodes[at + 2]], undefined, nodes[at] as NodeId);
  for (let at = 0; at < links.length; at += 4) {
    graph.linkPorts(
      graph.output(links[at] as NodeId, links[at + 1]),
      graph.input(links[at + 2] as NodeId, links[at + 3]),
    );
  }
  for (const [node, metadata] of module.metadata) hugr.replaceMetadata(node, metadata);
  hugr.entrypoint = module.entrypoint;
  return { hugr, positions: new Map(module.positions) };
}

function opReviver(): (op: Op) => Op {
  const revived = new Map<Term, Term>();
  const revive = (term: Term): Term => {
    const interned = revived.get(term) ?? withChildren(term, childrenOf(term).map(revive));
    revived.set(term, interned);
    return interned;
  };
  return (op) => mapOpTerms(op, revive);
}
