/** The parameters of a type or an operation: their names, kinds and defaults. */

import type { Param } from '../hugr/extension.ts';
import { constKind, list, listKind, natKind, plainKind, string, type Term, tupleKind, typeKind } from '../hugr/term.ts';
import { attempt, didYouMean, Fault, type Faults, quoted } from './fault.ts';
import { TermResolver } from './resolve-term.ts';
import type { ParamsShape } from './schema.ts';
import { KEYWORDS } from './syntax/expression.ts';
import { parseTerm, type TermSyntax } from './syntax/term.ts';
import { isPlainName } from './syntax/tokens.ts';
import type { TypeScope } from './type-scope.ts';
import type { Place } from './yaml/place.ts';

const PLAIN_KINDS: ReadonlyMap<string, () => Term> = new Map<string, () => Term>([
  ['USize', () => natKind()],
  ['Type', () => typeKind('linear')],
  ['Copyable', () => typeKind('copyable')],
  ['String', () => plainKind('string-kind')],
  ['Float', () => plainKind('float-kind')],
  ['Bytes', () => plainKind('bytes-kind')],
  ['ExtensionSet', () => listKind(plainKind('string-kind'))],
]);

/** Gives nothing when a name or a kind is at fault, since whatever uses the parameters would then seem so too. */
export function readParams(
  place: Place<ParamsShape> | undefined,
  scope: TypeScope,
  faults: Faults,
): Param[] | undefined {
  const declared = pairsIn(place);
  const params: Param[] = [];
  const resolver = new TermResolver(scope);
  for (const [key, value] of declared) {
    const param = faults.attempt((): Param => {
      const name = usableName(key, 'A parameter');
      if (params.some((earlier) => earlier.name === name)) {
        throw new Fault('duplicate-name', `There is already a parameter ${quoted(name)}.`, key);
      }
      return { name, kind: resolveKind(parseTerm((value.entry('kind')?.place ?? value).snippet), resolver) };
    });
    if (!param) continue;
    const given = value.entry('default')?.place;
    const start = given && given.value !== null && faults.attempt(() => defaultOf(given, param, resolver));
    params.push(start ? { ...param, default: start } : param);
  }
  return params.length === declared.length ? params : undefined;
}

/** A name that expressions can refer to. `what` opens the message when it is not one. */
export function usableName(place: Place, what: string): string {
  const { text } = place.snippet;
  if (isPlainName(text) && !KEYWORDS.has(text)) return text;
  const why = KEYWORDS.has(text) ? 'that is a word of the language' : 'use letters, digits and "_", and no digit first';
  throw new Fault('bad-name', `${what} cannot be named ${quoted(text)}: ${why}.`, place);
}

function pairsIn(place: Place | undefined): (readonly Place[])[] {
  const pairsOf = (map: Place): Place[][] => map.entries().map((entry) => [entry.key, entry.place]);
  if (!place?.isList) return place ? pairsOf(place) : [];
  return place.items().flatMap((item) => (item.isList ? [item.items()] : pairsOf(item)));
}

function defaultOf(place: Place, { name, kind }: Param, resolver: TermResolver): Term {
  if (kind.kind === 'string-kind') return string(place.snippet.text);
  return resolver.argument(parseTerm(place.snippet), kind, `Wrong default for ${quoted(name)}`);
}

function resolveKind(syntax: TermSyntax, resolver: TermResolver): Term {
  if (syntax.kind !== 'named') return constKind(resolver.type(syntax));
  const { name, size, args } = syntax;
  const written = (form: string): Fault => new Fault('wrong-arguments', `${name.text} is written ${form}.`, syntax);
  const plain = PLAIN_KINDS.get(name.text);
  if (plain) {
    if (size || args.length > 0) throw written('without arguments');
    return plain();
  }
  if (name.text === 'Below') {
    const limit = size && args.length === 0 ? resolver.size(size) : undefined;
    if (!limit) throw written('Below<n>, where n is 1 or more');
    return natKind(limit);
  }
  if (name.text === 'List') {
    if (size || args.length !== 1) throw written('List(K), with one kind');
    return listKind(resolveKind(args[0], resolver));
  }
  if (name.text === 'Tuple' && !size) return tupleKind(list(args.map((arg) => resolveKind(arg, resolver))));
  const type = attempt(() => resolver.type(syntax));
  if (type.ok) return constKind(type.value);
  const advice = didYouMean(name.text, [...PLAIN_KINDS.keys(), 'Below', 'List']);
  if (!advice || type.error.code !== 'unknown-type' || type.error.span.start !== name.start) throw type.error;
  throw new Fault('unknown-kind', `There is no kind ${quoted(name.text)}.${advice}`, name);
}
