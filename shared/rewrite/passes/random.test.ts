/** Random programs whose effects are only partly ordered, so that the interpreter's own choices are put to the test. */

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildModule } from '../../hugr/build/module.ts';
import { arithmetic, INT, int, run } from '../../interpreter/testing/run.ts';
import { PASSES } from './table.ts';
import { documentOf, report, rewritten } from './testing/rewriting.ts';

function randomProgram(seed: number) {
  const dice = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 2000 });
  let thrown = 0;
  const below = (limit) => dice[thrown++ % dice.length] % limit;
  const functions = [];
  let tags = 0;
  const fill = (b, given, depth) => {
    const wires = [...given, int(b, below(4))];
    const pick = () => wires[below(wires.length)];
    const inner = (c, ...inputs) => fill(c, [...inputs, pick()], depth - 1);
    const makers = [
      () => b.op(`arithmetic.int.${['iadd', 'imul', 'isub'][below(3)]}`, [pick(), pick()]),
      () => report(b, `r${tags++}`, pick()),
      () => b.untuple(b.tuple([pick(), pick()])),
      ...functions.slice(-2).map(
        ([f, arity]) =>
          () =>
            b.call(f, arity ? [pick()] : []),
      ),
      ...(depth > 0 ? [() => b.nested(below(2) ? [pick()] : [], inner)] : []),
      ...(depth > 0 ? [() => b.ifElse(arithmetic(b, 'ilt_s', pick(), 2), [pick()], inner, inner)] : []),
    ];
    const made = Array.from({ length: below(7) }, () => {
      const node = makers[below(makers.length)]();
      wires.push(...node);
      return node;
    });
    for (const [at, node] of made.entries()) if (at > 0 && below(4) === 0) b.order(made[below(at)], node);
    return [pick()];
  };
  return buildModule((m) => {
    for (const [at, arity] of [0, 1, 0].entries()) {
      const signature = { inputs: arity ? [INT] : [], visibility: 'private' };
      functions.push([m.func(`f${at}`, signature, (b, ...inputs) => fill(b, inputs, 1)), arity]);
    }
    m.func('main', { inputs: [INT] }, (b, x) => fill(b, [x], 2));
  });
}

test('passes in any order keep the results of random programs, and their order', () => {
  const names = ['inline-dfg', 'inline-calls', 'fold-constants', 'remove-dead'];
  const outcome = (hugr) => {
    const { outputs, reports } = run(hugr, 3n);
    return { outputs, reports };
  };
  for (let seed = 0; seed < 120; seed++) {
    const hugr = randomProgram(seed);
    const [document, before] = [documentOf(hugr), outcome(hugr)];
    for (const step of names.keys()) {
      const name = names[(seed + step * (seed % 8 < 4 ? 1 : 3)) % names.length];
      rewritten(document, PASSES[name]);
      expect(outcome(hugr), `seed ${seed} after ${name}`).toEqual(before);
    }
  }
}, 60_000);
