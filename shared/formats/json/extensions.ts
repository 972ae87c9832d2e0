/** Extension definitions in HUGR's JSON, both ways. */

import type { Extension, OpDef, Param, TypeDef } from '../../hugr/extension.ts';
import type { Registry } from '../../hugr/registry.ts';
import { malformed, quoted, within } from '../fault.ts';
import { Resolver } from '../resolver.ts';
import { asIndex, asJson, asObject, asString, asVersion, Fields, listOf, type Read } from './fields.ts';
import { entriesOf, type Json, type JsonObject } from './json.ts';
import { embeddedText, parseEmbeddedJson } from './parse.ts';
import { asBound, BOUNDS, functionJson, JsonTerms, termJson } from './terms.ts';

interface Head {
  readonly extension: string;
  readonly version: string;
}

/**
 * Reads extensions that may use one another's types. Of two with the same name and version, the first is kept.
 * `builtins` stand behind them, and supply the signatures that JSON cannot hold because code computes them.
 */
export function readExtensions(definitions: readonly Json[], builtins: Registry): Extension[] {
  const readAll = (scope: Registry): Extension[] => {
    const terms = new JsonTerms(new Resolver(scope));
    const read = new Map<string, Extension>();
    for (const definition of definitions) {
      const extension = readExtension(definition, terms, builtins);
      const key = `${extension.version} ${extension.name}`;
      if (!read.has(key)) read.set(key, extension);
    }
    return [...read.values()];
  };
  // The first reading learns which names and versions there are; the second resolves types against them.
  return readAll(builtins.with(readAll(builtins)));
}

function readExtension(json: Json, terms: JsonTerms, builtins: Registry): Extension {
  let context = 'An extension';
  try {
    const fields = new Fields(json, 'extension');
    const name = fields.get('name', asString);
    context = `Extension ${quoted(name)}`;
    const head = { extension: name, version: fields.get('version', asVersion) };
    const table = <T>(key: string, read: (name: string, fields: Fields) => T): Map<string, T> => {
      context = `Extension ${quoted(name)}`;
      const definitions = new Map<string, T>();
      for (const [item, definition] of entriesOf(fields.get(key, asObject))) {
        context = `The definition of ${quoted(`${name}.${item}`)}`;
        definitions.set(item, read(item, new Fields(definition, key)));
      }
      return definitions;
    };
    return {
      name,
      version: head.version,
      types: table('types', (item, definition) => readTypeDef(head, item, definition, terms)),
      operations: table('operations', (item, definition) => readOpDef(head, item, definition, terms, builtins)),
      json: embeddedText(json),
    };
  } catch (error) {
    throw within(context, error);
  }
}

function paramsOf(terms: JsonTerms): Read<Param[]> {
  return (json, what) => listOf(terms.term)(json, what).map((kind, index) => ({ name: `${index}`, kind }));
}

function readTypeDef(head: Head, name: string, fields: Fields, terms: JsonTerms): TypeDef {
  const rule = new Fields(fields.get('bound', asJson), 'bound');
  return {
    ...head,
    name,
    description: fields.optional('description', asString) ?? '',
    params: fields.get('params', paramsOf(terms)),
    bound: rule.get('b', asString) === 'Explicit' ? rule.get('bound', asBound) : rule.get('indices', listOf(asIndex)),
  };
}

function readOpDef(head: Head, name: string, fields: Fields, terms: JsonTerms, builtins: Registry): OpDef {
  const standard = builtins.operation({ ...head, name });
  const described = {
    ...head,
    name,
    description: fields.optional('description', asString) ?? '',
    misc: fields.optional('misc', embeddedText),
    portNames: standard?.portNames,
  };
  const needsCode = fields.optional('binary', asJson) === true;
  if (needsCode && standard?.signature.kind === 'computed') {
    return { ...described, params: standard.params, signature: standard.signature };
  }
  const scheme = fields.optional('signature', (json, what) => new Fields(json, what));
  if (scheme) {
    const body = scheme.get('body', terms.functionType);
    const check = needsCode && standard?.signature.kind === 'scheme' && standard.signature.check;
    const params = scheme.get('params', paramsOf(terms)).map((param, index) => {
      const known = standard?.params[index];
      return known?.kind === param.kind ? known : param;
    });
    return { ...described, params, signature: { kind: 'scheme', body, ...(check && { check }) } };
  }
  if (!needsCode) throw malformed('It has no signature, and is not marked "binary".');
  return { ...described, params: [], signature: { kind: 'per-node' } };
}

/** An extension that came as JSON goes back as it came, with whatever Portloom does not understand. */
export function extensionJson(extension: Extension): Json {
  const { name, version, types, operations, json } = extension;
  if (json !== undefined) return parseEmbeddedJson(json, 'an extension');
  return {
    version,
    name,
    types: Object.fromEntries([...types].map(([key, definition]) => [key, typeDefJson(definition)])),
    operations: Object.fromEntries([...operations].map(([key, definition]) => [key, opDefJson(definition)])),
  };
}

function typeDefJson({ extension, name, description, params, bound }: TypeDef): JsonObject {
  const rule =
    typeof bound === 'string' ? { b: 'Explicit', bound: BOUNDS[bound] } : { b: 'FromParams', indices: bound };
  return { extension, name, params: params.map(({ kind }) => termJson(kind)), description, bound: rule };
}

function opDefJson({ extension, name, description, misc, params, signature }: OpDef): JsonObject {
  const isScheme = signature.kind === 'scheme';
  return {
    extension,
    name,
    description,
    misc: misc && parseEmbeddedJson(misc, 'an extension'),
    signature: isScheme
      ? { params: params.map(({ kind }) => termJson(kind)), body: functionJson(signature.body) }
      : null,
    binary: !isScheme || signature.check !== undefined,
  };
}
