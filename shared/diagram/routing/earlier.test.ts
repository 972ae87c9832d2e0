import { describe, expect, test } from 'vitest';
import type { NodeId } from '../../graph/ids.ts';
import { boolType } from '../../hugr/types.ts';
import { minus } from '../geometry.ts';
import type { Scene } from '../scene.ts';
import { at, nested } from '../testing/nested.ts';
import { faultsOf, operation, Program, tanglesOf } from '../testing/scenes.ts';

const B = boolType();
const NOT = operation('Not', [B], [B]);

describe('given the previous scene', () => {
  /** Three chains of three nodes at saved places, with each wire on a path that no router would choose. */
  async function drawnByHand() {
    const program = new Program();
    const rows = [0, 1, 2].map((row) => {
      const nodes = [0, 1, 2].map(() => program.add(NOT));
      nodes.forEach((node, column) => {
        program.positions.set(node, { x: 400 * column, y: 300 * row });
        if (column > 0) program.wire(nodes[column - 1], 0, node, 0);
      });
      return nodes;
    });
    const scene = await program.draw({ region: program.hugr.root, expanded: new Set([program.main]) });
    const wires = scene.wires.map((wire) => {
      const [from, to] = wire.points;
      const [left, right, low] = [from.x + 50, to.x - 50, from.y + 100];
      const bends = [
        { ...from, x: left },
        { x: left, y: low },
        { x: right, y: low },
        { ...to, x: right },
      ];
      return { ...wire, points: [from, ...bends, to] };
    });
    const previous = { ...scene, wires };
    const redraw = () =>
      program.draw({ region: program.hugr.root, expanded: new Set([program.main]) }, undefined, previous);
    return { program, rows, previous, redraw };
  }

  /** The sources of the wires whose paths differ, each seen from its source. */
  function rerouted(before: Scene, after: Scene): NodeId[] {
    const shapeIn = ({ wires }: Scene, id: string): string =>
      JSON.stringify(wires.find((wire) => wire.id === id)?.points.map((point, _, [start]) => minus(point, start)));
    return after.wires.filter(({ id }) => shapeIn(before, id) !== shapeIn(after, id)).map(({ from }) => from.node);
  }

  test('only the wires of a moved node are routed again, though its frame grows', async () => {
    const { program, rows, previous, redraw } = await drawnByHand();
    program.positions.set(rows[0][1], { x: 400, y: -200 });
    const scene = await redraw();
    expect([...faultsOf(scene), ...tanglesOf(scene)]).toEqual([]);
    expect(rerouted(previous, scene)).toEqual([rows[0][0], rows[0][1]]);
  });

  test('a wire gives way to a node that is put on it', async () => {
    const { program, rows, previous, redraw } = await drawnByHand();
    program.positions.set(program.add(NOT), { x: 200, y: 400 });
    const scene = await redraw();
    expect(faultsOf(scene)).toEqual([]);
    expect(rerouted(previous, scene)).toEqual([rows[1][0]]);
  });

  test('a region with no saved positions is laid out afresh', async () => {
    const { program, previous, redraw } = await drawnByHand();
    program.positions.clear();
    expect(rerouted(previous, await redraw())).toHaveLength(6);
  });

  test('saving every position changes no wire, even one past a chip or into another region', async () => {
    const { program, second } = nested();
    const chipped = program.add(operation('And', [B, B], [B]));
    const [constant, load] = [
      program.add({ kind: 'Const', value: { kind: 'sum', tag: 1, values: [], type: B } }),
      program.add({ kind: 'LoadConstant', type: B }),
    ];
    program.wire(constant, 0, load, 0);
    program.wire(load, 0, chipped, 0);
    program.wire(program.input, 1, chipped, 1);
    const previous = await program.draw();
    expect(at(previous, chipped).box.margin).toBeGreaterThan(0);
    expect(previous.wires.some(({ link }) => link.from.node === program.input && link.to.node === second.gate)).toBe(
      true,
    );
    for (const { id, local, parent } of previous.nodes.values())
      if (parent === program.main) program.positions.set(id, local);
    expect(rerouted(previous, await program.draw({}, undefined, previous))).toEqual([]);
  });
});
