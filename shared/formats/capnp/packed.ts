/** Cap'n Proto's packed stream: a table of segments, then their words, with the zero bytes left out. */

import { LIMITS } from '../../base/limits.ts';
import { Fault, overLimit } from '../fault.ts';

const MAX_SEGMENTS = 512;
/** Two packed bytes stand for at most 256 words. */
const MAX_WORDS_PER_BYTE = 128;

export interface Unpacked {
  /** Every segment, one after another. */
  readonly bytes: Uint8Array;
  /** The word at which each segment starts, and then the end of the last. */
  readonly bounds: readonly number[];
  /** Whatever follows the message. */
  readonly rest: Uint8Array;
}

export function unpack(packed: Uint8Array): Unpacked {
  const first = new Uint8Array(8);
  let at = unpackInto(first, packed, 0);
  const [extraSegments, firstWords] = new Uint32Array(first.buffer);
  if (extraSegments >= MAX_SEGMENTS) throw damaged('its table of segments is corrupt');
  const table = new Uint8Array(Math.ceil(extraSegments / 2) * 8);
  at = unpackInto(table, packed, at);

  const bounds = [0, firstWords];
  for (const words of new Uint32Array(table.buffer, 0, extraSegments)) bounds.push(bounds[bounds.length - 1] + words);
  const words = bounds[bounds.length - 1];
  if (words > (packed.length - at) * MAX_WORDS_PER_BYTE) throw truncated();
  if (words * 8 > LIMITS.decompressedBytes) {
    throw overLimit('more than # MB once unpacked', LIMITS.decompressedBytes / 2 ** 20);
  }
  const bytes = new Uint8Array(words * 8);
  return { bytes, bounds, rest: packed.subarray(unpackInto(bytes, packed, at)) };
}

/** A message of one segment, with its table. */
export function pack(segment: Uint8Array): Uint8Array {
  // A word costs at most its tag, its bytes and a count.
  const out = new Uint8Array((segment.length / 8 + 1) * 10);
  const table = new Uint8Array(8);
  new DataView(table.buffer).setUint32(4, segment.length / 8, true);
  // Readers unpack the table by itself, so no run may reach from it into the segment.
  return out.subarray(0, packInto(out, segment, packInto(out, table, 0)));
}

function packInto(out: Uint8Array, words: Uint8Array, start: number): number {
  const tagOf = (word: number): number => {
    let tag = 0;
    for (let byte = 0; byte < 8; byte++) if (words[word + byte] !== 0) tag |= 1 << byte;
    return tag;
  };
  let to = start;
  for (let at = 0; at < words.length; ) {
    const tag = tagOf(at);
    out[to++] = tag;
    for (const end = at + 8; at < end; at++) if (words[at] !== 0) out[to++] = words[at];
    if (tag !== 0 && tag !== 0xff) continue;
    const from = at;
    while (at < words.length && at - from < 255 * 8 && tagOf(at) === tag) at += 8;
    out[to++] = (at - from) / 8;
    if (tag === 0) continue;
    out.set(words.subarray(from, at), to);
    to += at - from;
  }
  return to;
}

export function damaged(how: string): Fault {
  return new Fault('damaged', `The file is damaged: ${how}.`);
}

function truncated(): Fault {
  return new Fault('truncated', 'The file is cut short: its graph ends early.');
}

/** Fills `out`, which starts as zeros, and gives the offset after the bytes that it took. */
function unpackInto(out: Uint8Array, packed: Uint8Array, start: number): number {
  let at = start;
  let to = 0;
  while (to < out.length) {
    if (at >= packed.length) throw truncated();
    const tag = packed[at++];
    for (let bits = tag; bits !== 0; bits &= bits - 1) out[to + 31 - Math.clz32(bits & -bits)] = packed[at++];
    to += 8;
    if (tag !== 0 && tag !== 0xff) continue;
    // After a word with all or none of its bytes come a count of like words, and those words unless they are zero.
    if (at >= packed.length) throw truncated();
    const end = to + packed[at++] * 8;
    if (end > out.length) throw damaged('a run of packed data passes the end of the graph');
    if (tag === 0) to = end;
    while (to < end) out[to++] = packed[at++];
  }
  if (at > packed.length) throw truncated();
  return at;
}
