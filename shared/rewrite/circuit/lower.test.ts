import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builtinRegistry } from '../../../assets/builtins.ts';
import { EXAMPLES } from '../../../assets/examples.ts';
import { Checker } from '../../analysis/checker.ts';
import { unwrap } from '../../base/result.ts';
import { compileCircuit } from '../../circuit/compile.ts';
import { anyController } from '../../circuit/testing/controller.ts';
import { anyDesign } from '../../circuit/testing/random.ts';
import { sketch } from '../../circuit/testing/sketch.ts';
import { writeProject } from '../../formats/project/write.ts';
import { readDocument } from '../../formats/read.ts';
import { buildModule } from '../../hugr/build/module.ts';
import { applyRewrite } from '../rewrite.ts';
import { defineCircuit } from './functions.ts';
import { Helpers } from './helpers.ts';
import { lowerCircuits } from './lower.ts';
import { expectSameTicks, noise } from './testing/ticks.ts';

test.each(EXAMPLES.filter(({ kind }) => kind !== 'program'))('$title, lowered, ticks as it did', ({ file }) => {
  const bytes = readFileSync(new URL(`../../../assets/examples/${file}`, import.meta.url));
  const { document } = unwrap(readDocument(bytes, { name: file, builtins: builtinRegistry() }));
  const { hugr } = document.modules[0];
  const circuit = unwrap(compileCircuit(document, 0, hugr.entrypoint));
  unwrap(applyRewrite(document, 0, lowerCircuits));
  expect(new Checker(document).problems()).toEqual([]);
  expectSameTicks(hugr, circuit, 300, noise);
});

test('random netlists, lowered, tick as they did', () => {
  fc.assert(
    fc.property(fc.oneof(anyDesign, anyController), (design) => {
      const hugr = buildModule((m) => defineCircuit(m, new Helpers(m), 'main', design));
      expectSameTicks(hugr, design, 4, noise);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test('a circuit that cannot run is refused with the cause, and stays as it was', () => {
  const main = sketch();
  const gate = main.device('Not');
  main.feed(gate, [gate]);
  const before = writeProject(main.document);
  expect(applyRewrite(main.document, 0, lowerCircuits)).toMatchObject({
    error: expect.stringMatching(/combinational loop/),
  });
  expect(writeProject(main.document)).toEqual(before);
});
