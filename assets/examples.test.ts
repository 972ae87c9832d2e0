import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { Checker } from '../shared/analysis/checker.ts';
import { entryOf, startOf } from '../shared/analysis/runs.ts';
import { unwrap } from '../shared/base/result.ts';
import { compileCircuit } from '../shared/circuit/compile.ts';
import { readVectors } from '../shared/circuit/vectors/read.ts';
import { checkVectors } from '../shared/circuit/vectors/run.ts';
import type { Document } from '../shared/document/document.ts';
import { prepareFormats, readDocument } from '../shared/formats/read.ts';
import { reportText } from '../shared/interpreter/report.ts';
import { machineFor, shotsOf } from '../shared/interpreter/shots.ts';
import { builtinRegistry } from './builtins.ts';
import { EXAMPLES } from './examples.ts';

const SHOTS = 4000;

it.each(EXAMPLES)('$title opens with no problem, and a circuit passes its own tests', async ({ kind, file }) => {
  const document = await open(file);
  expect(new Checker(document).problems()).toEqual([]);
  if (kind === 'program') return;

  const circuit = unwrap(compileCircuit(document, 0, document.modules[0].hugr.entrypoint));
  expect(document.tests).not.toEqual([]);
  for (const { vectors } of document.tests) {
    const { compared, mismatches } = checkVectors(circuit, unwrap(readVectors(vectors, circuit, 'all')), 10);
    expect(mismatches).toEqual([]);
    expect(compared).toBeGreaterThan(0);
  }
});

it('gives two fair bits that agree from the Bell pair', async () => {
  expectShares(await sharesOf('bell.portloom'), { 'left false, right false': 1 / 2, 'left true, right true': 1 / 2 });
});

it('teleports without error, whichever corrections it takes', async () => {
  expectShares(await sharesOf('teleportation.portloom'), {
    'z false, x false, error false': 1 / 4,
    'z false, x true, error false': 1 / 4,
    'z true, x false, error false': 1 / 4,
    'z true, x true, error false': 1 / 4,
  });
});

it('repeats one try in four, until the die shows one of its three sides', async () => {
  const file = 'repeat-until-success.portloom';
  expectShares(await sharesOf(file, ['a', 'b']), {
    'a false, b false': 1 / 3,
    'a false, b true': 1 / 3,
    'a true, b false': 1 / 3,
  });
  const tries = await sharesOf(file, ['tries']);
  for (const count of [1, 2, 3]) expectShare(tries[`tries ${count}`], 3 / 4 ** count);
});

it.each(['grover.portloom', 'grover.hugr'])('finds the marked value 121 times in 128 with %s', async (file) => {
  expectShare((await sharesOf(file))['found [true, false, true]'], 121 / 128);
});

it('reports each running sum, and then the total', async () => {
  expect(await sharesOf('running-sum.portloom')).toEqual({
    'so far 3, so far 4, so far 8, so far 9, so far 14, so far 23, total 23': 1,
  });
});

async function open(file: string): Promise<Document> {
  await prepareFormats();
  const bytes = readFileSync(new URL(`examples/${file}`, import.meta.url));
  return unwrap(readDocument(bytes, { name: file, builtins: builtinRegistry() })).document;
}

/** How often each sequence of results comes, of those with these tags or of all. */
async function sharesOf(file: string, tags?: readonly string[]): Promise<Record<string, number>> {
  const document = await open(file);
  const { hugr } = document.modules[0];
  const start = unwrap(startOf(document, { module: 0, node: entryOf(hugr) ?? hugr.root, typeArgs: [], args: [] }));
  const counts = new Map<string, number>();
  for (const shot of shotsOf(unwrap(machineFor(start, { seed: 1 })), SHOTS)) {
    if (!shot) continue;
    expect(shot.stop).toBeUndefined();
    const results = shot.reports.filter((report) => report.kind === 'result');
    const chosen = results.filter(({ tag }) => tags?.includes(tag) ?? true);
    const outcome = chosen.map((result) => `${result.tag} ${reportText(result)}`).join(', ');
    counts.set(outcome, (counts.get(outcome) ?? 0) + 1);
  }
  return Object.fromEntries([...counts].map(([outcome, count]) => [outcome, count / SHOTS]));
}

function expectShares(shares: Record<string, number>, chances: Record<string, number>): void {
  expect(Object.keys(shares).sort()).toEqual(Object.keys(chances).sort());
  for (const [outcome, chance] of Object.entries(chances)) expectShare(shares[outcome], chance);
}

/** Within four standard deviations. */
function expectShare(share: number, chance: number): void {
  expect(Math.abs(share - chance)).toBeLessThan(4 * Math.sqrt((chance * (1 - chance)) / SHOTS));
}
