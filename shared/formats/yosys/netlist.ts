/** The JSON that Yosys's `write_json` gives, checked as it is read. Undefined and floating bits become 0. */

import { Fault, malformed, overLimit, quoted } from '../fault.ts';
import { type Bit, type Bits, constantBits, numberOf, resized } from './bits.ts';

export const MOST_BITS = 100_000_000;

export type Fields = Readonly<Record<string, unknown>>;

export interface Net {
  readonly name: string;
  readonly bits: Bits;
  /** The number that Verilog gives the bit at a place in `bits`. */
  readonly indexAt: (place: number) => number;
}

export interface ModulePort extends Net {
  readonly isInput: boolean;
}

export interface YosysModule {
  readonly ports: readonly ModulePort[];
  readonly cells: readonly Cell[];
  /** Those that the designer named. */
  readonly nets: readonly Net[];
  /** The bits that start as 1. */
  readonly ones: ReadonlySet<Bit>;
  readonly memories: Fields;
  /** One more than the highest bit. */
  readonly bitCount: number;
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An absent object is an empty one. */
export function fieldsOf(value: unknown, what: string): Fields {
  if (value === undefined) return {};
  if (isFields(value)) return value;
  throw malformed(`${what} must be a JSON object.`);
}

export function hasAttribute(module: unknown, name: string): boolean {
  const value = isFields(module) && isFields(module.attributes) ? module.attributes[name] : undefined;
  return constantOf(value)?.includes(1) ?? false;
}

/** What the tick cannot express. `reason` finishes the sentence. */
export function refusal(subject: string, reason: string): Fault {
  return new Fault('cannot-tick', `${subject} ${reason}`);
}

export class Cell {
  readonly name: string;
  readonly type: string;
  readonly connections: ReadonlyMap<string, Bits>;
  readonly parameters: Fields;
  /** Whether it can leave its output undriven, so that another may share the wire. */
  readonly floats: boolean;
  private readonly source: unknown;

  constructor(name: string, json: unknown, reader: BitReader) {
    if (!isFields(json) || typeof json.type !== 'string') throw malformed(`The cell ${quoted(name)} has no "type".`);
    this.name = name;
    this.type = json.type;
    this.source = isFields(json.attributes) ? json.attributes.src : undefined;
    const { parameters = {}, connections: given = {} } = json;
    if (!isFields(parameters) || !isFields(given))
      throw this.fault('must have objects as its parameters and connections.');
    this.parameters = parameters;
    const connections = new Map<string, Bits>();
    const before = reader.floating;
    for (const port in given) {
      const bits = reader.read(given[port]);
      if (!bits) throw this.fault(`has something other than a list of bits at its port ${quoted(port)}.`);
      connections.set(port, bits);
    }
    this.connections = connections;
    this.floats = reader.floating > before || this.type === '$tribuf' || this.type === '$_TBUF_';
  }

  /** For messages: its name, its type and where the Verilog has it. */
  get title(): string {
    const place = typeof this.source === 'string' ? /([^|/\\]+:[1-9]\d*)[^|]*$/.exec(this.source)?.[1] : undefined;
    return `${quoted(this.name)} (${this.type}${place ? `, ${place}` : ''})`;
  }

  fault(reason: string): Fault {
    return malformed(`The cell ${this.title} ${reason}`);
  }

  /** With `width`, the port must have that many bits. */
  port(name: string, width?: number): Bits {
    const bits = this.connections.get(name);
    if (!bits) throw this.fault(`has no connection for its port ${name}.`);
    if (width !== undefined && bits.length !== width) {
      throw this.fault(`has ${bits.length} bits at its port ${name}, where it should have ${width}.`);
    }
    return bits;
  }

  bit(name: string): Bit {
    return this.port(name, 1)[0];
  }

  /** A parameter's bits. One that is absent is 0. */
  constant(name: string, width?: number): Bits {
    const bits = constantOf(this.parameters[name] ?? '');
    if (!bits) throw this.fault(`has something other than a number as its parameter ${name}.`);
    return width === undefined ? bits : resized(bits, width);
  }

  flag(name: string, otherwise = false): boolean {
    const value = this.parameters[name];
    if (typeof value === 'string' && /^[01]+$/.test(value)) return value.includes('1');
    return value === undefined ? otherwise : this.constant(name).includes(1);
  }

  /** A size or a count. */
  count(name: string): number {
    if (this.parameters[name] === undefined) throw this.fault(`lacks its parameter ${name}.`);
    const value = numberOf(this.constant(name));
    if (value > MOST_BITS) throw this.fault(`has ${value} as its parameter ${name}, which is too large.`);
    return Number(value);
  }
}

class BitReader {
  highest = 1;
  /** How many `z` bits it has met. */
  floating = 0;

  /** Changes the list in place, as a large netlist has millions of bits. */
  read(json: unknown): Bits | undefined {
    if (!Array.isArray(json)) return undefined;
    for (let at = 0; at < json.length; at++) {
      const bit: unknown = json[at];
      if (typeof bit === 'number') {
        if (!Number.isInteger(bit) || bit < 2) return undefined;
        if (bit > this.highest) this.highest = bit;
      } else if (bit === '0' || bit === '1' || bit === 'x' || bit === 'z') {
        if (bit === 'z') this.floating++;
        json[at] = bit === '1' ? 1 : 0;
      } else return undefined;
    }
    return json;
  }
}

export function readModule(json: Fields): YosysModule {
  const reader = new BitReader();
  const netOf = (name: string, net: unknown): Net => {
    const bits = isFields(net) ? reader.read(net.bits) : undefined;
    if (!bits || !isFields(net)) throw malformed(`The "bits" of ${quoted(name)} must be a list of bits.`);
    const offset = typeof net.offset === 'number' ? net.offset : 0;
    const ascends = Boolean(net.upto);
    return { name, bits, indexAt: (place) => offset + (ascends ? bits.length - 1 - place : place) };
  };

  const ports = Object.entries(fieldsOf(json.ports, '"ports"')).map(([name, port]): ModulePort => {
    const direction = isFields(port) ? port.direction : undefined;
    if (direction === 'inout') {
      throw refusal(`The port ${quoted(name)}`, 'is an inout port. Split it into an input, an output and an enable.');
    }
    if (direction !== 'input' && direction !== 'output') throw malformed(`The port ${quoted(name)} has no direction.`);
    return { ...netOf(name, port), isInput: direction === 'input' };
  });
  const cells = Object.entries(fieldsOf(json.cells, '"cells"')).map(([name, cell]) => new Cell(name, cell, reader));

  const nets: Net[] = [];
  const ones = new Set<Bit>();
  for (const [name, entry] of Object.entries(fieldsOf(json.netnames, '"netnames"'))) {
    const init = isFields(entry) && isFields(entry.attributes) ? constantOf(entry.attributes.init) : undefined;
    const isPublic = !name.startsWith('$');
    if (!init && !isPublic) continue;
    const net = netOf(name, entry);
    if (isPublic) nets.push(net);
    if (init) for (const [place, bit] of net.bits.entries()) if (init[place] === 1) ones.add(bit);
  }
  if (reader.highest > MOST_BITS) throw overLimit('bits numbered past #', MOST_BITS);
  return { ports, cells, nets, ones, memories: fieldsOf(json.memories, '"memories"'), bitCount: reader.highest + 1 };
}

/** Binary digits with the highest first, or the plain number that `write_json -compat-int` gives. */
function constantOf(value: unknown): Bits | undefined {
  if (typeof value === 'number') return Number.isInteger(value) ? constantBits(value, 32) : undefined;
  if (typeof value !== 'string' || /[^01xz-]/.test(value)) return undefined;
  // A large memory is mostly unset, so the zeros at the top are left off.
  const bits = new Array<Bit>(value.includes('1') ? value.length - value.indexOf('1') : 0);
  for (let at = 0; at < bits.length; at++) bits[at] = value[value.length - 1 - at] === '1' ? 1 : 0;
  return bits;
}
