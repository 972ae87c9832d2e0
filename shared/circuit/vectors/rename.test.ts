import { expect, test } from 'vitest';
import { portsOfRow, setPorts } from '../../document/regions/ports.ts';
import { out, sketch } from '../testing/sketch.ts';
import { renamingPorts } from './rename.ts';

test('a stored test follows a renamed port, whatever order its columns are in', () => {
  const circuit = sketch(['a', 'b'], ['sum']);
  const { hugr, region, document } = circuit;
  circuit.feed(circuit.output, [circuit.device('Adder', [out(circuit.input, 0), out(circuit.input, 1)])]);
  const tests = [{ name: 'Sums', vectors: 'sum,b,a,note\n3,2,1,kept\n' }];
  circuit.edit((draft) => draft.apply({ kind: 'set-tests', tests }));
  const row = { node: region, name: 'inputs' };
  const [a, b] = portsOfRow(hugr, row);
  circuit.edit((draft) => renamingPorts(draft, () => setPorts(draft, row, [a, { ...b, name: 'c' }])));
  expect(document.tests).toEqual([{ name: 'Sums', vectors: 'tick,a,c,sum,note\n0,1,2,3,kept\n' }]);
});
