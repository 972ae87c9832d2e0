/** How messages name the things that they are about. */

import type { Direction, NodeId, Port } from '../../graph/ids.ts';
import type { Hugr } from '../hugr.ts';
import { nodeTitle, portNamesOf } from '../naming.ts';
import { portKind } from '../ports.ts';
import { printRow, printSignature, printTerm } from '../print.ts';
import type { Registry } from '../registry.ts';
import { childrenOf, type Term } from '../term.ts';
import type { PolySignature, Row } from '../types.ts';

export class Subjects {
  readonly hugr: Hugr;
  private readonly registry: Registry;

  constructor(hugr: Hugr, registry: Registry) {
    this.hugr = hugr;
    this.registry = registry;
  }

  /** `CX (node 8)` */
  node(node: NodeId): string {
    return `${nodeTitle(this.hugr, node)} (node ${node})`;
  }

  /** `input 1 of CX (node 8)`, with the port's name where it has one. */
  port({ node, offset }: Port, direction: Direction): string {
    const kind = portKind(this.hugr.ports(node)[direction], offset);
    if (kind === 'flow') return `${direction === 'output' ? `branch ${offset}` : 'the way in'} of ${this.node(node)}`;
    if (kind !== 'value') return `the ${kind} ${direction} of ${this.node(node)}`;
    const name = portNamesOf(this.hugr, this.registry, node)[direction][offset];
    return `${direction} ${name === undefined ? offset : `"${name}"`} of ${this.node(node)}`;
  }

  /** What a port gives or takes: `a value of type Q`, `a function Q -> Q`, `an order edge`. */
  cargo({ node, offset }: Port, direction: Direction): string {
    const side = this.hugr.ports(node)[direction];
    const kind = portKind(side, offset);
    if (kind === 'value') return `a value of type ${printTerm(side.values[offset])}`;
    if (kind !== 'static') return kind === 'order' ? 'an order edge' : 'control flow';
    const op = this.hugr.op(node);
    if (op.kind === 'Const') return `a constant of type ${printTerm(op.value.type)}`;
    if (op.kind === 'LoadConstant') return `a constant of type ${printTerm(op.type)}`;
    if (op.kind === 'FuncDefn' || op.kind === 'FuncDecl') return functionPhrase(op.signature);
    return 'callee' in op ? functionPhrase(op.callee) : 'a function';
  }
}

function functionPhrase(signature: PolySignature): string {
  const params = signature.params.length > 0 ? ` with the parameters ${printRow(signature.params)}` : '';
  return `a function ${printSignature(signature)}${params}`;
}

/** For rows that differ and yet print alike, a sentence that says how they differ; otherwise nothing. */
export function hiddenDifference(actual: Row, expected: Row): string {
  if (printRow(actual) !== printRow(expected)) return '';
  let [left, right] = [actual, expected];
  for (;;) {
    const index = left.findIndex((term, at) => term !== right[at]);
    if (index < 0 || left.length !== right.length) return '';
    const [a, b] = [left[index], right[index]];
    [left, right] = [childrenOf(a), childrenOf(b)];
    if (
      inFull(a) !== inFull(b) &&
      (a.kind !== b.kind || a.kind === 'extension' || a.kind === 'variable' || left.length === 0)
    ) {
      return `They differ where one has ${inFull(a)} and the other ${inFull(b)}.`;
    }
  }
}

function inFull(term: Term): string {
  if (term.kind === 'variable') return `${printTerm(term)} of kind ${printTerm(term.of)}`;
  if (term.kind !== 'extension') return printTerm(term);
  return `the ${term.bound} type ${term.extension}.${term.name} of ${term.version ? `version ${term.version}` : 'no version'}`;
}
