/** How reading fails. Readers throw a `Fault` from any depth, and `readDocument` hands it back as a `ReadError`. */

export type ReadErrorCode =
  | 'empty-file'
  | 'unknown-format'
  | 'unsupported-format'
  | 'newer-format'
  | 'truncated'
  | 'damaged'
  | 'invalid-json'
  | 'invalid-text'
  | 'merge-conflict'
  | 'malformed'
  | 'cannot-tick'
  | 'limit-exceeded';

export interface Place {
  /** Both count from 1. */
  readonly line?: number;
  readonly column?: number;
}

export interface ReadError extends Place {
  readonly code: ReadErrorCode;
  /** Whole sentences, without the file's name. */
  readonly message: string;
}

export class Fault extends Error {
  readonly code: ReadErrorCode;
  readonly place: Place | undefined;

  constructor(code: ReadErrorCode, message: string, place?: Place) {
    super(message);
    this.code = code;
    this.place = place;
  }
}

export function malformed(message: string): Fault {
  return new Fault('malformed', message);
}

/** `what` completes "The file has…", with `#` for the limit. */
export function overLimit(what: string, limit: number): Fault {
  const amount = what.replace('#', limit.toLocaleString('en-US'));
  return new Fault('limit-exceeded', `The file has ${amount}, which is Portloom's limit.`);
}

/** A caught error, for throwing again: a fault now says what was being read, and anything else is as it was. */
export function within(context: string, error: unknown, place?: Place): unknown {
  return error instanceof Fault ? new Fault(error.code, `${context}: ${error.message}`, error.place ?? place) : error;
}

/** A caught error, for throwing again: a fault that had no place now has this one. */
export function located(error: unknown, place: Place | undefined): unknown {
  return error instanceof Fault && !error.place ? new Fault(error.code, error.message, place) : error;
}

export function placeAt(text: string, offset: number): Required<Place> {
  let [line, start] = [1, 0];
  for (let end = text.indexOf('\n'); end >= 0 && end < offset; end = text.indexOf('\n', start)) {
    [line, start] = [line + 1, end + 1];
  }
  return { line, column: offset - start + 1 };
}

export function mergeConflict(text: string): Fault | undefined {
  const marker = /^(?:<{7}|={7}|>{7})/m.exec(text);
  if (!marker) return undefined;
  const message = 'A merge conflict is unresolved here. Keep the lines that you want, and delete the marker lines.';
  return new Fault('merge-conflict', message, placeAt(text, marker.index));
}

/** Text from a file, made fit to stand in a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}
