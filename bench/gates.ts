/** A program of one region, of any size, to move about in. */

import { unwrap } from '../shared/base/result.ts';
import { blankProgram } from '../shared/document/blank.ts';
import { writeProject } from '../shared/formats/project/write.ts';
import type { NodeId, Port } from '../shared/graph/ids.ts';
import { instantiateOp } from '../shared/hugr/instantiate.ts';
import { standardRegistry } from '../shared/hugr/std/registry.ts';

/** Gates on lines of qubits, about as many lines as make the whole twice as wide as it is tall. Also gives a gate in the middle. */
export function gatesProject(count: number): { readonly bytes: Uint8Array; readonly middle: NodeId } {
  const document = blankProgram(standardRegistry());
  const { hugr } = document.modules[0];
  const add = (name: string): NodeId => {
    const def = document.registry.operation({ extension: 'tket.quantum', name });
    if (!def) throw new Error(`There is no gate ${name}`);
    return hugr.addNode(hugr.entrypoint, unwrap(instantiateOp(def, [])));
  };
  const ends: Port[] = Array.from({ length: Math.round(Math.sqrt(count)) }, () => ({ node: add('QAlloc'), offset: 0 }));
  const apply = (name: string, lines: readonly number[]): NodeId => {
    const node = add(name);
    for (const [offset, line] of lines.entries()) {
      hugr.connect({ from: ends[line], to: { node, offset } });
      ends[line] = { node, offset };
    }
    return node;
  };
  const gates: NodeId[] = [];
  for (let [line, left] = [0, count - 2 * ends.length]; left > 0; left--) {
    const isPair = (left * 7) % 10 < 3 && line + 1 < ends.length;
    gates.push(isPair ? apply('CX', [line, line + 1]) : apply('HTSXZ'[left % 5], [line]));
    line = (line + (isPair ? 2 : 1)) % ends.length;
  }
  for (const line of ends.keys()) apply('QFree', [line]);
  return { bytes: writeProject(document), middle: gates[gates.length >> 1] };
}
