/**
 * Builds a model from a HUGR. The model leaves out what a valid graph implies, so some invalid graphs cannot be
 * written at all, and others would be read back changed. `differences.ts` finds those.
 */

import type { NodeId } from '../../graph/ids.ts';
import type { Hugr, Metadata } from '../../hugr/hugr.ts';
import type { Op, OpOf } from '../../hugr/op.ts';
import { typeKind } from '../../hugr/term.ts';
import { Unwritable } from '../unwritable.ts';
import { LinkNumbers } from './export-links.ts';
import { TermExporter } from './export-terms.ts';
import { IMPLIED_META, type Implied } from './implied.ts';
import type { ModelModule, ModelNode, ModelOperation, ModelRegion, ModelSymbol, TermId } from './table.ts';
import { bareNode, NOTHING, TermTable } from './term-table.ts';

export type MetadataOf = (node: NodeId) => Metadata;

export function exportModule(hugr: Hugr, metadataOf: MetadataOf): ModelModule {
  return new Exporter(hugr, metadataOf).run();
}

/** What the function around a node decides for it. */
interface Scope {
  readonly terms: TermExporter;
  readonly links: LinkNumbers;
  /** Many nodes share an operation, and so its terms. */
  readonly signatures: Map<Op, TermId>;
  readonly operations: Map<Op, ModelOperation>;
}

const CONTAINERS = { DFG: 'dfg', TailLoop: 'tail-loop', DataflowBlock: 'block' } as const;

class Exporter {
  private readonly hugr: Hugr;
  private readonly metadataOf: MetadataOf;
  private readonly table = new TermTable();
  private readonly regions: ModelRegion[] = [];
  /** The entries of functions, which may be called before they are reached. */
  private readonly functions = new Map<NodeId, number>();
  private readonly nameCounts = new Map<string, number>();
  private readonly metaTerms = new Map<Metadata, readonly TermId[]>();

  constructor(hugr: Hugr, metadataOf: MetadataOf) {
    this.hugr = hugr;
    this.metadataOf = metadataOf;
    for (const node of hugr.graph.nodes()) {
      const op = hugr.op(node);
      if (op.kind !== 'Extension' && 'name' in op)
        this.nameCounts.set(op.name, 1 + (this.nameCounts.get(op.name) ?? 0));
    }
  }

  run(): ModelModule {
    const { hugr, table } = this;
    const scope = this.scope(new TermExporter(table));
    const own = this.nodes(hugr.children(hugr.root), scope);
    const meta = this.metadata(hugr.root);
    const imports = [...table.imports].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, id]) => id);
    const edge = { sources: NOTHING, targets: NOTHING, signature: undefined, scope: scope.links.scope };
    const root = this.regions.push({ kind: 'module', ...edge, children: imports.concat(own), meta }) - 1;
    return { root, nodes: table.nodes, regions: this.regions, terms: table.terms };
  }

  private scope(terms: TermExporter): Scope {
    return { terms, links: new LinkNumbers(this.hugr.graph), signatures: new Map(), operations: new Map() };
  }

  private entryOf(node: NodeId): number {
    const id = this.functions.get(node) ?? this.table.reserve();
    this.functions.set(node, id);
    return id;
  }

  private nodes(nodes: readonly NodeId[], scope: Scope): number[] {
    const ids: number[] = [];
    for (const node of nodes) {
      const op = this.hugr.op(node);
      if (op.kind === 'Const') continue;
      const id = isFunction(op) ? this.entryOf(node) : this.table.reserve();
      try {
        this.table.nodes[id] = isFunction(op) ? this.function(node, op, id, scope) : this.node(node, op, scope);
      } catch (error) {
        if (error instanceof Unwritable) error.node ??= node;
        throw error;
      }
      ids.push(id);
    }
    return ids;
  }

  private function(node: NodeId, op: OpOf<'FuncDefn' | 'FuncDecl'>, id: number, outer: Scope): ModelNode {
    const { table } = this;
    const scope = this.scope(outer.terms.inside(id));
    const { params } = op.signature;
    // Symbols must be distinct, and the names of private functions need not be.
    const isTitled = op.visibility === 'private' && (this.nameCounts.get(op.name) !== 1 || isReserved(op.name));
    const symbol: ModelSymbol = {
      name: isTitled ? `_${id}` : op.name,
      version: undefined,
      visibility: op.visibility,
      params: params.map((kind, index) => ({ name: `_${index}`, type: scope.terms.term(kind) })),
      constraints: params.flatMap((kind, index) =>
        kind === typeKind('copyable') ? [table.apply('core.nonlinear', [table.variable(id, index)])] : [],
      ),
      signature: scope.terms.signature(op.signature),
    };
    const title = isTitled ? [table.apply('core.title', [table.string(op.name)])] : [];
    const meta = [...title, ...this.meta(node)];
    if (op.kind === 'FuncDecl') return { ...bareNode({ kind: 'declare-func', symbol }), meta };
    return { ...bareNode({ kind: 'define-func', symbol }), meta, regions: [this.dataflow(node, scope)] };
  }

  private node(node: NodeId, op: Op, scope: Scope): ModelNode {
    const { terms, links } = scope;
    if (op.kind === 'AliasDecl' || op.kind === 'AliasDefn') {
      return { ...bareNode(this.alias(op, terms)), meta: this.meta(node) };
    }
    const { input, output } = this.hugr.ports(node);
    const isBlock = op.kind === 'DataflowBlock';
    let signature = scope.signatures.get(op);
    if (signature === undefined) {
      signature = isBlock
        ? terms.control(
            [op.inputs],
            op.variants.map((variant) => [...variant, ...op.otherOutputs]),
          )
        : terms.signature({ inputs: input.values, outputs: output.values });
      scope.signatures.set(op, signature);
    }
    const inputs = links.at(node, 'input', isBlock ? 1 : input.values.length);
    const outputs = links.at(node, 'output', isBlock ? output.count : output.values.length);
    const constant = op.kind === 'LoadConstant' ? this.hugr.staticSource(node) : undefined;
    const meta = constant === undefined ? this.meta(node) : [...this.meta(node), ...this.implied(constant, 'const')];
    const operation = this.operation(node, op, scope);
    return { operation, inputs, outputs, regions: this.inside(node, op, scope), meta, signature };
  }

  private alias(op: OpOf<'AliasDecl' | 'AliasDefn'>, terms: TermExporter): ModelOperation {
    const head = { name: op.name, version: undefined, visibility: undefined };
    const symbol = { ...head, params: [], constraints: [], signature: this.table.apply('core.type') };
    if (op.kind === 'AliasDecl') return { kind: 'declare-alias', symbol };
    return { kind: 'define-alias', symbol, value: terms.term(op.definition) };
  }

  private operation(node: NodeId, op: Op, { terms, operations }: Scope): ModelOperation {
    const { table } = this;
    const custom = (name: string, ...args: TermId[]): ModelOperation => ({
      kind: 'custom',
      term: table.apply(name, args),
    });
    switch (op.kind) {
      case 'Extension': {
        const operation = operations.get(op) ?? { kind: 'custom', term: terms.reference(op, op.args) };
        operations.set(op, operation);
        return operation;
      }
      case 'Call': {
        const { inputs, outputs } = op.signature;
        return custom('core.call', terms.row(inputs), terms.row(outputs), this.callee(node, terms.terms(op.args)));
      }
      case 'LoadFunction':
        return custom('core.load_const', this.callee(node, terms.terms(op.args)));
      case 'LoadConstant': {
        const source = this.source(node);
        if (source?.kind !== 'Const') throw new Unwritable('It loads no constant.');
        return custom('core.load_const', terms.value(source.value));
      }
      case 'CallIndirect':
        return custom('core.call_indirect', terms.row(op.signature.inputs), terms.row(op.signature.outputs));
      case 'Tag':
        return custom('core.make_adt', table.nat(op.tag));
      case 'DFG':
      case 'TailLoop':
      case 'DataflowBlock':
        return { kind: CONTAINERS[op.kind] };
      case 'CFG':
        return { kind: 'cfg' };
      case 'Conditional':
        return { kind: 'cond' };
      default:
        throw new Unwritable(`This is no place for the ${op.kind} node.`);
    }
  }

  private source(node: NodeId): Op | undefined {
    const source = this.hugr.staticSource(node);
    return source === undefined ? undefined : this.hugr.op(source);
  }

  private callee(node: NodeId, args: readonly TermId[]): TermId {
    const callee = this.hugr.staticSource(node);
    if (callee === undefined || !isFunction(this.hugr.op(callee))) throw new Unwritable('It refers to no function.');
    return this.table.applyNode(this.entryOf(callee), args);
  }

  private inside(node: NodeId, op: Op, scope: Scope): readonly number[] {
    const { hugr } = this;
    if (op.kind in CONTAINERS) return [this.dataflow(node, scope)];
    if (op.kind === 'CFG') return [this.controlFlow(node, op, scope)];
    if (op.kind !== 'Conditional') {
      if (hugr.hierarchy.firstChild(node) !== undefined) throw new Unwritable('It has children, but is not a region.');
      return NOTHING;
    }
    return hugr.children(node).map((child) => {
      if (hugr.op(child).kind !== 'Case') throw new Unwritable('It is in a conditional, but is not a case.', child);
      return this.dataflow(child, scope);
    });
  }

  private dataflow(node: NodeId, scope: Scope): number {
    const { hugr, table } = this;
    const { kind } = hugr.op(node);
    const boundary = hugr.boundary(node);
    if (!boundary) throw new Unwritable('It does not begin with an Input and an Output node.', node);
    const { input, output } = boundary;
    const [inputs, outputs] = [hugr.ports(input).output.values, hugr.ports(output).input.values];
    const all = hugr.children(node);
    const sources = scope.links.at(input, 'output', inputs.length);
    const children = this.nodes(all.slice(2), scope);
    const targets = scope.links.at(output, 'input', outputs.length);
    const meta = [
      ...(kind === 'Case' ? this.meta(node) : []),
      ...this.implied(input, 'input'),
      ...this.implied(output, 'output'),
      ...this.orderKey(input, 'input_key'),
      ...this.orderKey(output, 'output_key'),
    ];
    for (const child of all) {
      const { order } = hugr.ports(child).output;
      if (order === undefined || !hugr.graph.isLinked(hugr.graph.output(child, order))) continue;
      for (const { to } of hugr.graph.linksOutOf(child, order)) {
        if (hugr.parent(to.node) !== node || to.offset !== hugr.ports(to.node).input.order) continue;
        meta.push(table.apply('core.order_hint.order', [table.nat(child), table.nat(to.node)]));
      }
    }
    const signature = scope.terms.signature({ inputs, outputs });
    const closed = kind === 'FuncDefn' ? scope.links.scope : undefined;
    return this.regions.push({ kind: 'dfg', sources, targets, children, meta, signature, scope: closed }) - 1;
  }

  private controlFlow(node: NodeId, op: OpOf<'CFG'>, scope: Scope): number {
    const { hugr } = this;
    const [entry, exit, ...others] = hugr.children(node);
    const last = exit === undefined ? undefined : hugr.op(exit);
    if (last?.kind !== 'ExitBlock' || hugr.op(entry).kind !== 'DataflowBlock') {
      throw new Unwritable('It does not begin with an entry block and an exit block.');
    }
    const region: ModelRegion = {
      kind: 'cfg',
      sources: scope.links.at(entry, 'input', 1),
      children: this.nodes([entry, ...others], scope),
      targets: scope.links.at(exit, 'input', 1),
      meta: this.implied(exit, 'exit'),
      signature: scope.terms.control([op.signature.inputs], [last.outputs]),
      scope: undefined,
    };
    return this.regions.push(region) - 1;
  }

  private meta(node: NodeId): readonly TermId[] {
    const [own, key] = [this.metadata(node), this.orderKey(node, 'key')];
    const isEntrypoint = node === this.hugr.entrypoint;
    if (key.length === 0 && !isEntrypoint) return own;
    return [...own, ...key, ...(isEntrypoint ? [this.table.apply('core.entrypoint')] : [])];
  }

  private metadata(node: NodeId): readonly TermId[] {
    const metadata = this.metadataOf(node);
    const terms = this.metaTerms.get(metadata) ?? this.entries(metadata, 'compat.meta_json', []);
    this.metaTerms.set(metadata, terms);
    return terms;
  }

  private implied(node: NodeId, part: Implied): readonly TermId[] {
    const metadata = this.metadataOf(node);
    return metadata.size === 0 ? NOTHING : this.entries(metadata, IMPLIED_META, [this.table.string(part)]);
  }

  private entries(metadata: Metadata, name: string, first: readonly TermId[]): TermId[] {
    const { table } = this;
    return [...metadata]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([key, json]) => table.apply(name, [...first, table.string(key), table.string(json)]));
  }

  private orderKey(node: NodeId, hint: 'key' | 'input_key' | 'output_key'): readonly TermId[] {
    const { graph } = this.hugr;
    const { input, output } = this.hugr.ports(node);
    const isOrdered =
      (input.order !== undefined && graph.isLinked(graph.input(node, input.order))) ||
      (output.order !== undefined && graph.isLinked(graph.output(node, output.order)));
    return isOrdered ? [this.table.apply(`core.order_hint.${hint}`, [this.table.nat(node)])] : NOTHING;
  }
}

function isFunction(op: Op): op is OpOf<'FuncDefn' | 'FuncDecl'> {
  return op.kind === 'FuncDefn' || op.kind === 'FuncDecl';
}

/** Whether a reader could take the name for one of the model's own, or for one made up here. */
function isReserved(name: string): boolean {
  return /^(?:$|_\d+$|(?:core|compat|arithmetic|collections|portloom)\.)/.test(name);
}
