/** Projects as each released version wrote them. The samples are never edited: a new version adds a folder. */

import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { builtinRegistry } from '../../../assets/builtins.ts';
import { Checker } from '../../analysis/checker.ts';
import { unwrap } from '../../base/result.ts';
import { compileCircuit } from '../../circuit/compile.ts';
import { puzzleOf } from '../../circuit/puzzle.ts';
import { resumeRun } from '../../circuit/saved-run.ts';
import { Simulation } from '../../circuit/simulation.ts';
import { readVectors } from '../../circuit/vectors/read.ts';
import { checkVectors } from '../../circuit/vectors/run.ts';
import { commentsOf } from '../../document/comments.ts';
import { outcomeOf, run } from '../../interpreter/testing/run.ts';
import { rulesIn } from '../../rewrite/rules/rule.ts';
import { readDocument } from '../read.ts';
import { PROJECT_VERSION } from './version.ts';
import { writeProject } from './write.ts';

describe.each(Array.from({ length: PROJECT_VERSION }, (_, at) => at + 1))('version %i', (version) => {
  const folder = new URL(`frozen/${version}/`, import.meta.url);
  const bytesOf = (name: string) => readFileSync(new URL(name, folder));
  const open = (name: string) => unwrap(readDocument(bytesOf(name), { name, builtins: builtinRegistry() })).document;

  test.each(readdirSync(folder))('%s opens whole', (name) => {
    const [stored, written] = [bytesOf(name), writeProject(open(name))].map((bytes) =>
      JSON.parse(new TextDecoder().decode(bytes)),
    );
    expect(stored.portloom).toBe(version);
    expect(written).toEqual(stored);
  });

  test.each(['computer.portloom', 'stack.portloom'])('%s still passes its tests', (name) => {
    const document = open(name);
    expect(new Checker(document).problems()).toEqual([]);
    const circuit = unwrap(compileCircuit(document, 0, document.modules[0].hugr.entrypoint));
    const verdicts = document.tests.map(({ vectors }) =>
      checkVectors(circuit, unwrap(readVectors(vectors, circuit, 'all')), 1),
    );
    expect(verdicts.map(({ failed, compared }) => [failed, compared > 0])).toContainEqual([0, true]);
    expect(verdicts.flatMap(({ mismatches }) => mismatches)).toEqual([]);
  });

  test('a kept run, a comment and a puzzle are there', () => {
    const document = open('computer.portloom');
    const { hugr } = document.modules[0];
    const simulation = new Simulation(unwrap(compileCircuit(document, 0, hugr.entrypoint)));
    const unbroken = new Simulation(simulation.circuit);
    resumeRun(simulation, hugr);
    unbroken.step(simulation.tick);
    expect([simulation.tick, simulation.machine.snapshot()]).toEqual([40, unbroken.machine.snapshot()]);
    expect(commentsOf(hugr, hugr.entrypoint).map(({ text }) => text)).toContain('Kept <as> "typed"');
    expect(puzzleOf(open('puzzle.portloom'))?.title).toBe('Hailstone');
  });

  test('a program still runs, and keeps its rule', () => {
    const { hugr } = open('program.portloom').modules[0];
    expect(outcomeOf(run(hugr))).toEqual([[0n, 1n, 4n]]);
    expect(rulesIn(hugr).map(({ name }) => name)).toEqual(['imul']);
  });
});
