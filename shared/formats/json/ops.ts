/** Operations in HUGR's JSON, both ways. A project has the same fields but spells terms its own way, so those are a parameter. */

import type { Op, Visibility } from '../../hugr/op.ts';
import type { Term, Type } from '../../hugr/term.ts';
import type { PolySignature, Row, Signature } from '../../hugr/types.ts';
import type { Value } from '../../hugr/value.ts';
import type { Resolver } from '../resolver.ts';
import { asIndex, asString, asVersion, Fields, listOf, oneOf, type Read } from './fields.ts';
import type { Json, JsonObject } from './json.ts';
import { asBound, BOUNDS, JsonTerms, termJson, typeJson, unknownTag } from './terms.ts';
import { readValue, valueJson } from './values.ts';

export interface TermReader {
  readonly type: Read<Type>;
  readonly term: Read<Term>;
  readonly value: Read<Value>;
}

export interface TermWriter {
  readonly type: (type: Type) => Json;
  readonly term: (term: Term) => Json;
  readonly value: (value: Value) => Json;
}

const VISIBILITIES: Readonly<Record<Visibility, string>> = { public: 'Public', private: 'Private' };
const HUGR_TERMS: TermWriter = { type: typeJson, term: termJson, value: valueJson };

export function opReader(resolver: Resolver, terms: TermReader = hugrTerms(resolver)): (fields: Fields) => Op {
  const row = listOf(terms.type);
  const rows = listOf(row);
  const args = listOf(terms.term);
  const signature: Read<Signature> = (json, what) => {
    const fields = new Fields(json, what);
    return { inputs: fields.get('input', row), outputs: fields.get('output', row) };
  };
  const scheme: Read<PolySignature> = (json, what) => {
    const fields = new Fields(json, what);
    return { params: fields.get('params', args), ...fields.get('body', signature) };
  };

  return (fields) => {
    const kind = fields.get('op', asString);
    switch (kind) {
      case 'Module':
        return { kind };
      case 'FuncDefn':
      case 'FuncDecl': {
        const visibility =
          fields.optional('visibility', oneOf(VISIBILITIES)) ?? (kind === 'FuncDecl' ? 'public' : 'private');
        return { kind, name: fields.get('name', asString), signature: fields.get('signature', scheme), visibility };
      }
      case 'AliasDecl':
        return { kind, name: fields.get('name', asString), bound: fields.get('bound', asBound) };
      case 'AliasDefn':
        return { kind, name: fields.get('name', asString), definition: fields.get('definition', terms.type) };
      case 'Const':
        return { kind, value: fields.get('v', terms.value) };
      case 'Input':
      case 'Output':
        return { kind, types: fields.get('types', row) };
      case 'Call':
      case 'LoadFunction': {
        const callee = fields.get('func_sig', scheme);
        return { kind, callee, args: fields.get('type_args', args), signature: fields.get('instantiation', signature) };
      }
      case 'CallIndirect':
      case 'DFG':
      case 'Case':
      case 'CFG':
        return { kind, signature: fields.get('signature', signature) };
      case 'LoadConstant':
        return { kind, type: fields.get('datatype', terms.type) };
      case 'Tag':
        return { kind, tag: fields.get('tag', asIndex), variants: fields.get('variants', rows) };
      case 'Conditional': {
        const variants = fields.get('sum_rows', rows);
        return { kind, variants, otherInputs: fields.get('other_inputs', row), outputs: fields.get('outputs', row) };
      }
      case 'TailLoop': {
        const justInputs = fields.get('just_inputs', row);
        return { kind, justInputs, justOutputs: fields.get('just_outputs', row), rest: fields.get('rest', row) };
      }
      case 'DataflowBlock': {
        const inputs = fields.get('inputs', row);
        return { kind, inputs, variants: fields.get('sum_rows', rows), otherOutputs: fields.get('other_outputs', row) };
      }
      case 'ExitBlock':
        return { kind, outputs: fields.get('cfg_outputs', row) };
      case 'Extension': {
        const extension = fields.get('extension', asString);
        const reference = {
          extension,
          version: fields.optional('extension_version', asVersion),
          name: fields.get('name', asString),
        };
        return resolver.operation(reference, fields.get('args', args), fields.get('signature', signature));
      }
      default:
        throw unknownTag('operation', kind);
    }
  };
}

function hugrTerms(resolver: Resolver): TermReader {
  const { type, term } = new JsonTerms(resolver);
  return { type, term, value: (json) => readValue(json, resolver) };
}

export function opJson(op: Op, terms: TermWriter = HUGR_TERMS): JsonObject {
  return { op: op.kind, ...fieldsJson(op, terms) };
}

function fieldsJson(op: Op, terms: TermWriter): JsonObject {
  const row = (types: Row): Json => types.map((type) => terms.type(type));
  const args = (items: readonly Term[]): Json => items.map((item) => terms.term(item));
  const signature = ({ inputs, outputs }: Signature): Json => ({ input: row(inputs), output: row(outputs) });
  const scheme = (poly: PolySignature): Json => ({ params: args(poly.params), body: signature(poly) });
  switch (op.kind) {
    case 'Module':
      return {};
    case 'FuncDefn':
    case 'FuncDecl':
      return { name: op.name, signature: scheme(op.signature), visibility: VISIBILITIES[op.visibility] };
    case 'AliasDecl':
      return { name: op.name, bound: BOUNDS[op.bound] };
    case 'AliasDefn':
      return { name: op.name, definition: terms.type(op.definition) };
    case 'Const':
      return { v: terms.value(op.value) };
    case 'Input':
    case 'Output':
      return { types: row(op.types) };
    case 'Call':
    case 'LoadFunction':
      return { func_sig: scheme(op.callee), type_args: args(op.args), instantiation: signature(op.signature) };
    case 'CallIndirect':
    case 'DFG':
    case 'Case':
    case 'CFG':
      return { signature: signature(op.signature) };
    case 'LoadConstant':
      return { datatype: terms.type(op.type) };
    case 'Tag':
      return { tag: op.tag, variants: op.variants.map(row) };
    case 'Conditional':
      return { sum_rows: op.variants.map(row), other_inputs: row(op.otherInputs), outputs: row(op.outputs) };
    case 'TailLoop':
      return { just_inputs: row(op.justInputs), just_outputs: row(op.justOutputs), rest: row(op.rest) };
    case 'DataflowBlock':
      return { inputs: row(op.inputs), other_outputs: row(op.otherOutputs), sum_rows: op.variants.map(row) };
    case 'ExitBlock':
      return { cfg_outputs: row(op.outputs) };
    case 'Extension': {
      const { extension, version, name } = op;
      return { extension, extension_version: version, name, args: args(op.args), signature: signature(op.signature) };
    }
  }
}
