import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Checker } from '../../analysis/checker.ts';
import { entryOf, startOf } from '../../analysis/runs.ts';
import { unwrap } from '../../base/result.ts';
import { decodeText } from '../../base/text.ts';
import type { Document } from '../../document/document.ts';
import { prepareFormats } from '../../formats/read.ts';
import { open } from '../../formats/testing/documents.ts';
import { writeDocument } from '../../formats/write.ts';
import type { NodeId } from '../../graph/ids.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { hasReference, referenceRefusals } from '../../hugr/testing/referee.ts';
import { machineFor } from '../../interpreter/shots.ts';
import { finish } from '../../interpreter/testing/run.ts';
import { applyRewrite } from '../rewrite.ts';
import { applyRules, findMatches } from './apply.ts';
import { checkRule } from './check.ts';
import { ruleFromNodes } from './editing.ts';
import { functionsOf, markAround } from './rule.ts';

const GUPPY = '../shared/corpus/hugr/guppy';
const NAMES = readdirSync(GUPPY).filter((name) => name.endsWith('.hugr') && !/^(large|million|dense)/.test(name));
const RULES = 25;

const written: string[] = [];

beforeAll(prepareFormats);
// Python starts once for them all.
afterAll(() => {
  if (hasReference) expect(referenceRefusals(written)).toEqual(written.map(() => ''));
}, 120_000);

function outcomeOf(document: Document): unknown {
  const { hugr } = document.modules[0];
  const call = { module: 0, node: entryOf(hugr) ?? hugr.root, typeArgs: [], args: [] };
  const { reports, stop } = finish(unwrap(machineFor(unwrap(startOf(document, call)), { seed: 1 })));
  return { reports, stop: stop && [stop.kind, stop.message] };
}

/** A node and up to three siblings that wires join to it. */
function pieceOf(hugr: Hugr, [first, ...steps]: readonly number[]): NodeId[] {
  const isWorking = (node: NodeId): boolean => {
    const { input, output } = hugr.ports(node);
    return input.order !== undefined && output.order !== undefined && input.values.length > 0;
  };
  const all = [...hugr.graph.nodes()].filter((node) => isWorking(node) && !markAround(hugr, node));
  const piece = [all[first % all.length]];
  for (const step of steps) {
    const beside = piece
      .flatMap((node) => hugr.linksOf(node).filter(({ to }) => hugr.ports(to.node).input.values[to.offset]))
      .flatMap(({ from, to }) => [from.node, to.node])
      .filter((node) => isWorking(node) && hugr.parent(node) === hugr.parent(piece[0]) && !piece.includes(node));
    if (beside.length > 0) piece.push(beside[step % beside.length]);
  }
  return piece;
}

test.each(NAMES)(
  'in %s, a rule finds the nodes that it was made from, and putting its pattern for itself changes no result',
  (name) => {
    const document = open(readFileSync(join(GUPPY, name)));
    const { hugr } = document.modules[0];
    const expected = outcomeOf(document);
    const choices = fc.noBias(fc.array(fc.nat(), { minLength: 1, maxLength: 4 }));
    for (const [round, choice] of fc.sample(choices, { seed: 10, numRuns: RULES }).entries()) {
      const piece = pieceOf(hugr, choice);
      const made = applyRewrite(document, 0, (draft) => ruleFromNodes(draft, piece));
      if (!made.ok) {
        expect(made.error).toMatch(/not convex/);
        continue;
      }
      const stored = made.value.outcome;
      const rule = unwrap(checkRule(hugr, document.registry, { ...stored, replacement: stored.pattern }));
      const found = findMatches(hugr, document.registry, rule).flatMap(({ nodes }) => nodes);
      expect(
        piece.filter((node) => found.includes(node)),
        `round ${round}`,
      ).not.toEqual([]);
      unwrap(applyRewrite(document, 0, (draft) => applyRules(draft, [rule], { once: true })));
      // The last rule stays, for a file with rules must be valid too.
      if (round < RULES - 1) unwrap(applyRewrite(document, 0, (draft) => draft.removeNodes(functionsOf(stored))));
    }
    expect(new Checker(document).problems().filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(outcomeOf(document)).toEqual(expected);
    const { bytes } = unwrap(writeDocument(document, { kind: 'envelope', format: 'json', compressed: false }));
    written.push(unwrap(decodeText(bytes)));
  },
  60_000,
);
