/** Terms and values as people read them. Types are in the syntax of extension files; long output is cut. */

import { looseValue } from '../base/json-text.ts';
import { childrenOf, type Term, type TermOf } from './term.ts';
import type { Row, Signature } from './types.ts';
import type { Value } from './value.ts';

const TERM_LENGTH = 400;
const VALUE_LENGTH = 80;

type ParamNames = readonly (string | undefined)[];
/** Text is made piece by piece, so that nothing past the cut is ever visited. */
type Pieces = Iterable<string>;

const SHORT_NAMES: ReadonlyMap<string, string> = new Map([
  ['prelude.qubit', 'Q'],
  ['prelude.usize', 'USize'],
  ['arithmetic.float.types.float64', 'F64'],
  ['tket.rotation.rotation', 'Angle'],
]);

/** Types whose first argument is a size, written in angle brackets. */
const SIZED_NAMES: ReadonlyMap<string, string> = new Map([
  ['arithmetic.int.types.int', 'Int'],
  ['portloom.circuit.bits', 'Bits'],
  ['collections.array.array', 'Array'],
]);

const KIND_NAMES = { 'static-kind': 'Static', 'string-kind': 'String', 'bytes-kind': 'Bytes', 'float-kind': 'Float' };

/** A variable without a name prints as its index: `#0`. */
export function printTerm(term: Term, paramNames: ParamNames = [], limit = TERM_LENGTH): string {
  return gather(termPieces(term, paramNames), limit);
}

/** `Q, B`, or `()` for no types. */
export function printRow(row: Row, paramNames: ParamNames = []): string {
  return row.length === 0 ? '()' : gather(termsPieces(row, paramNames), TERM_LENGTH);
}

/** `Q, Q -> B` */
export function printSignature({ inputs, outputs }: Signature, paramNames: ParamNames = []): string {
  return `${printRow(inputs, paramNames)} -> ${printRow(outputs, paramNames)}`;
}

/** Short enough for a label: `42`, `true`, `0.5`, `"text"`, `[1, 2]`. */
export function printValue(value: Value): string {
  return gather(valuePieces(value), VALUE_LENGTH);
}

function gather(pieces: Pieces, limit: number): string {
  let text = '';
  for (const piece of pieces) {
    text += piece;
    // Half of a surrogate pair must not be left at the cut.
    if (text.length > limit) return `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, '')}…`;
  }
  return text;
}

function* separated<T>(items: readonly T[], piecesOf: (item: T) => Pieces): Pieces {
  for (const [index, item] of items.entries()) {
    if (index > 0) yield ', ';
    yield* piecesOf(item);
  }
}

function* wrapped(open: string, inside: Pieces, close: string): Pieces {
  yield open;
  yield* inside;
  yield close;
}

function termsPieces(terms: readonly Term[], names: ParamNames): Pieces {
  return separated(terms, (term) => termPieces(term, names));
}

/** The items of a list or tuple without its brackets, with `...` before whatever is spliced in. */
function itemPieces(term: Term, names: ParamNames): Pieces {
  if (term.kind === 'list' || term.kind === 'tuple') return termsPieces(term.items, names);
  if (term.kind === 'list-concat' || term.kind === 'tuple-concat') {
    return separated(term.parts, (part) => itemPieces(part, names));
  }
  return wrapped('...', termPieces(term, names), '');
}

function termPieces(term: Term, names: ParamNames): Pieces {
  switch (term.kind) {
    case 'type-kind':
      return [term.bound === 'copyable' ? 'Copyable' : 'Type'];
    case 'static-kind':
    case 'string-kind':
    case 'bytes-kind':
    case 'float-kind':
      return [KIND_NAMES[term.kind]];
    case 'nat-kind':
      return [term.limit === undefined ? 'USize' : `Below<${term.limit}>`];
    case 'list-kind':
      return wrapped('List(', termsPieces([term.item], names), ')');
    case 'tuple-kind':
      return wrapped('Tuple(', itemPieces(term.items, names), ')');
    case 'const-kind':
      return termPieces(term.type, names);
    case 'extension':
      return extensionPieces(term, names);
    case 'function':
      return functionPieces(term, names);
    case 'sum':
      return sumPieces(term.rows, names);
    case 'alias':
      return [term.name];
    case 'nat':
      return [`${term.value}`];
    case 'string':
      return [JSON.stringify(term.value)];
    case 'bytes':
      return bytePieces(term.value);
    case 'float':
      return [floatText(term.value)];
    case 'list':
    case 'list-concat':
      return wrapped('[', itemPieces(term, names), ']');
    case 'tuple':
    case 'tuple-concat':
      return wrapped('(', itemPieces(term, names), ')');
    case 'variable':
      return [names[term.index] ?? `#${term.index}`];
  }
}

function* bytePieces(bytes: Uint8Array): Pieces {
  yield '0x';
  for (const byte of bytes) yield byte.toString(16).padStart(2, '0');
}

function* extensionPieces({ extension, name, args }: TermOf<'extension'>, names: ParamNames): Pieces {
  const qualified = `${extension}.${name}`;
  const sized = args.length > 0 ? SIZED_NAMES.get(qualified) : undefined;
  const [size] = args;
  if (sized === 'Int' && size.kind === 'nat' && size.value >= 3n && size.value <= 6n) yield `I${2n ** size.value}`;
  else if (sized) yield* wrapped(`${sized}<`, termPieces(size, names), '>');
  else yield SHORT_NAMES.get(qualified) ?? name;
  const rest = sized ? args.slice(1) : args;
  if (rest.length > 0) yield* wrapped('(', termsPieces(rest, names), ')');
}

function* functionPieces({ input, output }: TermOf<'function'>, names: ParamNames): Pieces {
  yield* wrapped('Function(', itemPieces(input, names), hasLength(input, 0) ? '->' : ' ->');
  yield* wrapped(hasLength(output, 0) ? '' : ' ', itemPieces(output, names), ')');
}

function sumPieces(rows: readonly Term[], names: ParamNames): Pieces {
  const lengths = (...wanted: number[]): boolean =>
    rows.length === wanted.length && rows.every((row, index) => hasLength(row, wanted[index]));
  if (lengths(0, 0)) return ['B'];
  if (rows.length === 1) return wrapped('Tuple(', itemPieces(rows[0], names), ')');
  if (lengths(0, 1)) return wrapped('Option(', itemPieces(rows[1], names), ')');
  if (lengths(1, 1)) return wrapped('Either(', termsPieces(rows.flatMap(childrenOf), names), ')');
  return wrapped(
    'Sum(',
    separated(rows, (row) => wrapped('[', itemPieces(row, names), ']')),
    ')',
  );
}

function hasLength(row: Term, length: number): boolean {
  return row.kind === 'list' && row.items.length === length;
}

export function floatText(value: number): string {
  if (Number.isNaN(value)) return 'nan';
  if (!Number.isFinite(value)) return value > 0 ? 'inf' : '-inf';
  const text = Object.is(value, -0) ? '-0' : `${value}`;
  return /[.e]/.test(text) ? text : `${text}.0`;
}

function valuePieces(value: Value): Pieces {
  switch (value.kind) {
    case 'int':
      // HUGR's integers have no sign. In the wide ones a set top bit nearly always means a negative number.
      return [
        `${value.logWidth === 5 || value.logWidth === 6 ? BigInt.asIntN(2 ** value.logWidth, value.value) : value.value}`,
      ];
    case 'float':
      return [floatText(value.value)];
    case 'collection':
      return wrapped('[', separated(value.values, valuePieces), ']');
    case 'sum':
      return variantPieces(value);
    case 'custom':
      return [customText(value)];
  }
}

function variantPieces({ type, tag, values }: Value & { kind: 'sum' }): Pieces {
  const rows = type.kind === 'sum' ? type.rows : [];
  const inside = separated(values, valuePieces);
  if (rows.length === 1 && tag === 0) return wrapped('(', inside, ')');
  if (rows.length === 2 && tag < 2 && hasLength(rows[0], 0)) {
    if (hasLength(rows[1], 0)) return [tag === 1 ? 'true' : 'false'];
    return tag === 0 ? ['None'] : wrapped('Some(', inside, ')');
  }
  return values.length === 0 ? [`variant ${tag}`] : wrapped(`variant ${tag}(`, inside, ')');
}

/** Another extension's constant is shown by its one field or its message, and otherwise by its name. */
function customText({ tag, json }: Value & { kind: 'custom' }): string {
  const content = looseValue(json);
  if (content === undefined || content === null) return tag;
  if (typeof content !== 'object') return typeof content === 'string' ? JSON.stringify(content) : json;
  const fields = new Map<string, unknown>(Object.entries(content));
  if (tag === 'ConstRotation' && typeof fields.get('half_turns') === 'number') return `${fields.get('half_turns')}π`;
  const shown = fields.size === 1 ? [...fields.values()][0] : (fields.get('message') ?? fields.get('symbol'));
  const exact = typeof shown !== 'number' || Math.abs(shown) <= Number.MAX_SAFE_INTEGER;
  if (!exact) return json;
  return shown === undefined || typeof shown === 'object' ? tag : JSON.stringify(shown);
}
