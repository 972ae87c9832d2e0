import type { JsonText } from '../base/json-text.ts';
import type { Term, Type } from './term.ts';

/** What a `Const` node holds. `type` is what it claims to be; the validator checks the claim. */
export type Value = { readonly type: Type } & (
  | { readonly kind: 'sum'; readonly tag: number; readonly values: readonly Value[] }
  /** An integer of 2^`logWidth` bits, held unsigned. */
  | { readonly kind: 'int'; readonly logWidth: number; readonly value: bigint }
  | { readonly kind: 'float'; readonly value: number }
  /** An array, list or the like. `tag` is its name in HUGR's JSON, such as `ArrayValue`; a static array has a `name`. */
  | {
      readonly kind: 'collection';
      readonly tag: string;
      readonly element: Type;
      readonly values: readonly Value[];
      readonly name?: string;
    }
  /** Any other extension's constant: `tag` names it, as in `ConstString`, and `json` is its content. */
  | { readonly kind: 'custom'; readonly tag: string; readonly json: JsonText }
);

/** The same value with every term in it, at any depth, passed through `change`. */
export function mapValueTerms(value: Value, change: (term: Term) => Term): Value {
  const type = change(value.type);
  if (value.kind !== 'sum' && value.kind !== 'collection') return { ...value, type };
  const values = value.values.map((item) => mapValueTerms(item, change));
  return value.kind === 'sum' ? { ...value, type, values } : { ...value, type, values, element: change(value.element) };
}
