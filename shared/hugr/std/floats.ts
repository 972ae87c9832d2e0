/** Arithmetic on floats, the functions of a maths library, and conversions between kinds of number. */

import { boolType } from '../types.ts';
import { fixed, type OpDeclaration, operations } from './declare.ts';
import { bothSigns, onIntegers, orError } from './integers.ts';
import { floatType, intType, stringType, usizeType } from './types.ts';

export function floatOperations(): OpDeclaration[] {
  const float = floatType();
  return [
    ...operations(fixed([float, float], [float]), {
      fadd: 'Adds two floats.',
      fmul: 'Multiplies two floats.',
      fmax: 'The greater of two floats.',
      fmin: 'The lesser of two floats.',
    }),
    ...operations(fixed({ a: float, b: float }, [float]), { fsub: 'Subtracts b from a.', fdiv: 'Divides a by b.' }),
    ...operations(fixed({ base: float, exponent: float }, [float]), { fpow: 'Raises a float to a power.' }),
    ...operations(fixed([float], [float]), {
      fneg: 'Changes the sign of a float.',
      fabs: 'The magnitude of a float.',
      ffloor: 'Rounds down to a whole number.',
      fceil: 'Rounds up to a whole number.',
      fround: 'Rounds to the nearest whole number, taking ties away from zero.',
      froundeven: 'Rounds to the nearest whole number, taking ties to the even one.',
    }),
    ...operations(fixed({ a: float, b: float }, [boolType()]), {
      feq: 'Whether two floats are equal.',
      fne: 'Whether two floats differ.',
      flt: 'Whether a is less than b.',
      fle: 'Whether a is at most b.',
      fgt: 'Whether a is greater than b.',
      fge: 'Whether a is at least b.',
    }),
    ...operations(fixed([float], [stringType()]), { ftostring: 'Writes a float as text.' }),
  ];
}

export function mathOperations(): OpDeclaration[] {
  const float = floatType();
  return [
    ...operations(fixed([float], [float]), {
      sin: 'The sine of an angle in radians.',
      cos: 'The cosine of an angle in radians.',
      tan: 'The tangent of an angle in radians.',
      asin: 'The angle, in radians, that has this sine.',
      acos: 'The angle, in radians, that has this cosine.',
      atan: 'The angle, in radians, that has this tangent.',
      exp: 'Raises e to a power.',
      exp2: 'Raises 2 to a power.',
      log: 'The logarithm to base e.',
      log2: 'The logarithm to base 2.',
      log10: 'The logarithm to base 10.',
    }),
    ...operations(fixed({ y: float, x: float }, [float]), {
      atan2: 'The angle, in radians, from the x axis to the point (x, y).',
    }),
    ...operations(fixed({ base: float, exponent: float }, [float]), { pow: 'Raises a float to a power.' }),
    ...operations(fixed({ dividend: float, divisor: float }, [float]), {
      fmod: 'The remainder of a division, with the sign of the dividend.',
    }),
  ];
}

export function conversionOperations(): OpDeclaration[] {
  const [float, bit, long] = [floatType(), intType(0), intType(6)];
  return [
    ...operations(
      onIntegers((int) => [[int], [float]]),
      bothSigns('convert', (sign) => `The float nearest to an integer, read as ${sign}.`),
    ),
    ...operations(
      onIntegers((int) => [[float], [orError(int)]]),
      bothSigns('trunc', (sign) => `Drops a float's fraction. Gives an error unless the ${sign} integer can hold it.`),
    ),
    ...operations(
      onIntegers((int) => [[int], [stringType()]]),
      bothSigns('itostring', (sign) => `Writes an integer as text, read as ${sign}.`),
    ),
    ...operations(fixed([bit], [boolType()]), { itobool: 'True for a one-bit integer that is 1.' }),
    ...operations(fixed([boolType()], [bit]), { ifrombool: 'A one-bit integer: 1 for true, 0 for false.' }),
    ...operations(fixed([long], [usizeType()]), { itousize: 'Reads a 64-bit integer as an unsigned size or index.' }),
    ...operations(fixed([usizeType()], [long]), { ifromusize: 'Gives a size or index as a 64-bit integer.' }),
    ...operations(fixed([float], [long]), { bytecast_float64_to_int64: 'The 64 bits of a float, as an integer.' }),
    ...operations(fixed([long], [float]), { bytecast_int64_to_float64: 'The float that has these 64 bits.' }),
  ];
}
