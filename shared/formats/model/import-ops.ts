/** Works out the operation of a model node. Nodes that say the same thing get the same object. */

import type { Op, OpOf } from '../../hugr/op.ts';
import { substituteRow } from '../../hugr/substitute.ts';
import type { Row } from '../../hugr/types.ts';
import { malformed, quoted } from '../fault.ts';
import type { TermImporter } from './import-terms.ts';
import { ValueImporter } from './import-values.ts';
import type { ModelNode, ModelRegion, ModelSymbol, TermId } from './table.ts';

/** The model has no static wires: it writes a callee or a constant as an argument of the operation. */
export interface ImportedOp {
  readonly op: Op;
  /** The model node of the function that is called or loaded. */
  readonly callee?: number;
  readonly constant?: OpOf<'Const'>;
}

export class OpImporter {
  private readonly terms: TermImporter;
  private readonly values: ValueImporter;
  /** By operation term, then by signature. */
  private readonly customs = new Map<TermId, Map<TermId | undefined, ImportedOp>>();
  private readonly boundaries = new Map<TermId | undefined, Record<'input' | 'output' | 'case', Op>>();

  constructor(terms: TermImporter) {
    this.terms = terms;
    this.values = new ValueImporter(terms);
  }

  /** Absent for the nodes that only declare a name. */
  operation(id: number, node: ModelNode): ImportedOp | undefined {
    const { operation, signature } = node;
    if (operation.kind !== 'custom') {
      const op = this.structural(id, node);
      return op && { op };
    }
    let bySignature = this.customs.get(operation.term);
    if (!bySignature) {
      bySignature = new Map();
      this.customs.set(operation.term, bySignature);
    }
    let imported = bySignature.get(signature);
    if (!imported) {
      imported = this.custom(operation.term, signature);
      bySignature.set(signature, imported);
    }
    return imported;
  }

  /** The nodes that a dataflow region implies: its Input and Output, and the Case around it in a conditional. */
  boundary(region: ModelRegion): Record<'input' | 'output' | 'case', Op> {
    let ops = this.boundaries.get(region.signature);
    if (!ops) {
      const signature = this.terms.signature(region.signature);
      ops = {
        input: { kind: 'Input', types: signature.inputs },
        output: { kind: 'Output', types: signature.outputs },
        case: { kind: 'Case', signature },
      };
      this.boundaries.set(region.signature, ops);
    }
    return ops;
  }

  exitBlock(region: ModelRegion): Op {
    const { view } = this.terms;
    const targets = view.items(view.expect(region.signature, 'core.ctrl', 2, 'signature of a control-flow region')[1]);
    if (targets.length !== 1) throw malformed(`A control-flow region has one exit, and this has ${targets.length}.`);
    return { kind: 'ExitBlock', outputs: this.terms.row(targets[0]) };
  }

  private structural(id: number, node: ModelNode): Op | undefined {
    const { terms } = this;
    const { operation } = node;
    const body = (): readonly TermId[] => terms.sides(terms.view.region(soleRegion(node)).signature);
    switch (operation.kind) {
      case 'dfg':
        return { kind: 'DFG', signature: terms.signature(node.signature) };
      case 'cfg':
        return { kind: 'CFG', signature: terms.signature(node.signature) };
      case 'block': {
        const [inputs, outputs] = body();
        const { variants, rest } = terms.sumAndRest(outputs);
        return { kind: 'DataflowBlock', inputs: terms.row(inputs), variants, otherOutputs: rest };
      }
      case 'tail-loop': {
        const { variants, rest } = terms.sumAndRest(body()[1]);
        if (variants.length !== 2) throw malformed("A loop's first result must be a sum of two variants.");
        return { kind: 'TailLoop', justInputs: variants[0], justOutputs: variants[1], rest };
      }
      case 'cond': {
        const [inputs, outputs] = terms.sides(node.signature);
        const { variants, rest } = terms.sumAndRest(inputs);
        return { kind: 'Conditional', variants, otherInputs: rest, outputs: terms.row(outputs) };
      }
      case 'define-func':
      case 'declare-func': {
        const { name, visibility } = operation.symbol;
        if (!visibility) throw malformed(`The function ${quoted(name)} must be public or private.`);
        const kind = operation.kind === 'define-func' ? 'FuncDefn' : 'FuncDecl';
        return { kind, name: this.title(node) ?? name, signature: terms.scheme(id), visibility };
      }
      case 'define-alias':
        return { kind: 'AliasDefn', name: aliasName(operation.symbol), definition: terms.type(operation.value) };
      case 'declare-alias':
        return { kind: 'AliasDecl', name: aliasName(operation.symbol), bound: 'copyable' };
      case 'invalid':
        throw malformed('The operation is missing: the file has a placeholder for it.');
      default:
        return undefined;
    }
  }

  /** Symbols are unique in the model, so a private function keeps its real name in its title. */
  private title(node: ModelNode): string | undefined {
    const { view } = this.terms;
    for (const meta of node.meta) {
      const title = view.match(meta, 'core.title', 1);
      if (title) return view.string(title[0], 'title');
    }
    return undefined;
  }

  private custom(id: TermId, signature: TermId | undefined): ImportedOp {
    const { terms } = this;
    const { view } = terms;

    const indirect = view.match(id, 'core.call_indirect', 2);
    if (indirect) {
      return {
        op: { kind: 'CallIndirect', signature: { inputs: terms.row(indirect[0]), outputs: terms.row(indirect[1]) } },
      };
    }
    const call = view.match(id, 'core.call', 3);
    if (call) return this.functionUse('Call', call[2]);
    const load = view.match(id, 'core.load_const', 2);
    if (load) return this.load(load[1], signature);
    const tag = view.match(id, 'core.make_adt', 3);
    if (tag) {
      return {
        op: { kind: 'Tag', tag: view.tag(tag[2]), variants: terms.sumAndRest(terms.sides(signature)[1]).variants },
      };
    }

    const term = view.term(id);
    if (term.kind !== 'apply') throw view.blame(id, `An operation is needed, and this is ${view.describe(id)}.`);
    view.spend(term.args.length);
    const args = term.args.map((arg) => terms.term(arg));
    return { op: terms.resolver.operation(view.reference(id, term.symbol), args, terms.signature(signature)) };
  }

  private load(value: TermId, signature: TermId | undefined): ImportedOp {
    const { view } = this.terms;
    const term = view.term(value);
    const source = term.kind === 'apply' ? view.node(term.symbol).operation.kind : undefined;
    if (source === 'define-func' || source === 'declare-func') return this.functionUse('LoadFunction', value);
    const [output] = view.items(this.terms.sides(signature)[1]);
    if (output === undefined) throw malformed('A constant is loaded, but the node has no output for it.');
    return {
      op: { kind: 'LoadConstant', type: this.terms.type(output) },
      constant: { kind: 'Const', value: this.values.value(value, output) },
    };
  }

  private functionUse(kind: 'Call' | 'LoadFunction', id: TermId): ImportedOp {
    const { terms } = this;
    const term = terms.view.term(id);
    if (term.kind !== 'apply')
      throw terms.view.blame(id, `A call must name its function, and this is ${terms.view.describe(id)}.`);
    const callee = terms.scheme(term.symbol);
    terms.view.spend(term.args.length);
    const args = term.args.map((arg) => terms.term(arg));
    // With the wrong number of arguments the node keeps the callee's own ports, and the validator reports it.
    const applies = args.length > 0 && args.length === callee.params.length;
    const apply = (row: Row): Row =>
      applies ? substituteRow(row, args, terms.resolver.registry).map((type) => terms.resolver.bounded(type)) : row;
    const signature = { inputs: apply(callee.inputs), outputs: apply(callee.outputs) };
    return { op: { kind, callee, args, signature }, callee: term.symbol };
  }
}

export function soleRegion({ operation, regions }: ModelNode): number {
  if (regions.length !== 1) throw malformed(`A ${operation.kind} has one region, and this has ${regions.length}.`);
  return regions[0];
}

function aliasName({ name, params }: ModelSymbol): string {
  if (params.length > 0) throw malformed(`The alias ${quoted(name)} has parameters, which an alias cannot.`);
  return name;
}
