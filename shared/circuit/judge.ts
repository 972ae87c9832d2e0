/** Runs a project's stored tests, and scores it if it is a puzzle. */

import type { Result } from '../base/result.ts';
import type { Document } from '../document/document.ts';
import type { Circuit } from './compile.ts';
import { breaches, puzzleOf, type Score, scoreOf } from './puzzle.ts';
import { readVectors, type VectorError } from './vectors/read.ts';
import { checkVectors, type Verdict } from './vectors/run.ts';

export interface Judgement {
  /** One for each stored test. */
  readonly verdicts: readonly Result<Verdict, VectorError>[];
  readonly breaches: readonly string[];
  /** Present when the project is a puzzle, and is solved. */
  readonly score: Score | undefined;
}

/** `limit` is how many mismatches of each test are kept. */
export function judge(document: Document, circuit: Circuit, limit: number): Judgement {
  const verdicts = document.tests.map(({ vectors: text }): Result<Verdict, VectorError> => {
    const vectors = readVectors(text, circuit, 'all');
    return vectors.ok ? { ok: true, value: checkVectors(circuit, vectors.value, limit) } : vectors;
  });
  const passed = verdicts.flatMap((verdict) => (verdict.ok && verdict.value.failed === 0 ? [verdict.value] : []));
  const broken = breaches(document);
  const isSolved =
    passed.length === verdicts.length && passed.some(({ compared }) => compared > 0) && broken.length === 0;
  return { verdicts, breaches: broken, score: isSolved && puzzleOf(document) ? scoreOf(circuit, passed) : undefined };
}
