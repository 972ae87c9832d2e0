/** Every change to a document is a list of these. Each is plain data, applies whole or not at all, and has an inverse. */

import type { JsonText } from '../base/json-text.ts';
import { fail, ok, type Result } from '../base/result.ts';
import type { ExtensionSource } from '../extensions/source.ts';
import type { AttachError } from '../graph/hierarchy.ts';
import type { Link, NodeId } from '../graph/ids.ts';
import type { LinkError } from '../graph/port-graph.ts';
import type { Extension } from '../hugr/extension.ts';
import type { Op } from '../hugr/op.ts';
import type { Document, Module, Point, StoredTest } from './document.ts';

interface Place {
  readonly parent: NodeId;
  /** The sibling to go in front of; absent means last. */
  readonly before: NodeId | undefined;
}

export type ModuleEdit = { readonly module: number } & (
  | ({ readonly kind: 'add-node'; readonly node: NodeId; readonly op: Op } & Place)
  /** Only a bare node: no children, links, metadata or position. `parent` tells listeners where it was. */
  | { readonly kind: 'remove-node'; readonly node: NodeId; readonly parent: NodeId }
  | ({ readonly kind: 'move-node'; readonly node: NodeId } & Place)
  | { readonly kind: 'set-op'; readonly node: NodeId; readonly op: Op }
  | { readonly kind: 'connect' | 'disconnect'; readonly link: Link }
  | { readonly kind: 'set-metadata'; readonly node: NodeId; readonly key: string; readonly value: JsonText | undefined }
  | { readonly kind: 'set-position'; readonly node: NodeId; readonly position: Point | undefined }
  | { readonly kind: 'set-entrypoint'; readonly node: NodeId }
);

export type Edit =
  | ModuleEdit
  | { readonly kind: 'set-sources'; readonly sources: readonly ExtensionSource[] }
  /** The one edit that cannot be sent to another thread, for a definition may hold code. */
  | { readonly kind: 'set-embedded'; readonly embedded: readonly Extension[] }
  | { readonly kind: 'set-tests'; readonly tests: readonly StoredTest[] };

export type Refusal =
  | LinkError
  | AttachError
  | { readonly kind: 'no-such-module'; readonly module: number }
  | { readonly kind: 'index-taken' | 'node-in-use' | 'is-the-module'; readonly node: NodeId }
  /** From a draft's own checks, already in words. */
  | { readonly kind: 'declined'; readonly reason: string };

/** Applies an edit and gives the edit that undoes it. */
export function apply(document: Document, edit: Edit): Result<Edit, Refusal> {
  const { sources, tests, embedded } = document;
  if (edit.kind === 'set-embedded') {
    document.embedded = edit.embedded;
    return ok({ ...edit, embedded });
  }
  if (edit.kind === 'set-sources') {
    document.sources = edit.sources;
    return ok({ ...edit, sources });
  }
  if (edit.kind === 'set-tests') {
    document.tests = edit.tests;
    return ok({ ...edit, tests });
  }
  const module = document.modules[edit.module];
  if (!module) return fail({ kind: 'no-such-module', module: edit.module });
  const needed = ['parent' in edit && edit.parent, 'node' in edit && edit.kind !== 'add-node' && edit.node];
  for (const node of needed) if (node !== false && !module.hugr.has(node)) return fail({ kind: 'no-such-node', node });
  return applyToModule(module, edit);
}

/** Applies all the edits or none, and gives the list that undoes them. */
export function applyAll(document: Document, edits: readonly Edit[]): Result<Edit[], Refusal> {
  const inverses: Edit[] = [];
  for (const edit of edits) {
    const inverse = apply(document, edit);
    if (!inverse.ok) {
      for (const undo of inverses.reverse()) apply(document, undo);
      return inverse;
    }
    inverses.push(inverse.value);
  }
  return ok(inverses.reverse());
}

export function explainRefusal(refusal: Refusal): string {
  switch (refusal.kind) {
    case 'no-such-module':
      return `There is no module ${refusal.module}.`;
    case 'no-such-node':
      return `Node ${refusal.node} is no longer there.`;
    case 'no-such-port':
      return `Node ${refusal.port.node} has no ${refusal.direction} ${refusal.port.offset}.`;
    case 'not-linked':
      return 'That wire is no longer there.';
    case 'inside-itself':
      return 'A region cannot be put inside itself.';
    case 'not-a-child':
      return `Node ${refusal.node} is not in region ${refusal.parent}.`;
    case 'index-taken':
      return `There is already a node ${refusal.node}.`;
    case 'node-in-use':
      return `Node ${refusal.node} still has wires or contents that the change would lose.`;
    case 'is-the-module':
      return 'The module itself cannot be moved, changed or removed.';
    case 'declined':
      return refusal.reason;
  }
}

function applyToModule({ hugr, positions }: Module, edit: ModuleEdit): Result<Edit, Refusal> {
  const { module } = edit;
  switch (edit.kind) {
    case 'add-node': {
      const { node, parent, before } = edit;
      if (node < 0 || hugr.has(node)) return fail({ kind: 'index-taken', node });
      if (before !== undefined && hugr.parent(before) !== parent)
        return fail({ kind: 'not-a-child', node: before, parent });
      hugr.addNode(parent, edit.op, before, node);
      return ok({ kind: 'remove-node', module, node, parent });
    }
    case 'remove-node':
    case 'move-node':
    case 'set-op':
      return reshape({ hugr, positions }, edit);
    case 'connect':
    case 'disconnect': {
      const done = edit.kind === 'connect' ? hugr.graph.link(edit.link) : hugr.graph.unlink(edit.link);
      return done.ok ? ok({ ...edit, kind: edit.kind === 'connect' ? 'disconnect' : 'connect' }) : done;
    }
    case 'set-metadata': {
      const value = hugr.metadata(edit.node).get(edit.key);
      hugr.setMetadata(edit.node, edit.key, edit.value);
      return ok({ ...edit, value });
    }
    case 'set-position': {
      const position = positions.get(edit.node);
      if (edit.position) positions.set(edit.node, edit.position);
      else positions.delete(edit.node);
      return ok({ ...edit, position });
    }
    case 'set-entrypoint': {
      const node = hugr.entrypoint;
      hugr.entrypoint = edit.node;
      return ok({ ...edit, node });
    }
  }
}

function reshape(
  { hugr, positions }: Module,
  edit: Extract<ModuleEdit, { kind: 'remove-node' | 'move-node' | 'set-op' }>,
): Result<Edit, Refusal> {
  const { module, node } = edit;
  const [parent, before, op] = [hugr.parent(node), hugr.hierarchy.nextSibling(node), hugr.op(node)];
  if (parent === undefined) return fail({ kind: 'is-the-module', node });
  switch (edit.kind) {
    case 'remove-node': {
      const holds = hugr.hierarchy.firstChild(node) !== undefined || hugr.linksOf(node).length > 0;
      if (holds || hugr.metadata(node).size > 0 || positions.has(node) || hugr.entrypoint === node) {
        return fail({ kind: 'node-in-use', node });
      }
      hugr.removeNode(node);
      return ok({ kind: 'add-node', module, node, parent, before, op });
    }
    case 'move-node': {
      const moved = hugr.hierarchy.attach(node, edit.parent, edit.before);
      return moved.ok ? ok({ ...edit, parent, before }) : moved;
    }
    case 'set-op':
      if (hugr.linksLostTo(node, edit.op).length > 0) return fail({ kind: 'node-in-use', node });
      hugr.setOp(node, edit.op);
      return ok({ ...edit, op });
  }
}
