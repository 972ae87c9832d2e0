/** Makes one function of gates, and times a three-node rule's matching beside its validation, or a cascade. */

import { builtinRegistry } from '../../assets/builtins.ts';
import { unwrap } from '../../shared/base/result.ts';
import { blankProgram } from '../../shared/document/blank.ts';
import { link, type NodeId, type Port } from '../../shared/graph/ids.ts';
import { newOperation } from '../../shared/hugr/default-args.ts';
import type { Op } from '../../shared/hugr/op.ts';
import { Validator } from '../../shared/hugr/validate/validator.ts';
import { applyRewrite } from '../../shared/rewrite/rewrite.ts';
import { findMatches } from '../../shared/rewrite/rules/apply.ts';
import { cancelGates } from '../../shared/rewrite/rules/cancel-gates.ts';
import { checkRule } from '../../shared/rewrite/rules/check.ts';
import { ruleFromNodes } from '../../shared/rewrite/rules/editing.ts';
import { median } from '../findings.ts';

export interface Figures {
  /** Matches found, or gates cancelled. */
  readonly count: number;
  readonly coldMs: number;
  readonly warmMs: number;
  readonly coldValidateMs: number;
  readonly warmValidateMs: number;
}

const [NODES, QUBITS, WARM_ROUNDS] = [100_000, 32, 9];

const document = blankProgram(builtinRegistry());
const { hugr } = document.modules[0];
const { registry } = document;
const ops = new Map<string, Op>();
/** Where each qubit now is. */
const qubits: Port[] = [];

function gate(name: string, ...on: number[]): NodeId {
  const def = registry.operation({ extension: 'tket.quantum', name });
  if (!def) throw new Error(`There is no gate ${name}`);
  const op = ops.get(name) ?? unwrap(newOperation(def, registry));
  ops.set(name, op);
  const node = hugr.addNode(hugr.entrypoint, op);
  for (const [offset, qubit] of on.entries()) {
    if (name !== 'QAlloc') hugr.connect(link(qubits[qubit].node, qubits[qubit].offset, node, offset));
    qubits[qubit] = { node, offset };
  }
  return node;
}

function timed(work: () => unknown): number {
  const before = performance.now();
  work();
  return performance.now() - before;
}

/**
 * Three gates that match, or that differ from a match in the gate that the matcher comes to last. A fork's other
 * qubits could leave it and come back, so each of its matches needs a search for convexity.
 */
function triple(shape: string, index: number, isMatch: boolean): NodeId[] {
  const [a, b, c] = [0, 1, 2].map((step) => (index * 5 + step) % QUBITS);
  if (shape === 'line') return [gate(isMatch ? 'H' : 'X', a), gate('Z', a), gate('H', a)];
  return [gate(isMatch ? 'CX' : 'CZ', a, b), gate('H', b), gate('CX', c, b)];
}

function matching(shape: string): Figures {
  for (let qubit = 0; qubit < QUBITS; qubit++) gate('QAlloc', qubit);
  const triples = Array.from({ length: Math.ceil(NODES / 3) }, (_, index) => triple(shape, index, index % 3 !== 2));
  for (let qubit = 0; qubit < QUBITS; qubit++) gate('QFree', qubit);
  const stored = unwrap(applyRewrite(document, 0, (draft) => ruleFromNodes(draft, triples[0]))).outcome;
  const rule = unwrap(checkRule(hugr, registry, stored));
  let count = 0;
  const rounds = Array.from({ length: 1 + WARM_ROUNDS }, () => ({
    match: timed(() => {
      count = findMatches(hugr, registry, rule).length;
    }),
    validate: timed(() => {
      if (new Validator(hugr, registry).problems().length > 0) throw new Error('The graph is not valid');
    }),
  }));
  const planted = triples.length - Math.floor(triples.length / 3);
  if (count !== planted) throw new Error(`Found ${count} matches of ${planted}`);
  const [cold, ...warm] = rounds;
  return {
    count,
    coldMs: cold.match,
    coldValidateMs: cold.validate,
    warmMs: median(warm.map(({ match }) => match)),
    warmValidateMs: median(warm.map(({ validate }) => validate)),
  };
}

/** A line of gates and then its mirror image, in which only the middle pair is adjacent at first. */
function cascade(count: number): Figures {
  const half = Array.from({ length: count / 2 }, (_, index) => 'HXYZ'[index % 4]);
  for (const name of ['QAlloc', ...half, ...half.toReversed(), 'QFree']) gate(name, 0);
  const before = hugr.nodeCount;
  const coldMs = timed(() => unwrap(applyRewrite(document, 0, cancelGates)));
  if (before - hugr.nodeCount !== count) throw new Error('Some gates are left');
  return { count, coldMs, warmMs: 0, coldValidateMs: 0, warmValidateMs: 0 };
}

const [shape, size] = process.argv.slice(2);
console.log(JSON.stringify(shape === 'cascade' ? cascade(Number(size)) : matching(shape)));
