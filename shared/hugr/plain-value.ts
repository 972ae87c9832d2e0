/** The plainest constant of a type: what a new one starts as. */

import {
  collectionValue,
  errorValue,
  floatValue,
  intValue,
  rotationValue,
  stringValue,
  usizeValue,
} from './build/values.ts';
import { childrenOf, type Type } from './term.ts';
import type { Value } from './value.ts';

/** An array longer than this is not written out as a constant. */
const MOST_ITEMS = 4096n;

/** Absent when the type has no constants that Portloom can make. Of a sum, `tag` chooses the variant. */
export function plainValue(type: Type, tag?: number): Value | undefined {
  if (!type.closed) return undefined;
  if (type.kind === 'sum') {
    for (const [at, row] of type.rows.entries()) {
      const values = tag === undefined || tag === at ? childrenOf(row).map((item) => plainValue(item)) : [undefined];
      if (values.every((value) => value !== undefined)) return { kind: 'sum', type, tag: at, values };
    }
  }
  const value = type.kind === 'extension' ? ofExtension(`${type.extension}.${type.name}`, type.args) : undefined;
  // The type may be of an older version of its extension.
  return value && { ...value, type };
}

function ofExtension(name: string, [first, second]: readonly Type[]): Value | undefined {
  switch (name) {
    case 'arithmetic.int.types.int':
      return first?.kind === 'nat' && first.value <= 6n ? intValue(Number(first.value), 0) : undefined;
    case 'arithmetic.float.types.float64':
      return floatValue(0);
    case 'prelude.usize':
      return usizeValue(0);
    case 'prelude.string':
      return stringValue('');
    case 'prelude.error':
      return errorValue(1, '');
    case 'tket.rotation.rotation':
      return rotationValue(0);
    case 'collections.list.List':
      return first && collectionValue('ListValue', [], first);
    case 'collections.static_array.static_array':
      return first?.copyable ? collectionValue('StaticArrayValue', [], first, 'array') : undefined;
    case 'collections.array.array':
    case 'collections.borrow_arr.borrow_array': {
      const item = second?.copyable ? plainValue(second) : undefined;
      if (!item || first.kind !== 'nat' || first.value > MOST_ITEMS) return undefined;
      const items = new Array<Value>(Number(first.value)).fill(item);
      return collectionValue(name.endsWith('.array') ? 'ArrayValue' : 'BArrayValue', items, second);
    }
    default:
      return undefined;
  }
}
