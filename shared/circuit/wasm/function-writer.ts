/** Cells and writes as the instructions of one function. A net of up to 32 bits is an i32 local, a wider one an i64. */

import type { Cell, Net, Netlist, Operator, Write } from '../netlist/netlist.ts';
import { fullWidth, keepsLowBits, largestValue, maskOf } from '../netlist/widths.ts';
import { bitsOf, Code, EMPTY, functionBody, I32, I64, OPCODE, type ValueType } from './binary.ts';
import { type Layout, sizeExponent } from './layout.ts';

export class FunctionWriter {
  private readonly netlist: Netlist;
  private readonly layout: Layout;
  private readonly code = new Code();
  private readonly locals = new Map<Net, number>();
  private readonly localTypes: ValueType[] = [];

  constructor(netlist: Netlist, layout: Layout) {
    this.netlist = netlist;
    this.layout = layout;
  }

  body(): Uint8Array {
    return functionBody(this.localTypes, this.code);
  }

  /** Whether the net can be read here: it is a constant, or was computed or fetched. */
  has(net: Net): boolean {
    return this.locals.has(net) || this.cell(net).op === 'constant';
  }

  compute(net: Net): void {
    const cell = this.cell(net);
    if (cell.op === 'constant') return;
    if (cell.op === 'load') this.load(cell.store, cell.args[0]);
    else this.operation(cell.op, cell.args, cell.width);
    this.define(net);
  }

  /** Leaves the net's value in the 8 bytes at `address`, whose upper half a narrow net leaves alone. */
  save(net: Net, address: number): void {
    this.code.constant(0, I32);
    this.push(net).store(this.type(net) === I32 ? 2 : 3, address);
  }

  fetch(net: Net, address: number): void {
    this.code.constant(0, I32).load(this.type(net) === I32 ? 2 : 3, address);
    this.define(net);
  }

  write({ store, at, value, when }: Write): void {
    const { width, size } = this.netlist.stores[store];
    const condition = this.cell(when);
    const conditional = condition.op !== 'constant' || condition.value === 0n;
    const checked = this.canReach(at, size);
    if (conditional) this.pushTruth(when).byte(OPCODE.if).byte(EMPTY);
    if (checked) this.pushBelow(at, size).byte(OPCODE.if).byte(EMPTY);
    this.pushOffset(at, width);
    this.push(value, typeFor(width)).store(sizeExponent(width), this.layout.addresses[store]);
    if (checked) this.code.byte(OPCODE.end);
    if (conditional) this.code.byte(OPCODE.end);
  }

  /** When the net is not 0, sets the four bytes at `address` to 1 and leaves the function. */
  haltIf(net: Net, address: number): void {
    this.pushTruth(net).byte(OPCODE.if).byte(EMPTY);
    this.code.constant(0, I32).constant(1, I32).store(2, address).byte(OPCODE.return).byte(OPCODE.end);
  }

  private load(store: number, at: Net): void {
    const { width, size } = this.netlist.stores[store];
    const checked = this.canReach(at, size);
    if (checked) this.pushBelow(at, size).byte(OPCODE.if).byte(typeFor(width));
    this.pushOffset(at, width).load(sizeExponent(width), this.layout.addresses[store]);
    if (checked) this.elseZero(typeFor(width));
  }

  private operation(op: Operator, args: readonly Net[], width: number): void {
    const result = typeFor(width);
    this.code.convert(this.uncut(op, args, result), result);
    const operands = args.map((net) => this.cell(net));
    if (width < bitsOf(result) && width < fullWidth(op, operands)) {
      this.code.constant(maskOf(width), result).typed('&', result);
    }
  }

  /** Leaves a value that is right in the bits that `result` has, and gives its type. */
  private uncut(op: Operator, [a, b, c]: readonly Net[], result: ValueType): ValueType {
    if (op === 'mux') {
      this.push(b, result);
      this.push(c, result);
      this.pushTruth(a).byte(OPCODE.select);
      return result;
    }
    const type = keepsLowBits(op, 0) ? result : this.operandType(op, a, b);
    const divisor = this.cell(b);
    // WebAssembly traps on division by 0, and wraps a shift's count.
    const mayTrap = (op === '/' || op === '%') && (divisor.op !== 'constant' || divisor.value === 0n);
    const mayWrap = (op === '<<' || op === '>>' || op === 'sar') && this.canReach(b, bitsOf(type));
    if (mayTrap) this.pushTruth(b).byte(OPCODE.if).byte(type);
    this.push(a, type);
    this.push(b, type);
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

  private push(net: Net, type: ValueType = this.type(net)): Code {
    const cell = this.cell(net);
    if (cell.op === 'constant') return this.code.constant(cell.value, type);
    const local = this.locals.get(net);
    if (local === undefined) throw new RangeError(`Net ${net} is read before it is computed`);
    return this.code.indexed(OPCODE.localGet, local).convert(this.type(net), type);
  }

  private pushTruth(net: Net): Code {
    return this.type(net) === I32 ? this.push(net) : this.push(net).constant(0, I64).typed('!=', I64);
  }

  private pushBelow(net: Net, bound: number): Code {
    return this.push(net).constant(bound, this.type(net)).typed('<', this.type(net));
  }

  private pushOffset(index: Net, width: number): Code {
    const [cell, exponent] = [this.cell(index), sizeExponent(width)];
    if (cell.op === 'constant') return this.code.constant(cell.value << BigInt(exponent), I32);
    this.push(index, I32);
    return exponent === 0 ? this.code : this.code.constant(exponent, I32).typed('<<', I32);
  }

  private define(net: Net): void {
    const local = this.localTypes.push(this.type(net)) - 1;
    this.locals.set(net, local);
    this.code.indexed(OPCODE.localSet, local);
  }

  private canReach(net: Net, bound: number): boolean {
    return largestValue(this.cell(net)) >= bound;
  }

  private type(net: Net): ValueType {
    return typeFor(this.cell(net).width);
  }

  private cell(net: Net): Cell {
    return this.netlist.cells[net];
  }
}

function typeFor(width: number): ValueType {
  return width <= 32 ? I32 : I64;
}
