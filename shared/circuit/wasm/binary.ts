/** The part of WebAssembly's binary format that circuits need. */

export const I32 = 0x7f;
export const I64 = 0x7e;
export type ValueType = typeof I32 | typeof I64;

export const OPCODE = {
  block: 0x02,
  loop: 0x03,
  if: 0x04,
  else: 0x05,
  end: 0x0b,
  br: 0x0c,
  brIf: 0x0d,
  return: 0x0f,
  call: 0x10,
  select: 0x1b,
  localGet: 0x20,
  localSet: 0x21,
  localTee: 0x22,
  wrap: 0xa7,
  extend: 0xad,
} as const;

/** The type of a block that leaves no value. */
export const EMPTY = 0x40;

/** Each on i32, then on i64. All are unsigned but `sar` and `slt`. */
const TYPED = {
  constant: [0x41, 0x42],
  '==': [0x46, 0x51],
  '!=': [0x47, 0x52],
  slt: [0x48, 0x53],
  '<': [0x49, 0x54],
  '+': [0x6a, 0x7c],
  '-': [0x6b, 0x7d],
  '*': [0x6c, 0x7e],
  '/': [0x6e, 0x80],
  '%': [0x70, 0x82],
  '&': [0x71, 0x83],
  '|': [0x72, 0x84],
  '^': [0x73, 0x85],
  '<<': [0x74, 0x86],
  sar: [0x75, 0x87],
  '>>': [0x76, 0x88],
} as const;

/** By the size exponent. Up to 4 bytes they take and give an i32. */
const LOADS = [0x2d, 0x2f, 0x28, 0x29];
const STORES = [0x3a, 0x3b, 0x36, 0x37];

export class Code {
  private buffer = new Uint8Array(256);
  private length = 0;

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  byte(value: number): this {
    this.reserve(1);
    this.buffer[this.length++] = value;
    return this;
  }

  raw(bytes: ArrayLike<number>): this {
    this.reserve(bytes.length);
    this.buffer.set(bytes, this.length);
    this.length += bytes.length;
    return this;
  }

  /** The bytes, after their length. */
  sized(bytes: ArrayLike<number>): this {
    return this.unsigned(bytes.length).raw(bytes);
  }

  unsigned(value: number): this {
    let rest = value;
    for (; rest >= 0x80; rest >>>= 7) this.byte((rest & 0x7f) | 0x80);
    return this.byte(rest);
  }

  /** An instruction that names a local, a function or a label. */
  indexed(opcode: number, index: number): this {
    return this.byte(opcode).unsigned(index);
  }

  typed(op: keyof typeof TYPED, type: ValueType): this {
    return this.byte(TYPED[op][type === I32 ? 0 : 1]);
  }

  /** Keeps as many low bits as the type has. */
  constant(value: bigint | number, type: ValueType): this {
    this.typed('constant', type);
    if (value >= 0 && value < 64) return this.byte(Number(value));
    let rest = BigInt.asIntN(bitsOf(type), BigInt(value));
    for (; rest < -64n || rest > 63n; rest >>= 7n) this.byte(Number(rest & 0x7fn) | 0x80);
    return this.byte(Number(rest & 0x7fn));
  }

  convert(from: ValueType, to: ValueType): this {
    return from === to ? this : this.byte(to === I32 ? OPCODE.wrap : OPCODE.extend);
  }

  load(sizeExponent: number, offset: number): this {
    return this.byte(LOADS[sizeExponent]).byte(sizeExponent).unsigned(offset);
  }

  store(sizeExponent: number, offset: number): this {
    return this.byte(STORES[sizeExponent]).byte(sizeExponent).unsigned(offset);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    const larger = new Uint8Array(2 * (this.length + count));
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

export function bitsOf(type: ValueType): number {
  return type === I32 ? 32 : 64;
}

export function functionBody(locals: readonly ValueType[], code: Code): Uint8Array {
  const body = new Code().unsigned(locals.length);
  for (const type of locals) body.byte(1).byte(type);
  return body.raw(code.bytes).byte(OPCODE.end).bytes;
}

/**
 * A module that imports `host.memory`. Its functions are the parts, which take nothing, and then `main`, which takes
 * an i32 and is exported.
 */
export function moduleOf(parts: readonly Uint8Array[], main: Uint8Array): Uint8Array {
  const name = (text: string): number[] => [text.length, ...Array.from(text, (letter) => letter.charCodeAt(0))];
  const bodies = new Code().unsigned(parts.length + 1);
  for (const body of [...parts, main]) bodies.sized(body);
  const signatures = new Code().sized([...parts.map(() => 0), 1]);
  const exported = new Code().raw([1, ...name('main'), 0]).unsigned(parts.length);
  const sections: readonly (readonly [id: number, content: ArrayLike<number>])[] = [
    [1, [2, 0x60, 0, 0, 0x60, 1, I32, 0]],
    [2, [1, ...name('host'), ...name('memory'), 2, 0, 0]],
    [3, signatures.bytes],
    [7, exported.bytes],
    [10, bodies.bytes],
  ];
  const module = new Code().raw([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);
  for (const [id, content] of sections) module.byte(id).sized(content);
  return module.bytes;
}
