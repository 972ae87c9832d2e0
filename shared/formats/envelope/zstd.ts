/** Zstandard, by the reference library as WebAssembly. The frames are measured first, so memory is never guessed at. */

import { joinBytes } from '../../base/bytes.ts';
import { LIMITS } from '../../base/limits.ts';
import { Fault, overLimit } from '../fault.ts';

type Library = typeof import('@bokuweb/zstd-wasm');

const FRAME_MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const BLOCK_BYTES = 128 * 1024;
const COMPRESSED_BLOCK = 2;
const REPEAT_BLOCK = 1;
/** The library's own default. */
const LEVEL = 3;
/** The library's code for output that does not fit. */
const NO_ROOM = 'code -70';

let loading: Promise<void> | undefined;
let library: Library | undefined;

export function prepareZstd(): Promise<void> {
  loading ??= import('@bokuweb/zstd-wasm').then(async (loaded) => {
    await loaded.init();
    library = loaded;
  });
  return loading;
}

export function decompress(bytes: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  let [at, total] = [0, 0];
  do {
    const { end, most, declared } = measureFrame(bytes, at);
    const room = LIMITS.decompressedBytes - total;
    if (declared !== undefined && declared > most) throw damaged();
    if (declared !== undefined && declared > room) throw tooLarge();
    if (most > 0) {
      const part = decompressFrame(bytes.subarray(at, end), Math.min(most, room), most > room);
      parts.push(part);
      total += part.length;
    }
    at = end;
  } while (at < bytes.length);
  return joinBytes(parts);
}

export function compress(bytes: Uint8Array): Uint8Array {
  if (!library) throw new Error('prepareFormats() must finish before a compressed file is written');
  return library.compress(bytes, LEVEL);
}

function decompressFrame(frame: Uint8Array, room: number, mayOverflow: boolean): Uint8Array {
  if (!library) throw new Error('prepareFormats() must finish before a compressed file is read');
  try {
    return library.decompress(frame, { defaultHeapSize: room });
  } catch (error) {
    throw mayOverflow && error instanceof Error && error.message.endsWith(NO_ROOM) ? tooLarge() : damaged();
  }
}

/** Walks the block headers of one frame (RFC 8878, 3.1): where it ends, and the most that it can hold. */
function measureFrame(bytes: Uint8Array, start: number): { end: number; most: number; declared?: number } {
  let at = start;
  const skip = (count: number): void => {
    at += count;
    if (at > bytes.length) throw new Fault('truncated', 'The file is cut short: its compressed data ends early.');
  };
  const take = (count: number): number => {
    skip(count);
    return bytes.subarray(at - count, at).reduceRight((value, byte) => value * 256 + byte, 0);
  };

  const magic = take(4);
  if (magic >>> 4 === SKIPPABLE_MAGIC) {
    skip(take(4));
    return { end: at, most: 0 };
  }
  if (magic !== FRAME_MAGIC) throw damaged();
  const flags = take(1);
  const singleSegment = (flags >> 5) & 1;
  skip(1 - singleSegment + [0, 1, 2, 4][flags & 3]);
  const sizeBytes = [singleSegment, 2, 4, 8][flags >> 6];
  const declared = sizeBytes === 0 ? undefined : take(sizeBytes) + (sizeBytes === 2 ? 256 : 0);

  let most = 0;
  for (let isLast = false; !isLast; ) {
    const header = take(3);
    const [type, size] = [(header >> 1) & 3, header >> 3];
    if (type > COMPRESSED_BLOCK || size > BLOCK_BYTES) throw damaged();
    most += type === COMPRESSED_BLOCK ? BLOCK_BYTES : size;
    skip(type === REPEAT_BLOCK ? 1 : size);
    isLast = (header & 1) === 1;
  }
  const hasChecksum = (flags & 4) !== 0;
  if (hasChecksum) skip(4);
  return { end: at, most, declared };
}

function damaged(): Fault {
  return new Fault('damaged', 'The file is damaged: its compressed data is corrupt.');
}

function tooLarge(): Fault {
  return overLimit('more than # MB once decompressed', LIMITS.decompressedBytes / 2 ** 20);
}
