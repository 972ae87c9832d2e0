/** Cells as WebAssembly expressions. A net of up to 32 bits is an i32, and a wider one an i64. */

import type { Cell, Net, Operator } from '../netlist/netlist.ts';
import { constantOf, type Round } from '../netlist/round.ts';
import { fullWidth, keepsLowBits, largestValue, maskOf } from '../netlist/widths.ts';
import { bitsOf, type Code, I32, I64, OPCODE, type ValueType } from './binary.ts';
import { type Layout, sizeExponent } from './layout.ts';

export class Expressions {
  private readonly round: Round;
  private readonly layout: Layout;
  private readonly code: Code;
  /** Pushes a net that already has its value somewhere, and says whether it has. */
  private readonly recall: (net: Net) => boolean;

  constructor(round: Round, layout: Layout, code: Code, recall: (net: Net) => boolean) {
    this.round = round;
    this.layout = layout;
    this.code = code;
    this.recall = recall;
  }

  /** Leaves a value that is right in its `needed` low bits, and in all of them unless that is given. */
  push(net: Net, type: ValueType = this.type(net), needed = 64): Code {
    const cell = this.cell(net);
    if (cell.op === 'constant') return this.code.constant(cell.value, type);
    if (!this.recall(net)) this.compute(net, needed);
    return this.code.convert(this.type(net), type);
  }

  compute(net: Net, needed = 64): void {
    const cell = this.cell(net);
    if (cell.op === 'constant') this.code.constant(cell.value, this.type(net));
    else if (cell.op === 'load') this.load(cell.store, cell.args[0]);
    else this.operation(cell.op, cell.args, cell.width, needed);
  }

  /** Leaves an i32 that is 0 exactly when the net is. */
  pushTruth(net: Net): Code {
    return this.type(net) === I32 ? this.push(net) : this.push(net).constant(0, I64).typed('!=', I64);
  }

  pushBelow(net: Net, bound: number): Code {
    return this.push(net).constant(bound, this.type(net)).typed('<', this.type(net));
  }

  pushOffset(index: Net, width: number): Code {
    const [cell, exponent] = [this.cell(index), sizeExponent(width)];
    if (cell.op === 'constant') return this.code.constant(cell.value << BigInt(exponent), I32);
    this.push(index, I32);
    return exponent === 0 ? this.code : this.code.constant(exponent, I32).typed('<<', I32);
  }

  canReach(net: Net, bound: number): boolean {
    return largestValue(this.cell(net)) >= bound;
  }

  type(net: Net): ValueType {
    return typeFor(this.cell(net).width);
  }

  private load(store: number, at: Net): void {
    const { width, size } = this.round.stores[store];
    const checked = this.canReach(at, size);
    if (checked) this.pushBelow(at, size).byte(OPCODE.if).byte(typeFor(width));
    this.pushOffset(at, width).load(sizeExponent(width), this.layout.addresses[store]);
    if (checked) this.elseZero(typeFor(width));
  }

  private operation(op: Operator, args: readonly Net[], width: number, needed: number): void {
    const result = typeFor(width);
    const mayOverflow = width < bitsOf(result) && width < fullWidth(op, args, this.round.cells);
    const isCut = mayOverflow && needed > width;
    // Operands may leave rubbish above the bits that count, if this cell or its reader cuts it off.
    const counted = isCut || width === bitsOf(result) ? Math.min(width, needed) : needed;
    this.code.convert(this.uncut(op, args, result, counted), result);
    if (isCut) this.code.constant(maskOf(width), result).typed('&', result);
  }

  /** Leaves a value that is right in its `needed` low bits, as far as `result` has them, and gives its type. */
  private uncut(op: Operator, [a, b, c]: readonly Net[], result: ValueType, needed: number): ValueType {
    if (op === 'mux') {
      this.push(b, result, needed);
      this.push(c, result, needed);
      this.pushTruth(a).byte(OPCODE.select);
      return result;
    }
    const type = keepsLowBits(op, 0) ? result : this.operandType(op, a, b);
    const divisor = constantOf(this.cell(b));
    // WebAssembly traps on division by 0, and wraps a shift's count.
    const mayTrap = (op === '/' || op === '%') && !divisor;
    const mayWrap = (op === '<<' || op === '>>' || op === 'sar') && this.canReach(b, bitsOf(type));
    if (mayTrap) this.pushTruth(b).byte(OPCODE.if).byte(type);
    this.push(a, type, keepsLowBits(op, 0) ? needed : 64);
    this.push(b, type, keepsLowBits(op, 1) ? needed : 64);
    if (mayWrap && op === 'sar') this.selectIfBelow(b, type, 63);
    this.code.typed(op, type);
    if (mayWrap && op !== 'sar') this.selectIfBelow(b, type, 0);
    if (mayTrap) this.elseZero(type);
    return op === '==' || op === '<' || op === 'slt' ? I32 : type;
  }

  private operandType(op: Operator, a: Net, b: Net): ValueType {
    if (op === 'sar' || op === 'slt') return I64;
    return op === '>>' || this.type(b) === I32 ? this.type(a) : I64;
  }

  /** Keeps the value on the stack while `count` is a shift that the type can do, and else replaces it. */
  private selectIfBelow(count: Net, type: ValueType, otherwise: number): void {
    this.code.constant(otherwise, type);
    this.pushBelow(count, bitsOf(type)).byte(OPCODE.select);
  }

  private elseZero(type: ValueType): void {
    this.code.byte(OPCODE.else).constant(0, type).byte(OPCODE.end);
  }

  private cell(net: Net): Cell {
    return this.round.cells[net];
  }
}

export function typeFor(width: number): ValueType {
  return width <= 32 ? I32 : I64;
}
