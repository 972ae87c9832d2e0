/** The rules for constants: a value is what its type says. */

import type { Type } from '../term.ts';
import type { Value } from '../value.ts';
import type { ValueFault } from './fault.ts';

/** The collections whose type gives their length. The reference implementation checks their elements, and a list's. */
const ARRAYS: readonly string[] = ['array', 'borrow_array'];

/** The first fault in a value. The reference implementation looks only at the outermost level. */
export function valueFault(value: Value): ValueFault | undefined {
  const own = outerFault(value);
  if (own || (value.kind !== 'sum' && value.kind !== 'collection')) return own;
  for (const item of value.values) {
    const fault = valueFault(item);
    if (fault) return { ...fault, tolerated: true };
  }
  return undefined;
}

function outerFault(value: Value): ValueFault | undefined {
  switch (value.kind) {
    case 'sum':
      return variantFault(value);
    case 'collection':
      return collectionFault(value);
    case 'int': {
      const bits = 2 ** value.logWidth;
      // A width past 64 bits is a fault of the type.
      if (bits > 64 || value.value >> BigInt(bits) === 0n) return undefined;
      return { code: 'constant-too-wide', value: value.value, bits, tolerated: true };
    }
    default:
      return undefined;
  }
}

function variantFault({ type, tag, values }: Value & { kind: 'sum' }): ValueFault | undefined {
  if (type.kind !== 'sum') return { code: 'constant-type', type };
  const row = type.rows[tag];
  if (!row) return { code: 'constant-tag', tag, type };
  // A row that is not a list holds a variable, which is reported as such.
  if (row.kind !== 'list') return undefined;
  if (row.items.length === values.length) return elementFault(values, (index) => row.items[index]);
  return { code: 'constant-length', type, actual: values.length, expected: row.items.length };
}

function collectionFault({ type, element, values }: Value & { kind: 'collection' }): ValueFault | undefined {
  if (type.kind !== 'extension') return { code: 'constant-type', type };
  const stray = elementFault(values, () => element);
  if (type.name === 'List') return stray;
  if (!ARRAYS.includes(type.name)) return stray && { ...stray, tolerated: true };
  if (!element.copyable) return { code: 'constant-type', type };
  const [size] = type.args;
  if (size?.kind !== 'nat' || size.value === BigInt(values.length)) return stray;
  return { code: 'constant-length', type, actual: values.length, expected: Number(size.value) };
}

function elementFault(values: readonly Value[], typeAt: (index: number) => Type): ValueFault | undefined {
  const index = values.findIndex((value, at) => value.type !== typeAt(at));
  if (index < 0) return undefined;
  return { code: 'constant-element', index, actual: values[index].type, expected: typeAt(index) };
}
