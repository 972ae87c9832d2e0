/** Stored tests follow a port that is renamed. */

import type { Document } from '../../document/document.ts';
import type { Draft } from '../../document/draft.ts';
import { homeRegion } from '../../document/home.ts';
import { compileCircuit } from '../compile.ts';
import type { Ports } from './header.ts';
import { tableOf, tableText } from './table.ts';

/** `rename` must leave the ports in their order. Tests stay as they are while the circuit cannot be built. */
export function renamingPorts(draft: Draft, rename: () => void): void {
  const { document } = draft;
  const before = document.tests.length > 0 ? portsOf(document) : undefined;
  rename();
  const after = before && portsOf(document);
  if (!before || !after) return;
  const [old, names] = [before, after].map(({ inputs, outputs }) => [...inputs, ...outputs].map(({ name }) => name));
  if (old.length !== names.length || old.every((name, at) => name === names[at])) return;
  const tests = document.tests.map((test) => {
    const table = tableOf(test.vectors, before);
    return { ...test, vectors: tableText({ ...table, columns: [...names, ...table.columns.slice(names.length)] }) };
  });
  draft.apply({ kind: 'set-tests', tests });
}

function portsOf(document: Document): Ports | undefined {
  const circuit = compileCircuit(document, 0, homeRegion(document.modules[0].hugr));
  return circuit.ok ? circuit.value : undefined;
}
