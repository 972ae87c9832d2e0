import { expect, test } from 'vitest';
import { faultsOf, sceneOf } from '../testing/scenes.ts';
import { Arranger } from './arranger.ts';
import { placeAmongSaved } from './saved.ts';
import type { Sketch } from './sketch.ts';

/** Each box but the first is fed by the one that `sourceOf` names. */
function treeOf(length: number, sourceOf: (box: number) => number): Sketch {
  const boxes = Array.from({ length }, () => ({ width: 60, height: 40 }));
  const edges = [...boxes.keys()]
    .slice(1)
    .map((box) => ({ from: { box: sourceOf(box), x: 60, y: 20 }, to: { box, x: 0, y: 20 } }));
  return { flow: 'right', boxes, edges };
}

test('boxes that all want one spot each find their own', () => {
  const sketch = treeOf(200, () => 0);
  const places = placeAmongSaved(sketch, [{ x: 0, y: 0 }], new Map());
  expect(faultsOf(sceneOf({ ...sketch, edges: [] }, { places, routes: [] }))).toEqual([]);
});

test('an Input and an Output with no wires yet go before and after what is there', () => {
  const boxes = [undefined, 'first', 'last'].map((end) => ({ width: 60, height: 40, end }));
  const [, input, output] = placeAmongSaved({ flow: 'right', boxes, edges: [] }, [{ x: 0, y: 0 }], new Map());
  expect([input, output]).toEqual([
    { x: -120, y: 0 },
    { x: 120, y: 0 },
  ]);
});

test('a large region saved as it was laid out gets the same wires back', async () => {
  const brief = { sketch: treeOf(300, (box) => Math.floor(box / 3)), opened: [], style: 'layers' } as const;
  const automatic = await new Arranger(async () => undefined).arrange({ ...brief, saved: [] });
  expect(await new Arranger(async () => undefined).arrange({ ...brief, saved: automatic.places })).toEqual(automatic);
});
