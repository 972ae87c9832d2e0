import { expect, it } from 'vitest';
import { givenName } from '../hugr/annotations.ts';
import { History } from './history.ts';
import { Bench } from './testing/bench.ts';

function named() {
  const bench = new Bench();
  const history = new History(bench.document);
  const rename = (name: string, merge?: string) =>
    history.record(
      'Rename',
      bench.change((draft) => draft.setName(bench.main, name)),
      merge,
    );
  return { history, rename, name: () => givenName(bench.hugr, bench.main) };
}

it('is clean again when undo or redo comes back to what was saved', () => {
  const { history, rename } = named();
  rename('a');
  history.markSaved(history.state);
  rename('b');
  expect(history.dirty).toBe(true);
  history.undo();
  expect(history.dirty).toBe(false);
  history.undo();
  expect(history.dirty).toBe(true);
  history.redo();
  expect(history.dirty).toBe(false);
});

it('stays dirty when an edit came while the file was being written', () => {
  const { history, rename } = named();
  rename('a', 'typing');
  const written = history.state;
  rename('ab', 'typing');
  history.markSaved(written);
  expect(history.dirty).toBe(true);
});

it('merges a run of typing into one step, but never across a save', () => {
  const { history, rename, name } = named();
  rename('a', 'typing');
  rename('ab', 'typing');
  history.markSaved(history.state);
  rename('abc', 'typing');
  history.undo();
  expect(name()).toBe('ab');
  history.undo();
  expect(name()).toBeUndefined();
});

it('records nothing for a change that changed nothing, and forgets redo after a new one', () => {
  const { history, rename } = named();
  rename('');
  expect([history.dirty, history.undoLabel]).toEqual([false, undefined]);
  rename('a');
  history.undo();
  rename('b');
  expect(history.redoLabel).toBeUndefined();
});
