/** Constants that are edited as one line of text. */

import { type JsonText, looseValue } from '../base/json-text.ts';
import type { Result } from '../base/result.ts';
import { fail, ok } from '../base/result.ts';
import { BuildError } from './build/error.ts';
import { intValue, rotationValue, stringValue, usizeValue } from './build/values.ts';
import { printValue } from './print.ts';
import { nat, withChildren } from './term.ts';
import type { Value } from './value.ts';

export interface TextForm {
  /** What the text is, as a field would be labelled. */
  readonly label: string;
  readonly text: string;
  /** The value of the same type that other text stands for. A refusal is a sentence. */
  readonly parse: (text: string) => Result<Value, string>;
}

/** Absent for sums and collections, which have parts. A constant that Portloom does not know is edited as its JSON. */
export function textFormOf(value: Value): TextForm | undefined {
  const form = (label: string, text: string, make: (typed: string) => Value): TextForm => ({
    label,
    text,
    parse: (typed) => {
      try {
        return ok({ ...make(typed), type: value.type });
      } catch (error) {
        if (error instanceof BuildError) return fail(error.message);
        throw error;
      }
    },
  });
  if (value.kind === 'int') return form('value', printValue(value), (typed) => intValue(value.logWidth, whole(typed)));
  if (value.kind === 'float') return form('value', printValue(value), (typed) => ({ ...value, value: real(typed) }));
  if (value.kind !== 'custom') return undefined;
  const content = looseValue(value.json);
  if (value.tag === 'ConstUsize') return form('value', value.json, (typed) => usizeValue(whole(typed)));
  if (value.tag === 'ConstString' && typeof content === 'string') return form('text', content, stringValue);
  if (value.tag === 'ConstRotation' && content instanceof Object && 'half_turns' in content)
    return form('half turns', `${content.half_turns}`, (typed) => rotationValue(halfTurns(typed)));
  return form('JSON', value.json, (typed) => {
    if (looseValue(typed as JsonText) === undefined) throw new BuildError('That is not JSON.');
    return { ...value, json: typed.trim() as JsonText };
  });
}

/** These three throw a `BuildError` that says what to write. */
export function whole(typed: string): bigint {
  const [, sign, digits] = /^([-+]?)(\d+|0x[\da-f]+|0b[01]+)$/i.exec(typed.trim().replaceAll('_', '')) ?? [];
  if (!digits) throw new BuildError('Write a whole number, such as 12, -3, 0x0C or 0b1100.');
  return sign === '-' ? -BigInt(digits) : BigInt(digits);
}

const NAMED = new Map([
  ['inf', Infinity],
  ['-inf', -Infinity],
  ['nan', Number.NaN],
  ['pi', Math.PI],
  ['-pi', -Math.PI],
]);

/** A number, or one over another. */
export function real(typed: string): number {
  const parts = typed.split('/').map((part) => part.trim().toLowerCase());
  if (parts.length > 2 || parts.some((part) => !NAMED.has(part) && (part === '' || !Number.isFinite(Number(part)))))
    throw new BuildError('Write a number, such as 0.5, 1e-3, 1/4 or pi/2.');
  const [over, under = 1] = parts.map((part) => NAMED.get(part) ?? Number(part));
  return over / under;
}

/** An angle written with pi is in radians. */
export function halfTurns(typed: string): number {
  return real(typed.replace(/^(\s*-?)pi/i, (_, sign) => `${sign}1`));
}

/** A collection with other items. An array's size is part of its type. */
export function withItems(value: Value & { kind: 'collection' }, values: readonly Value[]): Value {
  const { type } = value;
  const isSized = type.kind === 'extension' && type.args[0]?.kind === 'nat';
  return { ...value, values, type: isSized ? withChildren(type, type.args.with(0, nat(values.length))) : type };
}
