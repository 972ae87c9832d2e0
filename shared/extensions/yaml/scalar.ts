/** Finding a scalar's characters again in the file, where quotes, escapes and folded lines lie between them. */

import type { Scalar } from 'yaml';
import type { Span } from '../fault.ts';
import type { Snippet } from '../syntax/tokens.ts';

const ESCAPE = /\\(?:x\w{2}|u\w{4}|U\w{8}|[\s\S])/y;
const BLANK_ESCAPE = /^\\[\stnvfr_LP]$/;

export function snippetOf(scalar: Scalar, text: string, file: string, whole: Span): Snippet {
  let spans: readonly Span[] | undefined;
  return {
    text,
    locate: (start, end) => {
      if (typeof scalar.value !== 'string') return whole;
      spans ??= align(scalar, text, file, whole);
      return { start: spans[start]?.start ?? whole.start, end: spans[end - 1]?.end ?? whole.end };
    },
  };
}

/** Folding changes only white space, so the other characters of the value and of the file pair off in order. */
function align({ type }: Scalar, text: string, file: string, whole: Span): Span[] {
  const spans: Span[] = [];
  let at = whole.start;
  if (type === 'BLOCK_FOLDED' || type === 'BLOCK_LITERAL') at = file.indexOf('\n', at);
  else if (type !== 'PLAIN') at++;
  for (let index = 0; at >= 0 && at < whole.end; ) {
    ESCAPE.lastIndex = at;
    const escaped = type === 'QUOTE_DOUBLE' ? ESCAPE.exec(file)?.[0] : undefined;
    const written = escaped ?? (type === 'QUOTE_SINGLE' && file[at] === "'" ? "''" : file[at]);
    const code = escaped && escaped.length > 2 ? Number.parseInt(escaped.slice(2), 16) : undefined;
    const meant = code === undefined ? written.slice(-1) : String.fromCodePoint(code);
    if (!/\s/.test(meant) && !BLANK_ESCAPE.test(written)) {
      while (/\s/.test(text[index] ?? '')) index++;
      for (let unit = 0; unit < meant.length; unit++) spans[index++] = { start: at, end: at + written.length };
    }
    at += written.length;
  }
  return spans;
}
