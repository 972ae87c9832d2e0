import type { Term, Type } from '../term.ts';
import { boolType, sumOf, tupleType } from '../types.ts';
import { type Form, generic, type OpDeclaration, operations, type Ports } from './declare.ts';
import { widthParam } from './params.ts';
import { errorType, intType } from './types.ts';

export function integerOperations(): OpDeclaration[] {
  const division = (outputs: (int: Type) => Ports): Form =>
    onIntegers((int) => [{ dividend: int, divisor: int }, outputs(int)]);
  return [
    ...operations(
      onIntegers((int) => [[int, int], [int]]),
      {
        iadd: 'Adds two integers, wrapping round on overflow.',
        imul: 'Multiplies two integers, wrapping round on overflow.',
        iand: 'The bits that are set in both integers.',
        ior: 'The bits that are set in either integer.',
        ixor: 'The bits that are set in just one of two integers.',
        ...bothSigns('imax', (sign) => `The greater of two ${sign} integers.`),
        ...bothSigns('imin', (sign) => `The lesser of two ${sign} integers.`),
      },
    ),
    ...operations(
      onIntegers((int) => [{ a: int, b: int }, [int]]),
      {
        isub: 'Subtracts b from a, wrapping round on overflow.',
      },
    ),
    ...operations(
      onIntegers((int) => [{ base: int, exponent: int }, [int]]),
      {
        ipow: 'Raises an integer to an unsigned power, wrapping round on overflow.',
      },
    ),
    ...operations(
      onIntegers((int) => [[int], [int]]),
      {
        ineg: 'Negates an integer. The least signed one stays as it is.',
        iabs: 'The magnitude of a signed integer, as an unsigned one.',
        inot: 'Flips every bit of an integer.',
        is_to_u: 'Reads a signed integer as unsigned, and panics if it is negative.',
        iu_to_s: 'Reads an unsigned integer as signed, and panics if its top bit is set.',
      },
    ),
    ...operations(
      onIntegers((int) => [{ value: int, places: int }, [int]]),
      {
        ishl: 'Shifts bits to the left, filling with zeros.',
        ishr: 'Shifts bits to the right, filling with zeros whatever the sign.',
        irotl: 'Rotates bits to the left.',
        irotr: 'Rotates bits to the right.',
      },
    ),
    ...operations(
      onIntegers((int) => [{ a: int, b: int }, [boolType()]]),
      {
        ieq: 'Whether two integers are equal.',
        ine: 'Whether two integers differ.',
        ...bothSigns('ilt', (sign) => `Whether a is less than b, both ${sign}.`),
        ...bothSigns('ile', (sign) => `Whether a is at most b, both ${sign}.`),
        ...bothSigns('igt', (sign) => `Whether a is greater than b, both ${sign}.`),
        ...bothSigns('ige', (sign) => `Whether a is at least b, both ${sign}.`),
      },
    ),
    ...operations(
      division((int) => ({ quotient: int })),
      divisions('idiv', 'quotient', 'panics'),
    ),
    ...operations(
      division((int) => ({ remainder: int })),
      divisions('imod', 'remainder', 'panics'),
    ),
    ...operations(
      division((int) => ({ quotient: int, remainder: int })),
      divisions('idivmod', 'quotient and remainder', 'panics'),
    ),
    ...operations(
      division((int) => [orError(int)]),
      {
        ...divisions('idiv_checked', 'quotient', 'gives an error'),
        ...divisions('imod_checked', 'remainder', 'gives an error'),
      },
    ),
    ...operations(
      division((int) => [orError(tupleType([int, int]))]),
      divisions('idivmod_checked', 'quotient and remainder', 'gives an error'),
    ),
    ...operations(
      generic(
        [widthParam('from_log_width', 5), widthParam('to_log_width')],
        (from, to) => [[intType(from)], [intType(to)]],
        ([from, to]) => widthOrder(from, to, 'the result must be at least as wide as the input'),
      ),
      bothSigns('iwiden', (sign) => `Gives the same ${sign} integer in more bits.`),
    ),
    ...operations(
      generic(
        [widthParam('from_log_width'), widthParam('to_log_width', 5)],
        (from, to) => [[intType(from)], [orError(intType(to))]],
        ([from, to]) => widthOrder(to, from, 'the result must be no wider than the input'),
      ),
      bothSigns('inarrow', (sign) => `Gives the same ${sign} integer in fewer bits, or an error if it does not fit.`),
    ),
  ];
}

/** The form of an operation on integers of any one width. */
export function onIntegers(ports: (int: Type) => readonly [Ports, Ports]): Form {
  return generic([widthParam()], (width) => ports(intType(width)));
}

export function orError(type: Type): Type {
  return sumOf([[errorType()], [type]]);
}

export function bothSigns(stem: string, describe: (sign: 'signed' | 'unsigned') => string): Record<string, string> {
  return { [`${stem}_s`]: describe('signed'), [`${stem}_u`]: describe('unsigned') };
}

function divisions(stem: string, result: string, onZero: string): Record<string, string> {
  return bothSigns(stem, (sign) => {
    const operands = sign === 'signed' ? 'a signed integer by an unsigned one' : 'one unsigned integer by another';
    return `The ${result} from dividing ${operands}, rounding down. Dividing by 0 ${onZero}.`;
  });
}

function widthOrder(narrow: Term, wide: Term, rule: string): string | undefined {
  if (narrow.kind !== 'nat' || wide.kind !== 'nat') return 'both widths must be numbers, not variables';
  return narrow.value <= wide.value ? undefined : rule;
}
