/** Random netlists, unfolded, with widths and values crowded at the edges where engines go wrong. */

import fc from 'fast-check';
import type { Cell, Design, Operator, Write } from '../netlist/netlist.ts';
import { bitLength, maskOf } from '../netlist/widths.ts';

export const anyWidth = fc.oneof(
  fc.constantFrom(1, 2, 5, 6, 7, 8, 9, 16, 17, 31, 32, 33, 63, 64),
  fc.integer({ min: 1, max: 64 }),
);

export const anyValue = fc.oneof(
  fc.constantFrom(0n, 1n, 2n, 3n, 31n, 32n, 33n, 63n, 64n, 65n),
  anyWidth.map(maskOf),
  anyWidth.map((width) => 1n << BigInt(width - 1)),
  fc.tuple(anyWidth, fc.bigInt(0n, maskOf(64))).map(([width, value]) => BigInt.asUintN(width, value)),
);

const OPERATORS: readonly Operator[] = [
  '+',
  '-',
  '*',
  '/',
  '%',
  '&',
  '|',
  '^',
  '<<',
  '>>',
  'sar',
  '==',
  '<',
  'slt',
  'mux',
];

const picks = fc.noBias(fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.nat()));

const anyStore = fc
  .record({
    width: anyWidth,
    size: fc.constantFrom(1, 1, 2, 5, 8),
    init: fc.array(anyValue, { minLength: 1, maxLength: 8 }),
  })
  .map(({ width, size, init }) => {
    return { name: 's', width, size, init: init.slice(0, size).map((value) => BigInt.asUintN(width, value)) };
  });

/** Every few cells is an output, so that the rest may be narrowed or dropped. */
export const anyDesign: fc.Arbitrary<Design> = fc
  .record({
    stores: fc.array(anyStore, { minLength: 2, maxLength: 6 }),
    constants: fc.array(anyValue, { minLength: 2, maxLength: 6 }),
    steps: fc.array(fc.tuple(fc.constantFrom<Operator | 'load'>(...OPERATORS, 'load'), anyWidth, picks), {
      minLength: 10,
      maxLength: 40,
    }),
    assignments: fc.array(picks, { maxLength: 8 }),
    every: fc.integer({ min: 1, max: 4 }),
  })
  .map(({ stores, constants, steps, assignments, every }) => {
    const cells: Cell[] = [0n, ...constants].map((value) => ({
      op: 'constant',
      width: bitLength(value),
      args: [],
      value,
    }));
    for (const [store, { width }] of stores.entries()) cells.push({ op: 'load', width, args: [0], store });
    const leaves = cells.length;
    const net = (pick: number): number => (pick >> 1) % (pick & 1 ? leaves : cells.length);
    for (const [op, width, [a, b, c]] of steps) {
      const store = b % stores.length;
      if (op === 'load') cells.push({ op, width: stores[store].width, args: [net(a)], store });
      else cells.push({ op, width, args: (op === 'mux' ? [a, b, c] : [a, b]).map(net) });
    }
    const writes = assignments.map(([pick, at, value, when]): Write => {
      const store = pick % stores.length;
      cells.push({ op: '|', width: stores[store].width, args: [net(value), 0] });
      return { store, at: at % 3 === 0 ? net(at) : 0, value: cells.length - 1, when: net(when) };
    });
    const outputs = cells
      .map(({ width }, at) => ({ name: `n${at}`, width, net: at }))
      .filter((_, at) => at % every === 0);
    return { netlist: { cells, stores, writes }, inputs: [], outputs };
  });
