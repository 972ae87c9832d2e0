import { expect, test } from 'vitest';
import { mainOf, report } from '../../interpreter/testing/programs.ts';
import { arithmetic, INT, int, outcomeOf, run } from '../../interpreter/testing/run.ts';
import { sizeParam } from '../std/params.ts';
import { arrayType, qubitType } from '../std/types.ts';
import { variable } from '../term.ts';
import { buildModule } from './module.ts';

test('it captures outer values, nests, and carries a total', () => {
  const hugr = mainOf((f, step) =>
    f.comprehension(2, arrayType(3, INT), [int(f, 0)], (g, row, total) =>
      g.comprehension(3, INT, [total], (h, column, sum) => {
        const item = arithmetic(h, 'iadd', arithmetic(h, 'imul', row, step), column);
        return [item, arithmetic(h, 'iadd', sum, item)];
      }),
    ),
  );
  expect(outcomeOf(run(hugr, 10n))).toEqual([
    [
      [0n, 1n, 2n],
      [10n, 11n, 12n],
    ],
    36n,
  ]);
});

test.each([0, 1, 3])('its body runs %i times for that size', (size) => {
  const shot = run(
    mainOf((f) => f.comprehension(size, INT, [], (g, index) => (report(g, 'at', index) ? [index] : []))),
  );
  expect(shot.reports).toHaveLength(size);
  expect(outcomeOf(shot)).toEqual([Array.from({ length: size }, (_, at) => BigInt(at))]);
});

test('it yields qubits, as many as a type variable says', () => {
  const size = variable(0, sizeParam().kind);
  const hugr = buildModule((m) => {
    const fresh = m.func('fresh', { params: [size] }, (f) =>
      f.comprehension(size, qubitType(), [], (g) => g.op('tket.quantum.X', g.op('tket.quantum.QAlloc'))),
    );
    m.func('main', {}, (f) =>
      f
        .op('collections.array.unpack', f.call(fresh, [], [2]), [2, qubitType()])
        .flatMap((qubit) => f.op('tket.measurement.Read', f.op('tket.quantum.MeasureFree', [qubit]))),
    );
  });
  expect(outcomeOf(run(hugr))).toEqual([{ 1: [] }, { 1: [] }]);
});

test('a body that gives the wrong type is told so', () => {
  expect(() => mainOf((f) => f.comprehension(2, qubitType(), [], (_, index) => [index]))).toThrow(
    /must return one Q, but returned \[I64\]/,
  );
});
