/** Runtime types and signatures in the shapes that graphs use, on top of bare terms. */

import { functionType, list, sumType, type Term, type TermOf, type Type } from './term.ts';

/** A row whose length is known. */
export type Row = readonly Type[];

export interface Signature {
  readonly inputs: Row;
  readonly outputs: Row;
}

/** A function's signature, whose variables stand for parameters of the given kinds. */
export interface PolySignature extends Signature {
  readonly params: readonly Term[];
}

export function sumOf(rows: readonly Row[]): TermOf<'sum'> {
  return sumType(rows.map((row) => list(row)));
}

export function unitSum(size: number): TermOf<'sum'> {
  return sumType(new Array<Term>(size).fill(list([])));
}

export function boolType(): TermOf<'sum'> {
  return unitSum(2);
}

export function tupleType(row: Row): TermOf<'sum'> {
  return sumOf([row]);
}

export function optionType(row: Row): TermOf<'sum'> {
  return sumOf([[], row]);
}

export function functionOf({ inputs, outputs }: Signature): TermOf<'function'> {
  return functionType(list(inputs), list(outputs));
}

/** Absent when a row variable leaves the number of ports open. */
export function signatureOf({ input, output }: TermOf<'function'>): Signature | undefined {
  return input.kind === 'list' && output.kind === 'list' ? { inputs: input.items, outputs: output.items } : undefined;
}

export function sameRow(a: Row, b: Row): boolean {
  return a === b || (a.length === b.length && a.every((type, index) => type === b[index]));
}

export function sameSignature(a: Signature, b: Signature): boolean {
  return sameRow(a.inputs, b.inputs) && sameRow(a.outputs, b.outputs);
}

export function samePolySignature(a: PolySignature, b: PolySignature): boolean {
  return sameRow(a.params, b.params) && sameSignature(a, b);
}
