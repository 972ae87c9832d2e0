/**
 * Reads a Cap'n Proto message in place, checking every pointer against its segment.
 *
 * As the encoding has it, a null pointer or a field past the end of its struct reads as zero or empty. Fields are
 * addressed in units of their own size.
 */

import { decodeUtf8 } from '../../base/text.ts';
import { damaged, type Unpacked } from './packed.ts';

/** Positions and sizes are in words of eight bytes. */
export interface Struct {
  readonly segment: number;
  readonly start: number;
  readonly dataWords: number;
  readonly pointers: number;
}

interface StructList {
  readonly first: Struct;
  readonly length: number;
}

/** The index must be below the list's length. */
export function itemOf({ first: { segment, start, dataWords, pointers } }: StructList, index: number): Struct {
  return { segment, start: start + index * (dataWords + pointers), dataWords, pointers };
}

const [STRUCT, LIST, FAR] = [0, 1, 2];
const [BYTES, FOUR_BYTES, COMPOSITE] = [2, 4, 7];
const EMPTY_STRUCT: Struct = { segment: 0, start: 0, dataWords: 0, pointers: 0 };
const NO_NUMBERS: readonly number[] = [];
/** Pointers may share their targets, so reading is cut off at this many times the message's size. */
const AMPLIFICATION = 4;

export class Message {
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly bounds: readonly number[];
  private budget: number;

  // Where `follow` arrived, and the size half of the pointer. Fields, so that following allocates nothing.
  private segment = 0;
  private start = 0;
  private shape = 0;

  constructor({ bytes, bounds }: Unpacked) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.bounds = bounds;
    this.budget = (bytes.length / 8) * AMPLIFICATION;
  }

  root(): Struct {
    this.claim(0, 0, 1);
    return this.struct({ ...EMPTY_STRUCT, pointers: 1 }, 0) ?? EMPTY_STRUCT;
  }

  uint16(struct: Struct, index: number): number {
    return index < struct.dataWords * 4 ? this.view.getUint16(struct.start * 8 + index * 2, true) : 0;
  }

  uint32(struct: Struct, index: number): number {
    return index < struct.dataWords * 2 ? this.view.getUint32(struct.start * 8 + index * 4, true) : 0;
  }

  uint64(struct: Struct, index: number): bigint {
    return index < struct.dataWords ? this.view.getBigUint64((struct.start + index) * 8, true) : 0n;
  }

  float64(struct: Struct, index: number): number {
    return index < struct.dataWords ? this.view.getFloat64((struct.start + index) * 8, true) : 0;
  }

  /** Absent when the pointer is null. */
  struct(owner: Struct, pointer: number): Struct | undefined {
    if (!this.follow(owner, pointer, STRUCT)) return undefined;
    const { segment, start, shape } = this;
    const struct = { segment, start, dataWords: shape & 0xffff, pointers: shape >>> 16 };
    this.claim(segment, start, struct.dataWords + struct.pointers);
    return struct;
  }

  structOrEmpty(owner: Struct, pointer: number): Struct {
    return this.struct(owner, pointer) ?? EMPTY_STRUCT;
  }

  structs<T>(owner: Struct, pointer: number, read: (item: Struct) => T): T[] {
    const list = this.structList(owner, pointer);
    const items = new Array<T>(list.length);
    for (let index = 0; index < list.length; index++) items[index] = read(itemOf(list, index));
    return items;
  }

  structList(owner: Struct, pointer: number): StructList {
    const words = this.list(owner, pointer, COMPOSITE);
    if (words === 0) return { first: EMPTY_STRUCT, length: 0 };
    const { segment, start } = this;
    this.claim(segment, start, words + 1);
    const length = this.view.getUint32(start * 8, true) >>> 2;
    const dataWords = this.view.getUint16(start * 8 + 4, true);
    const pointers = this.view.getUint16(start * 8 + 6, true);
    if (length * Math.max(dataWords + pointers, 1) > words) throw damaged('a list has more items than room for them');
    return { first: { segment, start: start + 1, dataWords, pointers }, length };
  }

  uint32s(owner: Struct, pointer: number): readonly number[] {
    const count = this.list(owner, pointer, FOUR_BYTES);
    if (count === 0) return NO_NUMBERS;
    this.claim(this.segment, this.start, (count + 1) >>> 1);
    const items = new Array<number>(count);
    for (let index = 0; index < count; index++) items[index] = this.view.getUint32(this.start * 8 + index * 4, true);
    return items;
  }

  /** A view into the message, not a copy. */
  data(owner: Struct, pointer: number): Uint8Array {
    const count = this.list(owner, pointer, BYTES);
    if (count > 0) this.claim(this.segment, this.start, (count + 7) >>> 3);
    return this.bytes.subarray(this.start * 8, this.start * 8 + count);
  }

  text(owner: Struct, pointer: number): string {
    const bytes = this.data(owner, pointer);
    if (bytes.length === 0) return '';
    const text = bytes[bytes.length - 1] === 0 ? decodeUtf8(bytes.subarray(0, -1)) : undefined;
    if (text === undefined) throw damaged('a name or string in it is not valid text');
    return text;
  }

  /** Follows a pointer to a list and gives its length: in items, or in words for a list of structs. */
  private list(owner: Struct, pointer: number, itemSize: number): number {
    if (!this.follow(owner, pointer, LIST)) return 0;
    const length = this.shape >>> 3;
    if (length > 0 && (this.shape & 7) !== itemSize) throw damaged('a list holds the wrong kind of item');
    return length;
  }

  /** False for a null pointer. */
  private follow(owner: Struct, pointer: number, kind: number): boolean {
    if (pointer >= owner.pointers) return false;
    const at = owner.start + owner.dataWords + pointer;
    const low = this.view.getInt32(at * 8, true);
    const high = this.view.getUint32(at * 8 + 4, true);
    if (low === 0 && high === 0) return false;
    if ((low & 3) === FAR) this.followFar(low, high, kind);
    else this.arrive(owner.segment, at + 1 + (low >> 2), at, kind);
    return true;
  }

  /** The landing pad is an ordinary pointer, or else a second far pointer and then a word describing its target. */
  private followFar(low: number, segment: number, kind: number): void {
    const isDouble = (low & 4) !== 0;
    const pad = this.bounds[segment] + (low >>> 3);
    this.claim(segment, pad, isDouble ? 2 : 1);
    const padLow = this.view.getInt32(pad * 8, true);
    if (isDouble) {
      const target = this.view.getUint32(pad * 8 + 4, true);
      this.arrive(target, this.bounds[target] + (padLow >>> 3), pad + 1, kind);
    } else {
      this.arrive(segment, pad + 1 + (padLow >> 2), pad, kind);
    }
  }

  private arrive(segment: number, start: number, describedAt: number, kind: number): void {
    if ((this.bytes[describedAt * 8] & 3) !== kind) throw damaged('a pointer in it is of the wrong kind');
    this.segment = segment;
    this.start = start;
    this.shape = this.view.getUint32(describedAt * 8 + 4, true);
  }

  private claim(segment: number, start: number, words: number): void {
    const isInside =
      segment < this.bounds.length - 1 && start >= this.bounds[segment] && start + words <= this.bounds[segment + 1];
    if (!isInside) throw damaged('a pointer in it leads outside the graph');
    this.budget -= words;
    if (this.budget < 0) throw damaged('its pointers lead to the same data over and over');
  }
}
