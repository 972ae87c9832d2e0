/** Older spellings of operations and constants. */

import { ExactNumber, integerJson, isArray, type Json, type JsonObject } from '../json/json.ts';
import { fieldsOf, itemsOf, type Step } from './rewrite.ts';

export const coreOperations: Step = {
  kind: 'operations',
  rule: (node) => {
    const { op, tys, ty } = node;
    if (op === 'CustomOp') return { ...node, op: 'Extension', name: node.name ?? node.op_name, args: node.args ?? [] };
    if (op === 'LoadFunction' && node.instantiation === undefined) {
      return { ...node, instantiation: itemsOf(fieldsOf(node.signature).output)[0] };
    }
    if (op === 'Noop' && ty !== undefined) return fromPrelude(node, { tya: 'Type', ty }, [ty], [ty]);
    if ((op !== 'MakeTuple' && op !== 'UnpackTuple') || !isArray(tys)) return undefined;
    const row = { tya: 'List', elems: tys.map((item) => ({ tya: 'Type', ty: item })) };
    const tuple = [{ t: 'Sum', s: 'General', rows: [tys] }];
    return op === 'MakeTuple' ? fromPrelude(node, row, tys, tuple) : fromPrelude(node, row, tuple, tys);
  },
};

function fromPrelude({ parent, op }: JsonObject, arg: Json, input: Json, output: Json): JsonObject {
  return { parent, op: 'Extension', extension: 'prelude', name: op, args: [arg], signature: { input, output } };
}

export const constants: Step = {
  kind: 'constants',
  rule: ({ c, v }) => {
    const content = fieldsOf(v);
    if (c === 'ListValue' && isArray(content.values) && content.typ) return { c, v: [content.values, content.typ] };
    return c === 'ConstInt' || c === 'ConstIntS' || c === 'ConstIntU' ? unsigned(c, content) : undefined;
  },
};

/** Integers were once of two kinds, and Python wrote a negative one with its sign. */
function unsigned(tag: string, { log_width, value }: JsonObject): JsonObject | undefined {
  const text = value instanceof ExactNumber ? value.text : `${value}`;
  if (typeof log_width !== 'number' || ![0, 1, 2, 3, 4, 5, 6].includes(log_width)) return undefined;
  if (!/^-?\d{1,20}$/.test(text)) return undefined;
  const [bits, written] = [2 ** log_width, BigInt(text)];
  const isSigned = written < 0n;
  if (isSigned ? BigInt.asIntN(bits, written) !== written : tag === 'ConstInt') return undefined;
  return { c: 'ConstInt', v: { log_width, value: integerJson(isSigned ? BigInt.asUintN(bits, written) : written) } };
}
