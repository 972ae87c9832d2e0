/** Random netlists shaped like real designs: trees of multiplexers and enables, steered by small registers. */

import fc from 'fast-check';
import type { Cell, Design, Net, Operator, Store, Write } from '../netlist/netlist.ts';
import { bitLength, maskOf } from '../netlist/widths.ts';

const STORES: readonly (readonly [width: number, size: number])[] = [
  [1, 1],
  [1, 1],
  [2, 1],
  [3, 1],
  [8, 1],
  [13, 1],
  [32, 1],
  [40, 1],
  [8, 4],
  [33, 3],
];

class Grower {
  readonly cells: Cell[] = [];
  readonly stores: Store[];
  private readonly below: (bound: number) => number;
  /** What has been grown so far, to be used again. */
  private readonly bits: Net[] = [];
  private readonly words: Net[] = [];

  constructor(below: (bound: number) => number) {
    this.below = below;
    this.stores = STORES.map(([width, size]) => {
      return { name: 's', width, size, init: [BigInt.asUintN(width, BigInt(below(2 ** 30)))] };
    });
  }

  write(): Write {
    const store = this.below(STORES.length);
    const { width, size } = this.stores[store];
    const value = this.cell('&', width, width === 1 ? this.bit(3) : this.word(4), this.constant(maskOf(width)));
    const at = size > 1 ? this.address() : this.constant(0n);
    return { store, at, value, when: this.below(4) ? this.bit(2) : this.constant(1n) };
  }

  private bit(depth: number): Net {
    const less = (): Net => this.bit(depth - 1);
    const leaves = [
      () => this.load(this.below(2)),
      () => this.cell('==', 1, this.load(2 + this.below(2)), this.constant(BigInt(this.below(4)))),
      () => this.bits.at(-this.below(8)) ?? this.constant(BigInt(this.below(2))),
    ];
    const inner = [
      () => this.cell(this.pick(['&', '&', '|', '^']), 1, less(), less()),
      () => this.cell(this.pick(['==', '^']), 1, less(), this.constant(BigInt(this.below(2)))),
      () => this.cell('mux', 1, less(), this.constant(BigInt(this.below(2))), less()),
      () => this.cell('mux', 1, less(), less(), this.constant(BigInt(this.below(2)))),
      () => this.cell('==', 1, this.join(depth), this.constant(BigInt(this.below(6)))),
      () => this.cell('<', 1, this.constant(0n), this.below(2) ? this.join(depth) : this.word(depth - 1)),
      () => this.cell('>>', 1, this.word(depth - 1), this.constant(BigInt(this.below(5)))),
    ];
    const net = this.pick(depth > 0 ? [...leaves, ...inner] : leaves)();
    this.bits.push(net);
    return net;
  }

  private word(depth: number): Net {
    const less = (): Net => this.word(depth - 1);
    const width = this.pick([3, 8, 13, 32, 40, 64]);
    const leaves = [
      () => this.load(this.below(STORES.length)),
      () => this.constant(BigInt(this.below(300))),
      () => this.words.at(-this.below(30)) ?? this.constant(0n),
    ];
    const mux = (): Net => this.cell('mux', width, this.bit(1), less(), less());
    const inner = [
      mux,
      mux,
      mux,
      () => this.cell(this.pick(['+', '-', '*', '^', '|', '&']), width, less(), less()),
      () => this.cell(this.pick(['<<', '>>', '&', '|']), width, less(), this.constant(BigInt(this.below(36)))),
      () => this.join(depth),
    ];
    const net = this.pick(depth > 0 && this.below(6) ? inner : leaves)();
    this.words.push(net);
    return net;
  }

  private join(depth: number): Net {
    const high = this.cell(
      '<<',
      this.pick([2, 5, 34, 64]),
      this.word(depth - 1),
      this.constant(BigInt(1 + this.below(2))),
    );
    return this.cell('|', this.pick([4, 64]), high, this.bit(depth - 1));
  }

  private address(): Net {
    return this.cell('+', 2 + this.below(2), this.load(2 + this.below(3)), this.constant(BigInt(this.below(4))));
  }

  private load(store: number): Net {
    const { width, size } = this.stores[store];
    const at = size > 1 ? this.address() : this.constant(0n);
    return this.cells.push({ op: 'load', width, args: [at], store }) - 1;
  }

  private constant(value: bigint): Net {
    return this.cells.push({ op: 'constant', width: bitLength(value), args: [], value }) - 1;
  }

  private cell(op: Operator, width: number, ...args: Net[]): Net {
    return this.cells.push({ op, width, args }) - 1;
  }

  private pick<const T>(choices: readonly T[]): T {
    return choices[this.below(choices.length)];
  }
}

export const anyController: fc.Arbitrary<Design> = fc.noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 })).map((seed) => {
  let state = seed;
  const below = (bound: number): number => {
    state = (state * 48_271) % (2 ** 31 - 1);
    return state % bound;
  };
  const grower = new Grower(below);
  const writes = Array.from({ length: 4 + below(12) }, () => grower.write());
  const { cells, stores } = grower;
  const outputs = cells.flatMap(({ width }, net) => (below(20) ? [] : [{ name: `n${net}`, width, net }]));
  return { netlist: { cells, stores, writes }, inputs: [], outputs };
});
