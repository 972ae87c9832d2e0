/**
 * Terms: the one language of HUGR's types, type arguments and kinds.
 *
 * Every term is interned, so two terms are equal exactly when they are the same object. Make them only with the
 * constructors here, which also put them in normal form.
 */

/** `copyable` values may be used any number of times; `linear` ones exactly once. */
export type Bound = 'copyable' | 'linear';

interface Interned {
  /** Distinct for each term within one thread. Never store it. */
  readonly uid: number;
  /** Whether every runtime type in this type, row or argument can be copied. */
  readonly copyable: boolean;
  /** Whether the term has no variable in it. */
  readonly closed: boolean;
  /** How many levels of terms this one has, itself included. */
  readonly depth: number;
}

type Shape =
  // Kinds: the types of terms.
  | { readonly kind: 'type-kind'; readonly bound: Bound }
  | { readonly kind: 'static-kind' | 'string-kind' | 'bytes-kind' | 'float-kind' }
  /** Naturals below `limit`, or any of 64 bits. */
  | { readonly kind: 'nat-kind'; readonly limit: bigint | undefined }
  | { readonly kind: 'list-kind'; readonly item: Term }
  /** `items` is a list of kinds. */
  | { readonly kind: 'tuple-kind'; readonly items: Term }
  | { readonly kind: 'const-kind'; readonly type: Term }
  // Runtime types. A row is a list of types, a variable that stands for one, or a concatenation of those.
  | ({ readonly kind: 'extension' } & TypeReference)
  | { readonly kind: 'function'; readonly input: Term; readonly output: Term }
  | { readonly kind: 'sum'; readonly rows: readonly Term[] }
  | { readonly kind: 'alias'; readonly name: string; readonly bound: Bound }
  // Static data.
  | { readonly kind: 'nat'; readonly value: bigint }
  | { readonly kind: 'string'; readonly value: string }
  | { readonly kind: 'bytes'; readonly value: Uint8Array }
  | { readonly kind: 'float'; readonly value: number }
  | { readonly kind: 'list'; readonly items: readonly Term[] }
  | { readonly kind: 'tuple'; readonly items: readonly Term[] }
  | { readonly kind: 'list-concat'; readonly parts: readonly Term[] }
  | { readonly kind: 'tuple-concat'; readonly parts: readonly Term[] }
  /** The enclosing function's or definition's parameter at `index`, declared with the kind `of`. */
  | { readonly kind: 'variable'; readonly index: number; readonly of: Term };

export interface TypeReference {
  readonly extension: string;
  /** Absent only when the file gave none and the extension is unknown. */
  readonly version: string | undefined;
  readonly name: string;
  readonly args: readonly Term[];
  readonly bound: Bound;
}

export type Term = Shape & Interned;
export type TermOf<Kind extends Term['kind']> = Term & { readonly kind: Kind };
/** A term that describes runtime values: an extension type, function, sum, alias or type variable. */
export type Type = Term;

const interned = new Map<string, Term>();

function intern<S extends Shape>(key: string, shape: S): TermOf<S['kind']> {
  let term = interned.get(key);
  if (!term) {
    const children = childrenOf(shape);
    term = {
      ...shape,
      uid: interned.size,
      copyable: isCopyable(shape),
      closed: shape.kind !== 'variable' && children.every((child) => child.closed),
      depth: 1 + children.reduce((deepest, child) => Math.max(deepest, child.depth), 0),
    };
    interned.set(key, term);
  }
  return term as TermOf<S['kind']>;
}

function isCopyable(shape: Shape): boolean {
  switch (shape.kind) {
    case 'type-kind':
    case 'extension':
    case 'alias':
      return shape.bound === 'copyable';
    case 'function':
    case 'const-kind':
      return true;
    default:
      return childrenOf(shape).every((child) => child.copyable);
  }
}

/** The terms directly inside a term. A variable's child is its declared kind. */
export function childrenOf(term: Shape): readonly Term[] {
  switch (term.kind) {
    case 'list-kind':
      return [term.item];
    case 'tuple-kind':
      return [term.items];
    case 'const-kind':
      return [term.type];
    case 'extension':
      return term.args;
    case 'function':
      return [term.input, term.output];
    case 'sum':
      return term.rows;
    case 'list':
    case 'tuple':
      return term.items;
    case 'list-concat':
    case 'tuple-concat':
      return term.parts;
    case 'variable':
      return [term.of];
    default:
      return [];
  }
}

/** The interned term like this one, with `children` in place of `childrenOf(term)`. */
export function withChildren(term: Shape, children: readonly Term[]): Term {
  switch (term.kind) {
    case 'type-kind':
      return typeKind(term.bound);
    case 'static-kind':
    case 'string-kind':
    case 'bytes-kind':
    case 'float-kind':
      return plainKind(term.kind);
    case 'nat-kind':
      return natKind(term.limit);
    case 'list-kind':
      return listKind(children[0]);
    case 'tuple-kind':
      return tupleKind(children[0]);
    case 'const-kind':
      return constKind(children[0]);
    case 'extension':
      return extensionType({ ...term, args: children });
    case 'function':
      return functionType(children[0], children[1]);
    case 'sum':
      return sumType(children);
    case 'alias':
      return aliasType(term.name, term.bound);
    case 'nat':
      return nat(term.value);
    case 'string':
      return string(term.value);
    case 'bytes':
      return bytes(term.value);
    case 'float':
      return float(term.value);
    case 'list':
      return list(children);
    case 'tuple':
      return tuple(children);
    case 'list-concat':
      return listConcat(children);
    case 'tuple-concat':
      return tupleConcat(children);
    case 'variable':
      return variable(term.index, children[0]);
  }
}

function uids(terms: readonly Term[]): string {
  let key = '';
  for (const term of terms) key += `${term.uid},`;
  return key;
}

export function typeKind(bound: Bound): TermOf<'type-kind'> {
  return intern(`T${bound}`, { kind: 'type-kind', bound });
}

export function plainKind(kind: 'static-kind' | 'string-kind' | 'bytes-kind' | 'float-kind'): Term {
  return intern(`K${kind}`, { kind });
}

export function natKind(limit?: bigint): TermOf<'nat-kind'> {
  return intern(`N${limit}`, { kind: 'nat-kind', limit });
}

export function listKind(item: Term): TermOf<'list-kind'> {
  return intern(`L${item.uid}`, { kind: 'list-kind', item });
}

export function tupleKind(items: Term): TermOf<'tuple-kind'> {
  return intern(`U${items.uid}`, { kind: 'tuple-kind', items });
}

export function constKind(type: Type): TermOf<'const-kind'> {
  return intern(`C${type.uid}`, { kind: 'const-kind', type });
}

export function extensionType({ extension, version, name, args, bound }: TypeReference): TermOf<'extension'> {
  const key = `e${bound}${uids(args)}${JSON.stringify([extension, version, name])}`;
  return intern(key, { kind: 'extension', extension, version, name, args, bound });
}

export function functionType(input: Term, output: Term): TermOf<'function'> {
  return intern(`g${input.uid},${output.uid}`, { kind: 'function', input, output });
}

export function sumType(rows: readonly Term[]): TermOf<'sum'> {
  return intern(`+${uids(rows)}`, { kind: 'sum', rows });
}

export function aliasType(name: string, bound: Bound): TermOf<'alias'> {
  return intern(`a${bound} ${name}`, { kind: 'alias', name, bound });
}

export function nat(value: bigint | number): TermOf<'nat'> {
  return intern(`n${value}`, { kind: 'nat', value: BigInt(value) });
}

export function string(value: string): TermOf<'string'> {
  return intern(`s${value}`, { kind: 'string', value });
}

export function bytes(value: Uint8Array): TermOf<'bytes'> {
  return intern(`b${value.join()}`, { kind: 'bytes', value: Uint8Array.from(value) });
}

export function float(value: number): TermOf<'float'> {
  return intern(Object.is(value, -0) ? 'f-0' : `f${value}`, { kind: 'float', value });
}

export function list(items: readonly Term[]): TermOf<'list'> {
  return intern(`l${uids(items)}`, { kind: 'list', items });
}

export function tuple(items: readonly Term[]): TermOf<'tuple'> {
  return intern(`t${uids(items)}`, { kind: 'tuple', items });
}

export function variable(index: number, of: Term): TermOf<'variable'> {
  return intern(`v${index},${of.uid}`, { kind: 'variable', index, of });
}

/** Lists one after another, spliced flat: a plain list when every part is one, and a lone part as itself. */
export function listConcat(parts: readonly Term[]): Term {
  return concatenate(parts, 'list', list);
}

export function tupleConcat(parts: readonly Term[]): Term {
  return concatenate(parts, 'tuple', tuple);
}

function concatenate(parts: readonly Term[], literal: 'list' | 'tuple', make: (items: Term[]) => Term): Term {
  const kind = `${literal}-concat` as const;
  const joined: Term[] = [];
  let run: Term[] = [];
  for (const part of parts.flatMap((part) => (part.kind === kind ? childrenOf(part) : [part]))) {
    if (part.kind === literal) {
      for (const item of childrenOf(part)) run.push(item);
      continue;
    }
    if (run.length > 0) joined.push(make(run));
    joined.push(part);
    run = [];
  }
  if (run.length > 0 || joined.length === 0) joined.push(make(run));
  return joined.length === 1 ? joined[0] : intern(`c${literal}${uids(joined)}`, { kind, parts: joined });
}
