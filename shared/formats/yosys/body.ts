/**
 * A module on its way to being a circuit: parts that fit on wires of 64 bits, joined bit by bit. A part's outputs are
 * fresh bits, and a bit of the netlist is an alias of whichever one drives it.
 */

import { CIRCUIT_LIMITS } from '../../circuit/limits.ts';
import { overLimit, quoted } from '../fault.ts';
import type { Bit, Bits } from './bits.ts';
import { type Cell, MOST_BITS, type Net, refusal } from './netlist.ts';

export interface ClockUse {
  readonly bit: Bit;
  readonly rising: boolean;
  readonly cell: Cell;
  /** The inputs of its part to hold at 0, should the clock never move. */
  readonly enables: readonly number[];
}

export interface Part {
  /** The name of a device, or the module of which this is an instance. */
  readonly kind: string | Body;
  /** The device's arguments. The first is its width. */
  readonly args: readonly (number | bigint)[];
  inputs: readonly Bits[];
  readonly outputs: readonly Bits[];
  /** What it was made for. */
  readonly cell: Cell | undefined;
  name?: string;
  /** Present when it has state: the first words. */
  init?: readonly bigint[];
  clocks?: readonly ClockUse[];
}

/** A port, or up to 64 bits of one. */
export interface Terminal {
  readonly name: string;
  bits: Bits;
}

export class Body {
  readonly name: string;
  readonly parts = new Set<Part>();
  readonly inputs: Terminal[] = [];
  readonly outputs: Terminal[] = [];
  readonly nets: Net[] = [];
  /** For each output, the inputs that it reads within a tick. */
  reads: readonly (readonly number[])[] = [];
  /** The input bits that clock something in it. */
  clocks: readonly ClockUse[] = [];
  /** The cell that new parts are made for. */
  cell: Cell | undefined;
  bitCount: number;

  /** For each bit, one more than the bit that it stands for; 0 when it is itself. */
  private aliases: Int32Array;

  constructor(name: string, bitCount: number) {
    this.name = name;
    this.bitCount = bitCount;
    this.aliases = new Int32Array(2 * bitCount);
  }

  /** The first of `count` new bits. */
  reserve(count: number): Bit {
    this.bitCount += count;
    if (this.bitCount > 4 * MOST_BITS) throw overLimit('more than # bits in a module', 4 * MOST_BITS);
    if (this.bitCount > this.aliases.length) {
      const larger = new Int32Array(2 * this.bitCount);
      larger.set(this.aliases);
      this.aliases = larger;
    }
    return this.bitCount - count;
  }

  fresh(width: number): Bits {
    const bits = new Array<Bit>(width);
    for (let at = 0, first = this.reserve(width); at < width; at++) bits[at] = first + at;
    return bits;
  }

  add(kind: Part['kind'], args: Part['args'], inputs: readonly Bits[], widths: readonly number[]): Part {
    return this.keep({ kind, args, inputs, outputs: widths.map((width) => this.fresh(width)), cell: this.cell });
  }

  keep(part: Part): Part {
    if (this.parts.size >= CIRCUIT_LIMITS.nodes)
      throw overLimit('a module of more than # devices', CIRCUIT_LIMITS.nodes);
    this.parts.add(part);
    return part;
  }

  driverOf(bit: Bit): Bit | undefined {
    return this.aliases[bit] === 0 ? undefined : this.aliases[bit] - 1;
  }

  drive(bit: Bit, driver: Bit): void {
    if (bit > 1) this.aliases[bit] = driver + 1;
  }

  driveAll(bits: Bits, drivers: Bits): void {
    for (let at = 0; at < bits.length; at++) this.drive(bits[at], drivers[at]);
  }

  /** The bit at the end of a chain of aliases. */
  resolve(bit: Bit): Bit {
    const { aliases } = this;
    let end = bit;
    for (let steps = 0; aliases[end] !== 0; end = aliases[end] - 1) {
      if (++steps > this.bitCount)
        throw refusal(this.titleOf(end), 'is on a combinational loop: it is wired to itself.');
    }
    for (let at = bit; at !== end; ) {
      const next = aliases[at] - 1;
      aliases[at] = end + 1;
      at = next;
    }
    return end;
  }

  resolveAll(bits: Bits): Bits {
    const resolved = new Array<Bit>(bits.length);
    for (let at = 0; at < bits.length; at++) resolved[at] = this.resolve(bits[at]);
    return resolved;
  }

  /** For messages, by the name that the netlist has for exactly this bit. */
  titleOf(bit: Bit): string {
    const net = this.nets.find(({ bits }) => bits.includes(bit));
    return net ? `The net ${quoted(net.name)}` : `Bit ${bit}`;
  }

  /** Puts the parts of an instance in its place. */
  inline(call: Part, callee: Body): void {
    const base = this.reserve(callee.bitCount);
    const moved = (bit: Bit): Bit => {
      const own = callee.resolve(bit);
      return own < 2 ? own : own + base;
    };
    const all = (bits: Bits): Bits => bits.map(moved);
    const inside = (name: string): string => `${call.name ?? callee.name}.${name}`;
    this.parts.delete(call);
    for (const part of callee.parts) {
      this.keep({
        ...part,
        inputs: part.inputs.map(all),
        outputs: part.outputs.map(all),
        name: part.name && inside(part.name),
        clocks: part.clocks?.map((clock) => ({ ...clock, bit: moved(clock.bit) })),
      });
    }
    for (const net of callee.nets) this.nets.push({ ...net, name: inside(net.name), bits: all(net.bits) });
    for (const [at, { bits }] of callee.inputs.entries()) this.driveAll(all(bits), call.inputs[at]);
    for (const [at, { bits }] of callee.outputs.entries()) this.driveAll(call.outputs[at], all(bits));
  }
}

/** An output of a part, or an input of the module. Its bits are numbered in a row. */
export interface Word {
  readonly index: number;
  readonly part: Part | undefined;
  readonly offset: number;
  readonly bits: Bits;
}

/** Where each bit of a body comes from, as the body now is. */
export class Sources {
  /** The module's inputs come first. */
  readonly words: Word[] = [];
  private readonly owners: Int32Array;

  constructor(body: Body) {
    this.owners = new Int32Array(body.bitCount);
    const add = (part: Part | undefined, offset: number, bits: Bits): void => {
      const count = this.words.push({ index: this.words.length, part, offset, bits });
      this.owners.fill(count, bits[0], bits[0] + bits.length);
    };
    for (const [offset, { bits }] of body.inputs.entries()) add(undefined, offset, bits);
    for (const part of body.parts) for (let at = 0; at < part.outputs.length; at++) add(part, at, part.outputs[at]);
  }

  /** Of a resolved bit. Absent for a constant, and for a bit that nothing drives. */
  wordOf(bit: Bit): Word | undefined {
    const owner = this.owners[bit];
    return owner === 0 ? undefined : this.words[owner - 1];
  }
}
