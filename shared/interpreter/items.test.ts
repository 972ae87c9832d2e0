import { expect, test } from 'vitest';
import { seeded } from '../analysis/testing/mutations.ts';
import { Items } from './items.ts';

test.each([1, 2, 3, 4, 5, 6, 7, 8])('every version stays equal to a plain array, with seed %i', (seed) => {
  const below = seeded(seed);
  const first = Array.from({ length: below(40) }, (_, at) => -at);
  const versions = [{ items: new Items([...first]), array: first }];
  for (let step = 0; step < 1500; step++) {
    // Long rows of changes to the newest version reach the point where a chain is cut.
    const { items, array } = versions[below(4 * seed) === 0 ? below(versions.length) : versions.length - 1];
    const [choice, index] = [array.length === 0 ? 0 : below(4), below(array.length)];
    if (choice === 0) versions.push({ items: items.pushed(step), array: [...array, step] });
    else if (choice === 1) versions.push({ items: items.popped(), array: array.slice(0, -1) });
    else if (choice === 2) versions.push({ items: items.with(index, step), array: array.with(index, step) });
    else expect(items.at(index)).toBe(array[index]);
  }
  while (versions.length > 0) {
    const [{ items, array }] = versions.splice(below(versions.length), 1);
    expect(`${items.length} ${items.toArray()}`).toBe(`${array.length} ${array}`);
  }
});
