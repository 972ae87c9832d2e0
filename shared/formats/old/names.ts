/** Extensions that were renamed, and operations and types that moved from one to another. */

import { isArray, type Json, type JsonObject } from '../json/json.ts';
import { contains, fieldsOf, type Step } from './rewrite.ts';
import { VALUE_ARRAY } from './value-array.ts';

const CONVERSIONS: readonly (Json | undefined)[] = ['ifrombool', 'itobool', 'itostring_s', 'itostring_u'];
const PRELUDE_ARRAY: readonly (Json | undefined)[] = [
  'new_array',
  'get',
  'set',
  'swap',
  'pop_left',
  'pop_right',
  'discard_empty',
  'repeat',
  'scan',
];

export function nameToday(extension: string): string {
  if (extension === 'quantum.tket2') return 'tket.quantum';
  if (extension === 'collections' || extension === 'Collections') return 'collections.list';
  return extension.replace(/^tket2\./, 'tket.');
}

export const renamedExtensions: Step = {
  kind: 'names',
  rule: (object) => {
    const { extension, name } = object;
    if (typeof extension !== 'string') return undefined;
    const hasMoved = extension === 'arithmetic.int' && CONVERSIONS.includes(name);
    const today = hasMoved ? 'arithmetic.conversions' : nameToday(extension);
    return today === extension ? undefined : { ...object, extension: today };
  },
};

/** Whether the file is from when an array could be copied if its elements could, as a value array can. */
export function hasCopyableArrays(json: Json): boolean {
  return contains(
    json,
    (object) =>
      object.t === 'Array' || (isArrayType(object) && (object.extension === 'prelude' || object.bound !== 'A')),
  );
}

function isArrayType({ t, id, extension }: JsonObject): boolean {
  return t === 'Opaque' && id === 'array' && (extension === 'prelude' || extension === 'collections.array');
}

/** Only for a file that `hasCopyableArrays`. */
export const copyableArrays: Step = {
  kind: 'arrays',
  rule: (object) => {
    const { t, op, extension, name, ty, len } = object;
    if (object.c === 'ArrayValue') return { ...object, c: 'VArrayValue' };
    if (isArrayType(object)) return { ...object, extension: VALUE_ARRAY, id: 'value_array' };
    if (t === 'Array') {
      const args = [
        { tya: 'BoundedNat', n: len },
        { tya: 'Type', ty },
      ];
      return { t: 'Opaque', extension: VALUE_ARRAY, id: 'value_array', args, bound: isLinear(ty) ? 'A' : 'C' };
    }
    const isArrays = extension === 'collections.array' || (extension === 'prelude' && PRELUDE_ARRAY.includes(name));
    return op === 'Extension' && isArrays ? { ...object, extension: VALUE_ARRAY } : undefined;
  },
};

function isLinear(type: Json | undefined): boolean {
  if (isArray(type)) return type.some(isLinear);
  const { t, b, bound, rows } = fieldsOf(type);
  return t === 'Q' || b === 'A' || bound === 'A' || (rows !== undefined && isLinear(rows));
}
