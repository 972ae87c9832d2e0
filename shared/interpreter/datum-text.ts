/** Data as people read them: a line of text, or a tree that opens a level at a time. */

import { floatText, printTerm } from '../hugr/print.ts';
import { childrenOf, type Type } from '../hugr/term.ts';
import { Callable, type Datum, Failure, Qubit, Sum, Token } from './datum.ts';
import { Items } from './items.ts';
import { qualifiedName, representationOf } from './representation.ts';

export interface Typed {
  /** Absent in an array's place whose element is borrowed. */
  readonly datum: Datum | undefined;
  /** Has no variables. */
  readonly type: Type;
}

/** Written as constants are, and cut at `limit`. Integers of 32 and 64 bits are shown signed. */
export function datumText(value: Typed, limit: number = Infinity): string {
  let text = '';
  for (const piece of pieces(value)) {
    text += piece;
    if (text.length > limit) return `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, '')}…`;
  }
  return text;
}

export function partCount({ datum }: Typed): number {
  return datum instanceof Sum ? datum.values.length : datum instanceof Items ? datum.length : 0;
}

/** An element, a field or one of a variant's contents. */
export function partOf({ datum, type: declared }: Typed, index: number): Typed {
  const type = representationOf(declared);
  if (datum instanceof Items) return { datum: datum.at(index), type: childrenOf(type).at(-1) ?? type };
  const row = datum instanceof Sum && type.kind === 'sum' ? childrenOf(type.rows[datum.tag]) : [];
  return { datum: datum instanceof Sum ? datum.values[index] : undefined, type: row[index] ?? type };
}

/** Other ways to read an integer or an angle. */
export function readingsOf({ datum, type: declared }: Typed): string[] {
  const type = representationOf(declared);
  if (typeof datum === 'number' && isRotation(type)) return [`${Number((datum * Math.PI).toPrecision(6))} rad`];
  if (typeof datum !== 'bigint') return [];
  const signed = BigInt.asIntN(widthOf(type) ?? 65, datum);
  return [...(signed < 0n ? [`signed ${signed}`, `unsigned ${datum}`] : []), `0x${datum.toString(16).toUpperCase()}`];
}

export function widthOf(type: Type): number | undefined {
  const [logWidth] = childrenOf(type);
  return qualifiedName(type) === 'arithmetic.int.types.int' && logWidth?.kind === 'nat'
    ? 2 ** Number(logWidth.value)
    : undefined;
}

function isRotation(type: Type): boolean {
  return qualifiedName(type) === 'tket.rotation.rotation';
}

function* pieces(value: Typed): Iterable<string> {
  const { datum } = value;
  const type = representationOf(value.type);
  if (datum instanceof Items) yield* listed('[', value, ']');
  else if (datum instanceof Sum) yield* sumPieces(value, datum, type);
  else yield plainText(datum, type);
}

function plainText(datum: Datum | undefined, type: Type): string {
  if (datum === undefined) return 'borrowed';
  if (typeof datum === 'bigint') {
    const width = widthOf(type) ?? 0;
    return `${width >= 32 ? BigInt.asIntN(width, datum) : datum}`;
  }
  if (typeof datum === 'number') return isRotation(type) ? `${datum}π` : floatText(datum);
  if (typeof datum === 'string') return JSON.stringify(datum);
  if (datum instanceof Qubit) return `q${datum.id}`;
  if (datum instanceof Failure) return `error ${datum.signal}: ${JSON.stringify(datum.message)}`;
  if (datum instanceof Token) return datum.index === undefined ? datum.noun : `${datum.noun} ${datum.index}`;
  return datum instanceof Callable ? datum.name : printTerm(type);
}

function sumPieces(value: Typed, { tag, values }: Sum, type: Type): Iterable<string> {
  const sizes = type.kind === 'sum' ? type.rows.map((row) => childrenOf(row).length) : [];
  if (sizes.length === 1) return listed('(', value, ')');
  if (sizes.length === 2 && sizes[0] === 0) {
    if (sizes[1] === 0) return [tag === 1 ? 'true' : 'false'];
    return tag === 0 ? ['None'] : listed('Some(', value, ')');
  }
  return values.length === 0 ? [`variant ${tag}`] : listed(`variant ${tag}(`, value, ')');
}

function* listed(open: string, value: Typed, close: string): Iterable<string> {
  yield open;
  for (let index = 0; index < partCount(value); index++) {
    if (index > 0) yield ', ';
    yield* pieces(partOf(value, index));
  }
  yield close;
}
