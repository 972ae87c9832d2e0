/** An operation's ports: as they are written, and as they come out for given arguments. */

import { LIMITS } from '../base/limits.ts';
import { fail, ok, type Result } from '../base/result.ts';
import type { Direction } from '../graph/ids.ts';
import type { OpDef, Param, PortNames } from '../hugr/extension.ts';
import { functionType, list, listConcat, type Term } from '../hugr/term.ts';
import type { Signature } from '../hugr/types.ts';
import { attempt, Fault, type Faults, quoted, type Span } from './fault.ts';
import { TermResolver } from './resolve-term.ts';
import type { SignatureShape } from './schema.ts';
import { type Expression, parseExpression } from './syntax/expression.ts';
import { parseTerm, type TermSyntax } from './syntax/term.ts';
import { isPlainName } from './syntax/tokens.ts';
import type { TypeScope } from './type-scope.ts';
import type { Place } from './yaml/place.ts';

export interface PortSyntax {
  readonly name: Place | undefined;
  readonly type: TermSyntax;
  /** Absent unless the port is repeated. */
  readonly count: Expression | undefined;
}

export interface PortGroup {
  readonly syntax: PortSyntax;
  /** A type; or a row, where the port is written `...row`. */
  readonly type: Term;
  /** Absent while it depends on a variable. */
  readonly count: number | undefined;
}

export type Sides<T> = Readonly<Record<Direction, readonly T[]>>;

export interface DeclaredSignature extends Required<Pick<OpDef, 'signature' | 'portNames'>> {
  /** Without arguments, the parameters are variables. Throws a fault when the arguments do not suit. */
  readonly ports: (args?: readonly Term[]) => Sides<PortGroup>;
}

/** Gives nothing when a port is at fault. */
export function readSignature(
  place: Place<SignatureShape>,
  params: readonly Param[],
  scope: TypeScope,
  faults: Faults,
): DeclaredSignature | undefined {
  const before = faults.found.length;
  const resolver = new TermResolver(scope, params);
  const read = (side: Place | undefined): PortGroup[] =>
    (side?.items() ?? []).flatMap(
      (port) => faults.attempt(() => groupOf(parsePort(port, params, scope), resolver)) ?? [],
    );
  const open = { input: read(place.get('inputs')), output: read(place.get('outputs')) };
  for (const side of [open.input, open.output]) faults.attempt(() => checkTotal(side));
  if (faults.found.length > before) return undefined;

  const resolved = new WeakMap<readonly Term[], Sides<PortGroup>>();
  const ports = (args?: readonly Term[]): Sides<PortGroup> => {
    if (!args) return open;
    const known = resolved.get(args);
    if (known) return known;
    const closed = new TermResolver(scope, params, args);
    const side = (groups: readonly PortGroup[]): PortGroup[] =>
      checkTotal(groups.map(({ syntax }) => groupOf(syntax, closed)));
    const sides = { input: side(open.input), output: side(open.output) };
    resolved.set(args, sides);
    return sides;
  };
  const compute = (args: readonly Term[]): Result<Signature, string> => {
    if (args.length !== params.length)
      return fail(`The operation takes ${params.length}, not ${args.length} arguments.`);
    const made = attempt(() => ports(args));
    return made.ok
      ? ok({ inputs: typesOf(made.value.input), outputs: typesOf(made.value.output) })
      : fail(made.error.message);
  };
  const portNames = (args: readonly Term[]): PortNames => {
    const made = attempt(() => ports(args.length === params.length ? args : undefined));
    const { input, output } = made.ok ? made.value : open;
    return { input: input.flatMap(namesOf), output: output.flatMap(namesOf) };
  };
  const signature: OpDef['signature'] = resolver.needsValues
    ? { kind: 'computed', compute }
    : { kind: 'scheme', body: functionType(rowOf(open.input), rowOf(open.output)) };
  return { signature, portNames, ports };
}

/** The ports of a repeated group are numbered from 0. */
export function namesOf(group: PortGroup): (string | undefined)[] {
  const name = group.syntax.name?.snippet.text;
  const numbered = name !== undefined && (group.syntax.count !== undefined || isRow(group));
  return typesIn(group).map((_, index) => (numbered ? `${name}${index}` : name));
}

function parsePort(port: Place, params: readonly Param[], scope: TypeScope): PortSyntax {
  const items = port.isList ? port.items() : [port];
  const named = items.length === 3 || (items.length === 2 && !isCount(items[1], params, scope));
  const [name, type, count] = named ? items : [undefined, ...items];
  const times = count && parseExpression(count.snippet);
  return {
    name: name?.value === null ? undefined : name,
    type: parseType(type ?? port, scope),
    count: times?.kind === 'number' && times.value === 1n ? undefined : times,
  };
}

/** A declared name that stands alone is taken whole, even one such as `my-type`, which reads as arithmetic. */
function parseType({ snippet, start, end }: Place, scope: TypeScope): TermSyntax {
  const name = { kind: 'name', text: snippet.text, start, end } as const;
  return !isPlainName(name.text) && scope.find(name)
    ? { kind: 'named', name, args: [], start, end }
    : parseTerm(snippet);
}

function isCount(place: Place, params: readonly Param[], scope: TypeScope): boolean {
  const parsed = attempt(() => parseType(place, scope));
  if (!parsed.ok) return false;
  const syntax = parsed.value;
  if (syntax.kind !== 'named') return ['literal', 'size', 'tuple'].includes(syntax.kind);
  return params.some(({ name, kind }) => name === syntax.name.text && kind.kind === 'nat-kind');
}

function groupOf(syntax: PortSyntax, resolver: TermResolver): PortGroup {
  const type = syntax.type.kind === 'splice' ? resolver.row([syntax.type]) : resolver.type(syntax.type);
  const count = syntax.count ? resolver.size(syntax.count) : 1n;
  return { syntax, type, count: count === undefined ? undefined : Number(count) };
}

function isRow({ syntax }: PortGroup): boolean {
  return syntax.type.kind === 'splice';
}

function unitOf(group: PortGroup): readonly Term[] {
  return group.type.kind === 'list' ? group.type.items : [group.type];
}

function typesIn(group: PortGroup): Term[] {
  if (group.count === 1) return [...unitOf(group)];
  return new Array<readonly Term[]>(group.count ?? 0).fill(unitOf(group)).flat();
}

function typesOf(groups: readonly PortGroup[]): Term[] {
  return groups.flatMap(typesIn);
}

function rowOf(groups: readonly PortGroup[]): Term {
  return listConcat(
    groups.flatMap((group) =>
      isRow(group) ? new Array<Term>(group.count ?? 0).fill(group.type) : [list(typesIn(group))],
    ),
  );
}

function checkTotal(groups: PortGroup[]): PortGroup[] {
  let total = 0;
  for (const group of groups) {
    total += (group.count ?? 0) * Math.max(1, unitOf(group).length);
    // One port on each side is kept for order edges.
    if (total >= LIMITS.portsPerNode) throw tooManyPorts(group.syntax, total, LIMITS.portsPerNode - 1, 'a node');
  }
  return groups;
}

export function tooManyPorts({ name, type, count }: PortSyntax, total: number, limit: number, owner: string): Fault {
  const span: Span = count ?? type;
  const port = name ? quoted(name.snippet.text) : 'this port';
  const message = `With ${port} there are ${total.toLocaleString('en')} ports, past the limit of ${limit.toLocaleString('en')} on a side of ${owner}.`;
  return new Fault('limit-exceeded', message, span);
}
