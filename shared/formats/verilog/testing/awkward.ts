/** Circuits that are easy to export wrongly. */

import { out, type Sketch, sketch } from '../../../circuit/testing/sketch.ts';

export const AWKWARD_NAMES = [
  'clk',
  'input',
  'logic',
  'switch',
  'a.b[3]',
  '9lives',
  '$display',
  'two words',
  'two_words',
  'größe',
  'счёт',
  '名前',
  '',
  'same',
  'same',
  '*/ endmodule /*',
  'a//b',
  '`define',
  '"',
  'ends\\',
  'one\nendmodule\r\u2028',
  'synthesis translate_off',
  'verilator lint_of',
  'x'.repeat(2000),
];

/** Each name is on a port of the top and of a subcircuit, and on a subcircuit, an instance, a register and a wire. */
export function awkwardlyNamed(): Sketch {
  const main = sketch(AWKWARD_NAMES, AWKWARD_NAMES);
  const results = AWKWARD_NAMES.map((name, at) => {
    const inner = main.circuit(name, [name], [name]);
    const delay = inner.named(name, inner.device('Delay', [inner.input]));
    inner.feed(inner.output, [inner.named(name, inner.device('Xor', [delay, inner.input]))]);
    return main.named(name, main.device('Not', [main.named(name, main.call(inner, [out(main.input, at)]))]));
  });
  main.feed(main.output, results);
  return main;
}

/** One output of a subcircuit feeds its other input, which is no loop. */
export function falseLoop(): Sketch {
  const main = sketch(['a'], ['y']);
  const pair = main.circuit('pair', ['p', 'q'], ['not_p', 'twice_q']);
  const q = out(pair.input, 1);
  pair.feed(pair.output, [pair.device('Not', [pair.input]), pair.device('Adder', [q, q])]);
  const use = main.call(pair, [main.input]);
  main.feed(use, [undefined, use]);
  main.feed(main.output, [out(use, 1)]);
  return main;
}

/** A nested region reads a wire that does not come through its ports. */
export function reachingIn(): Sketch {
  const main = sketch(['a', 'b'], ['y']);
  const inner = main.nested(['p'], ['sum']);
  inner.feed(inner.output, [inner.device('Adder', [inner.input, out(main.input, 1)])]);
  main.feed(inner.region, [main.input]);
  main.feed(main.output, [inner.region]);
  return main;
}
