/** What a document has beyond its graphs, as a `.hugr` holds it: in metadata, and only when there is any. */

import { jsonText, looseValue } from '../base/json-text.ts';
import type { Document, Module } from '../document/document.ts';
import type { NodeId } from '../graph/ids.ts';
import type { Metadata } from '../hugr/hugr.ts';
import { Fault } from './fault.ts';
import { Fields, listOf } from './json/fields.ts';
import { printJson } from './json/json.ts';
import { parseEmbeddedJson } from './json/parse.ts';
import { readSource, readTest, sourceJson, testJson } from './project/texts.ts';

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
      if (sources.length > 0) metadata.set(SOURCES_KEY, printJson(sources.map(sourceJson)));
      if (tests.length > 0) metadata.set(TESTS_KEY, printJson(tests.map(testJson)));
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
  const take = <T>(key: string, read: (fields: Fields) => T): T[] => {
    const hugr = modules.at(0)?.hugr;
    const text = hugr?.metadata(hugr.root).get(key);
    if (!hugr || text === undefined) return [];
    try {
      const items = listOf((item, what) => read(new Fields(item, what)))(parseEmbeddedJson(text, key), key);
      hugr.setMetadata(hugr.root, key, undefined);
      return items;
    } catch (error) {
      if (error instanceof Fault) return [];
      throw error;
    }
  };
  const names = new Set<string>();
  return { sources: take(SOURCES_KEY, (fields) => readSource(fields, names)), tests: take(TESTS_KEY, readTest) };
}
