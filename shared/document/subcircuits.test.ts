import { expect, test } from 'vitest';
import { Checker } from '../analysis/checker.ts';
import { link } from '../graph/ids.ts';
import { bitsType } from '../hugr/std/bits.ts';
import { transact } from './draft.ts';
import { applyAll } from './edit.ts';
import { addCall } from './regions/create.ts';
import { portsOfRow, setPorts } from './regions/ports.ts';
import { addCircuit } from './subcircuits.ts';
import { Bench, saved } from './testing/bench.ts';

function twoUses() {
  const bench = new Bench();
  const [source, sink] = [bench.add('Constant'), bench.add('LED')];
  const made = {};
  bench.change((draft) => {
    const circuit = addCircuit(draft, 'part');
    const { input, output } = draft.hugr.boundary(circuit);
    const [a, b] = [0, 1].map(() => addCall(draft, bench.main, circuit));
    for (const wire of [link(input, 0, output, 0), link(source, 0, a, 0), link(a, 0, b, 0), link(b, 0, sink, 0)])
      draft.connect(wire);
    Object.assign(made, { circuit, a, b, output });
  });
  return { bench, hugr: bench.document.modules[0].hugr, ...made };
}

test('ports are added and reordered in every use, with their wires, and undo takes it all back', () => {
  const { bench, hugr, circuit, a, b, output } = twoUses();
  const before = saved(bench.document);
  const { inverse } = bench.change((draft) => {
    for (const row of ['inputs', 'outputs'].map((name) => ({ node: circuit, name })))
      setPorts(draft, row, [{ name: 'new', type: bitsType(3) }, ...portsOfRow(hugr, row)]);
  });
  expect([hugr.sourceOf(b, 1), hugr.sourceOf(output, 1).offset, hugr.staticSource(b)]).toEqual([
    { node: a, offset: 1 },
    1,
    circuit,
  ]);
  expect(new Checker(bench.document).problems().filter(({ severity }) => severity === 'error')).toEqual([]);
  applyAll(bench.document, inverse);
  expect(saved(bench.document)).toBe(before);
});

test('a circuit cannot be put inside one that it uses', () => {
  const { bench, circuit } = twoUses();
  expect(transact(bench.document, 0, (draft) => addCall(draft, circuit, bench.main)).error.reason).toContain(
    'contain itself',
  );
});
