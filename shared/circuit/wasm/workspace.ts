/** The linear memory that a machine's programs share: its state, and after that whatever each program reserves. */

import { type Choice, emit, HEADER, type Variant } from './emit.ts';
import type { Layout } from './layout.ts';

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

declare const WebAssembly: {
  readonly Memory: new (limits: { initial: number }) => Memory;
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Instance: new (module: object, imports: object) => { readonly exports: { main(rounds: number): void } };
};

const PAGE_BYTES = 2 ** 16;

export class Workspace {
  /** Replaced whenever the memory grows. */
  data: DataView;
  private readonly memory: Memory;
  private readonly cellsPerFunction: number;
  private end = 0;

  constructor(stateBytes: number, cellsPerFunction: number) {
    this.memory = new WebAssembly.Memory({ initial: 0 });
    this.data = new DataView(this.memory.buffer);
    this.cellsPerFunction = cellsPerFunction;
    this.reserve(stateBytes);
  }

  /** All that has been reserved. */
  get bytes(): Uint8Array {
    return new Uint8Array(this.memory.buffer, 0, this.end);
  }

  /** Gives the address of so many zeros, a multiple of 8. */
  reserve(bytes: number): number {
    const address = this.end;
    this.end += bytes;
    const lacking = this.end - this.memory.buffer.byteLength;
    if (lacking > 0) {
      this.memory.grow(Math.ceil(lacking / PAGE_BYTES));
      this.data = new DataView(this.memory.buffer);
    }
    return address;
  }

  reserveHeader(shownCount: number): number {
    return this.reserve(HEADER.bytes + 8 * shownCount);
  }

  /** Gives a function that does a number of rounds, at least 1. */
  load(layout: Layout, header: number, general: Variant, choice?: Choice): (rounds: number) => void {
    const { memory, cellsPerFunction } = this;
    const { bytes, scratchBytes } = emit({ layout, header, scratch: this.end, cellsPerFunction }, general, choice);
    this.reserve(scratchBytes);
    return new WebAssembly.Instance(new WebAssembly.Module(bytes), { host: { memory } }).exports.main;
  }
}
