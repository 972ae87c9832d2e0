/** What a new document starts as. */

import { jsonText } from '../base/json-text.ts';
import { CIRCUIT_KEY } from '../hugr/annotations.ts';
import { Hugr } from '../hugr/hugr.ts';
import type { Registry } from '../hugr/registry.ts';
import { Document, type Module, moduleOf } from './document.ts';

/** A document with one empty circuit, `main`, as its entrypoint. */
export function blankCircuit(builtins: Registry): Document {
  const module = withMain();
  module.hugr.setMetadata(module.hugr.entrypoint, CIRCUIT_KEY, jsonText(true));
  return new Document({ modules: [module] }, builtins);
}

/** A document with one empty function, `main`, as its entrypoint. It is saved as a HUGR. */
export function blankProgram(builtins: Registry): Document {
  const origin = { kind: 'envelope', format: 'model-exts', compressed: false } as const;
  return new Document({ modules: [withMain()], origin }, builtins);
}

function withMain(): Module {
  const hugr = new Hugr();
  const signature = { params: [], inputs: [], outputs: [] };
  const main = hugr.addNode(hugr.root, { kind: 'FuncDefn', name: 'main', signature, visibility: 'public' });
  hugr.addNode(main, { kind: 'Input', types: [] });
  hugr.addNode(main, { kind: 'Output', types: [] });
  hugr.entrypoint = main;
  return moduleOf(hugr);
}
