import { readFileSync } from 'node:fs';
import { unwrap } from '../../base/result.ts';
import { encodeText } from '../../base/text.ts';
import type { Document } from '../../document/document.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { mapOpTerms } from '../../hugr/op.ts';
import { standardRegistry } from '../../hugr/std/registry.ts';
import type { Term } from '../../hugr/term.ts';
import { printJson } from '../json/json.ts';
import { metadataJson } from '../json/metadata.ts';
import { type ReadError, type ReadOptions, readDocument } from '../read.ts';

type Input = Uint8Array | string;

export function fixture(name: string): Uint8Array {
  return new Uint8Array(readFileSync(new URL(`../fixtures/${name}`, import.meta.url)));
}

export function read(input: Input, options: Partial<ReadOptions> = {}): ReturnType<typeof readDocument> {
  const bytes = typeof input === 'string' ? encodeText(input) : input;
  return readDocument(bytes, { name: 'file', builtins: standardRegistry(), ...options });
}

export function open(input: Input, options?: Partial<ReadOptions>): Document {
  return unwrap(read(input, options)).document;
}

export function refusal(input: Input, options?: Partial<ReadOptions>): ReadError {
  const result = read(input, options);
  if (result.ok) throw new Error('The file was read');
  return result.error;
}

/** Everything about a graph, as data that compares quickly. Nodes go by their numbers, or by their places in the tree. */
export function facts(hugr: Hugr, naming: 'numbers' | 'places' = 'numbers'): unknown {
  const order = hugr.hierarchy.descendants(hugr.root);
  const names = new Map(order.map((node, place) => [node, naming === 'numbers' ? node : place]));
  const byIdentity = ({ uid }: Term): Term => ({ uid }) as Term;
  const nodes = order.map((node) => ({
    node: names.get(node),
    parent: names.get(hugr.parent(node) ?? node),
    op: mapOpTerms(hugr.op(node), byIdentity),
    metadata: printJson(metadataJson(hugr.metadata(node))),
    links: hugr.graph
      .linksInto(node)
      .map(({ from, to }) => `${to.offset} from ${names.get(from.node)}:${from.offset}`)
      .sort(),
  }));
  return { entrypoint: names.get(hugr.entrypoint), nodes };
}
