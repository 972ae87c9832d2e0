/** Writes a memory's contents in each format that `read.ts` reads. */

import { encodeText } from '../../base/text.ts';
import { wordItems } from './words.ts';

export const IMAGE_FORMATS = {
  'logisim-2': { title: 'Logisim v2.0 raw', ending: 'hex' },
  'logisim-3': { title: 'Logisim v3.0 hex', ending: 'hex' },
  intel: { title: 'Intel HEX', ending: 'hex' },
  readmemh: { title: 'Verilog $readmemh', ending: 'mem' },
  binary: { title: 'Raw bytes', ending: 'bin' },
} as const;
export type ImageFormat = keyof typeof IMAGE_FORMATS;

const PER_LINE = 16;

export function writeImage(words: BigUint64Array, width: number, format: ImageFormat): Uint8Array {
  if (format === 'binary') return bytesOf(words, width);
  const padded = (part: BigUint64Array): string =>
    Array.from(part, (word) => hex(word, Math.ceil(width / 4))).join(' ');
  const lines = {
    'logisim-2': () => ['v2.0 raw', ...inLines(wordItems(words), (items) => items.join(' '))],
    'logisim-3': () => ['v3.0 hex words addressed', ...inLines(words, (part, at) => `${hex(at, 4)}: ${padded(part)}`)],
    intel: () => [...inLines(bytesOf(words, width), dataRecords), record(1, 0, [])],
    readmemh: () => inLines(words, padded),
  }[format]();
  return encodeText(`${lines.join('\n')}\n`);
}

function inLines<Items extends { readonly length: number; slice(from: number, to: number): Items }>(
  items: Items,
  write: (part: Items, at: number) => string,
): string[] {
  return Array.from({ length: Math.ceil(items.length / PER_LINE) }, (_, line) =>
    write(items.slice(line * PER_LINE, (line + 1) * PER_LINE), line * PER_LINE),
  );
}

function bytesOf(words: BigUint64Array, width: number): Uint8Array {
  const step = Math.ceil(width / 8);
  const bytes = new Uint8Array(words.length * step);
  return bytes.map((_, at) => Number((words[Math.floor(at / step)] >> BigInt(8 * (at % step))) & 0xffn));
}

function dataRecords(bytes: Uint8Array, address: number): string {
  const page = address >>> 16;
  const base = address > 0 && address % 65_536 === 0 ? `${record(4, 0, [page >> 8, page & 0xff])}\n` : '';
  return base + record(0, address & 0xffff, [...bytes]);
}

function record(type: number, address: number, data: readonly number[]): string {
  const bytes = [data.length, address >> 8, address & 0xff, type, ...data];
  const checksum = -bytes.reduce((sum, byte) => sum + byte, 0) & 0xff;
  return `:${[...bytes, checksum].map((byte) => hex(byte, 2)).join('')}`.toUpperCase();
}

function hex(value: number | bigint, digits: number): string {
  return value.toString(16).padStart(digits, '0');
}
