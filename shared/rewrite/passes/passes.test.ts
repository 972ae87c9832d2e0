import { describe, expect, test } from 'vitest';
import { sketch } from '../../circuit/testing/sketch.ts';
import { RULE_KEY } from '../../hugr/annotations.ts';
import type { Outputs } from '../../hugr/build/api.ts';
import { buildModule } from '../../hugr/build/module.ts';
import { boolValue, floatValue } from '../../hugr/build/values.ts';
import { qubitType } from '../../hugr/std/types.ts';
import { sumOf } from '../../hugr/types.ts';
import { arithmetic, INT, int, nodeOf, run } from '../../interpreter/testing/run.ts';
import { orderedWith } from '../ordering.ts';
import { inlineCalls } from './inline-calls.ts';
import { PASSES } from './table.ts';
import { count, documentOf, report, rewritten } from './testing/rewriting.ts';

const main = (inputs, body) => buildModule((m) => m.func('main', { inputs }, body));
const apply = (name, hugr) => rewritten(documentOf(hugr), PASSES[name]);
const counts = (hugr, ...titles) => titles.map((title) => count(hugr, title));
const hidden = { inputs: [INT], outputs: [INT], visibility: 'private' };

describe('inline-dfg', () => {
  test('dissolves regions at any depth, but not the entrypoint', () => {
    let outer: Outputs;
    const hugr = main([INT], (b, x) => {
      outer = b.nested([x], (c, y) => c.nested([y], (d, z) => d.nested([z], (e, w) => [arithmetic(e, 'iadd', w, x)])));
      return outer;
    });
    hugr.entrypoint = nodeOf(outer);
    expect(apply('inline-dfg', hugr)).toEqual({
      changes: ['Inlined 2 nested graphs.'],
      remarks: ['Left the nested graph that is the entrypoint.'],
    });
  });

  test('a circuit keeps its ports', () => {
    const top = sketch();
    const inner = top.nested([], []);
    inner.device('LED', [inner.device('Switch')]);
    const part = top.circuit('part', [], []);
    part.device('Switch');
    top.call(part);
    for (const name of ['inline-dfg', 'inline-calls'])
      expect(rewritten(top.document, PASSES[name]).remarks).toEqual([expect.stringMatching(/would become ports/)]);
    expect(top.compile().inputs).toEqual([]);
  });
});

describe('inline-calls', () => {
  test('leaves functions that call each other', () => {
    const hugr = buildModule((m) => {
      const [even, odd] = ['even', 'odd'].map((name) => m.declare(name, hidden));
      const next = m.func('next', hidden, (b, x) => [arithmetic(b, 'iadd', x, 1)]);
      m.define(even, (b, x) => b.call(odd, b.call(next, [x])));
      m.define(odd, (b, x) => b.call(even, [x]));
    });
    expect(apply('inline-calls', hugr)).toEqual({
      changes: ['Inlined 1 call: next.'],
      remarks: [expect.stringMatching(/^Left 2 calls of recursive functions/)],
    });
  });

  test('stops at its bound where each function calls the next twice', () => {
    const hugr = buildModule((m) => {
      let f = m.func('f', hidden, (b, x) => [arithmetic(b, 'iadd', x, 1)]);
      for (let level = 0; level < 12; level++) {
        const callee = f;
        f = m.func(level < 11 ? `f${level}` : 'main', hidden, (b, x) => b.call(callee, b.call(callee, [x])));
      }
    });
    const before = hugr.nodeCount;
    const { remarks } = rewritten(documentOf(hugr), (draft) => inlineCalls(draft, 200));
    expect(remarks).toEqual([expect.stringContaining('at the bound of 200 added nodes')]);
    expect(hugr.nodeCount).toBeLessThanOrEqual(before + 200);
    expect(run(hugr, 0n).outputs).toEqual([4096n]);
  });
});

describe('fold-constants', () => {
  test('folds through tuples, tags and conditionals to one constant', () => {
    const hugr = main([], (b) => {
      const [x, y] = b.untuple(b.tuple([int(b, 6), arithmetic(b, 'isub', 0, 7)]));
      const sum = b.tag(sumOf([[], [INT]]), 1, [x]);
      return b.conditional(sum, [y], [(_, z) => [z], (c, item, z) => [arithmetic(c, 'imul', item, z)]]);
    });
    apply('fold-constants', hugr);
    expect(hugr.children(hugr.entrypoint)).toHaveLength(4);
    expect(run(hugr).outputs).toEqual([BigInt.asUintN(64, -42n)]);
  });

  test('chooses a case by a tag that holds a qubit', () => {
    const Q = qubitType();
    const hugr = main([Q], (b, q) =>
      b.conditional(
        b.tag(sumOf([[Q], [Q]]), 1, [q]),
        [],
        ['X', 'H'].map((gate) => (c, r) => c.op(`tket.quantum.${gate}`, [r])),
      ),
    );
    apply('fold-constants', hugr);
    expect(counts(hugr, 'Conditional', 'Tag 1', 'X', 'H')).toEqual([0, 0, 0, 1]);
  });

  test('leaves a panic, an effect, an infinity and what a loop carries', () => {
    const hugr = main([], (b) => {
      report(b, 'x', arithmetic(b, 'idiv_u', 1, 0));
      const infinite = b.op('arithmetic.float.fdiv', [b.load(floatValue(1)), b.load(floatValue(0))]);
      const loop = b.loop([], [int(b, 0)], (c, i) => [arithmetic(c, 'ieq', i, 3), arithmetic(c, 'iadd', i, 1)]);
      return [...infinite, ...loop];
    });
    expect(apply('fold-constants', hugr)).toEqual({
      changes: [],
      remarks: ['Left 1 operation that would panic: idiv_u.'],
    });
  });

  test('turns stateless devices on constants into a constant', () => {
    const top = sketch([], ['sum', 'held']);
    const constant = (value) => top.device('Constant', [], { value });
    const sum = top.device('Not', [top.device('Adder', [constant(200), constant(100)])]);
    top.feed(top.output, [sum, top.device('Register', [constant(3), constant(1)])]);
    rewritten(top.document, PASSES['fold-constants']);
    expect(counts(top.hugr, 'Adder', 'Not', 'Register', 'Constant')).toEqual([0, 0, 1, 3]);
    expect(top.hugr.op(top.hugr.sourceOf(top.output, 0).node).args.map(({ value }) => value)).toEqual([8n, 211n]);
  });
});

describe('remove-dead', () => {
  test('keeps what may panic or not end, and qubits', () => {
    const hugr = buildModule((m) => {
      const pure = m.func('pure', hidden, (b, x) => [arithmetic(b, 'imul', x, x)]);
      const endless = m.declare('endless', hidden);
      m.define(endless, (b, x) => b.call(endless, [x]));
      m.constant(boolValue(true));
      m.func('main', { inputs: [INT] }, (b, x) => {
        b.nested([x], (c, y) => c.call(pure, [y]));
        b.call(endless, [x]);
        arithmetic(b, 'idiv_u', x, x);
        b.loop([], [], (c) => [c.load(boolValue(false))]);
        b.op('tket.quantum.QFree', b.op('tket.quantum.H', b.op('tket.quantum.QAlloc')));
        return [];
      });
    });
    apply('remove-dead', hugr);
    expect(counts(hugr, 'DFG', 'pure', 'imul')).toEqual([0, 0, 0]);
    expect(counts(hugr, 'endless', 'idiv_u', 'TailLoop', 'H', 'Const')).toEqual([1, 1, 1, 1, 1]);
    expect(apply('remove-dead', hugr).changes).toEqual([]);
  });

  test('hands order on through dead nodes and their wires', () => {
    let [first, second] = [];
    const hugr = main([INT], (b, x) => {
      [second, first] = [report(b, 'second', x), report(b, 'first', x)];
      const dead = arithmetic(b, 'iadd', x, x);
      b.order(first, dead);
      b.order(arithmetic(b, 'ineg', dead), second);
      return [];
    });
    apply('remove-dead', hugr);
    expect(orderedWith(hugr, nodeOf(second), 'input')).toEqual([first.node]);
  });

  test('removes a block that nothing leads to, and leaves the functions of a rule', () => {
    const hugr = buildModule((m) => {
      const side = m.func('pattern', hidden, (b) => [arithmetic(b, 'ineg', 1)]);
      m.setMetadata(side, RULE_KEY, true);
      m.func('main', { inputs: [INT] }, (b, x) =>
        b.cfg([x], [INT], (cfg) => {
          for (const block of [cfg.entry, cfg.block([INT])])
            cfg.define(block, (_, y) => ({ to: cfg.exit, values: [y] }));
        }),
      );
    });
    expect(apply('remove-dead', hugr).changes).toEqual(['Removed 1 unreachable block.']);
    expect(apply('fold-constants', hugr).changes).toEqual([]);
  });

  test('in a circuit, removes a cycle that nothing shows', () => {
    const top = sketch(['a'], []);
    top.counter();
    top.device('Probe', [top.device('Not', [top.input])]);
    top.device('Switch');
    rewritten(top.document, PASSES['remove-dead']);
    expect(counts(top.hugr, 'Register', 'Adder', 'Constant', 'Not', 'Probe', 'Switch')).toEqual([0, 0, 0, 1, 1, 1]);
  });
});
