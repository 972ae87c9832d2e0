/** A HUGR: a port graph under a hierarchy, with an operation and metadata on each node. It need not be valid. */

import type { JsonText } from '../base/json-text.ts';
import { unwrap } from '../base/result.ts';
import { Hierarchy } from '../graph/hierarchy.ts';
import { type Direction, type Link, NONE, type NodeId, type Port, sameLink } from '../graph/ids.ts';
import { PortGraph } from '../graph/port-graph.ts';
import type { Op } from './op.ts';
import { type OpPorts, type PortSide, portKind, portsOf } from './ports.ts';

export type Metadata = ReadonlyMap<string, JsonText>;

const NO_METADATA: Metadata = new Map();

export class Hugr {
  /** Link and unlink through the graph. Add, remove and reshape nodes through the HUGR, which keeps its tables in step. */
  readonly graph = new PortGraph();
  readonly hierarchy = new Hierarchy();
  /** The module, always node 0. */
  readonly root: NodeId = this.graph.addNode(0, 0);
  /** What the HUGR stands for: the module itself, or a function or region in it. */
  entrypoint: NodeId = this.root;

  private readonly ops: (Op | undefined)[] = [{ kind: 'Module' }];
  private readonly portTable: OpPorts[] = [portsOf({ kind: 'Module' })];
  private readonly metadataTable = new Map<NodeId, Metadata>();

  get nodeCount(): number {
    return this.graph.nodeCount;
  }

  has(node: NodeId): boolean {
    return this.graph.has(node);
  }

  hasLink(link: Link): boolean {
    const { node, offset } = link.to;
    return this.has(node) && this.graph.linksInto(node, offset).some((other) => sameLink(other, link));
  }

  op(node: NodeId): Op {
    const op = this.ops[node];
    if (!op) throw new RangeError(`There is no node ${node}`);
    return op;
  }

  ports(node: NodeId): OpPorts {
    return this.portTable[node];
  }

  parent(node: NodeId): NodeId | undefined {
    return this.hierarchy.parent(node);
  }

  children(node: NodeId): NodeId[] {
    return this.hierarchy.children(node);
  }

  /** A dataflow region's Input and Output nodes, when it begins with them as it should. */
  boundary(region: NodeId): { readonly input: NodeId; readonly output: NodeId } | undefined {
    const input = this.hierarchy.firstChild(region);
    const output = input === undefined ? undefined : this.hierarchy.nextSibling(input);
    if (input === undefined || output === undefined) return undefined;
    return this.op(input).kind === 'Input' && this.op(output).kind === 'Output' ? { input, output } : undefined;
  }

  /** The output that feeds an input; the first, should there be several. */
  sourceOf(node: NodeId, offset: number): Port | undefined {
    if (offset >= this.graph.inputCount(node)) return undefined;
    const link = this.graph.firstLink(this.graph.input(node, offset));
    return link === NONE ? undefined : this.graph.portOf(this.graph.source(link));
  }

  /** The function or constant that a call or a load refers to. */
  staticSource(node: NodeId): NodeId | undefined {
    const offset = this.ports(node).input.static;
    return offset === undefined ? undefined : this.sourceOf(node, offset)?.node;
  }

  /** An index that no node of this HUGR has had, so nothing can mistake a new node for a removed one. */
  get freshNode(): NodeId {
    return this.graph.nodeCapacity as NodeId;
  }

  /** Adds a node before one of the parent's children, or last. `node` chooses its index, which must be free. */
  addNode(parent: NodeId, op: Op, before?: NodeId, node: NodeId = this.freshNode): NodeId {
    const ports = portsOf(op);
    this.graph.addNodeAt(node, ports.input.count, ports.output.count);
    unwrap(this.hierarchy.attach(node, parent, before));
    this.ops[node] = op;
    this.portTable[node] = ports;
    return node;
  }

  /** Links two ports that the caller knows to exist. */
  connect(link: Link): void {
    unwrap(this.graph.link(link));
  }

  /** Removes a node with all below it and all their links. An entrypoint among them falls back to the module. */
  removeNode(top: NodeId): void {
    if (top === this.root) throw new RangeError('The module cannot be removed');
    for (const node of this.hierarchy.descendants(top)) {
      this.hierarchy.detach(node);
      this.graph.removeNode(node);
      this.ops[node] = undefined;
      this.metadataTable.delete(node);
      if (node === this.entrypoint) this.entrypoint = this.root;
    }
  }

  /** The links that `setOp` would drop, because the operation has no port for them. */
  linksLostTo(node: NodeId, op: Op): Link[] {
    return this.linksOf(node).filter((link) => !this.carriedOver(link, node, portsOf(op)));
  }

  /** Changes a node's operation. Value links keep their offsets; static and order links follow their ports. */
  setOp(node: NodeId, op: Op): void {
    const [before, after] = [this.ports(node), portsOf(op)];
    if (!sameShape(before.input, after.input) || !sameShape(before.output, after.output)) {
      const links = this.linksOf(node).map((link) => this.carriedOver(link, node, after));
      this.graph.setPortCounts(node, 0, 0);
      this.graph.setPortCounts(node, after.input.count, after.output.count);
      for (const link of links) if (link) unwrap(this.graph.link(link));
    }
    this.ops[node] = op;
    this.portTable[node] = after;
  }

  /** Every link that touches the node, each once. */
  linksOf(node: NodeId): Link[] {
    return [...this.graph.linksInto(node), ...this.graph.linksOutOf(node).filter((link) => link.to.node !== node)];
  }

  metadata(node: NodeId): Metadata {
    return this.metadataTable.get(node) ?? NO_METADATA;
  }

  nodesWithMetadata(key: string): NodeId[] {
    const nodes: NodeId[] = [];
    this.metadataTable.forEach((metadata, node) => {
      if (metadata.has(key)) nodes.push(node);
    });
    return nodes;
  }

  /** The map is kept, not copied, so nodes with the same metadata can share one. */
  replaceMetadata(node: NodeId, metadata: Metadata): void {
    if (metadata.size === 0) this.metadataTable.delete(node);
    else this.metadataTable.set(node, metadata);
  }

  setMetadata(node: NodeId, key: string, value: JsonText | undefined): void {
    const metadata = new Map(this.metadata(node));
    if (value === undefined) metadata.delete(key);
    else metadata.set(key, value);
    this.replaceMetadata(node, metadata);
  }

  private carriedOver(link: Link, node: NodeId, after: OpPorts): Link | undefined {
    const carry = (port: Port, direction: Direction): Port | undefined => {
      if (port.node !== node) return port;
      const kind = portKind(this.ports(node)[direction], port.offset);
      const side = after[direction];
      const offset = kind === 'static' || kind === 'order' ? side[kind] : port.offset;
      return offset !== undefined && offset < side.count && portKind(side, offset) === kind
        ? { node, offset }
        : undefined;
    };
    const [from, to] = [carry(link.from, 'output'), carry(link.to, 'input')];
    return from && to && { from, to };
  }
}

function sameShape(a: PortSide, b: PortSide): boolean {
  return a.count === b.count && a.static === b.static && a.order === b.order;
}
