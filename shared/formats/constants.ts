/** The standard constants. Their content decides their type, whatever type a file writes beside them. */

import { nat, type Term, type Type } from '../hugr/term.ts';
import type { Value } from '../hugr/value.ts';
import type { Resolver } from './resolver.ts';

/** By the constant's tag in HUGR's JSON: the extension and the name of its type. */
const TYPES = {
  ConstInt: ['arithmetic.int.types', 'int'],
  ConstF64: ['arithmetic.float.types', 'float64'],
  ConstUsize: ['prelude', 'usize'],
  ConstString: ['prelude', 'string'],
  ConstError: ['prelude', 'error'],
  ArrayValue: ['collections.array', 'array'],
  BArrayValue: ['collections.borrow_arr', 'borrow_array'],
  ListValue: ['collections.list', 'List'],
  StaticArrayValue: ['collections.static_array', 'static_array'],
} as const;

type CollectionTag = 'ArrayValue' | 'BArrayValue' | 'ListValue' | 'StaticArrayValue';

/** Makes constants that a file says are of the type `claimed`, which settles only the extension's version. */
export class Constants {
  private readonly resolver: Resolver;
  private readonly claimed: Type | undefined;

  constructor(resolver: Resolver, claimed: Type | undefined) {
    this.resolver = resolver;
    this.claimed = claimed;
  }

  type(tag: keyof typeof TYPES, args: readonly Term[] = []): Type {
    const [extension, name] = TYPES[tag];
    const { claimed } = this;
    const agrees = claimed?.kind === 'extension' && claimed.extension === extension && claimed.name === name;
    const version = agrees && this.resolver.registry.type(claimed) ? claimed.version : undefined;
    return this.resolver.type({ extension, name, version }, args);
  }

  int(logWidth: number, value: bigint): Value {
    return { kind: 'int', type: this.type('ConstInt', [nat(logWidth)]), logWidth, value };
  }

  float(value: number): Value {
    return { kind: 'float', type: this.type('ConstF64'), value };
  }

  collection(tag: CollectionTag, element: Type, values: readonly Value[], name?: string): Value {
    const args = tag === 'ArrayValue' || tag === 'BArrayValue' ? [nat(values.length), element] : [element];
    const type = this.resolver.bounded(this.type(tag, args));
    return { kind: 'collection', type, tag, element, values, ...(name === undefined ? {} : { name }) };
  }
}
