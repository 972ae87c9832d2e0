import { describe, expect, test } from 'vitest';
import { builtinRegistry } from '../../../assets/builtins.ts';
import { unwrap } from '../../base/result.ts';
import { Document, moduleOf } from '../../document/document.ts';
import { addBody, addCall, addFunction } from '../../document/regions/create.ts';
import { appendPort } from '../../document/regions/ports.ts';
import type { NodeId } from '../../graph/ids.ts';
import { copyNodes } from '../../hugr/copy.ts';
import { qubitType } from '../../hugr/std/types.ts';
import { typeKind, variable } from '../../hugr/term.ts';
import { pass, soundProgram, testExtension } from '../../hugr/testing/program.ts';
import { boolType } from '../../hugr/types.ts';
import { outlineRegion } from '../outline.ts';
import { subgraphOf } from '../subgraph.ts';
import { ruleFromNodes } from './editing.ts';
import { RuleShop } from './testing/shop.ts';

describe('matching', () => {
  test('finds overlapping matches, in nested regions too, and none in a rule', () => {
    const shop = new RuleShop();
    const [, a, b, c] = shop.line('QAlloc', 'H', 'H', 'H', 'QFree');
    const [, d, e] = shop.line('QAlloc', 'H', 'H', 'X', 'QFree');
    shop.do((draft) => outlineRegion(draft, unwrap(subgraphOf(shop.hugr, [d, e]))));
    expect(shop.found(shop.rule(a, b))).toEqual([
      [a, b],
      [b, c],
      [d, e],
    ]);
  });

  test('a wire inside the pattern may not be read outside, but an output may fan out', () => {
    const shop = new RuleShop();
    const pairs = [0, 1, 2].map(() => {
      const first = shop.fed('logic.Not', shop.unknown());
      return [first, shop.fed('logic.Not', first)];
    });
    const users = pairs.map(([, second]) => shop.fed('logic.And', second, second));
    shop.fed('logic.Or', pairs[1][0], pairs[1][1]);
    const rule = shop.rule(...pairs[0]);
    expect(shop.found(rule)).toEqual([pairs[0], pairs[2]]);
    const source = shop.hugr.sourceOf(pairs[2][0], 0);
    expect(shop.applyAll(rule)).toEqual([2]);
    expect([0, 1].map((offset) => shop.hugr.sourceOf(users[2], offset))).toEqual([source, source]);
    expect(shop.errors()).toEqual([]);
  });

  test('a copied input must be one value, and two inputs may be', () => {
    const shop = new RuleShop();
    const [x, y] = [shop.unknown(), shop.unknown()];
    const [same, different] = [shop.fed('logic.And', x, x), shop.fed('logic.And', x, y)];
    expect(shop.found(shop.rule(same))).toEqual([[same]]);
    expect(shop.found(shop.rule(different))).toEqual([[same], [different]]);
  });

  test('nodes that only share an input match once', () => {
    const shop = new RuleShop();
    const x = shop.unknown();
    const twins = [shop.fed('logic.Not', x), shop.fed('logic.Not', x)];
    shop.fed('logic.Not', shop.unknown());
    expect(shop.found(shop.rule(...twins))).toEqual([twins]);
  });

  test('constants go by value, and stay while anything else reads them', () => {
    const shop = new RuleShop();
    const [x, own, shared, other] = [shop.unknown(), shop.constant(true), shop.constant(true), shop.constant(false)];
    const ands = [own, shared, other].map((constant) => shop.fed('logic.And', x, constant));
    for (const node of [...ands, shared]) shop.fed('logic.Not', node);
    const rule = shop.rule(ands[0]);
    expect(shop.found(rule)).toEqual([[ands[0]], [ands[1]]]);
    const held = shop.hugr.staticSource(own) ?? own;
    shop.applyAll(rule);
    expect([own, held, shared].map((node) => shop.hugr.has(node))).toEqual([false, false, true]);
    expect(shop.errors()).toEqual([]);
  });

  test('calls go by callee', () => {
    const shop = new RuleShop();
    const [f, g] = ['f', 'g'].map((name) => shop.do((draft) => addFunction(draft, name)));
    const calls = [f, g, f].map((callee) => shop.do((draft) => addCall(draft, shop.main, callee)));
    expect(shop.found(shop.rule(calls[0]))).toEqual([[calls[0]], [calls[2]]]);
  });

  test.each(['dfg', 'conditional', 'loop', 'cfg'] as const)('a %s goes by what is in it', (kind) => {
    const program = soundProgram();
    const shop = new RuleShop(
      new Document({ modules: [moduleOf(program.hugr)], embedded: [testExtension()] }, builtinRegistry()),
    );
    const region = { ...program, dfg: program.dfg.node, loop: program.loop.node }[kind];
    const [twin, fuller, rewired] = [0, 1, 2].map(() => {
      const copies = shop.do((draft) =>
        copyNodes(shop.hugr, [region], draft, program.main.node, { outside: ({ from }) => from }),
      );
      return copies.get(region) ?? region;
    });
    const outputIn = (top: NodeId): NodeId =>
      shop.hugr.hierarchy.descendants(top).findLast((node) => shop.hugr.op(node).kind === 'Output') ?? top;
    shop.add(pass(boolType()), shop.hugr.parent(outputIn(fuller)));
    shop.change((draft) => draft.disconnect(shop.hugr.graph.linksInto(outputIn(rewired))[0]));
    expect(shop.found(shop.rule(region))).toEqual([[region], [twin]]);
  });

  test('a match that a path leaves and comes back to is none', () => {
    const shop = new RuleShop();
    const [direct, roundabout] = [false, true].map((isRoundabout) => {
      const first = shop.fed('logic.Not', shop.unknown());
      const beside = shop.fed('logic.Or', first, first);
      return [first, shop.fed('logic.And', first, isRoundabout ? beside : shop.unknown())];
    });
    expect(shop.found(shop.rule(...direct))).toEqual([direct]);
    expect(shop.refusal((draft) => ruleFromNodes(draft, roundabout))).toMatch(/not convex/);
  });

  test('a rewrite that makes the next match lose its convexity is not followed by it', () => {
    const shop = new RuleShop();
    const [a, b] = [0, 1].map(() => shop.fed('logic.Not', shop.unknown()));
    const stored = shop.stored(a, shop.fed('logic.And', a, b));
    // The pattern gives the Not's value. The replacement gives one that waits for both inputs.
    const [, output, , and] = shop.hugr.children(stored.replacement[0]);
    shop.change((draft) => draft.setOp(and, shop.operation('logic.Or')));
    shop.fed('logic.And', b, a);
    for (const [side] of [stored.pattern, stored.replacement])
      shop.do((draft) => appendPort(draft, { node: side, name: 'outputs' }, boolType()));
    const [, patternOutput, patternNot] = shop.hugr.children(stored.pattern[0]);
    shop.join(patternNot, 0, patternOutput, 0);
    shop.join(and, 0, output, 0);
    const rule = shop.checked(stored);
    expect(shop.found(rule)).toHaveLength(2);
    expect(shop.applyAll(rule)).toEqual([1]);
    expect(shop.errors()).toEqual([]);
  });

  test('a rule made in a generic function matches at any type that fits', () => {
    const shop = new RuleShop();
    shop.change((draft) => draft.embed([testExtension()]));
    const kinds = [typeKind('linear'), typeKind('copyable')];
    const signature = { params: kinds, inputs: [], outputs: [] };
    const generic = shop.do((draft) =>
      addBody(draft, shop.hugr.root, { kind: 'FuncDefn', name: 'f', visibility: 'private', signature }),
    );
    const own = shop.add(pass(variable(1, kinds[1])), generic);
    const [onBool] = [boolType(), qubitType()].map((type) => shop.add(pass(type)));
    shop.join(own, 0, shop.add(pass(variable(1, kinds[1])), generic), 0);
    const rule = shop.rule(own);
    expect(
      shop
        .found(rule)
        .flat()
        .filter((node) => shop.hugr.parent(node) === shop.main),
    ).toEqual([onBool]);
    expect(shop.applyAll(rule)).toEqual([3]);
  });
});
