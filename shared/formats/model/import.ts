/**
 * Builds a HUGR from a model. Nodes are made in the order in which the reference implementation makes them, so a
 * node has the same number here as in the reference's messages. Only what no graph can stand for is refused.
 */

import { NONE, type NodeId, type PortId } from '../../graph/ids.ts';
import type { Hugr, Metadata } from '../../hugr/hugr.ts';
import type { Op } from '../../hugr/op.ts';
import { Fault, located, malformed, quoted, within } from '../fault.ts';
import type { Loader } from '../loader.ts';
import type { Resolver } from '../resolver.ts';
import type { Implied } from './implied.ts';
import { MetaImporter } from './import-meta.ts';
import { OpImporter, soleRegion } from './import-ops.ts';
import { TermImporter } from './import-terms.ts';
import { LinkScope } from './link-scope.ts';
import type { Culprit, ModelModule, ModelNode, ModelRegion, TermId } from './table.ts';
import { ModelView } from './view.ts';

export function importModule(module: ModelModule, resolver: Resolver, loader: Loader): Hugr {
  return new Importer(new ModelView(module), resolver, loader).run();
}

class Importer {
  private readonly view: ModelView;
  private readonly loader: Loader;
  private readonly hugr: Hugr;
  private readonly ops: OpImporter;
  private readonly meta: MetaImporter;
  /** The node made for each model node. */
  private readonly made: Int32Array;
  private readonly entered = new Set<number>();
  private readonly uses: { readonly user: NodeId; readonly callee: number }[] = [];
  /** The order keys of nodes whose regions are still open, innermost last. */
  private readonly keys: { readonly key: bigint; readonly node: NodeId }[] = [];
  private next = 1;
  /** The node being read, for messages. */
  private current: NodeId | undefined;
  /** The node or region of the model being read, for the place of a fault. */
  private table: Culprit['table'] = 'regions';
  private entry = 0;

  constructor(view: ModelView, resolver: Resolver, loader: Loader) {
    this.view = view;
    this.loader = loader;
    this.hugr = loader.start();
    this.ops = new OpImporter(new TermImporter(view, resolver));
    this.meta = new MetaImporter(view);
    this.made = new Int32Array(view.module.nodes.length).fill(NONE);
  }

  run(): Hugr {
    try {
      const root = this.enter(this.view.module.root);
      const links = this.linkScope();
      for (const child of root.children) this.node(child, this.hugr.root, links);
      this.leave(this.view.module.root, this.hugr.root, links);
      for (const { user, callee } of this.uses) this.linkCallee(user, callee);
      return this.hugr;
    } catch (error) {
      const isLocal = error instanceof Fault && error.code === 'malformed' && this.current !== undefined;
      const place = this.view.module.locate?.({ table: this.table, id: this.entry, term: this.view.culprit });
      throw located(isLocal ? within(`Node ${this.current}`, error) : error, place);
    }
  }

  private reading(table: Culprit['table'], entry: number): void {
    this.table = table;
    this.entry = entry;
  }

  /** Goes back to a node that is made already, unless it is one that the model only implies. */
  private blame(node: NodeId): void {
    this.current = node;
    if (this.made.includes(node)) this.reading('nodes', this.made.indexOf(node));
  }

  private linkScope(): LinkScope {
    return new LinkScope(this.hugr.graph, (node) => this.blame(node));
  }

  private add(parent: NodeId, op: Op): NodeId {
    return this.loader.add(parent, op, this.next++ as NodeId);
  }

  /** Adds a node that has no entry in the model. `meta` is that of the entry that implies it. */
  private addImplied(parent: NodeId, op: Op, part: Implied, meta: readonly TermId[]): NodeId {
    const node = this.add(parent, op);
    let maps: Metadata[] | undefined;
    for (const id of meta) {
      const annotation = this.meta.annotation(id);
      if (annotation.kind !== 'implied' || annotation.part !== part) continue;
      maps ??= [];
      maps.push(annotation.alone);
    }
    if (maps) this.hugr.replaceMetadata(node, this.meta.merge(maps));
    return node;
  }

  private node(id: number, parent: NodeId, links: LinkScope): void {
    const { hugr } = this;
    this.current = this.next as NodeId;
    this.reading('nodes', id);
    const data = this.view.node(id);
    if (this.made[id] !== NONE) throw malformed(`It is node ${this.made[id]} over again. A node has one place.`);
    const imported = this.ops.operation(id, data);
    if (!imported) return;

    const node = this.add(parent, imported.op);
    this.made[id] = node;
    links.add(node, 'input', data.inputs);
    links.add(node, 'output', data.outputs);
    this.annotate(node, data.meta, true);
    if (imported.callee !== undefined) this.uses.push({ user: node, callee: imported.callee });
    if (imported.constant) {
      const constant = this.addImplied(parent, imported.constant, 'const', data.meta);
      hugr.graph.linkPorts(hugr.graph.output(constant, 0), hugr.graph.input(node, 0));
    }
    this.inside(data, node, links);
  }

  private inside(data: ModelNode, node: NodeId, links: LinkScope): void {
    const { kind } = data.operation;
    if (kind === 'cfg') this.controlFlow(soleRegion(data), node, links);
    else if (kind === 'dfg' || kind === 'block' || kind === 'tail-loop' || kind === 'define-func') {
      this.dataflow(soleRegion(data), node, links);
    } else if (kind === 'cond') {
      for (const id of data.regions) {
        this.reading('regions', id);
        this.dataflow(id, this.add(node, this.ops.boundary(this.view.region(id)).case), links);
      }
    }
  }

  private dataflow(id: number, node: NodeId, outer: LinkScope): void {
    const region = this.enter(id, 'dfg');
    const links = region.scope ? this.linkScope() : outer;
    const boundary = this.ops.boundary(region);
    const input = this.addImplied(node, boundary.input, 'input', region.meta);
    const output = this.addImplied(node, boundary.output, 'output', region.meta);
    links.add(input, 'output', region.sources);
    links.add(output, 'input', region.targets);
    const outerKeys = this.keys.length;
    for (const child of region.children) this.node(child, node, links);
    this.leave(id, node, region.scope && links);
    this.orderEdges(region, input, output, outerKeys);
  }

  /** The entry block, which is the one on the region's source, comes first, and the exit block second. */
  private controlFlow(id: number, node: NodeId, outer: LinkScope): void {
    const region = this.enter(id, 'cfg');
    const links = region.scope ? this.linkScope() : outer;
    const exit = this.ops.exitBlock(region);
    const entry = region.children.find((child) => this.view.node(child).inputs.includes(region.sources[0]));
    if (region.sources.length !== 1 || entry === undefined) {
      throw malformed('A control-flow region must have one source, which leads to its entry block.');
    }
    const outerKeys = this.keys.length;
    this.node(entry, node, links);
    links.add(this.addImplied(node, exit, 'exit', region.meta), 'input', region.targets);
    for (const child of region.children) if (child !== entry) this.node(child, node, links);
    this.keys.length = outerKeys;
    this.leave(id, node, region.scope && links);
  }

  private enter(id: number, kind?: ModelRegion['kind']): ModelRegion {
    this.reading('regions', id);
    const region = this.view.region(id);
    if (kind && region.kind !== kind) throw malformed(`Its region must be a ${kind}, not a ${region.kind}.`);
    if (this.entered.has(id)) throw malformed('Its region is already the inside of another node.');
    this.entered.add(id);
    return region;
  }

  private leave(id: number, node: NodeId, ownLinks: LinkScope | undefined): void {
    this.current = node;
    this.reading('regions', id);
    this.annotate(node, this.view.region(id).meta, false);
    ownLinks?.close();
  }

  private annotate(node: NodeId, meta: readonly TermId[], takesKeys: boolean): void {
    if (meta.length === 0) return;
    const earlier = this.hugr.metadata(node);
    const maps: Metadata[] = earlier.size > 0 ? [earlier] : [];
    for (const id of meta) {
      const annotation = this.meta.annotation(id);
      if (annotation.kind === 'json') maps.push(annotation.alone);
      else if (annotation.kind === 'entrypoint') this.hugr.entrypoint = node;
      else if (annotation.kind === 'key' && takesKeys) this.keys.push({ key: annotation.key, node });
    }
    if (maps.length > 0) this.hugr.replaceMetadata(node, this.meta.merge(maps));
  }

  private orderEdges(region: ModelRegion, input: NodeId, output: NodeId, outerKeys: number): void {
    const keyed = new Map<bigint, NodeId>();
    const give = (key: bigint, node: NodeId): void => {
      if (keyed.has(key)) throw malformed(`Two nodes inside it have the order key ${key}.`);
      keyed.set(key, node);
    };
    for (const { key, node } of this.keys.splice(outerKeys)) {
      if (this.hugr.ports(node).output.order === undefined) {
        this.blame(node);
        throw malformed('It has an order key, but it is not an operation that can be ordered.');
      }
      give(key, node);
    }
    const hints = region.meta.map((id) => this.meta.annotation(id));
    for (const hint of hints) {
      if (hint.kind === 'input_key') give(hint.key, input);
      if (hint.kind === 'output_key') give(hint.key, output);
    }
    for (const [at, hint] of hints.entries()) {
      if (hint.kind !== 'order') continue;
      const [from, to] = [keyed.get(hint.before), keyed.get(hint.after)];
      if (from === undefined || to === undefined) {
        const key = from === undefined ? hint.before : hint.after;
        throw this.view.blame(region.meta[at], `No node inside it has the order key ${key}.`);
      }
      const [source, target] = [this.hugr.ports(from).output.order, this.hugr.ports(to).input.order];
      if (source === undefined || target === undefined) {
        throw malformed(`Node ${from} is ordered before node ${to}, but they have no ports for that.`);
      }
      this.linkOrder(this.hugr.graph.output(from, source), this.hugr.graph.input(to, target));
    }
  }

  /**
   * The reference spends a node number on a hidden node when a port gets its second link. It makes order edges
   * while nodes are still to come, so those leave gaps in its numbering, and the same gaps are left here.
   */
  private linkOrder(output: PortId, input: PortId): void {
    const { graph } = this.hugr;
    const link = graph.linkPorts(output, input);
    if (graph.nextOutOf(graph.firstLink(output)) === link) this.next++;
    if (graph.nextInto(graph.firstLink(input)) === link) this.next++;
  }

  private linkCallee(user: NodeId, callee: number): void {
    const { graph } = this.hugr;
    if (this.made[callee] === NONE) {
      this.blame(user);
      throw malformed(`It uses the function ${quoted(this.view.symbol(callee).name)}, which is not in the module.`);
    }
    const staticInput = this.hugr.ports(user).input.values.length;
    graph.linkPorts(graph.output(this.made[callee] as NodeId, 0), graph.input(user, staticInput));
  }
}
