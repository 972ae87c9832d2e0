/** A node's metadata as one JSON object. */

import type { Metadata } from '../../hugr/hugr.ts';
import { quoted } from '../fault.ts';
import { asObject, type Read } from './fields.ts';
import { entriesOf, type JsonObject, printJson } from './json.ts';
import { embeddedText, parseEmbeddedJson } from './parse.ts';

/** Nodes with the same metadata get the same map. */
export function metadataReader(): Read<Metadata> {
  const known = new Map<string, Metadata>();
  return (json, what) => {
    const text = printJson(json);
    let metadata = known.get(text);
    if (!metadata) {
      metadata = new Map(entriesOf(asObject(json, what)).map(([key, value]) => [key, embeddedText(value)]));
      known.set(text, metadata);
    }
    return metadata;
  };
}

/** In the order of the keys, whatever order they were set in. */
export function metadataJson(metadata: Metadata): JsonObject {
  const entries = [...metadata].sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(
    entries.map(([key, text]) => [key, parseEmbeddedJson(text, `the metadata ${quoted(key)}`)]),
  );
}
