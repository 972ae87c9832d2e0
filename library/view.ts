/** A module of a document, as the library's users see it. */

import { Document, type Module } from '../shared/document/document.ts';
import type { NodeId } from '../shared/graph/ids.ts';
import { described } from '../shared/hugr/build/arguments.ts';
import { type Extension, typesNamedIn } from '../shared/hugr/extension.ts';
import { portKind } from '../shared/hugr/ports.ts';
import type { Problem as CoreProblem } from '../shared/hugr/problem.ts';
import { termsIn, usedExtensions } from '../shared/hugr/used-extensions.ts';
import type { NodeView, Problem, Program } from './api.ts';

interface Parts {
  readonly module: Module;
  /** Where its extensions are. The module need not be among the document's own. */
  readonly home: Document;
}

const parts = new WeakMap<object, Parts>();

export function partsOf(program: object): Parts {
  const found = parts.get(program);
  if (!found) throw new TypeError(`Expected a program from build or read, but got ${described(program)}.`);
  return found;
}

export function nodeOf({ hugr }: Module, node: number): NodeId {
  if (!Number.isInteger(node) || !hugr.has(node as NodeId)) throw new RangeError(`There is no node ${node}.`);
  return node as NodeId;
}

export function programOf(module: Module, home: Document): Program {
  const { hugr } = module;
  const program: Program = Object.freeze({
    entrypoint: hugr.entrypoint,
    nodeCount: hugr.nodeCount,
    node: (node: number) => viewOf(module, nodeOf(module, node)),
    nodes: (top = 0) => hugr.hierarchy.descendants(nodeOf(module, top)),
    extensions: (top = 0) => usedExtensions(hugr, nodeOf(module, top)),
  });
  parts.set(program, { module, home });
  return program;
}

/** A document of these modules with the extensions of all the homes. Of two copies of one, the first is kept. */
export function documentOf(modules: readonly Module[], homes: readonly Document[]): Document {
  const distinct = <T>(items: readonly T[], key: (item: T) => string): T[] => {
    const kept = new Map<string, T>();
    for (const item of items) if (!kept.has(key(item))) kept.set(key(item), item);
    return [...kept.values()];
  };
  const all = [...new Set(homes)];
  const embedded = distinct(
    all.flatMap((home) => home.embedded),
    ({ name, version }) => `${name} ${version}`,
  );
  const sources = distinct(
    all.flatMap((home) => home.sources),
    ({ text }) => text,
  );
  // An old TKET definition hides the built-in one, which another of the modules may have been made with.
  const { builtins } = all[0];
  const merged = builtins.with(embedded);
  const ops = new Set(modules.flatMap(({ hugr }) => [...hugr.graph.nodes()].map((node) => hugr.op(node))));
  const references = [...ops, ...termsIn(ops)].filter((item) => item.kind === 'Extension' || item.kind === 'extension');
  const hidden = new Set<Extension>();
  const need = ({ extension, version }: { extension: string; version: string | undefined }): void => {
    const builtin = builtins.get(extension, version);
    if (builtin?.standIn && !merged.get(extension, version)?.json) hidden.add(builtin);
  };
  for (const reference of references) need(reference);
  for (const extension of hidden) for (const type of typesNamedIn(extension)) need(type);
  const restored = [...hidden].filter(({ name, version }) => !merged.get(name, version));
  const own = [...embedded, ...restored.map((extension) => ({ ...extension, standIn: false }))];
  return new Document({ modules, embedded: own, sources }, builtins);
}

export function problemOf({ severity, code, message, node, nodes, port, source, line, column }: CoreProblem): Problem {
  return { severity, code, message, ...present({ node, nodes, port, file: source, line, column }) };
}

/** Without the fields that are `undefined`. */
export function present<T extends object>(fields: T): Partial<T> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<T>;
}

function viewOf({ hugr }: Module, node: NodeId): NodeView {
  const op = hugr.op(node);
  const { input, output } = hugr.ports(node);
  const own = 'name' in op ? op.name : undefined;
  return {
    node,
    kind: op.kind,
    name: op.kind === 'Extension' ? `${op.extension}.${op.name}` : own,
    parent: hugr.parent(node),
    children: hugr.children(node),
    inputs: [...input.values],
    outputs: [...output.values],
    args: 'args' in op ? [...op.args] : [],
    sources: input.values.map((_, offset) => hugr.sourceOf(node, offset)),
    targets: output.values.map((_, offset) => hugr.graph.linksOutOf(node, offset).map(({ to }) => to)),
    refersTo: hugr.staticSource(node),
    successors: hugr.graph
      .linksOutOf(node)
      .filter(({ from }) => ['order', 'flow'].includes(portKind(output, from.offset)))
      .map(({ to }) => to.node),
    value: op.kind === 'Const' ? op.value : undefined,
    metadata: new Map(hugr.metadata(node)),
  };
}
