/** Valid programs, changed at random, get the same verdict from us and from the reference. */

import { beforeAll, describe, expect, test } from 'vitest';
import { encodeText } from '../base/text.ts';
import { prepareFormats, readDocument } from '../formats/read.ts';
import { Registry } from '../hugr/registry.ts';
import { isReferenceBuiltin, standardRegistry } from '../hugr/std/registry.ts';
import { hasReference, referenceJson, referenceRefusals } from '../hugr/testing/referee.ts';
import { Checker } from './checker.ts';
import { mutate, parsePackage, seeded } from './testing/mutations.ts';

const PROGRAMS = ['bell', 'recursion', 'generics', 'higher-order', 'structs', 'million-loop', 'repeat-until-success'];
const SEED = Number(process.env.PORTLOOM_SEED ?? 1);
const MUTANTS = Number(process.env.PORTLOOM_MUTANTS ?? 150);

/** The reference knows TKET's extensions only from the file, so here we do too. */
const builtins = new Registry(
  standardRegistry()
    .all()
    .filter(({ name }) => isReferenceBuiltin(name)),
);

/** Why we refuse the file, or '' if it is valid. */
function refusal(envelope: string): string {
  const opened = readDocument(encodeText(envelope), { name: 'mutant.hugr', builtins });
  if (!opened.ok) return `${opened.error.code}: ${opened.error.message}`;
  const problems = [...opened.value.notes, ...new Checker(opened.value.document).problems()];
  const error = problems.find(({ severity }) => severity === 'error');
  return error ? `${error.code}: ${error.message}` : '';
}

/** The differences that docs/validation.md lists. */
function isDocumented({ change, ours, theirs }): boolean {
  const isAliasOfUnknown = change.startsWith('alias added') && /^unknown-(extension|type)/.test(ours);
  const isUntaggedSum = change.includes('"typ":{"s":') && theirs.includes('missing field `t`');
  const isNewerVersion =
    change.startsWith('extension altered: version') && /computed (.*) but stored signature was \1/.test(theirs);
  return isAliasOfUnknown || isUntaggedSum || isNewerVersion;
}

beforeAll(prepareFormats);

describe.skipIf(!hasReference)(`beside the reference, with seed ${SEED}`, () => {
  test.each(PROGRAMS)('mutants of %s', { timeout: 600_000 }, (name) => {
    const [json] = referenceJson([`../shared/corpus/hugr/guppy/${name}.hugr`]);
    const below = seeded(SEED * PROGRAMS.length + PROGRAMS.indexOf(name));
    const mutants = Array.from({ length: MUTANTS }, () => {
      const pack = parsePackage(json);
      const change = mutate(pack, below);
      return { change, envelope: `HUGRiHJv?@${JSON.stringify(pack)}` };
    });
    const theirs = referenceRefusals(mutants.map(({ envelope }) => envelope));
    const verdicts = mutants.map(({ change, envelope }, at) => ({
      change,
      ours: refusal(envelope),
      theirs: theirs[at],
    }));
    const disputed = verdicts.filter(({ ours, theirs }) => (ours === '') !== (theirs === ''));
    expect(disputed.filter((verdict) => !isDocumented(verdict))).toEqual([]);
    expect(new Set(theirs.map((why) => why === '')), 'both verdicts occur').toEqual(new Set([true, false]));
  });
});
