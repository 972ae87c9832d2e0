import { jsonText } from '../base/json-text.ts';
import { CIRCUIT_KEY } from '../hugr/annotations.ts';
import { Hugr } from '../hugr/hugr.ts';
import type { Registry } from '../hugr/registry.ts';
import { Document, moduleOf } from './document.ts';

/** A document with one empty circuit, `main`, as its entrypoint. */
export function blankCircuit(builtins: Registry): Document {
  const hugr = new Hugr();
  const signature = { params: [], inputs: [], outputs: [] };
  const main = hugr.addNode(hugr.root, { kind: 'FuncDefn', name: 'main', signature, visibility: 'public' });
  hugr.addNode(main, { kind: 'Input', types: [] });
  hugr.addNode(main, { kind: 'Output', types: [] });
  hugr.setMetadata(main, CIRCUIT_KEY, jsonText(true));
  hugr.entrypoint = main;
  return new Document({ modules: [moduleOf(hugr)] }, builtins);
}
