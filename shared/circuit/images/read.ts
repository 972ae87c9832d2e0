/** Memory images. Several formats go by `.hex`, so they are told apart by content. */

import { fail, ok, type Result } from '../../base/result.ts';
import { decodeText } from '../../base/text.ts';
import { quoted } from '../../extensions/fault.ts';
import { readItem } from './words.ts';

export interface MemoryShape {
  readonly width: number;
  readonly size: number;
}

class Refusal extends Error {}

/** Nothing is kept past the memory's end, so no count or address in a file can cost more than the memory does. */
class Filling {
  readonly words: BigUint64Array;
  readonly bytesPerWord: number;
  private readonly shape: MemoryShape;

  constructor(shape: MemoryShape) {
    this.shape = shape;
    this.words = new BigUint64Array(shape.size);
    this.bytesPerWord = Math.ceil(shape.width / 8);
  }

  word(address: number, value: bigint, count = 1): void {
    const { width, size } = this.shape;
    if (address + count > size) {
      throw new Refusal(`The image reaches address ${address + count - 1}, and the memory ends at ${size - 1}.`);
    }
    if (value >> BigInt(width) !== 0n) throw new Refusal(`0x${value.toString(16)} does not fit in ${width} bits.`);
    this.words.fill(value, address, address + count);
  }

  byte(address: number, value: number, isBigEndian = false): void {
    const [word, at] = [Math.floor(address / this.bytesPerWord), address % this.bytesPerWord];
    const shift = BigInt(8 * (isBigEndian ? this.bytesPerWord - 1 - at : at));
    this.word(word, ((this.words[word] ?? 0n) & ~(0xffn << shift)) | (BigInt(value) << shift));
  }
}

/** A name that ends in `.bin`, or `raw`, means bytes as they are, the lowest of each word first. */
export function readImage(
  name: string,
  bytes: Uint8Array,
  shape: MemoryShape,
  raw = false,
): Result<BigUint64Array, string> {
  const filling = new Filling(shape);
  let line = 0;
  try {
    if (raw || /\.bin$/i.test(name)) {
      for (const [address, byte] of bytes.entries()) filling.byte(address, byte);
      return ok(filling.words);
    }
    const decoded = decodeText(bytes);
    if (!decoded.ok) return fail(`${decoded.error} Load it as raw bytes, if that is what it is.`);
    if (decoded.value.trim() === '') return fail('The file is empty.');
    const read = readerFor(decoded.value.trimStart(), filling);
    for (const text of decoded.value.split('\n')) {
      line++;
      if (text.trim() !== '') read(text.trim());
    }
    return ok(filling.words);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return fail(line > 0 ? `Line ${line}: ${error.message}` : error.message);
  }
}

type LineReader = (line: string) => void;

function readerFor(text: string, filling: Filling): LineReader {
  if (text.startsWith(':')) return intelHex(filling);
  return /^v\d+\.\d+\s/i.test(text) ? logisim(filling) : readmemh(filling);
}

function logisim(filling: Filling): LineReader {
  let tags: string[] | undefined;
  let address = 0;
  return (line) => {
    let data = line.replace(/#.*/, '').trim();
    if (!tags) {
      tags = data.toLowerCase().split(/\s+/);
      if (['v2.0 raw', 'v3.0 hex'].includes(tags.slice(0, 2).join(' '))) return;
      throw new Refusal(`${quoted(data)} is not a header that Portloom knows. It reads "v2.0 raw" and "v3.0 hex".`);
    }
    if (data !== '' && tags.includes('addressed')) {
      const match = /^(?:0x)?([\da-f]+)\s*:?\s*(.*?)(?: {2}.*)?$/i.exec(data);
      if (!match) throw new Refusal('A line of this format begins with an address in hex.');
      [address, data] = [Number.parseInt(match[1], 16), match[2]];
    }
    for (const [item] of data.matchAll(/\S+/g)) {
      if (tags.includes('bytes')) {
        for (const byte of hexBytes(item)) filling.byte(address++, byte, !tags.includes('little-endian'));
      } else {
        const run = readItem(item) ?? notHex(item);
        filling.word(address, run.value, run.count);
        address += run.count;
      }
    }
  };
}

function intelHex(filling: Filling): LineReader {
  let [base, hasEnded] = [0, false];
  return (line) => {
    if (hasEnded) return;
    if (!line.startsWith(':')) throw new Refusal('A record of Intel HEX begins with ":".');
    const bytes = hexBytes(line.slice(1));
    const [length, high, low, type] = bytes;
    if (bytes.length !== length + 5) throw new Refusal('The record is not as long as it says.');
    if (bytes.reduce((sum, byte) => sum + byte, 0) % 256 !== 0) throw new Refusal('The checksum is wrong.');
    const data = bytes.slice(4, -1);
    if (type === 0) for (const [at, byte] of data.entries()) filling.byte(base + high * 256 + low + at, byte);
    else if (type === 1) hasEnded = true;
    else if ((type === 2 || type === 4) && length === 2) base = (data[0] * 256 + data[1]) * (type === 2 ? 16 : 65_536);
    else if (type !== 3 && type !== 5) throw new Refusal(`There is no such record as type ${type} of ${length} bytes.`);
  };
}

function readmemh(filling: Filling): LineReader {
  let [address, isInComment] = [0, false];
  return (line) => {
    for (const [item] of line.matchAll(/\/\*|\*\/|\/\/|(?:(?!\/[*/]|\*\/)\S)+/g)) {
      if (isInComment) isInComment = item !== '*/';
      else if (item === '//') return;
      else if (item === '/*') isInComment = true;
      else {
        // What Verilog leaves undefined is 0 here.
        const digits = /^@?(?:0x)?([\da-fxz]+)$/i.exec(item.replaceAll('_', ''))?.[1] ?? notHex(item);
        const value = BigInt(`0x${digits.replace(/[xz]/gi, '0')}`);
        if (item.startsWith('@')) address = Number(value);
        else filling.word(address++, value);
      }
    }
  };
}

function hexBytes(text: string): number[] {
  if (!/^(?:[\da-f]{2})+$/i.test(text)) throw new Refusal(`${quoted(text)} is not pairs of hex digits.`);
  return (text.match(/../g) ?? []).map((pair) => Number.parseInt(pair, 16));
}

function notHex(item: string): never {
  throw new Refusal(`${quoted(item)} is not a word in hex.`);
}
