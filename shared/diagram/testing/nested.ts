/** A small program with regions inside its function, for tests of whole scenes. */

import type { NodeId } from '../../graph/ids.ts';
import { qubitType } from '../../hugr/std/types.ts';
import { boolType } from '../../hugr/types.ts';
import type { Scene, SceneNode } from '../scene.ts';
import { operation, Program } from './scenes.ts';

const [Q, B] = [qubitType(), boolType()];

export function at(scene: Scene, id: NodeId): SceneNode {
  const node = scene.nodes.get(id);
  if (!node) throw new Error(`Node ${id} is not drawn`);
  return node;
}

/** Two nested graphs in a row. The second also reads the function's own input, from outside. */
export function nested() {
  const program = new Program([Q, B], [Q]);
  const [first, second] = [0, 1].map((index) => {
    const [region, input, output] = program.region(
      program.main,
      { kind: 'DFG', signature: { inputs: [Q], outputs: [Q] } },
      [Q],
      [Q],
    );
    const gate = program.add(operation('Gate', index ? [Q, B] : [Q], [Q]), region);
    program.wire(input, 0, gate, 0);
    program.wire(gate, 0, output, 0);
    return { region, gate };
  });
  program.wire(program.input, 0, first.region, 0);
  program.wire(first.region, 0, second.region, 0);
  program.wire(second.region, 0, program.output, 0);
  program.wire(program.input, 1, second.gate, 1);
  return { program, first, second };
}
