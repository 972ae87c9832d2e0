/** An argument that the user typed outside any file: in the inspector, or after `--param`. */

import { fail, ok, type Result } from '../base/result.ts';
import { printTerm } from '../hugr/print.ts';
import { string, type Term } from '../hugr/term.ts';
import { attempt } from './fault.ts';
import type { LoadedSources } from './load.ts';
import { TermResolver } from './resolve-term.ts';
import { parseTerm } from './syntax/term.ts';
import { TypeScope } from './type-scope.ts';

/** Every type goes by its plain name, and the project's own come first. Text needs no quotes. A refusal is a sentence. */
export function parseArgument(
  text: string,
  kind: Term,
  { registry, extensions }: Pick<LoadedSources, 'registry' | 'extensions'>,
): Result<Term, string> {
  if (kind.kind === 'string-kind') return ok(string(text));
  const resolver = new TermResolver(new TypeScope(registry, [extensions, registry.all()]));
  const isBare =
    (kind.kind === 'list-kind' && !/^\s*\[/.test(text)) || (kind.kind === 'tuple-kind' && !/^\s*\(/.test(text));
  const written = isBare
    ? kind.kind === 'list-kind'
      ? `[${text}]`
      : `(${text})`
    : kind.kind === 'nat-kind'
      ? text.replace(/(?<=\w)_(?=\w)|(?<=\d) (?=\d)/g, '')
      : text;
  const snippet = { text: written, locate: (start: number, end: number) => ({ start, end }) };
  const term = attempt(() => resolver.argument(parseTerm(snippet), kind, `Expected ${printTerm(kind)}`));
  if (term.ok) return term;
  const isNoNumber = kind.kind === 'nat-kind' && ['syntax-error', 'unknown-name'].includes(term.error.code);
  return fail(isNoNumber ? 'Write a whole number, such as 12, 0x0C or 0b1100.' : term.error.message);
}

/** What `parseArgument` reads back. */
export function argumentText(term: Term): string {
  return term.kind === 'string' ? term.value : printTerm(term, [], Number.POSITIVE_INFINITY);
}
