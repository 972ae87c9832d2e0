import { expect, test } from 'vitest';
import { jsonText } from '../base/json-text.ts';
import { unwrap } from '../base/result.ts';
import type { Handle, Wire } from '../hugr/build/api.ts';
import { buildModule } from '../hugr/build/module.ts';
import { collectionValue, errorValue, intValue, stringValue, usizeValue } from '../hugr/build/values.ts';
import { floatType, intType, stringType } from '../hugr/std/types.ts';
import { natKind, typeKind, variable } from '../hugr/term.ts';
import { sumOf, tupleType } from '../hugr/types.ts';
import { RUN_LIMITS } from './limits.ts';
import { mainOf, report } from './testing/programs.ts';
import { arithmetic, finish, INT, int, machineOf, outcomeOf, run } from './testing/run.ts';

const triangle = () =>
  buildModule((m) => {
    const main = m.declare('main', { inputs: [INT], outputs: [INT] });
    m.define(main, (b, n) =>
      b.ifElse(arithmetic(b, 'igt_u', n, 0), [n], (inner, k) => [
        arithmetic(inner, 'iadd', k, inner.call(main, [arithmetic(inner, 'isub', k, 1)])[0]),
      ]),
    );
  });

test('calls nest as deep as the stated limit, and one more is a fault', () => {
  const deepest = BigInt(RUN_LIMITS.calls - 1);
  expect(run(triangle(), deepest).outputs).toEqual([(deepest * (deepest + 1n)) / 2n]);
  expect(outcomeOf(run(triangle(), deepest + 1n))).toMatch(/^fault 1: Calls may nest 250,?000 levels/);
});

test('a checkpoint of a deep stack can be gone on from more than once', () => {
  const machine = machineOf(triangle(), [30_000n]);
  machine.run(150_000);
  expect(machine.frame.depth).toBeGreaterThan(20_000);
  const checkpoint = machine.checkpoint();
  for (let round = 0; round < 2; round++) {
    expect(finish(machine).outputs).toEqual([450_015_000n]);
    machine.restore(checkpoint);
  }
});

test('a polymorphic function runs at each of its type arguments, called directly or as a value', () => {
  const [width, size] = [variable(0, natKind(7n)), variable(0, natKind())];
  const hugr = buildModule((m) => {
    const negate = m.func('negate', { params: [width], inputs: [intType(width)] }, (b, a) =>
      b.op('arithmetic.int.ineg', [a]),
    );
    const through = m.func('through', { params: [width], inputs: [intType(width)] }, (b, a) =>
      b.callIndirect(b.loadFunction(negate, [width]), [a]),
    );
    const sized = m.func('sized', { params: [size] }, (b) => b.op('prelude.load_nat', [], [size]));
    m.func('main', {}, (b) => [
      ...[1, 3].flatMap((logWidth) => b.call(through, [b.load(intValue(logWidth, 1))])),
      ...[5, 8].flatMap((n) => b.call(sized, [], [n])),
    ]);
  });
  expect(run(hugr).outputs).toEqual([3n, 255n, 5n, 8n]);
});

test('recursion through ever larger types is a fault', () => {
  const type = variable(0, typeKind('copyable'));
  const hugr = buildModule((m) => {
    const grow = m.declare('grow', { params: [type], inputs: [type] });
    m.define(grow, (b, value) => b.call(grow, [b.tuple([value, value])], [tupleType([type, type])]));
    m.func('main', {}, (b) => b.call(grow, [int(b, 1)]));
  });
  expect(outcomeOf(run(hugr))).toMatch(/^fault.*type arguments of grow/);
});

test.each([0, 1, 2])('case %i is given the contents of its variant, then the other inputs', (tag) => {
  const hugr = mainOf((b, x, y) => {
    const on = b.tag(sumOf([[], [INT], [INT, INT]]), tag, [int(b, 10), int(b, 20)].slice(0, tag));
    return b.conditional(on, [x, y], [(_, p, q) => [p, q], (_, a, _p, q) => [a, q], (_, _a, c, p) => [c, p]]);
  });
  expect(run(hugr, 1n, 2n).outputs?.join()).toBe(['1,2', '10,2', '20,1'][tag]);
});

test.each([1n, 2n, 3n, 4n])('a loop that rotates its values %i times loses none', (turns) => {
  const hugr = mainOf((b, limit) =>
    b.loop([int(b, 10)], [int(b, 20), int(b, 30), int(b, 1)], (inner, x, y, z, count) => {
      const control = sumOf([[INT], [INT, INT]]);
      const [on] = inner.ifElse(
        arithmetic(inner, 'ieq', count, limit),
        [],
        (last) => [last.tag(control, 1, [limit, y])],
        (again) => [again.tag(control, 0, [y])],
      );
      return [on, z, x, arithmetic(inner, 'iadd', count, 1)];
    }),
  );
  const rotated = [0n, 1n, 2n].map((at) => (((at + turns) % 3n) + 1n) * 10n);
  expect(run(hugr, turns).outputs).toEqual([turns, ...rotated, turns + 1n]);
});

test('a block reads from its dominators, even on the edge back to one that it permutes', () => {
  const hugr = mainOf((b, x, y) =>
    b.cfg([x, y], [INT, INT], (cfg) => {
      // The blocks are out of order, so that one is laid out before the block that it reads from.
      const [body, head] = [cfg.block(), cfg.block([INT, INT])];
      const [done, seen] = [cfg.block(), [] as Wire[]];
      cfg.define(cfg.entry, (inner, p, q) => {
        seen.push(arithmetic(inner, 'imul', p, q));
        return { to: head, values: [p, q] };
      });
      cfg.define(head, (inner, p, q) => {
        seen.push(p, q);
        return { on: arithmetic(inner, 'ieq', q, 0), to: [body, done] };
      });
      cfg.define(body, (inner) => ({ to: head, values: [seen[2], arithmetic(inner, 'imod_u', seen[1], seen[2])] }));
      cfg.define(done, () => ({ to: cfg.exit, values: [seen[1], seen[0]] }));
    }),
  );
  expect(run(hugr, 84n, 120n).outputs).toEqual([12n, 10080n]);
});

test('edges decide the order, whatever the order of the nodes', () => {
  const hugr = mainOf((b, x) => {
    const [first, second, third] = ['first', 'second', 'third'].map((tag) => report(b, tag, x));
    b.order(third, first, second);
    const late = arithmetic(b, 'iadd', x, 1);
    return b.nested([], (one) => one.nested([], (two) => [arithmetic(two, 'imul', late, x)]));
  });
  for (const node of hugr.children(hugr.entrypoint).slice(2).reverse()) {
    hugr.hierarchy.detach(node);
    unwrap(hugr.hierarchy.attach(node, hugr.entrypoint));
  }
  expect(run(hugr, 6n)).toMatchObject({
    outputs: [42n],
    reports: [{ tag: 'third' }, { tag: 'first' }, { tag: 'second' }],
  });
});

test.each([false, true])('a region can be the entrypoint, unless it reads from outside (%s)', (reads) => {
  const hugr = buildModule((m) => {
    m.func('outer', { inputs: [INT] }, (b, x) => {
      const region = b.nested([x, x], (inner, p, q) => [arithmetic(inner, 'isub', p, reads ? x : q), p]);
      m.setEntrypoint(region);
      return region;
    });
  });
  if (!reads) expect(run(hugr, 9n, 2n).outputs).toEqual([7n, 9n]);
  else expect(() => run(hugr, 9n, 2n)).toThrow(expect.objectContaining({ kind: 'fault' }));
});

test('a region of a polymorphic function stops at a node that needs the type arguments', () => {
  const size = variable(0, natKind());
  const hugr = buildModule((m) => {
    m.func('outer', { params: [size] }, (b) => {
      const region = b.nested([], (inner) => inner.op('prelude.load_nat', [], [size]));
      m.setEntrypoint(region);
      return region;
    });
  });
  expect(outcomeOf(run(hugr))).toMatch(/^fault.*load_nat.*type argument/);
});

test.each([0, 1, 40])('repeat and scan call their function for each of %i elements, in order', (size) => {
  const hugr = buildModule((m) => {
    const three = m.func('three', {}, (b) => [int(b, 3)]);
    const step = m.func('step', { inputs: [INT, INT] }, (b, item, sum) => [
      ...b.op('arithmetic.conversions.convert_u', [sum]),
      arithmetic(b, 'iadd', item, sum),
    ]);
    m.func('main', {}, (b) => {
      const [array] = b.op('collections.array.repeat', [b.loadFunction(three)], [size, INT]);
      return b.op('collections.array.scan', [array, b.loadFunction(step), int(b, 0)], [size, INT, floatType(), [INT]]);
    });
  });
  expect(outcomeOf(run(hugr))).toEqual([Array.from({ length: size }, (_, at) => 3 * at), BigInt(3 * size)]);
});

test('a constant array is whole again each time that it is loaded', () => {
  const hugr = buildModule((m) => {
    const take = m.func('take', {}, (b) => {
      const array = b.load(collectionValue('BArrayValue', [intValue(6, 7)]));
      return b.op('collections.borrow_arr.borrow', [array, b.load(usizeValue(0))]);
    });
    m.func('main', {}, (b) => [...b.call(take), ...b.call(take)]);
  });
  expect(outcomeOf(run(hugr))).toEqual([[undefined], 7n, [undefined], 7n]);
});

test('results given before a panic are kept', () => {
  const hugr = mainOf((b, x) => {
    b.order(
      report(b, 'before', x),
      b.op('prelude.panic', [b.load(errorValue(3, 'no'))], [[], []]),
      report(b, 'after', x),
    );
    return [];
  });
  expect(run(hugr, 1n)).toMatchObject({
    reports: [{ tag: 'before' }],
    stop: { kind: 'panic', code: 3, message: 'no' },
  });
});

test.each([
  ['operation', 'tket.quantum.symbolic_angle cannot be run'],
  ['function', 'elsewhere is only declared'],
  ['constant', 'does not know this constant'],
])('an unknown %s is named with its node, but only when the run comes to it', (what, words) => {
  let culprit: Handle | undefined;
  const hugr = buildModule((m) => {
    const elsewhere = m.declare('elsewhere', {});
    const strange = { ...stringValue(''), type: stringType(), tag: 'Strange', json: jsonText(1) };
    m.func('main', { inputs: [INT] }, (b, x) =>
      b.ifElse(arithmetic(b, 'ieq', x, 1), [], (inner) => {
        if (what === 'operation') culprit = inner.op('tket.quantum.symbolic_angle', [], ['a']);
        else culprit = what === 'function' ? inner.call(elsewhere) : inner.load(strange);
        return [];
      }),
    );
  });
  expect(run(hugr, 0n).stop).toBeUndefined();
  expect(run(hugr, 1n).stop).toMatchObject({
    kind: 'fault',
    node: culprit?.node,
    message: expect.stringContaining(words),
  });
});
