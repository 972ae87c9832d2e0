import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { faultsOf, sceneOf, tanglesOf } from '../testing/scenes.ts';
import { Arranger } from './arranger.ts';
import { fromElk, type LayoutEngine, toElk } from './elk.ts';
import { elkInProcess } from './in-process.ts';
import { arrangeInLayers } from './layered/arrange.ts';
import type { Sketch } from './sketch.ts';

/** The successors of each block. The first block is the entry, and the second the exit. */
type Blocks = number[][];

function sketchOf(blocks: Blocks): Sketch {
  return {
    flow: 'down',
    boxes: blocks.map((_, block) => ({ width: 120, height: 40, end: (['first', 'last'] as const).at(block) })),
    edges: blocks.flatMap((successors, box) =>
      successors.map((next, port) => ({
        from: { box, x: (120 * (port + 1)) / (successors.length + 1), y: 40 },
        to: { box: next, x: 60, y: 0 },
      })),
    ),
  };
}

/** Grows structured code: each step puts a choice, a choice with an empty arm or a loop on one edge. */
function blocksOf(steps: readonly (readonly [shape: number, place: number, flipped: boolean])[]): Blocks {
  const blocks: Blocks = [[1], []];
  for (const [shape, place, flipped] of steps) {
    const plain = blocks.filter((successors) => successors.length === 1);
    const [source, head] = [plain[place % plain.length], blocks.length];
    const [next] = source.splice(0, 1, head);
    const added = [
      [[head + 1, head + 2], [head + 3], [head + 3], [next]],
      [[head + 1, head + 2, head + 3], [head + 4], [head + 4], [head + 4], [next]],
      [[head + 1, head + 2], [head + 2], [next]],
      [[head + 1, head + 2], [head], [next]],
    ][shape];
    if (flipped) added[0].reverse();
    blocks.push(...added);
  }
  return blocks;
}

test('both layouts keep branches in order, even where swapping them would undo a crossing', async () => {
  // Blocks 2 and 3 lie side by side, and each has block 5 on the side away from the other.
  const sketch = sketchOf([[2, 3], [], [5, 4], [6, 5], [1], [1], [1]]);
  const graph = toElk(sketch);
  const answer = graph && (await elkInProcess()(graph));
  if (!answer) throw new Error('ELK gave no layout');
  for (const { places } of [fromElk(sketch, answer), arrangeInLayers(sketch)]) {
    expect(places[2].x).toBeLessThan(places[3].x);
    expect([4, 5, 6].sort((a, b) => places[a].x - places[b].x)).toEqual([6, 5, 4]);
  }
}, 60_000);

describe.each<[string, LayoutEngine, number]>([
  ['with ELK', elkInProcess(), 60],
  ['without ELK', async () => undefined, 150],
])('control flow %s', (_, engine, numRuns) => {
  const arrange = (sketch: Sketch) => new Arranger(engine).arrange({ sketch, saved: [], opened: [], style: 'layers' });

  test('is drawn soundly when two blocks ask for opposite orders', async () => {
    const sketch = sketchOf([[2, 3], [], [4, 5], [5, 4], [1], [1]]);
    expect(faultsOf(sceneOf(sketch, await arrange(sketch)))).toEqual([]);
  });

  test('of structured code reads down, with no successor left of an earlier one', async () => {
    const stepsOf = fc.array(fc.tuple(fc.nat(3), fc.nat(), fc.boolean()), { minLength: 1, maxLength: 6 });
    await fc.assert(
      fc.asyncProperty(stepsOf, async (steps) => {
        const blocks = blocksOf(steps);
        const sketch = sketchOf(blocks);
        const arrangement = await arrange(sketch);
        const { places } = arrangement;
        const scene = sceneOf(sketch, arrangement);
        expect([...faultsOf(scene), ...tanglesOf(scene)]).toEqual([]);
        for (const { y } of places.slice(2)) expect(y > places[0].y && y < places[1].y).toBe(true);
        for (const successors of blocks) {
          expect(successors.toSorted((a, b) => places[a].x - places[b].x)).toEqual(successors);
        }
      }),
      { seed: 5, numRuns },
    );
  }, 60_000);
});
