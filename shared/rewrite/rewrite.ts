/** A rewrite is a value. It can be checked without being applied, changes nothing when it fails, and is one change. */

import { fail, ok, type Result, unwrap } from '../base/result.ts';
import type { Document } from '../document/document.ts';
import { type Change, type Draft, transact } from '../document/draft.ts';
import { applyAll, explainRefusal } from '../document/edit.ts';

/** Makes its edits in the draft, or declines with a sentence. */
export type Rewrite<Outcome = void> = (draft: Draft) => Outcome;

export interface Report {
  /** What was done, a sentence each. Empty when nothing changed. */
  readonly changes: readonly string[];
  /** What was left as it is, and why. */
  readonly remarks: readonly string[];
}

export type Pass = Rewrite<Report>;

export interface Applied<Outcome> {
  readonly change: Change;
  readonly outcome: Outcome;
}

export function applyRewrite<Outcome>(
  document: Document,
  module: number,
  rewrite: Rewrite<Outcome>,
): Result<Applied<Outcome>, string> {
  const outcomes: Outcome[] = [];
  const change = transact(document, module, (draft) => outcomes.push(rewrite(draft)));
  return change.ok ? ok({ change: change.value, outcome: outcomes[0] }) : fail(explainRefusal(change.error));
}

/** What applying it would give. The document is left as it was. */
export function checkRewrite<Outcome>(
  document: Document,
  module: number,
  rewrite: Rewrite<Outcome>,
): Result<Applied<Outcome>, string> {
  const applied = applyRewrite(document, module, rewrite);
  if (applied.ok) unwrap(applyAll(document, applied.value.change.inverse));
  return applied;
}
