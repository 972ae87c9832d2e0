/** Yosys's cells without state. Each rule gives the cell's outputs, which are then cut or filled with zeros to fit. */

import type { Arithmetic, Division } from './arithmetic.ts';
import { type Bit, type Bits, constantBits, field, numberOf, pieces, repeated, resized, signOf } from './bits.ts';
import type { Gate } from './logic.ts';
import type { Cell } from './netlist.ts';

export type Outputs = Readonly<Record<string, Bits>>;
type Rule = (cell: Cell, make: Arithmetic) => Outputs;

const y =
  (rule: (cell: Cell, make: Arithmetic) => Bits): Rule =>
  (cell, make) => ({ Y: rule(cell, make) });

const widthOf = (cell: Cell): number => cell.port('Y').length;
const isSigned = (cell: Cell): boolean => cell.flag('A_SIGNED') && cell.flag('B_SIGNED');
const first = (cell: Cell, width = widthOf(cell)): Bits => resized(cell.port('A'), width, cell.flag('A_SIGNED'));

/** A and B, brought to one width. */
function operands(cell: Cell, width = widthOf(cell)): [Bits, Bits] {
  const signed = isSigned(cell);
  return [resized(cell.port('A'), width, signed), resized(cell.port('B'), width, signed)];
}

const widest = (cell: Cell, least = 0): number => Math.max(least, cell.port('A').length, cell.port('B').length);

const gate = (name: Gate): Rule => y((cell, make) => make.gate(name, ...operands(cell)));

const verdict = (rule: (make: Arithmetic, a: Bits, b: Bits, signed: boolean) => Bit): Rule =>
  y((cell, make) => [rule(make, ...operands(cell, widest(cell)), isSigned(cell))]);

const reduction = (rule: (make: Arithmetic, a: Bits) => Bit): Rule => y((cell, make) => [rule(make, cell.port('A'))]);

const division = (how: 'divide' | 'divideFloor', result: keyof Division): Rule =>
  y((cell, make) => make[how](...operands(cell, widest(cell, widthOf(cell))), isSigned(cell))[result]);

const shiftLeft = y((cell, make) => make.shiftLeft(first(cell), cell.port('B')));

const shiftRight = (keepsSign: boolean): Rule =>
  y((cell, make) => {
    const a = first(cell, Math.max(widthOf(cell), cell.port('A').length));
    return make.shiftRight(a, cell.port('B'), keepsSign && cell.flag('A_SIGNED'), widthOf(cell));
  });

/** To the right, or to the left by a negative amount. */
const shiftEitherWay = (extendsSign: boolean): Rule =>
  y((cell, make) => {
    const [width, given, by] = [widthOf(cell), cell.port('A'), cell.port('B')];
    const a = resized(given, Math.max(width, given.length), extendsSign && cell.flag('A_SIGNED'));
    if (!cell.flag('B_SIGNED') || signOf(by) === 0) return make.shiftRight(a, by, false, width);
    const right = make.shiftRight(a, by.slice(0, -1), false, width);
    return make.mux(signOf(by), right, make.shiftLeft(a.slice(0, width), make.negate(by)));
  });

function power(cell: Cell, make: Arithmetic): Bits {
  const [a, exponent] = [cell.port('A'), cell.port('B')];
  const result = make.power(first(cell), exponent);
  if (!cell.flag('B_SIGNED') || signOf(exponent) === 0) return result;
  // Only 1 and -1 have whole negative powers, and those go by the exponent's lowest bit alone.
  const base = first(cell, a.length + 1);
  const isUnit = make.either(make.equal(base, constantBits(1, base.length)), make.all(base));
  return make.mux(make.both(signOf(exponent), make.inverse(isUnit)), result, repeated(0, result.length));
}

/** The carry out of each bit of `sum`, which is of `a` and `b`. */
function carries(make: Arithmetic, a: Bits, b: Bits, sum: Bits): Bits {
  return make.gate('Or', make.gate('And', a, b), make.gate('And', make.gate('Or', a, b), make.not(sum)));
}

function alu(cell: Cell, make: Arithmetic): Outputs {
  const [a, given] = operands(cell);
  const [inverts, carry] = [cell.bit('BI'), cell.bit('CI')];
  const b = make.mux(inverts, given, make.not(given));
  const sum = inverts === 1 && carry === 1 ? make.subtract(a, given) : make.add(a, b, carry);
  return { Y: sum, X: make.gate('Xor', a, b), CO: carries(make, a, b, sum) };
}

interface Summand {
  readonly factors: readonly Bits[];
  readonly signed: boolean;
  readonly negated: boolean;
}

function total(make: Arithmetic, summands: readonly Summand[], width: number): Bits {
  let sum: Bits = repeated(0, width);
  for (const { factors, signed, negated } of summands) {
    const term = factors.map((bits) => resized(bits, width, signed)).reduce((a, b) => make.multiply(a, b));
    sum = negated ? make.subtract(sum, term) : make.add(sum, term);
  }
  return sum;
}

/** Takes one operand after another from a port that has them side by side. */
function taker(cell: Cell, port: string): (size: Bits) => Bits {
  let end = 0;
  return (size) => {
    const start = end;
    end += Number(numberOf(size));
    if (end > cell.port(port).length) throw cell.fault(`has fewer bits at its port ${port} than its parameters say.`);
    return cell.port(port).slice(start, end);
  };
}

function macc(cell: Cell, make: Arithmetic): Bits {
  const config = cell.constant('CONFIG', cell.count('CONFIG_WIDTH'));
  const digits = Math.max(1, Number(numberOf(config.slice(0, 4))));
  const take = taker(cell, 'A');
  const summands = pieces(config.slice(4), 2 + 2 * digits).map(([signed, negated, ...sizes]): Summand => {
    const [a, b] = [take(sizes.slice(0, digits)), take(sizes.slice(digits))];
    return { factors: b.length > 0 ? [a, b] : [a], signed: signed === 1, negated: negated === 1 };
  });
  const ones = cell.port('B').map((bit): Summand => ({ factors: [[bit]], signed: false, negated: false }));
  return total(make, [...summands, ...ones], widthOf(cell));
}

function maccV2(cell: Cell, make: Arithmetic): Bits {
  const summands = (count: string, negation: string, ports: readonly string[]): Summand[] => {
    const takers = ports.map((port) => ({ take: taker(cell, port), sizes: cell.constant(`${port}_WIDTHS`) }));
    const [signs, negations] = [cell.constant(`${ports[0]}_SIGNED`), cell.constant(negation)];
    return Array.from({ length: cell.count(count) }, (_, at) => ({
      factors: takers.map(({ take, sizes }) => take(field(sizes, at, 16))),
      signed: signs[at] === 1,
      negated: negations[at] === 1,
    }));
  };
  const products = summands('NPRODUCTS', 'PRODUCT_NEGATED', ['A', 'B']);
  return total(make, [...products, ...summands('NADDENDS', 'ADDEND_NEGATED', ['C'])], widthOf(cell));
}

function lookUp(cell: Cell, make: Arithmetic): Bits {
  const index = cell.port('A');
  if (index.length > 24) throw cell.fault('has more than 24 inputs, which is too many for a table.');
  return make.shiftRight(cell.constant('LUT', 2 ** index.length), index, false, 1);
}

function sumOfProducts(cell: Cell, make: Arithmetic): Bits {
  const [a, table] = [cell.port('A'), cell.constant('TABLE')];
  const products = Array.from({ length: cell.count('DEPTH') }, (_, row) => {
    const wanted = field(table, row, 2 * a.length);
    const [lows, highs] = [0, 1].map((level) => a.filter((_, at) => wanted[2 * at + level] === 1));
    return make.both(make.inverse(make.any(lows)), make.all(highs));
  });
  return [make.any(products)];
}

const same = (cell: Cell, port: string): Bits => cell.port(port, widthOf(cell));
const mux = (cell: Cell, make: Arithmetic): Bits => make.mux(cell.bit('S'), same(cell, 'A'), same(cell, 'B'));
const buffer = y((cell) => first(cell));
const not = y((cell, make) => make.not(first(cell)));
const undefinedValue = y(() => []);

const tristate = (enable: string): Rule =>
  y((cell, make) => make.mux(cell.bit(enable), repeated(0, widthOf(cell)), same(cell, 'A')));

const wideMux = (data: string, selects: string): Rule =>
  y((cell, make) =>
    make.pick(
      [...data].map((port) => cell.port(port, 1)),
      [...selects].map((port) => cell.bit(port)),
    ),
  );

const compound = (inner: Gate, outer: Gate, hasD: boolean): Rule =>
  y((cell, make) => {
    const pair = (a: string, b: string): Bits => make.gate(inner, same(cell, a), same(cell, b));
    return make.gate(outer, pair('A', 'B'), hasD ? pair('C', 'D') : same(cell, 'C'));
  });

const RULES: Readonly<Record<string, Rule>> = {
  $pos: buffer,
  $buf: buffer,
  $equiv: buffer,
  $not: not,
  $neg: y((cell, make) => make.negate(first(cell))),
  $and: gate('And'),
  $or: gate('Or'),
  $xor: gate('Xor'),
  $xnor: gate('Xnor'),
  $bweqx: gate('Xnor'),
  $reduce_and: reduction((make, a) => make.all(a)),
  $reduce_or: reduction((make, a) => make.any(a)),
  $reduce_bool: reduction((make, a) => make.any(a)),
  $reduce_xor: reduction((make, a) => make.parity(a)),
  $reduce_xnor: reduction((make, a) => make.inverse(make.parity(a))),
  $logic_not: reduction((make, a) => (a.length === 1 ? make.inverse(a[0]) : make.equal(a, repeated(0, a.length)))),
  $logic_and: y((cell, make) => [make.both(make.any(cell.port('A')), make.any(cell.port('B')))]),
  $logic_or: y((cell, make) => [make.either(make.any(cell.port('A')), make.any(cell.port('B')))]),
  $eq: verdict((make, a, b) => make.equal(a, b)),
  $eqx: verdict((make, a, b) => make.equal(a, b)),
  $ne: verdict((make, a, b) => make.unequal(a, b)),
  $nex: verdict((make, a, b) => make.unequal(a, b)),
  $lt: verdict((make, a, b, signed) => make.less(a, b, signed)),
  $gt: verdict((make, a, b, signed) => make.less(b, a, signed)),
  $le: verdict((make, a, b, signed) => make.inverse(make.less(b, a, signed))),
  $ge: verdict((make, a, b, signed) => make.inverse(make.less(a, b, signed))),
  $shl: shiftLeft,
  $sshl: shiftLeft,
  $shr: shiftRight(false),
  $sshr: shiftRight(true),
  $shift: shiftEitherWay(true),
  $shiftx: shiftEitherWay(false),
  $add: y((cell, make) => make.add(...operands(cell))),
  $sub: y((cell, make) => make.subtract(...operands(cell))),
  $mul: y((cell, make) => make.multiply(...operands(cell))),
  $div: division('divide', 'quotient'),
  $mod: division('divide', 'remainder'),
  $divfloor: division('divideFloor', 'quotient'),
  $modfloor: division('divideFloor', 'remainder'),
  $pow: y(power),
  $alu: alu,
  $macc: y(macc),
  $macc_v2: y(maccV2),
  $fa: (cell, make) => {
    const [a, b, c] = ['A', 'B', 'C'].map((port) => same(cell, port));
    const differ = make.gate('Xor', a, b);
    return { Y: make.gate('Xor', differ, c), X: make.blend(differ, a, c) };
  },
  $lcu: (cell, make) => {
    const generate = cell.port('G');
    const either = make.gate('Or', cell.port('P', generate.length), generate);
    return { CO: carries(make, either, generate, make.add(either, generate, cell.bit('CI'))) };
  },
  $slice: y((cell) => cell.port('A').slice(cell.count('OFFSET'))),
  $concat: y((cell) => cell.port('A').concat(cell.port('B'))),
  $mux: y(mux),
  $bwmux: y((cell, make) => make.blend(same(cell, 'S'), same(cell, 'A'), same(cell, 'B'))),
  $pmux: y((cell, make) => {
    const [selects, width] = [cell.port('S'), widthOf(cell)];
    return make.select(same(cell, 'A'), pieces(cell.port('B', selects.length * width), width), selects);
  }),
  $bmux: y((cell, make) => {
    const [index, width] = [cell.port('S'), widthOf(cell)];
    return width === 0 ? [] : make.pick(pieces(cell.port('A', width * 2 ** index.length), width), index);
  }),
  $demux: y((cell, make) => {
    const [a, index] = [cell.port('A'), cell.port('S')];
    return pieces(cell.port('Y', a.length * 2 ** index.length), a.length).flatMap((_, at) =>
      make.mux(make.equal(index, constantBits(at, index.length)), repeated(0, a.length), a),
    );
  }),
  $lut: y(lookUp),
  $sop: y(sumOfProducts),
  $tribuf: tristate('EN'),
  $anyconst: undefinedValue,
  $anyseq: undefinedValue,
  $allconst: undefinedValue,
  $allseq: undefinedValue,
  $_BUF_: buffer,
  $_NOT_: not,
  $_AND_: gate('And'),
  $_NAND_: gate('Nand'),
  $_OR_: gate('Or'),
  $_NOR_: gate('Nor'),
  $_XOR_: gate('Xor'),
  $_XNOR_: gate('Xnor'),
  $_ANDNOT_: y((cell, make) => make.gate('And', same(cell, 'A'), make.not(same(cell, 'B')))),
  $_ORNOT_: y((cell, make) => make.gate('Or', same(cell, 'A'), make.not(same(cell, 'B')))),
  $_MUX_: y(mux),
  $_NMUX_: y((cell, make) => make.not(mux(cell, make))),
  $_MUX4_: wideMux('ABCD', 'ST'),
  $_MUX8_: wideMux('ABCDEFGH', 'STU'),
  $_MUX16_: wideMux('ABCDEFGHIJKLMNOP', 'STUV'),
  $_AOI3_: compound('And', 'Nor', false),
  $_OAI3_: compound('Or', 'Nand', false),
  $_AOI4_: compound('And', 'Nor', true),
  $_OAI4_: compound('Or', 'Nand', true),
  $_TBUF_: tristate('E'),
};

/** Absent when the cell is of another kind. */
export function operatorOutputs(cell: Cell, make: Arithmetic): Outputs | undefined {
  return Object.hasOwn(RULES, cell.type) ? RULES[cell.type](cell, make) : undefined;
}
