/** Extension definitions in HUGR's JSON, both ways. */

import { type Extension, type OpDef, type Param, type TypeDef, typesNamedIn } from '../../hugr/extension.ts';
import type { Registry } from '../../hugr/registry.ts';
import { isReferenceBuiltin } from '../../hugr/std/registry.ts';
import type { Bound, Term, Type } from '../../hugr/term.ts';
import { sameRow } from '../../hugr/types.ts';
import { malformed, quoted, within } from '../fault.ts';
import { type Reference, Resolver } from '../resolver.ts';
import { asIndex, asJson, asObject, asString, asVersion, Fields, listOf, type Read } from './fields.ts';
import { entriesOf, type Json, type JsonObject } from './json.ts';
import { embeddedText, parseEmbeddedJson } from './parse.ts';
import { asBound, BOUNDS, functionJson, JsonTerms, termJson } from './terms.ts';

interface Head {
  readonly extension: string;
  readonly version: string;
}

type Extent = 'types' | 'whole';

/** In a definition, the bound written beside a known type counts for nothing, as in the reference. */
class DefinitionResolver extends Resolver {
  override type(reference: Reference, args: readonly Term[], bound?: Bound): Type {
    return super.type(reference, args, this.registry.type(reference) ? undefined : bound);
  }
}

/**
 * Reads extensions that may use one another's types. Of two with the same name and version, the last is kept.
 * `builtins` stand behind them. A standard extension in its built-in version stays the built-in one, whatever the
 * file says of it; in any other, a signature that JSON cannot hold because code computes it is left to each node.
 */
export function readExtensions(definitions: readonly Json[], builtins: Registry): Extension[] {
  const readAll = (scope: Registry, extent: Extent): Extension[] => {
    const terms = new JsonTerms(new DefinitionResolver(scope));
    const read = new Map<string, Extension>();
    for (const definition of definitions) {
      const extension = readExtension(definition, terms, builtins, extent);
      const { name, version, json, mentions = [] } = extension;
      const twin = isReferenceBuiltin(name) && builtins.versions(name).find((other) => other.version === version);
      read.set(`${version} ${name}`, {
        ...(twin || extension),
        json,
        mentions: [...mentions, ...typesNamedIn(extension)],
      });
    }
    return [...read.values()];
  };
  // The first reading learns which types there are; the second resolves every use of one against them.
  return readAll(builtins.with(readAll(builtins, 'types')), 'whole');
}

function readExtension(json: Json, terms: JsonTerms, builtins: Registry, extent: Extent): Extension {
  let context = 'An extension';
  try {
    const fields = new Fields(json, 'extension');
    const name = fields.get('name', asString);
    context = `Extension ${quoted(name)}`;
    const head = { extension: name, version: fields.get('version', asVersion) };
    const mentions: Reference[] = [];
    const table = <T>(key: string, read: (name: string, fields: Fields) => T): Map<string, T> => {
      context = `Extension ${quoted(name)}`;
      const definitions = new Map<string, T>();
      for (const [item, definition] of entriesOf(fields.get(key, asObject))) {
        context = `The definition of ${quoted(`${name}.${item}`)}`;
        const entry = new Fields(definition, key);
        const owner = entry.optional('extension', asString) ?? name;
        if (owner !== name) mentions.push({ extension: owner, version: head.version, name: item });
        definitions.set(item, read(item, entry));
      }
      return definitions;
    };
    const types = table('types', (item, definition) => readTypeDef(head, item, definition, terms));
    if (extent === 'types') return { name, version: head.version, types, operations: new Map() };
    return {
      name,
      version: head.version,
      types,
      operations: table('operations', (item, definition) => readOpDef(head, item, definition, terms, builtins)),
      json: embeddedText(json),
      mentions,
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
  const builtin = builtins.operation({ ...head, name }) ?? builtins.operation({ extension: head.extension, name });
  const description = fields.optional('description', asString) ?? '';
  const described = {
    ...head,
    name,
    // Some of TKET's operations are described only by their names.
    description: description === '' || description === name ? (builtin?.description ?? description) : description,
    misc: fields.optional('misc', embeddedText),
  };
  const scheme = fields.optional('signature', (json, what) => new Fields(json, what));
  const needsCode = fields.optional('binary', asJson) === true;
  if (needsCode && builtin?.signature.kind === 'computed' && builtin.version === head.version) {
    return { ...described, params: builtin.params, signature: builtin.signature, portNames: builtin.portNames };
  }
  if (!scheme) {
    if (!needsCode) throw malformed('It has no signature, and is not marked "binary".');
    return { ...described, params: [], signature: { kind: 'per-node' } };
  }
  const signature = { kind: 'scheme', body: scheme.get('body', terms.functionType) } as const;
  const params = scheme.get('params', paramsOf(terms));
  // JSON has no names or defaults for parameters and ports, so an operation that is one of ours borrows them.
  const isOurs =
    builtin?.signature.kind === 'scheme' &&
    builtin.signature.body === signature.body &&
    sameRow(kindsOf(builtin.params), kindsOf(params));
  return isOurs
    ? { ...described, params: builtin.params, signature, portNames: builtin.portNames }
    : { ...described, params, signature };
}

function kindsOf(params: readonly Param[]): Term[] {
  return params.map(({ kind }) => kind);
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
