import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { builtinRegistry } from '../../assets/builtins.ts';
import { Checker } from '../../shared/analysis/checker.ts';
import { blankProgram } from '../../shared/document/blank.ts';
import { transact } from '../../shared/document/draft.ts';
import { History } from '../../shared/document/history.ts';
import { saved } from '../../shared/document/testing/bench.ts';
import { randomEdit } from '../../shared/document/testing/random-edits.ts';
import { prepareFormats } from '../../shared/formats/read.ts';
import { snapshot } from '../../shared/formats/snapshot.ts';
import { fixture, open } from '../../shared/formats/testing/documents.ts';
import { Engine } from './engine.ts';

await prepareFormats();

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

const STARTS = {
  'an empty program': () => blankProgram(builtinRegistry()),
  'a compiled program': () => open(fixture('repeat-until-success.hugr')),
  'a circuit': () => open(readFileSync('assets/examples/fibonacci.portloom'), { builtins: builtinRegistry() }),
};

const gestures = fc.array(fc.noBias(fc.array(fc.nat(9999), { minLength: 8, maxLength: 8 })), {
  minLength: 20,
  maxLength: 40,
});

test.each(Object.keys(STARTS))(
  'random edits of %s undo and redo exactly, and the replica keeps in step',
  { timeout: 300_000 },
  (start) => {
    const used = new Set();
    const property = fc.property(gestures, (throws) => {
      const document = STARTS[start]();
      const history = new History(document);
      let problems = [];
      const engine = new Engine((report) => {
        problems = report.problems ?? problems;
      });
      engine.handle(structuredClone({ kind: 'load', revision: 0, snapshot: snapshot(document) }));
      const send = (edits) => {
        engine.handle(structuredClone({ kind: 'edits', revision: 1, edits }));
        vi.runOnlyPendingTimers();
        const bytes = saved(document);
        expect(saved(engine.replica.document)).toBe(bytes);
        return bytes;
      };

      const states = [saved(document)];
      for (const dice of throws) {
        let name = '';
        const change = transact(document, 0, (draft) => {
          name = randomEdit(draft, dice);
        });
        if (!change.ok || change.value.edits.length === 0) {
          expect(saved(document)).toBe(states.at(-1));
          continue;
        }
        used.add(name);
        history.record(name, change.value);
        states.push(send(change.value.edits));
      }
      expect(problems).toEqual(new Checker(document).problems());
      for (const state of states.slice(0, -1).reverse()) expect(send(history.undo())).toBe(state);
      expect(history.dirty).toBe(false);
      for (const state of states.slice(1)) expect(send(history.redo())).toBe(state);
    });
    fc.assert(property, { seed: 7, numRuns: 30, endOnFailure: true });
    expect(used.size).toBeGreaterThanOrEqual(20);
  },
);
