/** A word as the user chooses to read and type it. */

import { fail, type Result } from '../base/result.ts';
import { readNumber } from './vectors/number.ts';

export const RADIXES = ['decimal', 'signed', 'hex', 'binary', 'text'] as const;
export type Radix = (typeof RADIXES)[number];

/** Hex and binary have all the digits of the width, and no prefix. Text is a character a byte, the highest first. */
export function formatWord(value: bigint, width: number, radix: Radix): string {
  const hex = value.toString(16).toUpperCase();
  switch (radix) {
    case 'decimal':
      return `${value}`;
    case 'signed':
      return `${BigInt.asIntN(width, value)}`;
    case 'hex':
      return hex.padStart(Math.ceil(width / 4), '0');
    case 'binary':
      return value.toString(2).padStart(width, '0');
    case 'text': {
      const bytes = (hex.padStart(hex.length + (hex.length % 2), '0').match(/../g) ?? []).map((pair) =>
        Number.parseInt(pair, 16),
      );
      return bytes
        .map((byte) => (byte === 32 ? '␣' : byte > 32 && byte < 127 ? String.fromCharCode(byte) : '·'))
        .join('');
    }
  }
}

/** Takes what `formatWord` gives. `0x…` is hex in any radix but text. A refusal is a sentence. */
export function parseWord(typed: string, width: number, radix: Radix): Result<bigint, string> {
  const bytes = [...typed.replaceAll('␣', ' ')].map((character) => character.charCodeAt(0));
  if (radix === 'text' && bytes.some((byte) => byte > 126)) return fail('Text can be only ASCII here.');
  const text = typed.trim().replaceAll('_', '');
  const spelled =
    radix === 'text'
      ? `0x0${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`
      : radix === 'hex'
        ? text.replace(/^(-?)(?:0x)?/i, '$10x')
        : radix === 'binary'
          ? text.replace(/^(?=[01]+$)/, '0b')
          : text;
  if (radix === 'hex' && !/^-?0x[\da-f]+$/i.test(spelled))
    return fail(`"${typed}" is not a number in hex. Use the digits 0 to 9 and A to F.`);
  if (radix === 'binary' && !/^[-+−]?(?:\d+|0b[01]+|0x[\da-f]+)$/i.test(spelled))
    return fail(`"${typed}" is not a number in binary. Use the digits 0 and 1.`);
  const word = readNumber(spelled, width);
  return word.ok ? word : fail(`"${typed}" ${word.error.replace('port', 'word')}`);
}
