/** The one place where bytes become text. */

import { fail, ok, type Result } from './result.ts';

// Every runtime has these two, but the core is compiled without the DOM's and Node's types.
declare const TextDecoder: new (
  encoding: string,
  options: { fatal: boolean; ignoreBOM: boolean },
) => { decode(bytes: Uint8Array): string };
declare const TextEncoder: new () => { encode(text: string): Uint8Array };

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

const decoders = new Map<Encoding, InstanceType<typeof TextDecoder>>();

/** A text file in UTF-8 or UTF-16, without its byte-order mark and with `\n` ending each line. A refusal is a sentence. */
export function decodeText(bytes: Uint8Array): Result<string, string> {
  const encoding = encodingOf(bytes);
  const text = decode(bytes, encoding);
  if (text === undefined && encoding !== 'utf-8') return fail('The text is damaged: it is not valid UTF-16.');
  if (bytes.length > 0 && (text === undefined ? bytes.includes(0) : text.includes('\0'))) {
    return fail('The file holds binary data, not text.');
  }
  if (text === undefined) return fail(`Line ${firstBadLine(bytes)} is not valid UTF-8. Save the file as UTF-8.`);
  const body = text.startsWith('\uFEFF') ? text.slice(1) : text;
  return ok(body.includes('\r') ? body.replace(/\r\n?/g, '\n') : body);
}

/** A string inside a binary format, exactly as it is stored. Absent when the bytes are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  return decode(bytes, 'utf-8');
}

export function encodeText(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** By the byte-order mark, or else by the zero bytes that UTF-16 gives two opening ASCII characters. */
function encodingOf([a, b, c, d]: Uint8Array): Encoding {
  if ((a === 0xff && b === 0xfe) || (a > 0 && b === 0 && c > 0 && d === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b > 0 && c === 0 && d > 0)) return 'utf-16be';
  return 'utf-8';
}

function decode(bytes: Uint8Array, encoding: Encoding): string | undefined {
  const decoder = decoders.get(encoding) ?? new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  decoders.set(encoding, decoder);
  try {
    return decoder.decode(bytes);
  } catch {
    return undefined;
  }
}

function firstBadLine(bytes: Uint8Array): number {
  for (let [line, start] = [1, 0]; ; line++) {
    const end = bytes.indexOf(0x0a, start);
    if (end < 0 || decodeUtf8(bytes.subarray(start, end)) === undefined) return line;
    start = end + 1;
  }
}
