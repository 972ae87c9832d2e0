/** Opens a file of any format as a document. */

import { fail, ok, type Result } from '../base/result.ts';
import { Document, type Module } from '../document/document.ts';
import type { Problem } from '../hugr/problem.ts';
import type { Registry } from '../hugr/registry.ts';
import { withoutCopies } from './carried-extensions.ts';
import type { Contents } from './contents.ts';
import { prepareZstd } from './envelope/zstd.ts';
import { takeExtras } from './extras.ts';
import { Fault, type ReadError as Refusal } from './fault.ts';
import { readExtensions } from './json/extensions.ts';
import { Loader } from './loader.ts';
import { withVersions } from './old/definitions.ts';
import { upgradeDocument } from './old/document.ts';
import { upgradeDefinitions } from './old/package.ts';
import { Upgrades } from './old/upgrades.ts';
import { VALUE_ARRAY, valueArrayDefinition } from './old/value-array.ts';
import { contentsOf } from './recognise.ts';
import { Resolver } from './resolver.ts';

export interface ReadError extends Refusal {
  /** The name of the extension file at fault, when the fault is not in the file itself. */
  readonly file?: string;
}

export interface ReadOptions {
  /** The file's name or path. A YAML source is named after it. */
  readonly name: string;
  readonly builtins: Registry;
  /** Files of extensions, in YAML or HUGR's JSON, that join the document. */
  readonly extensions?: readonly { readonly name: string; readonly bytes: Uint8Array }[];
}

export interface Opened {
  readonly document: Document;
  /** What the user should know about how the file was read. */
  readonly notes: Problem[];
  /** Set when the document cannot be saved back in the file's format. */
  readonly isImported?: boolean;
}

/** Must have finished, once in each thread, before a compressed file is read or written. */
export function prepareFormats(): Promise<void> {
  return prepareZstd();
}

/** A graph that can be read is loaded however invalid it is. A file of extensions gives a document with no modules. */
export function readDocument(bytes: Uint8Array, options: ReadOptions): Result<Opened, ReadError> {
  const { builtins } = options;
  let file: string | undefined;
  try {
    const own = contentsOf(bytes, options.name);
    const upgrades = own.upgrades ?? new Upgrades();
    const extras: Contents[] = [];
    for (const extra of options.extensions ?? []) {
      file = extra.name;
      extras.push(extensionContents(contentsOf(extra.bytes, extra.name), builtins, upgrades));
    }
    file = undefined;

    return ok(open(own, extras, builtins, upgrades));
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return fail({ code: error.code, message: error.message, ...error.place, ...(file === undefined ? {} : { file }) });
  }
}

function open(own: Contents, extras: readonly Contents[], builtins: Registry, upgrades: Upgrades): Opened {
  const definitions = [own, ...extras].flatMap(({ extensions = [] }) => extensions);
  const embedded = readExtensions(upgrades.isOlder ? withVersions(definitions, upgrades) : definitions, builtins);
  const modules: Module[] = [];
  const { sources, notes } = joinSources(own, extras);
  const parts = { modules, embedded, sources, tests: own.tests, origin: own.origin };
  const isHugr = own.origin.kind === 'envelope' && own.modules !== undefined;
  let document = new Document(parts, builtins);
  if (isHugr) {
    const fromSources = own.sources ? document.load(own.sources).extensions : [];
    document = new Document({ ...parts, embedded: withoutCopies(document, fromSources) }, builtins);
  }
  const resolver = new Resolver(document.registry);
  for (const module of own.modules?.(resolver, new Loader()) ?? []) modules.push(module);

  if (isHugr) {
    const { sources: saved, tests } = takeExtras(modules);
    // The sources are found inside a graph, and decide how that graph is read.
    if (saved.length > 0 && !own.sources) return open({ ...own, sources: saved }, extras, builtins, upgrades);
    document.tests = tests;
  }
  if (resolver.missing.has(VALUE_ARRAY)) {
    // Only a file from before versions were written can miss it so. Its types' bounds depend on the definition.
    upgrades.record('retired-extensions');
    return open(
      { ...own, extensions: [...(own.extensions ?? []), valueArrayDefinition()] },
      extras,
      builtins,
      upgrades,
    );
  }
  const upgraded = upgrades.isOlder ? upgradeDocument(document, upgrades) : document;
  return {
    document: upgraded,
    notes: [...upgrades.notes(), ...(own.notes ?? []), ...notes],
    isImported: own.isImported,
  };
}

/** Definitions given for an older file are taken to be as old. */
function extensionContents(contents: Contents, builtins: Registry, upgrades: Upgrades): Contents {
  const { extensions: given = [], sources = [] } = contents;
  const extensions = upgrades.isOlder ? upgradeDefinitions(given, upgrades) : given;
  if (extensions.length + sources.length === 0) throw new Fault('unknown-format', 'The file defines no extensions.');
  // Read alone first, so that a fault is laid to this file.
  readExtensions(extensions, builtins);
  return { ...contents, extensions };
}

/** A given source takes the place of the file's own of that name. Two given ones with one name are both kept. */
function joinSources(own: Contents, extras: readonly Contents[]): Pick<Document, 'sources'> & Pick<Opened, 'notes'> {
  const sources = new Map(own.sources?.map((source) => [source.name, source]));
  const replaceable = new Set(own.modules ? sources.keys() : []);
  const notes: Problem[] = [];
  for (const source of extras.flatMap((extra) => extra.sources ?? [])) {
    let { name } = source;
    if (sources.get(name)?.text === source.text) continue;
    if (replaceable.delete(name)) {
      const message = `The given ${name} is used in place of the project's own.`;
      notes.push({ severity: 'info', code: 'source-replaced', message, source: name });
    } else {
      for (let copy = 2; sources.has(name); copy++) name = `${source.name} (${copy})`;
    }
    sources.set(name, { ...source, name });
  }
  return { sources: [...sources.values()], notes };
}
