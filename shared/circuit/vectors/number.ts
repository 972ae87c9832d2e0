/** The numbers in a vector file's cells. */

import { fail, ok, type Result } from '../../base/result.ts';
import { maskOf } from '../netlist/widths.ts';

/** Spreadsheets may add zero decimals; three of them could be thousands instead, so those are refused. */
const NUMBER = /^([-+−]?)(?:(0x[\da-f]+|0b[01]+)|(\d+)(?:[.,]00?)?)$/i;
const ROUNDED = /^[-+−]?\d+(?:[.,]\d+)?e[-+]?\d+$/i;
const SEPARATED = /^[-+−]?\d+(?:[.,'’_\s]\d+)+$/;

/** A value for a port of that width; a negative one is in two's complement. A refusal goes on from the cell's text. */
export function readNumber(text: string, width: number): Result<bigint, string> {
  const match = NUMBER.exec(text);
  if (!match) return fail(whyNotANumber(text));
  const [, sign, prefixed, decimal] = match;
  const size = BigInt(prefixed ?? decimal);
  const negative = sign !== '' && sign !== '+';
  if (BigInt.asUintN(width, size) === size && !negative) return ok(size);
  const lowest = 1n << BigInt(width - 1);
  if (negative && size <= lowest) return ok(BigInt.asUintN(width, -size));
  return fail(`is too wide for this ${width}-bit port, which takes 0 to ${maskOf(width)}, or down to -${lowest}.`);
}

function whyNotANumber(text: string): string {
  if (ROUNDED.test(text)) {
    return 'is a number that a spreadsheet has rounded. Format the column as text, or write the value as 0x….';
  }
  if (SEPARATED.test(text)) return 'is not a plain whole number. Write it without decimals or thousands separators.';
  return 'is not a number. Write it in decimal, as 0x… or as 0b….';
}
