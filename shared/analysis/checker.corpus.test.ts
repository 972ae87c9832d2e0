import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { prepareFormats, readDocument } from '../formats/read.ts';
import { standardRegistry } from '../hugr/std/registry.ts';
import { Checker } from './checker.ts';

interface Verdict {
  readonly valid: boolean;
  readonly unreadable?: boolean;
  readonly why?: string;
}

/** The rule that each family of mutants breaks, so that a file is not refused for some other reason. */
const CODES: readonly (readonly [RegExp, string])[] = [
  [/^cycle-/, 'cycle'],
  [/^(generic-)?linear-copied/, 'linear-port-copied'],
  [/^(generic-)?linear-dropped|^fault-outside-entrypoint/, 'linear-port-unconnected'],
  [/^dominance-(missing|into-dead-block)/, 'nonlocal-not-dominated'],
  [/^(nonlocal|dominance)-linear/, 'nonlocal-linear'],
  [/^nonlocal-(outward|between-cases)|^value-into-function|^const-in-other-block/, 'nonlocal-out-of-scope'],
  [/^(type-mismatch|inputs-swapped)/, 'type-mismatch'],
  [/^(region|function|cfg|loop|block)-signature/, 'boundary-signature'],
  [/^(call|load)-instantiation/, 'call-signature'],
  [/^generic-bound-broken|^call-(argument-count|tuple-length)/, 'call-arguments'],
  [/^type-argument/, 'type-arguments'],
  [/^op-misspelled/, 'unknown-operation'],
  [/^op-signature/, 'operation-signature'],
  [/^op-size-variable/, 'operation-arguments'],
  [/^type-bound/, 'type-bound'],
];

beforeAll(prepareFormats);

describe.each(['guppy', 'public', 'text', 'mutants', 'scale'])('the reference’s verdicts on %s', (folder) => {
  const read = (name: string) => readFileSync(join('../shared/corpus/hugr', folder, name));
  const verdicts: Record<string, Verdict> = JSON.parse(read('verdicts.json').toString());
  const judged = Object.entries(verdicts).filter(([, { unreadable }]) => !unreadable);

  test.for(judged)('%s', ([name, { valid, why }]) => {
    const opened = readDocument(read(name), { name, builtins: standardRegistry() });
    if (!opened.ok) {
      // The reference, too, finds some faults while it reads.
      expect(valid, opened.error.message).toBe(false);
      return;
    }
    const problems = [...opened.value.notes, ...new Checker(opened.value.document).problems()];
    const errors = problems.filter(({ severity }) => severity === 'error');
    expect(errors.length === 0, why ?? errors[0]?.message).toBe(valid);
    const code = CODES.find(([family]) => family.test(name))?.[1];
    if (code && !valid) expect(errors.map((error) => error.code)).toContain(code);
  });
});
