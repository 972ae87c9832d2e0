/**
 * Bare topology: nodes with ordered input and output ports, and links from outputs to inputs.
 *
 * A node's ports are one run of dense indices, inputs first. Each port keeps its links in a doubly linked chain, in
 * the order they were made, so any port takes any number and unlinking costs the same whatever the fan-out.
 */

import { fail, ok, type Result } from '../base/result.ts';
import { type Direction, type Link, type LinkId, NONE, type NodeId, type Port, type PortId } from './ids.ts';
import { Records } from './records.ts';

export type LinkError =
  | { readonly kind: 'no-such-node'; readonly node: NodeId }
  | { readonly kind: 'no-such-port'; readonly port: Port; readonly direction: Direction }
  | { readonly kind: 'not-linked'; readonly link: Link };

/** Told of each index that `compact` or `setPortCounts` changes, so that side tables can follow. */
export interface Rekey {
  readonly node?: (from: NodeId, to: NodeId) => void;
  /** `to` is absent when the port is gone. */
  readonly port?: (from: PortId, to: PortId | undefined) => void;
}

// Fields of a node, of a port and of a link. A link's chain fields come in pairs: at its source, then at its target.
const [FIRST_PORT, INPUTS, OUTPUTS] = [0, 1, 2];
const [OWNER, HEAD, TAIL] = [0, 1, 2];
const [END, NEXT, PREVIOUS] = [0, 2, 4];
const [SOURCE, TARGET] = [0, 1];

export class PortGraph {
  private nodeRows = new Records(3);
  private portRows = new Records(3);
  private linkRows = new Records(6);
  /** May hold indices that `addNodeAt` has since taken. */
  private freeNodes: number[] = [];
  /** First indices of unused runs of ports, by length. */
  private freePorts = new Map<number, number[]>();
  private freeLinks: number[] = [];
  nodeCount = 0;
  portCount = 0;
  linkCount = 0;

  /** Every node's index is below this. */
  get nodeCapacity(): number {
    return this.nodeRows.length;
  }

  get portCapacity(): number {
    return this.portRows.length;
  }

  has(node: NodeId): boolean {
    return node >= 0 && node < this.nodeRows.length && this.nodeRows.get(node, INPUTS) >= 0;
  }

  *nodes(): Generator<NodeId> {
    for (let node = 0 as NodeId; node < this.nodeRows.length; node++) if (this.has(node)) yield node;
  }

  /** Reuses the index of a removed node when there is one. */
  addNode(inputs: number, outputs: number): NodeId {
    let node = this.freeNodes.pop();
    while (node !== undefined && this.has(node as NodeId)) node = this.freeNodes.pop();
    return this.addNodeAt((node ?? this.nodeRows.length) as NodeId, inputs, outputs);
  }

  /** Adds a node under a chosen unused index, as undo and loading must. */
  addNodeAt(node: NodeId, inputs: number, outputs: number): NodeId {
    if (node < 0 || this.has(node)) throw new RangeError(`Node index ${node} is not free`);
    for (let skipped = this.nodeRows.length; skipped < node; skipped++) this.freeNodes.push(skipped);
    this.nodeRows.extendTo(node + 1);
    this.allocatePorts(node, inputs, outputs);
    this.nodeCount++;
    return node;
  }

  /** Removes a node with its links. */
  removeNode(node: NodeId): void {
    if (!this.has(node)) return;
    this.setPortCounts(node, 0, 0);
    this.nodeRows.clear(node);
    this.freeNodes.push(node);
    this.nodeCount--;
  }

  inputCount(node: NodeId): number {
    return this.nodeRows.get(node, INPUTS);
  }

  outputCount(node: NodeId): number {
    return this.nodeRows.get(node, OUTPUTS);
  }

  /** Unchecked, like `output`: the offset must be below the node's count. */
  input(node: NodeId, offset: number): PortId {
    return (this.nodeRows.get(node, FIRST_PORT) + offset) as PortId;
  }

  output(node: NodeId, offset: number): PortId {
    return this.input(node, this.inputCount(node) + offset);
  }

  owner(port: PortId): NodeId {
    return this.portRows.get(port, OWNER) as NodeId;
  }

  direction(port: PortId): Direction {
    return port < this.output(this.owner(port), 0) ? 'input' : 'output';
  }

  offset(port: PortId): number {
    const node = this.owner(port);
    const index = port - this.input(node, 0);
    return index < this.inputCount(node) ? index : index - this.inputCount(node);
  }

  /** Ports keep their offsets and links; those past the new counts go, and their links are returned. */
  setPortCounts(node: NodeId, inputs: number, outputs: number, rekey?: Rekey): Link[] {
    const [first, oldInputs, oldOutputs] = [this.input(node, 0), this.inputCount(node), this.outputCount(node)];
    if (inputs === oldInputs && outputs === oldOutputs) return [];
    const count = oldInputs + oldOutputs;
    const kept = (index: number): boolean => (index < oldInputs ? index < inputs : index - oldInputs < outputs);
    const dropped: Link[] = [];
    for (let index = 0; index < count; index++) {
      const port = (first + index) as PortId;
      while (!kept(index) && this.isLinked(port)) {
        dropped.push(this.linkOf(this.firstLink(port)));
        this.removeLink(this.firstLink(port));
      }
    }
    this.allocatePorts(node, inputs, outputs);
    for (let index = 0; index < count; index++) {
      const from = (first + index) as PortId;
      const to = index < oldInputs ? this.input(node, index) : this.output(node, index - oldInputs);
      if (kept(index)) this.moveLinks(from, to, index < oldInputs ? TARGET : SOURCE);
      this.portRows.clear(from);
      rekey?.port?.(from, kept(index) ? to : undefined);
    }
    this.portCount -= count;
    if (count > 0 && !this.freePorts.get(count)?.push(first)) this.freePorts.set(count, [first]);
    return dropped;
  }

  link(link: Link): Result<LinkId, LinkError> {
    const error = this.missingEnd(link);
    if (error) return fail(error);
    return ok(this.linkPorts(this.output(link.from.node, link.from.offset), this.input(link.to.node, link.to.offset)));
  }

  /** The unchecked form of `link`, for loaders. */
  linkPorts(output: PortId, input: PortId): LinkId {
    const link = this.freeLinks.pop() ?? this.linkRows.append(1);
    this.attach(link, output, SOURCE);
    this.attach(link, input, TARGET);
    this.linkCount++;
    return link as LinkId;
  }

  /** Removes one link between the two ports. */
  unlink(link: Link): Result<void, LinkError> {
    const error = this.missingEnd(link);
    if (error) return fail(error);
    const output = this.output(link.from.node, link.from.offset);
    for (let at = this.firstLink(this.input(link.to.node, link.to.offset)); at !== NONE; at = this.nextInto(at)) {
      if (this.source(at) === output) return ok(this.removeLink(at));
    }
    return fail({ kind: 'not-linked', link });
  }

  isLinked(port: PortId): boolean {
    return this.firstLink(port) !== NONE;
  }

  /** With `nextInto` (at an input) or `nextOutOf` (at an output), walks a port's links without allocating. */
  firstLink(port: PortId): LinkId {
    return this.portRows.get(port, HEAD) as LinkId;
  }

  nextInto(link: LinkId): LinkId {
    return this.linkRows.get(link, NEXT + TARGET) as LinkId;
  }

  nextOutOf(link: LinkId): LinkId {
    return this.linkRows.get(link, NEXT + SOURCE) as LinkId;
  }

  source(link: LinkId): PortId {
    return this.linkRows.get(link, END + SOURCE) as PortId;
  }

  target(link: LinkId): PortId {
    return this.linkRows.get(link, END + TARGET) as PortId;
  }

  linkOf(link: LinkId): Link {
    return { from: this.portOf(this.source(link)), to: this.portOf(this.target(link)) };
  }

  portOf(port: PortId): Port {
    return { node: this.owner(port), offset: this.offset(port) };
  }

  /** The links at one input, or at all of them in port order. An offset past the last port has none. */
  linksInto(node: NodeId, offset?: number): Link[] {
    return this.linksAt(this.input(node, 0), this.inputCount(node), offset, TARGET);
  }

  linksOutOf(node: NodeId, offset?: number): Link[] {
    return this.linksAt(this.output(node, 0), this.outputCount(node), offset, SOURCE);
  }

  /** Every link from one node to another. */
  connections(from: NodeId, to: NodeId): Link[] {
    return this.linksInto(to).filter((link) => link.from.node === from);
  }

  /** The node at the far end of each link on one side, in port order, repeats included. */
  neighbours(node: NodeId, direction: Direction): NodeId[] {
    const side = direction === 'input' ? TARGET : SOURCE;
    const first = side === TARGET ? this.input(node, 0) : this.output(node, 0);
    const end = first + (side === TARGET ? this.inputCount(node) : this.outputCount(node));
    const found: NodeId[] = [];
    for (let port = first; port < end; port++) {
      for (let at: number = this.firstLink(port); at !== NONE; at = this.linkRows.get(at, NEXT + side)) {
        found.push(this.owner(this.linkRows.get(at, END + 1 - side) as PortId));
      }
    }
    return found;
  }

  /** Closes the gaps among nodes, ports and links, keeping the order of nodes and of each port's links. */
  compact(rekey: Rekey = {}): void {
    const packed = new PortGraph();
    const newPorts = new Int32Array(this.portCapacity).fill(NONE);
    const newNodes = new Int32Array(this.nodeCapacity);
    for (const node of this.nodes()) {
      newNodes[node] = packed.addNode(0, 0);
      if (newNodes[node] !== node) rekey.node?.(node, newNodes[node] as NodeId);
    }
    // Ports keep their order too, so that each moves to an index that is no longer in use.
    for (let port = 0 as PortId; port < newPorts.length; port++) {
      const node = this.owner(port);
      if (node === NONE) continue;
      const [moved, index] = [newNodes[node] as NodeId, port - this.input(node, 0)];
      if (index === 0) packed.allocatePorts(moved, this.inputCount(node), this.outputCount(node));
      newPorts[port] = packed.input(moved, index);
      if (newPorts[port] !== port) rekey.port?.(port, newPorts[port] as PortId);
    }
    const newLinks = new Int32Array(this.linkRows.length).fill(NONE);
    for (let port = 0 as PortId; port < newPorts.length; port++) {
      if (newPorts[port] === NONE) continue;
      const side = this.direction(port) === 'input' ? TARGET : SOURCE;
      for (let at: number = this.firstLink(port); at !== NONE; at = this.linkRows.get(at, NEXT + side)) {
        if (newLinks[at] === NONE) newLinks[at] = packed.linkRows.append(1);
        packed.attach(newLinks[at], newPorts[port] as PortId, side);
      }
    }
    Object.assign(this, packed, { linkCount: this.linkCount });
  }

  private missingEnd({ from, to }: Link): LinkError | undefined {
    for (const { node } of [from, to]) if (!this.has(node)) return { kind: 'no-such-node', node };
    const within = (offset: number, count: number): boolean =>
      Number.isInteger(offset) && offset >= 0 && offset < count;
    if (!within(from.offset, this.outputCount(from.node)))
      return { kind: 'no-such-port', port: from, direction: 'output' };
    if (!within(to.offset, this.inputCount(to.node))) return { kind: 'no-such-port', port: to, direction: 'input' };
    return undefined;
  }

  private linksAt(first: PortId, count: number, offset: number | undefined, side: number): Link[] {
    const links: Link[] = [];
    const end = first + (offset === undefined ? count : Math.min(offset + 1, count));
    for (let port = (first + (offset ?? 0)) as PortId; port < end; port++) {
      for (let at: number = this.firstLink(port); at !== NONE; at = this.linkRows.get(at, NEXT + side)) {
        links.push(this.linkOf(at as LinkId));
      }
    }
    return links;
  }

  private allocatePorts(node: NodeId, inputs: number, outputs: number): void {
    const count = inputs + outputs;
    const first =
      (this.freePorts.size > 0 ? this.freePorts.get(count)?.pop() : undefined) ?? this.portRows.append(count);
    for (let port = first; port < first + count; port++) this.portRows.set(port, OWNER, node);
    this.nodeRows.set(node, FIRST_PORT, first);
    this.nodeRows.set(node, INPUTS, inputs);
    this.nodeRows.set(node, OUTPUTS, outputs);
    this.portCount += count;
  }

  private attach(link: number, port: PortId, side: number): void {
    const last = this.portRows.get(port, TAIL);
    this.linkRows.set(link, END + side, port);
    this.linkRows.set(link, PREVIOUS + side, last);
    if (last === NONE) this.portRows.set(port, HEAD, link);
    else this.linkRows.set(last, NEXT + side, link);
    this.portRows.set(port, TAIL, link);
  }

  private removeLink(link: LinkId): void {
    for (const side of [SOURCE, TARGET]) {
      const port = this.linkRows.get(link, END + side);
      const [previous, next] = [this.linkRows.get(link, PREVIOUS + side), this.linkRows.get(link, NEXT + side)];
      if (previous === NONE) this.portRows.set(port, HEAD, next);
      else this.linkRows.set(previous, NEXT + side, next);
      if (next === NONE) this.portRows.set(port, TAIL, previous);
      else this.linkRows.set(next, PREVIOUS + side, previous);
    }
    this.linkRows.clear(link);
    this.freeLinks.push(link);
    this.linkCount--;
  }

  private moveLinks(from: PortId, to: PortId, side: number): void {
    this.portRows.set(to, HEAD, this.portRows.get(from, HEAD));
    this.portRows.set(to, TAIL, this.portRows.get(from, TAIL));
    for (let at: number = this.firstLink(to); at !== NONE; at = this.linkRows.get(at, NEXT + side)) {
      this.linkRows.set(at, END + side, to);
    }
  }
}
