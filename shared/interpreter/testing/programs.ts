/** Small programs that several tests run. */

import type { Body, DataflowBuilder, Handle, Wire } from '../../hugr/build/api.ts';
import { buildModule } from '../../hugr/build/module.ts';
import { rotationValue } from '../../hugr/build/values.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { arithmetic, INT, int } from './run.ts';

/** A module whose `main` takes integers, one for each parameter of the body after the builder. */
export function mainOf(body: Body): Hugr {
  return buildModule((m) => void m.func('main', { inputs: new Array(Math.max(0, body.length - 1)).fill(INT) }, body));
}

export function report(b: DataflowBuilder, tag: string, value: Wire): Handle {
  return b.op(`tket.result.result_${value.type === INT ? 'int' : 'bool'}`, [value], [tag]);
}

/** Measures a fresh qubit that was turned about Y. */
export function toss(b: DataflowBuilder, halfTurns = 0.5): Wire {
  const turned = b.op('tket.quantum.Ry', [...b.op('tket.quantum.QAlloc'), b.load(rotationValue(halfTurns))]);
  return b.op('tket.measurement.Read', b.op('tket.quantum.MeasureFree', turned))[0];
}

/** Each round entangles and measures a qubit, reports the outcome, and updates a list, a cell and a total. */
export function busyProgram(rounds: number, spins: number): { hugr: Hugr; measure: Handle; doubling: Handle } {
  const nodes: Handle[] = [];
  const hugr = buildModule((m) => {
    const double = m.func('double', { inputs: [INT] }, (b, value) => {
      const [, spun] = b.loop([], [int(b, 0), value], (inner, count, total) => {
        const next = arithmetic(inner, 'iadd', count, 1);
        return [arithmetic(inner, 'ige_u', next, spins), next, arithmetic(inner, 'ixor', total, next)];
      });
      nodes[1] = arithmetic(b, 'iadd', spun, spun);
      return [nodes[1] as Wire];
    });
    m.func('main', {}, (b) => {
      const [cell] = b.op('ptr.New', [int(b, 1)]);
      const array = b.op('collections.array.new_array', [int(b, 1), int(b, 2)], [2, INT]);
      return b.loop([], [int(b, 0), ...b.op('tket.quantum.QAlloc'), ...array], (inner, round, kept, items) => {
        const turned = inner.op('tket.quantum.Ry', [kept, inner.load(rotationValue(0.4))]);
        const [control, copy] = inner.op('tket.quantum.CX', [...turned, ...inner.op('tket.quantum.QAlloc')]);
        const measured = inner.op(
          'tket.quantum.MeasureFree',
          inner.op('tket.quantum.T', inner.op('tket.quantum.V', [copy])),
        );
        nodes[0] = measured;
        const [bit] = inner.op('tket.measurement.Read', measured);
        report(inner, 'bit', bit);
        const [total] = inner.ifElse(bit, inner.op('ptr.Read', [cell]), (then, value) => then.call(double, [value]));
        inner.op('ptr.Write', [cell, arithmetic(inner, 'iadd', total, round)]);
        const scanned = inner.op('collections.array.scan', [items, inner.loadFunction(double)], [2, INT, INT, []]);
        const next = arithmetic(inner, 'iadd', round, 1);
        return [arithmetic(inner, 'ige_u', next, rounds), next, control, ...scanned];
      });
    });
  });
  return { hugr, measure: nodes[0], doubling: nodes[1] };
}
