import { expect, test } from 'vitest';
import { addRegion } from '../document/regions/create.ts';
import { Bench } from '../document/testing/bench.ts';
import { Workshop } from '../document/testing/workshop.ts';
import { link } from '../graph/ids.ts';
import { Checker } from './checker.ts';
import { fixesFor } from './fixes.ts';

/** Takes the first fix until there are no errors, and gives their titles. */
function mend(bench) {
  const titles = [];
  for (;;) {
    const problem = new Checker(bench.document).problems().find(({ severity }) => severity === 'error');
    if (!problem) return titles;
    const [fix] = fixesFor(bench.document, problem);
    bench.change(fix.apply);
    expect(fixesFor(bench.document, problem)).toEqual([]);
    titles.push(fix.title);
  }
}

test('a lone gate is fed and freed', () => {
  const shop = new Workshop();
  shop.op('Rz');
  expect(mend(shop).sort()).toEqual(['Allocate a qubit', 'Feed it 0π', 'Free the qubit']);
});

test('a new loop is told to stop', () => {
  const shop = new Workshop();
  shop.change((draft) => addRegion(draft, shop.main, 'TailLoop'));
  expect(mend(shop)).toEqual(['Feed it true']);
});

test('a circuit gets its adapter and its register', () => {
  const bench = new Bench();
  const [narrow, adder] = [bench.add(bench.device('Switch', { width: 1 })), bench.add('Adder')];
  bench.change((draft) => draft.connect(link(narrow, 0, adder, 1)));
  expect(mend(bench)).toEqual(['Insert a width adapter']);
  bench.change((draft) => draft.connect(link(adder, 0, adder, 0)));
  expect(mend(bench)).toEqual(['Put a register on the loop']);
});
