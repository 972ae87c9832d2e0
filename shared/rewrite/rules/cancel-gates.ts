/** The pass `cancel-gates`: a rule for each pair of gates that undo each other, whose replacement is bare wires. */

import { counted } from '../../base/counted.ts';
import { unwrap } from '../../base/result.ts';
import { link, type NodeId } from '../../graph/ids.ts';
import { Hugr } from '../../hugr/hugr.ts';
import type { OpOf } from '../../hugr/op.ts';
import type { Registry } from '../../hugr/registry.ts';
import { sameRow, sameSignature } from '../../hugr/types.ts';
import type { Pass } from '../rewrite.ts';
import { applyRules } from './apply.ts';
import type { Rule } from './check.ts';
import { readPattern } from './pattern.ts';

type Gate = OpOf<'Extension'>;

/** `crossed` says that the first two qubits change places between the gates, which these gates do not tell apart. */
const PAIRS: readonly (readonly [first: string, second: string, crossed?: 'crossed'])[] = [
  ...['H', 'X', 'Y', 'Z', 'CX', 'CY', 'CZ', 'Toffoli'].map((gate) => [gate, gate] as const),
  ...['S', 'T', 'V'].flatMap((gate) => [[gate, `${gate}dg`] as const, [`${gate}dg`, gate] as const]),
  ['CZ', 'CZ', 'crossed'],
  ['Toffoli', 'Toffoli', 'crossed'],
];

export const cancelGates: Pass = (draft) => {
  const gates = gatesIn(draft.hugr);
  const rules = PAIRS.flatMap(([first, second, crossed]) => {
    const [one, other] = [gates.get(first), gates.get(second)];
    if (!one || !other || !sameSignature(one.signature, other.signature)) return [];
    const isCrossed = crossed !== undefined;
    return isCrossed && one.signature.inputs.length < 2
      ? []
      : [cancelling(one, other, isCrossed, draft.document.registry)];
  });
  // Each rewrite removes two nodes, so these rules need no bound.
  const counts = applyRules(draft, rules, { bound: Infinity });
  const changes = rules.flatMap(({ name }, at) =>
    counts[at] > 0 ? `Cancelled ${counted(counts[at], 'pair')} of ${name}.` : [],
  );
  return { changes, remarks: [] };
};

/** The rules are made of the graph's own gates, so that their qubits are of its version of the prelude. */
function gatesIn(hugr: Hugr): Map<string, Gate> {
  const gates = new Map<string, Gate>();
  for (const node of hugr.graph.nodes()) {
    const op = hugr.op(node);
    if (op.kind !== 'Extension' || op.extension !== 'tket.quantum') continue;
    if (sameRow(op.signature.inputs, op.signature.outputs)) gates.set(op.name, op);
  }
  return gates;
}

function cancelling(first: Gate, second: Gate, isCrossed: boolean, registry: Registry): Rule {
  const hugr = new Hugr();
  const qubits = first.signature.inputs;
  const side = (): NodeId[] => {
    const signature = { params: [], inputs: qubits, outputs: qubits };
    const node = hugr.addNode(hugr.root, { kind: 'FuncDefn', name: first.name, signature, visibility: 'private' });
    return [node, ...(['Input', 'Output'] as const).map((kind) => hugr.addNode(node, { kind, types: qubits }))];
  };
  const [[pattern, input, output], [node, from, to]] = [side(), side()];
  const [one, other] = [hugr.addNode(pattern, first), hugr.addNode(pattern, second)];
  for (const qubit of qubits.keys()) {
    const later = isCrossed && qubit < 2 ? 1 - qubit : qubit;
    hugr.connect(link(input, qubit, one, qubit));
    hugr.connect(link(one, qubit, other, later));
    hugr.connect(link(other, later, output, qubit));
    hugr.connect(link(from, qubit, to, qubit));
  }
  const name = `${first.name} and ${second.name}${isCrossed ? ' with qubits exchanged' : ''}`;
  return { name, pattern: unwrap(readPattern(hugr, registry, pattern)), replacement: { hugr, node } };
}
