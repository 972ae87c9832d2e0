/** Faults in an extension file, each at a stretch of its text. */

import { distance } from 'fastest-levenshtein';
import { fail, ok, type Result } from '../base/result.ts';

/** Offsets into the file's text. The end is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Thrown to leave a parser or resolver at once. `attempt` and `Faults` turn it back into a value. */
export class Fault extends Error {
  readonly code: string;
  readonly span: Span;

  constructor(code: string, message: string, { start, end }: Span) {
    super(message);
    this.code = code;
    this.span = { start, end };
  }
}

export function attempt<T>(work: () => T): Result<T, Fault> {
  try {
    return ok(work());
  } catch (error) {
    if (error instanceof Fault) return fail(error);
    throw error;
  }
}

/** Collects faults, so that one does not hide the next. */
export class Faults {
  readonly found: Fault[] = [];

  add(code: string, message: string, span: Span): void {
    this.found.push(new Fault(code, message, span));
  }

  /** Gives nothing when `work` ends in a fault. */
  attempt<T>(work: () => T): T | undefined {
    const result = attempt(work);
    if (result.ok) return result.value;
    this.found.push(result.error);
    return undefined;
  }
}

export function spanning(first: Span, last: Span): Span {
  return { start: first.start, end: last.end };
}

const LONGEST_SHOWN = 60;

/** The user's own text inside a message. */
export function quoted(text: string): string {
  return `"${text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN).replace(/[\ud800-\udbff]$/, '')}…` : text}"`;
}

/** A sentence that offers the nearest of the candidates, with a space before it, or '' when none is near. */
export function didYouMean(written: string, candidates: Iterable<string>): string {
  if (written.length > LONGEST_SHOWN) return '';
  let best: string | undefined;
  let within = written.length <= 2 ? 0 : written.length <= 3 ? 1 : Math.max(2, Math.floor(written.length / 3));
  for (const candidate of candidates) {
    const apart = slips(written.toLowerCase(), candidate.toLowerCase());
    if (apart > within || candidate === written) continue;
    best = candidate;
    within = apart - 1;
  }
  return best === undefined ? '' : ` Did you mean ${quoted(best)}?`;
}

/** Two letters in the wrong order are one slip. */
function slips(a: string, b: string): number {
  const apart = distance(a, b);
  return apart === 2 && [...a].sort().join() === [...b].sort().join() ? 1 : apart;
}
