/** Reporting values and states. The operation decides whether an integer's bits are read as signed. */

import type { Term } from '../../hugr/term.ts';
import type { Datum, Qubit, Sum } from '../datum.ts';
import type { Items } from '../items.ts';
import type { Scalar } from '../report.ts';
import { bitsOf, general, type Meanings, textOf } from '../semantics.ts';
import { fault } from '../stop.ts';

const MOST_STATE_QUBITS = 20;

/** `width` is an integer result's last argument. */
function results<Item extends Datum>(noun: string, read: (item: Item, width: Term) => Scalar): Meanings {
  return {
    [`result_${noun}`]: ({ args }) =>
      general<[Item]>(([item], world) => {
        world.report({ kind: 'result', tag: textOf(args[0]), value: read(item, args[1]) });
        return [];
      }),
    [`result_array_${noun}`]: ({ args }) =>
      general<[Items<Item>]>(([array], world) => {
        const value = array.toArray().map((item) => read(item, args[2]));
        world.report({ kind: 'result', tag: textOf(args[0]), value });
        return [];
      }),
  };
}

export const RESULTS: Meanings = {
  ...results<Sum>('bool', ({ tag }) => tag === 1),
  ...results<number>('f64', (value) => value),
  ...results<bigint>('uint', (value) => value),
  ...results<bigint>('int', (value, width) => BigInt.asIntN(bitsOf(width), value)),
};

export const DEBUG: Meanings = {
  StateResult: ({ args }) =>
    general<[Items<Qubit>]>(([array], world) => {
      if (array.length > MOST_STATE_QUBITS) fault(`The state of at most ${MOST_STATE_QUBITS} qubits can be reported.`);
      if (world.memory.tape) fault('A function that reports the state of qubits cannot be run backwards.');
      const ids = array.toArray().map((qubit) => world.idOf(qubit));
      world.report({ kind: 'state', tag: textOf(args[0]), amplitudes: world.qubits.stateOf(ids) });
      return [array];
    }),
};
