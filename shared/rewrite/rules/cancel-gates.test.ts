import { describe, expect, test } from 'vitest';
import { cancelGates } from './cancel-gates.ts';
import { RuleShop } from './testing/shop.ts';

describe('cancel-gates', () => {
  test.each([
    ['H X X H', ''],
    ['S T Tdg Sdg Vdg V Y Y Z Z', ''],
    ['S S Sdg', 'S '],
    ['H H H', 'H '],
    ['T T V V', 'T T V V '],
  ])('%s', (gates, left) => {
    const shop = new RuleShop();
    const [start] = shop.line('QAlloc', ...gates.split(' '), 'QFree');
    shop.do(cancelGates);
    expect(shop.path(start)).toBe(`QAlloc ${left}QFree`);
  });

  test.each([
    ['CX', [0, 1], true],
    ['CX', [1, 0], false],
    ['CY', [1, 0], false],
    ['CZ', [1, 0], true],
    ['Toffoli', [1, 0, 2], true],
    ['Toffoli', [0, 2, 1], false],
  ])('%s twice, joined as %j', (gate, joins, cancels) => {
    const shop = new RuleShop();
    const [first, second] = [shop.op(gate), shop.op(gate)];
    const ends = joins.map((later, qubit) => {
      const [start, end] = [shop.op('QAlloc'), shop.op('QFree')];
      shop.join(start, 0, first, qubit);
      shop.join(first, qubit, second, later);
      shop.join(second, later, end, 0);
      return [start, end];
    });
    shop.do(cancelGates);
    for (const [start, end] of ends) expect(shop.hugr.sourceOf(end, 0)?.node).toBe(cancels ? start : second);
  });

  test('the order round a pair is kept, and a pair with something ordered between them stays', () => {
    const shop = new RuleShop();
    const [, a, b] = shop.line('QAlloc', 'H', 'H', 'QFree');
    const [, c, d] = shop.line('QAlloc', 'X', 'X', 'QFree');
    const [before, after, between] = [0, 1, 2].map(() => shop.line('QAlloc', 'QFree')[0]);
    for (const [from, to] of [
      [before, a],
      [a, b],
      [b, after],
      [c, between],
      [between, d],
    ])
      shop.order(from, to);
    expect(shop.do(cancelGates).changes).toEqual(['Cancelled 1 pair of H and H.']);
    expect(shop.hugr.graph.connections(before, after)).toHaveLength(1);
    expect(shop.errors()).toEqual([]);
  });
});
