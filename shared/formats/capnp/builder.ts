/** Writes a Cap'n Proto message of one segment. Fields are addressed as `Message` reads them. */

import { encodeText } from '../../base/text.ts';
import type { Struct } from './message.ts';

/** A struct's size: its words of data, then its pointers. */
export type Size = readonly [dataWords: number, pointers: number];

const [STRUCT, LIST] = [0, 1];
const [BYTES, FOUR_BYTES, COMPOSITE] = [2, 4, 7];

export class MessageBuilder {
  private bytes = new Uint8Array(1 << 16);
  private view = new DataView(this.bytes.buffer);
  private words = 0;

  /** Must be the first call. */
  root(size: Size): Struct {
    return this.struct({ segment: 0, start: this.allocate(1), dataWords: 0, pointers: 1 }, 0, size);
  }

  segment(): Uint8Array {
    return this.bytes.subarray(0, this.words * 8);
  }

  uint16(struct: Struct, index: number, value: number): void {
    this.view.setUint16(struct.start * 8 + index * 2, value, true);
  }

  uint32(struct: Struct, index: number, value: number): void {
    this.view.setUint32(struct.start * 8 + index * 4, value, true);
  }

  uint64(struct: Struct, index: number, value: bigint): void {
    this.view.setBigUint64((struct.start + index) * 8, value, true);
  }

  float64(struct: Struct, index: number, value: number): void {
    this.view.setFloat64((struct.start + index) * 8, value, true);
  }

  struct(owner: Struct, pointer: number, [dataWords, pointers]: Size): Struct {
    const start = this.allocate(dataWords + pointers);
    this.point(owner, pointer, STRUCT, start, dataWords | (pointers << 16));
    return { segment: 0, start, dataWords, pointers };
  }

  structs(
    owner: Struct,
    pointer: number,
    [dataWords, pointers]: Size,
    length: number,
    write: (item: Struct, index: number) => void,
  ): void {
    if (length === 0) return;
    const step = dataWords + pointers;
    const tag = this.allocate(1 + length * step);
    this.point(owner, pointer, LIST, tag, length * step * 8 + COMPOSITE);
    this.view.setUint32(tag * 8, length * 4, true);
    this.view.setUint32(tag * 8 + 4, dataWords | (pointers << 16), true);
    for (let index = 0; index < length; index++) {
      write({ segment: 0, start: tag + 1 + index * step, dataWords, pointers }, index);
    }
  }

  uint32s(owner: Struct, pointer: number, values: readonly number[]): void {
    if (values.length === 0) return;
    const start = this.allocate(Math.ceil(values.length / 2));
    this.point(owner, pointer, LIST, start, values.length * 8 + FOUR_BYTES);
    for (let index = 0; index < values.length; index++) this.view.setUint32(start * 8 + index * 4, values[index], true);
  }

  data(owner: Struct, pointer: number, value: Uint8Array): void {
    const start = this.allocate(Math.ceil(value.length / 8));
    this.point(owner, pointer, LIST, start, value.length * 8 + BYTES);
    this.bytes.set(value, start * 8);
  }

  text(owner: Struct, pointer: number, value: string): void {
    this.data(owner, pointer, encodeText(`${value}\0`));
  }

  private point(owner: Struct, pointer: number, kind: number, target: number, shape: number): void {
    const at = owner.start + owner.dataWords + pointer;
    this.view.setInt32(at * 8, (target - at - 1) * 4 + kind, true);
    this.view.setUint32(at * 8 + 4, shape, true);
  }

  private allocate(words: number): number {
    const start = this.words;
    this.words += words;
    if (this.words * 8 > this.bytes.length) {
      const grown = new Uint8Array(Math.max(this.words * 8, this.bytes.length * 2));
      grown.set(this.bytes);
      this.bytes = grown;
      this.view = new DataView(grown.buffer);
    }
    return start;
  }
}
