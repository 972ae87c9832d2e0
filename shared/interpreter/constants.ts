import { looseValue } from '../base/json-text.ts';
import type { Value } from '../hugr/value.ts';
import { bool, type Datum, Failure, Sum } from './datum.ts';
import { collectionOf } from './ops/collections.ts';
import { qualifiedName } from './representation.ts';

/** What a constant is at run time. Absent when it is, or holds, one of a kind that Portloom does not know. */
export function datumOf(value: Value): Datum | undefined {
  if (value.kind === 'int' || value.kind === 'float') return value.value;
  if (value.kind === 'custom') return customDatum(value);
  const items = value.values.map(datumOf);
  if (!items.every((item) => item !== undefined)) return undefined;
  return value.kind === 'sum' ? new Sum(value.tag, items) : collectionOf(items);
}

function customDatum({ tag, json, type }: Value & { kind: 'custom' }): Datum | undefined {
  const content = looseValue(json);
  const fields = new Map<string, unknown>(content instanceof Object ? Object.entries(content) : []);
  switch (`${tag} ${qualifiedName(type)}`) {
    case 'ConstUsize prelude.usize':
      return /^\d+$/.test(json) ? BigInt(json) : undefined;
    case 'ConstString prelude.string':
      return typeof content === 'string' ? content : undefined;
    case 'ConstBool tket.bool.bool':
      return typeof content === 'boolean' ? bool(content) : undefined;
    // The reference's Python writes a list in a form that its Rust does not read. Guppy uses it for an empty one.
    case 'ListValue collections.list.List':
      return JSON.stringify(fields.get('values')) === '[]' ? collectionOf([]) : undefined;
    case 'ConstError prelude.error': {
      const [signal, message] = [fields.get('signal'), fields.get('message')];
      return typeof signal === 'number' && typeof message === 'string' ? new Failure(signal, message) : undefined;
    }
    case 'ConstRotation tket.rotation.rotation': {
      const halfTurns = fields.get('half_turns');
      return typeof halfTurns === 'number' ? halfTurns : undefined;
    }
    default:
      return undefined;
  }
}
