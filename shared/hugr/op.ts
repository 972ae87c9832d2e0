/** Operations: what a node is. They are immutable plain data, and many nodes may share one. */

import type { Bound, Term, Type } from './term.ts';
import type { PolySignature, Row, Signature } from './types.ts';
import { mapValueTerms, type Value } from './value.ts';

export type Visibility = 'public' | 'private';

interface FunctionHead {
  readonly name: string;
  readonly signature: PolySignature;
  readonly visibility: Visibility;
}

/** A use of the function at the static input: its declared signature, and what `args` make of that. */
interface FunctionUse {
  readonly callee: PolySignature;
  readonly args: readonly Term[];
  readonly signature: Signature;
}

export type Op =
  | { readonly kind: 'Module' }
  | ({ readonly kind: 'FuncDefn' } & FunctionHead)
  | ({ readonly kind: 'FuncDecl' } & FunctionHead)
  | { readonly kind: 'AliasDecl'; readonly name: string; readonly bound: Bound }
  | { readonly kind: 'AliasDefn'; readonly name: string; readonly definition: Type }
  | { readonly kind: 'Const'; readonly value: Value }
  | { readonly kind: 'Input'; readonly types: Row }
  | { readonly kind: 'Output'; readonly types: Row }
  | ({ readonly kind: 'Call' } & FunctionUse)
  | ({ readonly kind: 'LoadFunction' } & FunctionUse)
  | { readonly kind: 'CallIndirect'; readonly signature: Signature }
  | { readonly kind: 'LoadConstant'; readonly type: Type }
  | { readonly kind: 'DFG'; readonly signature: Signature }
  | { readonly kind: 'Tag'; readonly tag: number; readonly variants: readonly Row[] }
  | {
      readonly kind: 'Conditional';
      readonly variants: readonly Row[];
      readonly otherInputs: Row;
      readonly outputs: Row;
    }
  | { readonly kind: 'Case'; readonly signature: Signature }
  | { readonly kind: 'TailLoop'; readonly justInputs: Row; readonly justOutputs: Row; readonly rest: Row }
  | { readonly kind: 'CFG'; readonly signature: Signature }
  | {
      readonly kind: 'DataflowBlock';
      readonly inputs: Row;
      readonly variants: readonly Row[];
      readonly otherOutputs: Row;
    }
  | { readonly kind: 'ExitBlock'; readonly outputs: Row }
  /** Carries its own signature, so that it can be drawn and saved when its extension is unknown. */
  | {
      readonly kind: 'Extension';
      readonly extension: string;
      readonly version: string | undefined;
      readonly name: string;
      readonly args: readonly Term[];
      readonly signature: Signature;
    };

export type OpOf<Kind extends Op['kind']> = Extract<Op, { readonly kind: Kind }>;

/**
 * The same operation with each of its terms passed through `change`. The signatures that bind their own variables,
 * a function's and a callee's, go through `changeBound`: a substitution must leave them alone.
 */
export function mapOpTerms(op: Op, change: (term: Term) => Term, changeBound: (term: Term) => Term = change): Op {
  const row = (terms: Row): Row => terms.map((term) => change(term));
  const signature = ({ inputs, outputs }: Signature): Signature => ({ inputs: row(inputs), outputs: row(outputs) });
  const bound = (terms: Row): Row => terms.map((term) => changeBound(term));
  const poly = ({ params, inputs, outputs }: PolySignature): PolySignature => ({
    params: bound(params),
    inputs: bound(inputs),
    outputs: bound(outputs),
  });
  switch (op.kind) {
    case 'Module':
    case 'AliasDecl':
      return op;
    case 'FuncDefn':
    case 'FuncDecl':
      return { ...op, signature: poly(op.signature) };
    case 'AliasDefn':
      return { ...op, definition: change(op.definition) };
    case 'Const':
      return { ...op, value: mapValueTerms(op.value, change) };
    case 'Input':
    case 'Output':
      return { ...op, types: row(op.types) };
    case 'Call':
    case 'LoadFunction':
      return { ...op, callee: poly(op.callee), args: row(op.args), signature: signature(op.signature) };
    case 'CallIndirect':
    case 'DFG':
    case 'Case':
    case 'CFG':
      return { ...op, signature: signature(op.signature) };
    case 'LoadConstant':
      return { ...op, type: change(op.type) };
    case 'Tag':
      return { ...op, variants: op.variants.map(row) };
    case 'Conditional':
      return { ...op, variants: op.variants.map(row), otherInputs: row(op.otherInputs), outputs: row(op.outputs) };
    case 'TailLoop':
      return { ...op, justInputs: row(op.justInputs), justOutputs: row(op.justOutputs), rest: row(op.rest) };
    case 'DataflowBlock':
      return { ...op, inputs: row(op.inputs), variants: op.variants.map(row), otherOutputs: row(op.otherOutputs) };
    case 'ExitBlock':
      return { ...op, outputs: row(op.outputs) };
    case 'Extension':
      return { ...op, args: row(op.args), signature: signature(op.signature) };
  }
}
