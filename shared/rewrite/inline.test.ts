import { expect, test } from 'vitest';
import { contentsEntry } from '../circuit/contents.ts';
import { sketch } from '../circuit/testing/sketch.ts';
import { boxOf } from '../diagram/box.ts';
import { overlaps } from '../diagram/geometry.ts';
import { commentsOf, setComment } from '../document/comments.ts';
import { givenName } from '../hugr/annotations.ts';
import type { Outputs } from '../hugr/build/api.ts';
import { buildModule } from '../hugr/build/module.ts';
import { followersOf } from '../hugr/schedule.ts';
import { qubitType } from '../hugr/std/types.ts';
import { typeKind, variable } from '../hugr/term.ts';
import { arithmetic, INT, int, nodeOf, run } from '../interpreter/testing/run.ts';
import { inlineCall, inlineRegion } from './inline.ts';
import { count, documentOf, report, rewritten } from './passes/testing/rewriting.ts';
import { applyRewrite } from './rewrite.ts';

function precedes(hugr, first, second) {
  const reached = new Set([nodeOf(first)]);
  for (const node of reached) for (const next of followersOf(hugr, node)) reached.add(next);
  return reached.has(nodeOf(second));
}

test('wires that fan out, pass through or come from outside are joined', () => {
  let region: Outputs;
  const hugr = buildModule((m) =>
    m.func('main', { inputs: [INT, INT] }, (b, x, y) => {
      region = b.nested([x], (inner, a) => [a, arithmetic(inner, 'imul', a, y), y]);
      return [...region, arithmetic(b, 'iadd', region[1], region[1])];
    }),
  );
  rewritten(documentOf(hugr), (draft) => inlineRegion(draft, nodeOf(region)));
  expect(count(hugr, 'DFG')).toBe(0);
  expect(run(hugr, 3n, 5n).outputs).toEqual([3n, 15n, 5n, 30n]);
});

test('effects inside stay between those that the region lay between', () => {
  const at = {};
  const hugr = buildModule((m) =>
    m.func('main', {}, (b) => {
      at.last = report(b, 'last', int(b, 4));
      at.region = b.nested([], (inner) => {
        at.inner = ['a', 'b'].map((tag) => report(inner, tag, int(inner, 2)));
        return [];
      });
      at.first = report(b, 'first', int(b, 1));
      b.order(at.first, at.region, at.last);
      return [];
    }),
  );
  const before = run(hugr).reports;
  rewritten(documentOf(hugr), (draft) => inlineRegion(draft, nodeOf(at.region)));
  expect(run(hugr).reports).toEqual(before);
  for (const inner of at.inner) expect(precedes(hugr, at.first, inner) && precedes(hugr, inner, at.last)).toBe(true);
});

test('order passes through an empty region', () => {
  let nodes: Outputs[];
  const hugr = buildModule((m) =>
    m.func('main', {}, (b) => {
      nodes = [report(b, 'a', int(b, 1)), b.nested([], () => []), report(b, 'b', int(b, 1))];
      b.order(...nodes);
      return [];
    }),
  );
  rewritten(documentOf(hugr), (draft) => inlineRegion(draft, nodeOf(nodes[1])));
  expect(precedes(hugr, nodes[0], nodes[2])).toBe(true);
});

test('a polymorphic function is instantiated, with a linear type too', () => {
  const T = variable(0, typeKind('linear'));
  let call: Outputs;
  const hugr = buildModule((m) => {
    const wrap = m.func('wrap', { params: [T], inputs: [T] }, (b, x) => b.untuple(b.tuple([x])));
    m.func('main', { inputs: [qubitType()] }, (b, q) => {
      call = b.call(wrap, [q]);
      return call;
    });
  });
  const [made] = rewritten(documentOf(hugr), (draft) => inlineCall(draft, nodeOf(call)));
  expect(hugr.ports(made).input.values).toEqual([qubitType()]);
});

test('a recursive call is unfolded once, and a declaration is refused', () => {
  let [own, outside] = [];
  const hugr = buildModule((m) => {
    const [f, g] = ['f', 'g'].map((name) => m.declare(name, { inputs: [INT], outputs: [INT] }));
    m.define(f, (b, x) => {
      outside = b.call(g, [x]);
      own = b.call(f, outside);
      return own;
    });
  });
  const document = documentOf(hugr);
  rewritten(document, (draft) => inlineCall(draft, nodeOf(own)));
  expect(count(hugr, 'Call')).toBe(3);
  expect(applyRewrite(document, 0, (draft) => inlineCall(draft, nodeOf(outside))).error).toMatch(/g is only declared/);
});

test("a subcircuit's devices keep their names, contents and places, and the neighbours give way", () => {
  const top = sketch(['a'], ['b']);
  const part = top.circuit('part', ['in'], ['out']);
  const rom = part.named('table', part.device('ROM', [part.input]));
  const not = part.device('Not', [rom]);
  part.feed(part.output, [not]);
  const [key, words] = contentsEntry('cells', [7n, 8n]);
  const call = top.call(part, [top.input]);
  const after = top.device('Not', [call]);
  top.feed(top.output, [after]);
  top.edit((draft) => {
    draft.setMetadata(rom, key, words);
    for (const [node, x] of [
      [rom, 1000],
      [not, 1400],
      [call, 100],
      [after, 300],
    ])
      draft.move(node, { x, y: 0 });
    setComment(draft, { region: part.region, index: 0 }, { x: 1000, y: 200, width: 80, height: 40, text: 'Note' });
  });
  const { document, hugr } = top;
  const { positions } = document.modules[0];
  const copies = rewritten(document, (draft) => inlineCall(draft, call));
  expect([givenName(hugr, copies[0]), hugr.metadata(copies[0]).get(key)]).toEqual(['table', words]);
  expect(copies.map((node) => positions.get(node).x)).toEqual([100, 500]);
  expect(commentsOf(hugr, top.region)).toMatchObject([{ x: 100, y: 200, text: 'Note' }]);
  const rectOf = (node) => ({ ...boxOf(hugr, document.registry, node, undefined), ...positions.get(node) });
  expect(copies.some((node) => overlaps(rectOf(node), rectOf(after)))).toBe(false);
});
