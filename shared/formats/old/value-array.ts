/** `collections.value_array`, which HUGR no longer ships. A document that uses it carries this definition. */

import type { OpDef, TypeDef } from '../../hugr/extension.ts';
import { arrayType, usizeType } from '../../hugr/std/types.ts';
import {
  extensionType,
  functionType,
  list,
  listConcat,
  listKind,
  nat,
  natKind,
  type Term,
  type TermOf,
  type Type,
  typeKind,
  variable,
} from '../../hugr/term.ts';
import { functionOf, optionType, type Row, sumOf } from '../../hugr/types.ts';
import { extensionJson } from '../json/extensions.ts';
import type { Json } from '../json/json.ts';

export const VALUE_ARRAY = 'collections.value_array';

const HEAD = { extension: VALUE_ARRAY, version: '0.1.1' };

export function valueArrayDefinition(): Json {
  const any = typeKind('linear');
  const type: TypeDef = {
    ...HEAD,
    name: 'value_array',
    description: 'An array of fixed length, which can be copied when its elements can.',
    params: paramsOf([natKind(), any]),
    bound: [1],
  };
  const [size, item, copyable] = [variable(0, natKind()), variable(1, any), variable(1, typeKind('copyable'))];
  const [result, state] = [variable(2, any), variable(3, listKind(any))];
  const [array, index] = [valueArray(size, item), usizeType()];
  const withState = (...types: Row): Term => listConcat([list(types), state]);
  const fixed = (inputs: Row, outputs: Row): Body => functionOf({ inputs, outputs });
  const operations = [
    operation('new_array', 'Gathers its inputs into an array.'),
    operation('unpack', 'Gives each element as an output.'),
    operation('pop_left', 'Splits off the first element, if there is one.'),
    operation('pop_right', 'Splits off the last element, if there is one.'),
    operation(
      'get',
      'Copies the element at an index, if it is in range.',
      [size, copyable],
      fixed([valueArray(size, copyable), index], [optionType([copyable]), valueArray(size, copyable)]),
    ),
    operation(
      'set',
      'Exchanges a value for the element at an index. The first variant means out of range.',
      [size, item],
      fixed(
        [array, index, item],
        [
          sumOf([
            [item, array],
            [item, array],
          ]),
        ],
      ),
    ),
    operation(
      'swap',
      'Exchanges two elements. The first variant means out of range.',
      [size, item],
      fixed([array, index, index], [sumOf([[array], [array]])]),
    ),
    operation(
      'discard_empty',
      'Uses up an array of no elements.',
      [variable(0, any)],
      fixed([valueArray(nat(0), variable(0, any))], []),
    ),
    operation('repeat', 'Calls a function once for each element.', [size, item], fixed([fixed([], [item])], [array])),
    operation(
      'scan',
      'Maps a function over the elements, passing state from each call to the next.',
      [size, item, result, state],
      functionType(
        withState(array, functionType(withState(item), withState(result))),
        withState(valueArray(size, result)),
      ),
    ),
    operation(
      'to_array',
      'Gives the same elements as a linear array.',
      [size, item],
      fixed([array], [arrayType(size, item)]),
    ),
    operation(
      'from_array',
      'Takes the elements of a linear array.',
      [size, item],
      fixed([arrayType(size, item)], [array]),
    ),
  ];
  return extensionJson({
    name: VALUE_ARRAY,
    version: HEAD.version,
    types: new Map([[type.name, type]]),
    operations: new Map(operations.map((definition) => [definition.name, definition])),
  });
}

type Body = TermOf<'function'>;

function valueArray(size: Term, item: Type): Type {
  return extensionType({
    ...HEAD,
    name: 'value_array',
    args: [size, item],
    bound: item.copyable ? 'copyable' : 'linear',
  });
}

/** With no body, the ports depend on the length in a way that JSON cannot state, so each node keeps its own. */
function operation(
  name: string,
  description: string,
  variables: readonly TermOf<'variable'>[] = [],
  body?: Body,
): OpDef {
  const params = paramsOf(variables.map(({ of }) => of));
  return { ...HEAD, name, description, params, signature: body ? { kind: 'scheme', body } : { kind: 'per-node' } };
}

function paramsOf(kinds: readonly Term[]): OpDef['params'] {
  return kinds.map((kind, index) => ({ name: `${index}`, kind }));
}
