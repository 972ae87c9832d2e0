/**
 * The loops over amplitudes, as WebAssembly. An amplitude is one f64x2: its real part, then its imaginary part.
 *
 * Every loop visits `base | subset` for each subset of the bits of `free`, in ascending order. Targets, controls and
 * cache blocks are all just bits left out of `free`, so one loop serves every position of them.
 */

import { Code, EMPTY, I32, OPCODE } from '../../circuit/wasm/binary.ts';

/** All three count amplitudes. `other` is the distance to an amplitude's partner, unless the kernel says otherwise. */
export type Kernel = (free: number, base: number, other: number) => void;
export type KernelName = keyof ReturnType<typeof loops>;
export type Kernels = Readonly<Record<KernelName, Kernel>>;

export interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

declare const WebAssembly: {
  readonly Memory: new (limits: { initial: number }) => Memory;
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Instance: new (module: object, imports: object) => { readonly exports: Kernels };
};

/** Memory opens with the matrix that a kernel reads. Then come, at this many doubles, the sums that `survey` writes. */
export const SUMS = 8;
/** The byte where the amplitudes start, so that a run of them fills whole pages of the processor's. */
export const AMPLITUDES = 4096;

let compiled: object | undefined;

/** Throws a RangeError when there is no room for another memory. */
export function instantiate(): { readonly memory: Memory; readonly kernels: Kernels } {
  compiled ??= new WebAssembly.Module(emit());
  const memory = new WebAssembly.Memory({ initial: 1 });
  return { memory, kernels: new WebAssembly.Instance(compiled, { host: { memory } }).exports };
}

type Bytes = readonly number[];

interface Loop {
  /** How many of the matrix's entries it reads. */
  readonly entries: number;
  readonly each: readonly Bytes[];
  readonly after?: readonly Bytes[];
}

const V128 = 0x7b;
const SIMD = 0xfd;
const SIMD_OPCODE = { load: 0x00, loadSplat: 0x0a, store: 0x0b, constant: 0x0c, shuffle: 0x0d, add: 0xf0, mul: 0xf2 };

/** The locals: three parameters, three more i32, and then vectors. */
const FREE = 0;
const BASE = 1;
const OTHER = 2;
const SUBSET = 3;
const HERE = 4;
const THERE = 5;
const A = 6;
const B = 7;
const TOTALS = 8;
const ENTRIES = 12;
const LOCALS = 20;

function loops() {
  const pair = [set(THERE, integer('+', get(HERE), get(OTHER))), set(A, load(HERE)), set(B, load(THERE))];
  const mix = (product: (entry: number, local: number) => Bytes): Bytes[] => [
    ...pair,
    store(HERE, add(product(0, A), product(1, B))),
    store(THERE, add(product(2, A), product(3, B))),
  ];
  const products = [mul(get(A), get(A)), mul(get(B), get(B)), mul(get(A), get(B)), mul(get(A), swapped(B))];
  return {
    /** Multiplies by the first entry. A diagonal gate is one or two of these. */
    scale: { entries: 1, each: [set(A, load(HERE)), store(HERE, times(0, A))] },
    /** As `scale`, but packs the products together from `other` on. */
    copy: {
      entries: 1,
      each: [set(A, load(HERE)), store(OTHER, times(0, A)), set(OTHER, integer('+', get(OTHER), constant(16)))],
    },
    flip: { entries: 0, each: [...pair, store(HERE, get(B)), store(THERE, get(A))] },
    antidiagonal: { entries: 3, each: [...pair, store(HERE, times(1, B)), store(THERE, times(2, A))] },
    real: { entries: 4, each: mix(timesReal) },
    general: { entries: 4, each: mix(times) },
    /** Sums, lane by lane, a·a, b·b, a·b and a·b with b's lanes exchanged. */
    survey: {
      entries: 0,
      each: [...pair, ...products.map((product, at) => set(TOTALS + at, add(get(TOTALS + at), product)))],
      after: products.map((_, at) => [...constant(0), ...get(TOTALS + at), ...access('store', 8 * SUMS + 16 * at)]),
    },
  } satisfies Record<string, Loop>;
}

function emit(): Uint8Array {
  const name = (text: string): number[] => [text.length, ...Array.from(text, (letter) => letter.charCodeAt(0))];
  const named: [string, Loop][] = Object.entries(loops());
  const exported = new Code().unsigned(named.length);
  const bodies = new Code().unsigned(named.length);
  for (const [at, [text, loop]] of named.entries()) {
    exported.raw(name(text)).indexed(0, at);
    bodies.sized(bodyOf(loop));
  }
  const sections: readonly (readonly [id: number, content: ArrayLike<number>])[] = [
    [1, [1, 0x60, 3, I32, I32, I32, 0]],
    [2, [1, ...name('host'), ...name('memory'), 2, 0, 0]],
    [3, [named.length, ...named.map(() => 0)]],
    [7, exported.bytes],
    [10, bodies.bytes],
  ];
  const module = new Code().raw([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);
  for (const [id, content] of sections) module.byte(id).sized(content);
  return module.bytes;
}

function bodyOf({ entries, each, after = [] }: Loop): Uint8Array {
  const code = new Code().raw([2, A - SUBSET, I32, LOCALS - A, V128]);
  for (const local of [FREE, BASE, OTHER]) code.raw(set(local, integer('<<', get(local), constant(4))));
  const splat = (address: number): Bytes => [...constant(0), ...access('loadSplat', address)];
  const signs = [SIMD, SIMD_OPCODE.constant, ...new Uint8Array(Float64Array.of(-1, 1).buffer)];
  for (let entry = 0; entry < entries; entry++) {
    code.raw(set(ENTRIES + 2 * entry, splat(16 * entry)));
    code.raw(set(ENTRIES + 2 * entry + 1, mul(splat(16 * entry + 8), signs)));
  }
  code.raw([OPCODE.loop, EMPTY]).raw(set(HERE, integer('|', get(BASE), get(SUBSET))));
  for (const statement of each) code.raw(statement);
  // Subtracting the mask carries through the bits outside it. After the last subset comes 0.
  code.raw(integer('&', integer('-', get(SUBSET), get(FREE)), get(FREE))).indexed(OPCODE.localTee, SUBSET);
  code.indexed(OPCODE.brIf, 0).byte(OPCODE.end);
  for (const statement of after) code.raw(statement);
  return code.byte(OPCODE.end).bytes;
}

/** An entry x + iy is held as (x, x) and (-y, y), so a complex product is two multiplications and an addition. */
function times(entry: number, local: number): Bytes {
  return add(timesReal(entry, local), mul(get(ENTRIES + 2 * entry + 1), swapped(local)));
}

function timesReal(entry: number, local: number): Bytes {
  return mul(get(ENTRIES + 2 * entry), get(local));
}

function swapped(local: number): Bytes {
  const lanes = [8, 9, 10, 11, 12, 13, 14, 15, 0, 1, 2, 3, 4, 5, 6, 7];
  return [...get(local), ...get(local), SIMD, SIMD_OPCODE.shuffle, ...lanes];
}

/** The two opcodes are past 127, so they take a second byte. */
function add(left: Bytes, right: Bytes): Bytes {
  return left.concat(right, SIMD, SIMD_OPCODE.add, 1);
}

function mul(left: Bytes, right: Bytes): Bytes {
  return left.concat(right, SIMD, SIMD_OPCODE.mul, 1);
}

function load(address: number): Bytes {
  return get(address).concat(access('load', AMPLITUDES));
}

function store(address: number, value: Bytes): Bytes {
  return get(address).concat(value, access('store', AMPLITUDES));
}

function access(op: 'load' | 'loadSplat' | 'store', offset: number): Bytes {
  return [SIMD, SIMD_OPCODE[op], 3, ...new Code().unsigned(offset).bytes];
}

function integer(op: '+' | '-' | '&' | '|' | '<<', left: Bytes, right: Bytes): Bytes {
  return left.concat(right, new Code().typed(op, I32).bytes[0]);
}

function constant(value: number): Bytes {
  return [...new Code().constant(value, I32).bytes];
}

function get(local: number): Bytes {
  return [OPCODE.localGet, local];
}

function set(local: number, value: Bytes): Bytes {
  return value.concat(OPCODE.localSet, local);
}
