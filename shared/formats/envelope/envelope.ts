/** HUGR's envelope: eight bytes of magic, a format byte, a flags byte, and the payload. */

import { joinBytes } from '../../base/bytes.ts';
import { encodeText } from '../../base/text.ts';
import type { EnvelopeFormat } from '../../document/document.ts';
import { Fault } from '../fault.ts';
import { compress, decompress } from './zstd.ts';

export const MAGIC = 'HUGRiHJv';
const HEADER_BYTES = 10;
const FORMAT_BYTES: Readonly<Record<EnvelopeFormat, number>> = {
  model: 0x01,
  'model-exts': 0x02,
  's-expression': 0x28,
  's-expression-exts': 0x29,
  json: 0x3f,
};
const FORMATS = new Map(Object.entries(FORMAT_BYTES).map(([format, byte]) => [byte, format as EnvelopeFormat]));
/** Always set, which keeps the header of a text format printable. */
const BASE_FLAGS = 0x40;
const ZSTD_FLAG = 0x01;

export interface Envelope {
  readonly format: EnvelopeFormat;
  readonly compressed: boolean;
  /** Decompressed. */
  readonly payload: Uint8Array;
}

/** True too of a file that ends inside the magic number. */
export function isEnvelope(bytes: Uint8Array): boolean {
  return bytes.length >= 4 && MAGIC.startsWith(String.fromCharCode(...bytes.subarray(0, MAGIC.length)));
}

export function isCompressed(bytes: Uint8Array): boolean {
  return isEnvelope(bytes) && (bytes[HEADER_BYTES - 1] & ZSTD_FLAG) !== 0;
}

export function openEnvelope(bytes: Uint8Array): Envelope {
  if (bytes.length < HEADER_BYTES)
    throw new Fault('truncated', 'The file is cut short: it ends inside the HUGR header.');
  const [formatByte, flags] = bytes.subarray(MAGIC.length);
  const format = FORMATS.get(formatByte);
  if (!format) throw newer(`is in envelope format ${formatByte}`);
  if ((flags & ~ZSTD_FLAG) !== BASE_FLAGS) throw newer(`has the envelope flags 0x${flags.toString(16)}`);
  const compressed = (flags & ZSTD_FLAG) !== 0;
  const stored = bytes.subarray(HEADER_BYTES);
  return { format, compressed, payload: compressed ? decompress(stored) : stored };
}

export function sealEnvelope(format: EnvelopeFormat, compressed: boolean, payload: readonly Uint8Array[]): Uint8Array {
  const header = Uint8Array.of(...encodeText(MAGIC), FORMAT_BYTES[format], BASE_FLAGS | (compressed ? ZSTD_FLAG : 0));
  return joinBytes([header, ...(compressed ? [compress(joinBytes(payload))] : payload)]);
}

/** The cause of a binary envelope's damage, when it shows the marks of having been handled as text. */
export function textModeDamage(bytes: Uint8Array): Fault | undefined {
  const isBinary = (bytes[HEADER_BYTES - 1] & ZSTD_FLAG) !== 0 || FORMATS.get(bytes[MAGIC.length])?.startsWith('model');
  if (!isBinary) return undefined;
  let [lineFeeds, afterReturn, replacements] = [0, 0, 0];
  for (let at = HEADER_BYTES; at < bytes.length; at++) {
    if (bytes[at] === 0x0a) lineFeeds++;
    if (bytes[at] === 0x0a && bytes[at - 1] === 0x0d) afterReturn++;
    if (bytes[at] === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd) replacements++;
  }
  const remedy = 'Get a fresh copy, and transfer it as binary (in Git, put "*.hugr binary" in .gitattributes).';
  if (lineFeeds > 1 && afterReturn === lineFeeds) {
    return new Fault(
      'damaged',
      `The file is damaged: it is binary, but its line endings were changed to CRLF. ${remedy}`,
    );
  }
  if (replacements * 100 > bytes.length) {
    return new Fault('damaged', `The file is damaged: it is binary, but was saved as UTF-8 text. ${remedy}`);
  }
  return undefined;
}

function newer(what: string): Fault {
  return new Fault(
    'newer-format',
    `This HUGR ${what}, which Portloom does not know. It is damaged, or was written by a newer tool.`,
  );
}
