/** What a document has beyond its graphs, as a `.hugr` holds it: in metadata, and only when there is any. */

import { type JsonText, jsonText, looseValue } from '../base/json-text.ts';
import type { Document, Module } from '../document/document.ts';
import type { NodeId } from '../graph/ids.ts';
import type { Metadata } from '../hugr/hugr.ts';

/** On a node that the user moved: `[x, y]`. */
const POSITION_KEY = 'portloom.position';
/** These two are on the root of the first module. */
const SOURCES_KEY = 'portloom.sources';
const TESTS_KEY = 'portloom.tests';

/** Each node's metadata as it is saved. */
export function savedMetadata({ modules, sources, tests }: Document, module: number): (node: NodeId) => Metadata {
  const { hugr, positions } = modules[module];
  return (node) => {
    const position = positions.get(node);
    if (!position && node !== hugr.root) return hugr.metadata(node);
    const metadata = new Map(hugr.metadata(node));
    if (position && Number.isFinite(position.x + position.y)) {
      metadata.set(POSITION_KEY, jsonText([position.x, position.y]));
    }
    if (node === hugr.root && module === 0) {
      if (sources.length > 0) metadata.set(SOURCES_KEY, jsonText(sources));
      if (tests.length > 0) metadata.set(TESTS_KEY, jsonText(tests));
    }
    return metadata;
  };
}

/** Moves the extras out of the modules' metadata. An entry that is not in the shape that we write stays where it is. */
export function takeExtras(modules: readonly Module[]): Pick<Document, 'sources' | 'tests'> {
  for (const { hugr, positions } of modules) {
    for (const node of hugr.nodesWithMetadata(POSITION_KEY)) {
      const position = looseValue(hugr.metadata(node).get(POSITION_KEY));
      if (!Array.isArray(position) || position.length !== 2 || !position.every(Number.isFinite)) continue;
      positions.set(node, { x: position[0], y: position[1] });
      hugr.setMetadata(node, POSITION_KEY, undefined);
    }
  }
  const take = <Key extends string>(key: string, fields: readonly Key[], optional?: string): Named<Key>[] => {
    const hugr = modules.at(0)?.hugr;
    const items = recordsIn(hugr?.metadata(hugr.root).get(key), fields, optional);
    if (items) hugr?.setMetadata(hugr.root, key, undefined);
    return items ?? [];
  };
  const sources = take(SOURCES_KEY, ['text'], 'lastGood');
  const names = new Set<string>();
  return {
    sources: sources.map((source) => {
      let { name } = source;
      for (let copy = 2; names.has(name); copy++) name = `${source.name} (${copy})`;
      names.add(name);
      return { ...source, name };
    }),
    tests: take(TESTS_KEY, ['vectors']),
  };
}

type Named<Key extends string> = Readonly<Record<Key | 'name', string>>;

/** A list of objects that have a name and these fields, all text, and no others. */
function recordsIn<Key extends string>(
  json: JsonText | undefined,
  fields: readonly Key[],
  optional: string | undefined,
): Named<Key>[] | undefined {
  const required: readonly string[] = ['name', ...fields];
  const isRecord = (item: unknown): item is Named<Key> =>
    typeof item === 'object' &&
    item !== null &&
    required.every((field) => field in item) &&
    Object.entries(item).every(
      ([key, text]) => typeof text === 'string' && (required.includes(key) || key === optional),
    );
  const items = looseValue(json);
  return Array.isArray(items) && items.every(isRecord) ? items : undefined;
}
