/**
 * Each `.hugr` in `fixtures/` was compiled from the `.py` beside it by guppylang 1.2.0, and `results.json` holds what
 * selene-sim 0.3.7 gave for it.
 */

import { readFileSync } from 'node:fs';
import { parse } from 'lossless-json';
import { beforeAll, expect, test } from 'vitest';
import { Checker } from '../analysis/checker.ts';
import { blockersOf, startOf } from '../analysis/runs.ts';
import { unwrap } from '../base/result.ts';
import { prepareFormats } from '../formats/read.ts';
import { open } from '../formats/testing/documents.ts';
import { machineFor, shotsOf } from './shots.ts';

interface Answer {
  readonly exact?: unknown;
  readonly distribution?: { readonly counts: readonly [shot: unknown, count: bigint][] };
}

const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));

/** The last digit of a float may differ between one library of mathematics and another. */
const numberOf = (text: string) =>
  /[.e]/.test(text)
    ? expect.closeTo(Number(text), 13 - Math.log10(Math.max(Math.abs(Number(text)), 1e-300)))
    : BigInt(text);
const answers = parse(fixture('results.json').toString(), undefined, numberOf) as Record<string, Answer>;

beforeAll(prepareFormats);

test.each(Object.entries(answers))('%s gives what Selene gives', (name, { exact, distribution }) => {
  const document = open(fixture(name));
  const node = document.modules[0].hugr.entrypoint;
  expect(blockersOf(document, 0, node, new Checker(document).problems())).toEqual([]);
  const machine = unwrap(
    machineFor(unwrap(startOf(document, { module: 0, node, typeArgs: [], args: [] })), { seed: 5 }),
  );
  // The one distribution is of a program that goes through its outcomes in turn.
  const expected = distribution?.counts.map(([shot]) => shot) ?? [exact];
  const shots = [...shotsOf(machine, expected.length)].filter((shot) => shot !== undefined);
  expect(
    shots.map(({ reports, stop }) => ({
      results: reports.flatMap((one) => (one.kind === 'result' ? [[one.tag, one.value]] : [])),
      stop: stop ? { kind: stop.kind, code: BigInt(stop.code), message: stop.message } : null,
    })),
  ).toEqual(expected);
});
