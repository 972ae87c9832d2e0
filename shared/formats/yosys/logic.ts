/** Gates, choices and comparisons on signals of any width. The operands of each are equally wide. */

import { MAX_WIDTH } from '../../hugr/std/bits.ts';
import { type Bit, type Bits, isConstant, isZero, pieces } from './bits.ts';
import type { Body } from './body.ts';

export type Gate = 'And' | 'Or' | 'Xor' | 'Nand' | 'Nor' | 'Xnor';

/** The cases of one Select device. */
const MOST_CASES = 8;

export class Logic {
  readonly body: Body;
  private readonly inverses = new Map<Bit, Bit>();

  constructor(body: Body) {
    this.body = body;
  }

  /** One device with one output, by default as wide as its first argument says. */
  device(name: string, args: readonly number[], inputs: readonly Bits[], width = args[0]): Bits {
    return this.body.add(name, args, inputs, [width]).outputs[0];
  }

  not(a: Bits): Bits {
    if (isConstant(a)) return a.map((bit) => 1 - bit);
    if (a.length === 1) return [this.inverse(a[0])];
    return byWire([a], (words) => this.device('Not', [words[0].length], words));
  }

  inverse(bit: Bit): Bit {
    const inverse = bit < 2 ? 1 - bit : (this.inverses.get(bit) ?? this.device('Not', [1], [[bit]])[0]);
    this.inverses.set(bit, inverse);
    return inverse;
  }

  gate(gate: Gate, a: Bits, b: Bits): Bits {
    return byWire([a, b], (words) => {
      const [left, right] = isConstant(words[0]) ? [words[1], words[0]] : words;
      if (gate === 'And' && right.every((bit) => bit === 1)) return left;
      if (gate === 'And' && isZero(right)) return right;
      if ((gate === 'Or' || gate === 'Xor') && isZero(right)) return left;
      return this.device(gate, [left.length, 2], words);
    });
  }

  both(a: Bit, b: Bit): Bit {
    return this.gate('And', [a], [b])[0];
  }

  either(a: Bit, b: Bit): Bit {
    return this.gate('Or', [a], [b])[0];
  }

  mux(select: Bit, low: Bits, high: Bits): Bits {
    if (select < 2) return select === 0 ? low : high;
    return byWire([low, high], ([a, b]) =>
      a.every((bit, at) => bit === b[at]) ? a : this.device('Mux', [a.length], [[select], a, b]),
    );
  }

  /** The last case whose select is 1. */
  select(otherwise: Bits, cases: readonly Bits[], selects: Bits): Bits {
    return pieces(cases, MOST_CASES).reduce((earlier: Bits, some, group) => {
      const own = selects.slice(group * MOST_CASES, (group + 1) * MOST_CASES).map((bit) => [bit]);
      if (some.length === 1) return this.mux(own[0][0], earlier, some[0]);
      return byWire([earlier, ...some], (words) =>
        this.device('Select', [words[0].length, some.length], [...words, ...own]),
      );
    }, otherwise);
  }

  /** The case that `index` numbers, of two to the power of its width. */
  pick(cases: readonly Bits[], index: Bits): Bits {
    let left = cases;
    for (const bit of index) left = pieces(left, 2).map(([low, high]) => this.mux(bit, low, high));
    return left[0];
  }

  blend(mask: Bits, low: Bits, high: Bits): Bits {
    if (mask.every((bit) => bit === mask[0])) return this.mux(mask[0] ?? 0, low, high);
    if (isConstant(mask)) return mask.map((bit, at) => (bit === 1 ? high[at] : low[at]));
    return byWire([mask, low, high], (words) => this.device('Blend', [words[0].length], words));
  }

  any(bits: Bits): Bit {
    return bits.includes(1)
      ? 1
      : this.reduce(
          'Any',
          [...new Set(bits)].filter((bit) => bit !== 0),
          0,
        );
  }

  all(bits: Bits): Bit {
    return bits.includes(0)
      ? 0
      : this.reduce(
          'All',
          [...new Set(bits)].filter((bit) => bit !== 1),
          1,
        );
  }

  parity(bits: Bits): Bit {
    return this.reduce('Parity', bits, 0);
  }

  equal(a: Bits, b: Bits): Bit {
    return this.all(byWire([a, b], (words) => [this.compare('Equal', words[0], words[1])]));
  }

  unequal(a: Bits, b: Bits): Bit {
    return this.any(byWire([a, b], (words) => [this.compare('Unequal', words[0], words[1])]));
  }

  less(a: Bits, b: Bits, signed = false): Bit {
    const [lefts, rights] = [pieces(a), pieces(b)];
    return lefts.reduce((below: Bit, left, at) => {
      const isSigned = signed && at === lefts.length - 1;
      const here = this.device('Less', [left.length, Number(isSigned)], [left, rights[at]], 1);
      return at === 0 ? here[0] : this.mux(this.equal(left, rights[at]), here, [below])[0];
    }, 0);
  }

  private compare(name: 'Equal' | 'Unequal', a: Bits, b: Bits): Bit {
    if (a.some((bit, at) => bit + b[at] === 1)) return Number(name === 'Unequal');
    let width = a.length;
    while (width > 0 && a[width - 1] === b[width - 1]) width--;
    if (width === 0) return Number(name === 'Equal');
    return this.device(name, [width], [a.slice(0, width), b.slice(0, width)], 1)[0];
  }

  private reduce(name: string, bits: Bits, ofNone: Bit): Bit {
    if (bits.length < 2) return bits[0] ?? ofNone;
    if (bits.length <= MAX_WIDTH) return this.device(name, [bits.length], [bits], 1)[0];
    const verdicts = pieces(bits).map((piece) => this.reduce(name, piece, ofNone));
    return this.reduce(name, verdicts, ofNone);
  }
}

/** Applies `make` to the operands, as many bits at a time as a wire holds. */
export function byWire(operands: readonly Bits[], make: (words: readonly Bits[]) => Bits): Bits {
  if (operands[0].length <= MAX_WIDTH) return operands[0].length === 0 ? [] : make(operands);
  const split = operands.map((bits) => pieces(bits));
  return split[0].flatMap((_, at) => make(split.map((words) => words[at])));
}
