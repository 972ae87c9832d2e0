import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builtinRegistry } from '../../assets/builtins.ts';
import { unwrap } from '../base/result.ts';
import { Document, moduleOf } from '../document/document.ts';
import { Workshop } from '../document/testing/workshop.ts';
import { open } from '../formats/testing/documents.ts';
import { checkConvex } from '../graph/convexity.ts';
import { buildModule } from '../hugr/build/module.ts';
import { printSignature } from '../hugr/print.ts';
import { scheduleOf } from '../hugr/schedule.ts';
import { typeKind, variable } from '../hugr/term.ts';
import { arithmetic, INT, int, outcomeOf, run } from '../interpreter/testing/run.ts';
import { outlineFunction, outlineRegion } from './outline.ts';
import { applyReplacement, replacementOf } from './replacement.ts';
import { subgraphOf } from './subgraph.ts';
import { convexSets, expectRoundTrips, trying } from './testing/outlining.ts';
import { wrapInConditional, wrapInLoop } from './wrap.ts';

/** Arithmetic with shared values, constants, order edges, and regions that read from outside themselves. */
function randomProgram(seed) {
  const steps = fc.sample(fc.noBias(fc.tuple(fc.nat(6), fc.nat(), fc.nat())), { seed, numRuns: 16 });
  const hugr = buildModule((m) => {
    m.func('main', { inputs: [INT, INT] }, (f, ...inputs) => {
      const wires = [...inputs];
      for (const [how, first, second] of steps) {
        const [a, b] = [wires[first % wires.length], wires[second % wires.length]];
        if (how === 0) wires.push(int(f, first));
        else if (how === 1) wires.push(...f.nested([a], (g, own) => [arithmetic(g, 'isub', own, b), own]));
        else wires.push(arithmetic(f, ['iadd', 'imul', 'isub'][how % 3], a, b));
        const earlier = wires[(first >> 8) % wires.length];
        if (how === 2 && earlier.node !== wires.at(-1).node) f.order(earlier, wires.at(-1));
      }
      return wires.slice(-6);
    });
  });
  return new Document({ modules: [moduleOf(hugr)] }, builtinRegistry());
}

const SEEDS = Array.from({ length: 30 }, (_, seed) => seed + 1);

test.each(SEEDS)('seed %i: outlining a convex set and inlining it again gives the same graph', (seed) => {
  const document = randomProgram(seed);
  for (const subgraph of convexSets(document.modules[0].hugr, seed, 8)) expectRoundTrips(document, subgraph, false);
});

test.each(SEEDS.slice(0, 15))('seed %i: wrapping a set, or replacing it with itself, changes no result', (seed) => {
  const document = randomProgram(seed);
  const { hugr } = document.modules[0];
  const expected = outcomeOf(run(hugr, 3n, 10n));
  const same = () => expect(outcomeOf(run(hugr, 3n, 10n))).toEqual(expected);
  const other = randomProgram(seed);
  for (const subgraph of convexSets(hugr, seed, 6)) {
    trying(document, (draft) => wrapInLoop(draft, subgraph), same);
    if (subgraph.inputs.length > 0) trying(document, (draft) => wrapInConditional(draft, subgraph), same);
    trying(
      other,
      (draft) => outlineFunction(draft, subgraph, 'body').callee,
      (node) => {
        const replacement = unwrap(replacementOf(hugr, subgraph, { hugr: other.modules[0].hugr, node }));
        trying(document, (draft) => applyReplacement(draft, replacement), same);
      },
    );
  }
});

test('the shortcut to convexity agrees with a search of the whole region', () => {
  const verdicts = SEEDS.flatMap((seed) => {
    const { hugr } = randomProgram(seed).modules[0];
    const nodes = hugr.children(hugr.entrypoint).filter((node, at) => at > 1 && hugr.op(node).kind !== 'Const');
    return fc.sample(fc.subarray(nodes, { minLength: 1, maxLength: 4 }), { seed, numRuns: 40 }).map((set) => {
      const { ok } = checkConvex(scheduleOf(hugr, hugr.entrypoint), new Set(set));
      expect(subgraphOf(hugr, set).ok, `seed ${seed}, nodes ${set}`).toBe(ok);
      return ok;
    });
  });
  expect(new Set(verdicts).size).toBe(2);
});

test.each(['counter', 'stack', 'computer', 'teleportation'])('the %s example survives the round trip', (name) => {
  const document = open(readFileSync(`assets/examples/${name}.portloom`), { builtins: builtinRegistry() });
  for (const subgraph of convexSets(document.modules[0].hugr, 5, 8)) expectRoundTrips(document, subgraph);
});

test('a function made in a polymorphic one takes only the variables that it uses', () => {
  const [S, T] = [0, 1].map((index) => variable(index, typeKind('linear')));
  const made = [];
  const hugr = buildModule((m) => {
    m.func('both', { params: [S, T], inputs: [S, T] }, (f, s, t) => {
      made.push(f.tuple([t]));
      return [s, made[0]];
    });
  });
  const shop = new Workshop(new Document({ modules: [moduleOf(hugr)] }, builtinRegistry()));
  const subgraph = unwrap(subgraphOf(hugr, [made[0].node]));
  expectRoundTrips(shop.document, subgraph);
  const { call, callee } = shop.do((draft) => outlineFunction(draft, subgraph, 'pack'));
  expect([hugr.op(call).args, hugr.op(callee).signature.inputs, shop.errors()]).toEqual([[T], [S], []]);
});

test('a name that is taken, or a set that has changed, is refused', () => {
  const shop = new Workshop();
  const [, h, x] = shop.line('QAlloc', 'H', 'X', 'QFree');
  const subgraph = unwrap(subgraphOf(shop.hugr, [h, x]));
  expect(shop.refusal((draft) => outlineFunction(draft, subgraph, 'main'))).toMatch(/name that no other has/);
  shop.change((draft) => draft.removeNodes([x]));
  expect(shop.refusal((draft) => outlineRegion(draft, subgraph))).toMatch(/no longer there/);
});

test('a loop carries a qubit round, and the other case is left open only where it has nothing to pass on', () => {
  const shop = new Workshop();
  const [alloc, h] = shop.line('QAlloc', 'H', 'QFree');
  const around = (...nodes) => unwrap(subgraphOf(shop.hugr, nodes));
  const loop = shop.do((draft) => wrapInLoop(draft, around(h)));
  const { justInputs, justOutputs, rest } = shop.hugr.op(loop);
  expect([justInputs, justOutputs, printSignature({ inputs: rest, outputs: rest })]).toEqual([[], [], 'Q -> Q']);
  expect([shop.do((draft) => wrapInConditional(draft, around(loop))).open, shop.errors()]).toEqual([0, []]);
  expect([shop.do((draft) => wrapInConditional(draft, around(alloc))).open, shop.errors().length]).toEqual([1, 1]);
});
