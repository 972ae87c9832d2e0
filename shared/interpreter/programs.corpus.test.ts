import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { Checker } from '../analysis/checker.ts';
import { appliedSignature, blockersOf, entryOf, plainTypeArgs, runSignature, startOf } from '../analysis/runs.ts';
import type { Document } from '../document/document.ts';
import { prepareFormats, readDocument } from '../formats/read.ts';
import { standardRegistry } from '../hugr/std/registry.ts';
import { exampleOf } from './arguments.ts';
import { machineFor, shotOf } from './shots.ts';
import { fitsRow } from './testing/run.ts';

const CORPUS = '../shared/corpus/hugr';
const STEPS = 200_000;
/** Nothing in the files says what these do. */
const BEYOND_REACH = /is only declared|^TKET1\.tk1op |this constant of F64/;

beforeAll(prepareFormats);

/** Runs the entrypoint and every function that has no blockers, and gives the faults that they met. */
function faultsOf(document: Document): string[] {
  const problems = new Checker(document).problems();
  return document.modules.flatMap(({ hugr }, module) =>
    [...new Set([entryOf(hugr) ?? hugr.root, ...hugr.children(hugr.root)])].flatMap((node) => {
      const signature = runSignature(hugr, node);
      if (!signature || blockersOf(document, module, node, problems).length > 0) return [];
      const call = { module, node, typeArgs: plainTypeArgs(signature) };
      const applied = appliedSignature(document, call);
      const args = applied.ok ? applied.value.inputs.map(exampleOf) : [''];
      if (args.includes('')) return [];
      const start = startOf(document, { ...call, args });
      if (!start.ok) throw new Error(`The examples ${args} are refused: ${start.error.message}`);
      const machine = machineFor(start.value, { seed: 1 });
      if (!machine.ok) return [machine.error];
      machine.value.run(STEPS);
      const { outputs, stop } = shotOf(machine.value) ?? {};
      if (outputs) expect(fitsRow(outputs, start.value.outputTypes)).toBe(true);
      return stop?.kind === 'fault' ? [stop.message] : [];
    }),
  );
}

describe.each(['public', 'old', 'text', 'mutants', 'rewrite'])('whatever can be run in %s', (folder) => {
  const names = readdirSync(join(CORPUS, folder), { recursive: true, encoding: 'utf8' });
  test.each(names.filter((name) => /\.(hugr|json|edn)$/.test(name)))('%s ends or stops, and never throws', (name) => {
    const opened = readDocument(readFileSync(join(CORPUS, folder, name)), { name, builtins: standardRegistry() });
    if (folder === 'old' && name !== 'verdicts.json') expect(opened.ok).toBe(true);
    const faults = opened.ok ? faultsOf(opened.value.document) : [];
    // Mutants have misspelled operations, and lists in a form that the reference does not read either.
    if (folder !== 'mutants') expect(faults.filter((fault) => !BEYOND_REACH.test(fault))).toEqual([]);
  });
});
