/** Older spellings of types, arguments and parameters. */

import { isArray, isObject, type Json, type JsonObject, printJson } from '../json/json.ts';
import { fieldsOf, itemsOf, type Step } from './rewrite.ts';

export const eqBounds: Step = {
  kind: 'bounds',
  rule: (object) => {
    if (object.b === 'E') return { ...object, b: 'C' };
    return object.bound === 'E' ? { ...object, bound: 'C' } : undefined;
  },
};

/** A value that is not text becomes its JSON, so that arguments that differed still do. */
export const opaqueArguments: Step = {
  kind: 'opaque-arguments',
  rule: (object) => {
    if (object.tp === 'Opaque') return { tp: 'String' };
    if (object.tya !== 'Opaque') return undefined;
    const { value } = isObject(object.arg) ? object.arg : object;
    return value === undefined
      ? undefined
      : { tya: 'String', arg: typeof value === 'string' ? value : printJson(value) };
  },
};

/** A sequence was a list or a tuple, and spliced in the row variables among its items. See also `withTuples`. */
export const sequences: Step = {
  kind: 'sequences',
  rule: ({ tya, elems, ty, v }) => {
    if (tya === 'Variable' && isObject(v)) return { ...v, tya };
    const row = fieldsOf(ty);
    if (tya === 'Type' && row.t === 'R') {
      return { tya: 'Variable', idx: row.i, cached_decl: { tp: 'List', param: { tp: 'Type', b: row.b } } };
    }
    if (tya !== 'Sequence' || !isArray(elems)) return undefined;
    if (!elems.some(isRowVariable)) return { tya: 'List', elems };
    return {
      tya: 'ListConcat',
      lists: elems.map((item) => (isRowVariable(item) ? item : { tya: 'List', elems: [item] })),
    };
  },
};

function isRowVariable(json: Json): boolean {
  const { tya, cached_decl } = fieldsOf(json);
  const { tp, param } = fieldsOf(cached_decl);
  return tya === 'Variable' && tp === 'List' && fieldsOf(param).tp === 'Type';
}

/** The arguments, with each list that its parameter declares to be a tuple made one. */
export function withTuples(args: readonly Json[], params: readonly Json[]): Json[] {
  return args.map((arg, index) => {
    const [{ tya, elems }, param] = [fieldsOf(arg), fieldsOf(params[index])];
    if (tya !== 'List' || !isArray(elems)) return arg;
    if (param.tp === 'Tuple') return { tya: 'Tuple', elems: withTuples(elems, itemsOf(param.params)) };
    return { tya, elems: withTuples(elems, new Array<Json>(elems.length).fill(fieldsOf(param.param))) };
  });
}

const SET_FIELDS = ['extension_reqs', 'runtime_reqs', 'extension_delta', 'input_extensions'];

export const extensionSets: Step = {
  kind: 'extension-sets',
  rule: (object) => {
    const fields = object.v === 'Extension' ? ['extensions'] : SET_FIELDS;
    if (fields.every((key) => object[key] === undefined)) return undefined;
    return Object.fromEntries(Object.entries(object).filter(([key]) => !fields.includes(key)));
  },
};

/** The parameter stays, so that the variables after it keep their numbers. */
export const extensionParameters: Step = {
  kind: 'extension-parameters',
  rule: ({ tp, tya, es }): JsonObject | undefined => {
    if (tp === 'Extensions') return { tp: 'List', param: { tp: 'String' } };
    if (tya !== 'Extensions') return undefined;
    return { tya: 'List', elems: itemsOf(es).map((arg) => ({ tya: 'String', arg })) };
  },
};
