/** A forest over a graph's nodes, with ordered children. It knows nothing of ports or links. */

import { fail, ok, type Result } from '../base/result.ts';
import { NONE, type NodeId } from './ids.ts';
import { Records } from './records.ts';

export type AttachError =
  | { readonly kind: 'inside-itself'; readonly node: NodeId; readonly parent: NodeId }
  | { readonly kind: 'not-a-child'; readonly node: NodeId; readonly parent: NodeId };

const [PARENT, FIRST, LAST, NEXT, PREVIOUS] = [0, 1, 2, 3, 4];

export class Hierarchy {
  private rows = new Records(5);

  parent(node: NodeId): NodeId | undefined {
    return this.field(node, PARENT);
  }

  firstChild(node: NodeId): NodeId | undefined {
    return this.field(node, FIRST);
  }

  nextSibling(node: NodeId): NodeId | undefined {
    return this.field(node, NEXT);
  }

  children(node: NodeId): NodeId[] {
    const children: NodeId[] = [];
    for (let child = this.firstChild(node); child !== undefined; child = this.nextSibling(child)) children.push(child);
    return children;
  }

  /** The node, then all below it, each parent before its children and children in order. */
  descendants(root: NodeId): NodeId[] {
    const found: NodeId[] = [];
    for (let node: NodeId | undefined = root; node !== undefined; ) {
      found.push(node);
      let next = this.firstChild(node);
      for (
        let at: NodeId | undefined = node;
        next === undefined && at !== undefined && at !== root;
        at = this.parent(at)
      ) {
        next = this.nextSibling(at);
      }
      node = next;
    }
    return found;
  }

  /** From the node's parent up to its root. */
  ancestors(node: NodeId): NodeId[] {
    const found: NodeId[] = [];
    for (let at = this.parent(node); at !== undefined; at = this.parent(at)) found.push(at);
    return found;
  }

  /** Whether `node` is `region` or lies anywhere below it. */
  isWithin(node: NodeId, region: NodeId): boolean {
    let at: NodeId | undefined = node;
    while (at !== undefined && at !== region) at = this.parent(at);
    return at !== undefined;
  }

  /** Puts the node, with all below it, before one of the parent's other children, or last. */
  attach(node: NodeId, parent: NodeId, before?: NodeId): Result<void, AttachError> {
    if (node === parent || (this.firstChild(node) !== undefined && this.isWithin(parent, node))) {
      return fail({ kind: 'inside-itself', node, parent });
    }
    if (before !== undefined && (before === node || this.parent(before) !== parent)) {
      return fail({ kind: 'not-a-child', node: before, parent });
    }
    this.rows.extendTo(Math.max(node, parent) + 1);
    this.detach(node);
    const previous = before === undefined ? this.rows.get(parent, LAST) : this.rows.get(before, PREVIOUS);
    this.rows.set(node, PARENT, parent);
    this.join(parent, previous, node);
    this.join(parent, node, before ?? NONE);
    return ok(undefined);
  }

  /** Makes the node a root. It keeps its children. */
  detach(node: NodeId): void {
    const parent = this.parent(node);
    if (parent === undefined) return;
    this.join(parent, this.rows.get(node, PREVIOUS), this.rows.get(node, NEXT));
    for (const field of [PARENT, NEXT, PREVIOUS]) this.rows.set(node, field, NONE);
  }

  /** Follows a compaction, which moves a node to an index that is not in use. */
  rekey(from: NodeId, to: NodeId): void {
    const parent = this.parent(from);
    for (const child of this.children(from)) this.attach(child, to);
    if (parent !== undefined) this.attach(to, parent, from);
    this.detach(from);
  }

  private join(parent: NodeId, left: number, right: number): void {
    if (left === NONE) this.rows.set(parent, FIRST, right);
    else this.rows.set(left, NEXT, right);
    if (right === NONE) this.rows.set(parent, LAST, left);
    else this.rows.set(right, PREVIOUS, left);
  }

  private field(node: NodeId, field: number): NodeId | undefined {
    const value = node < this.rows.length ? this.rows.get(node, field) : NONE;
    return value === NONE ? undefined : (value as NodeId);
  }
}
