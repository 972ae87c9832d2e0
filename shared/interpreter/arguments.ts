/** Reads a function's argument from text, written as values are shown. The type says how. */

import { counted } from '../base/counted.ts';
import { fail, ok, type Result } from '../base/result.ts';
import { BuildError } from '../hugr/build/error.ts';
import { errorValue, intValue, usizeValue } from '../hugr/build/values.ts';
import { printTerm } from '../hugr/print.ts';
import { childrenOf, type TermOf, type Type } from '../hugr/term.ts';
import { functionOf } from '../hugr/types.ts';
import { halfTurns, real, whole } from '../hugr/value-text.ts';
import { type Datum, Failure, Sum } from './datum.ts';
import { widthOf } from './datum-text.ts';
import { collectionOf } from './ops/collections.ts';
import type { Program } from './program.ts';
import type { Matrix } from './quantum/qubits.ts';
import { qualifiedName, representationOf } from './representation.ts';
import { fault } from './stop.ts';
import type { World } from './world.ts';

/** An argument is made afresh for each run, since a qubit in it must be allocated. */
export type Argument = (world: World) => Datum;

const HALF = Math.SQRT1_2;
/** Each takes a qubit from 0 to the named state. */
const STATES: ReadonlyMap<string, Matrix> = new Map<string, Matrix>([
  ['0', [1, 0, 0, 0, 0, 0, 1, 0]],
  ['1', [0, 0, 1, 0, 1, 0, 0, 0]],
  ['+', [HALF, 0, HALF, 0, HALF, 0, -HALF, 0]],
  ['-', [HALF, 0, HALF, 0, -HALF, 0, HALF, 0]],
  ['i', [HALF, 0, HALF, 0, 0, HALF, 0, -HALF]],
  ['-i', [HALF, 0, HALF, 0, 0, -HALF, 0, HALF]],
]);

const TOKEN = /\s*("(?:[^"\\]|\\.)*"|[()[\],]|[^()[\],"]+|")/gy;
const LIST_TYPES = ['collections.array.array', 'collections.list.List', 'collections.static_array.static_array'];
const LONGEST_EXAMPLE = 2048;
const EXAMPLES: ReadonlyMap<string, string> = new Map([
  ['arithmetic.int.types.int', '0'],
  ['arithmetic.float.types.float64', '0'],
  ['tket.rotation.rotation', '0'],
  ['prelude.usize', '0'],
  ['prelude.qubit', '0'],
  ['prelude.string', '""'],
  ['prelude.error', '""'],
]);

/** A refusal is a sentence. */
export function parseInput(text: string, type: Type, program: Program): Result<Argument, string> {
  const plain = representationOf(type);
  if (qualifiedName(plain) === 'prelude.string' && !text.startsWith('"')) return ok(() => text);
  // A function's name may have brackets and commas in it.
  const tokens =
    plain.kind === 'function' ? [text.trim()] : [...text.trim().matchAll(TOKEN)].map(([, token]) => token.trim());
  try {
    const reader = new Reader(tokens, program);
    const argument = reader.value(plain);
    return reader.next === undefined ? ok(argument) : fail(`${reader.next} is left over after the value.`);
  } catch (error) {
    if (error instanceof BuildError) return fail(error.message);
    throw error;
  }
}

/** The plainest text that `parseInput` takes for the type; empty when there is none to suggest. */
export function exampleOf(declared: Type): string {
  const type = representationOf(declared);
  const [first, second] = childrenOf(type);
  if (type.kind === 'sum') {
    if (!first) return '';
    const row = childrenOf(first);
    if (type.rows.length === 1) return examplesOf('(', row, ')');
    if (row.length > 0) return examplesOf('variant 0(', row, ')');
    return type.rows.length > 2 ? 'variant 0' : childrenOf(second).length > 0 ? 'None' : 'false';
  }
  const name = qualifiedName(type);
  if (!LIST_TYPES.includes(name)) return EXAMPLES.get(name) ?? '';
  if (first.kind !== 'nat') return '[]';
  return first.value > LONGEST_EXAMPLE ? '' : examplesOf('[', new Array<Type>(Number(first.value)).fill(second), ']');
}

/** Gives up early, since a type that shares its parts may be exponentially large. */
function examplesOf(open: string, row: readonly Type[], close: string): string {
  let contents = '';
  for (const type of row) {
    const example = exampleOf(type);
    contents += contents ? `, ${example}` : example;
    if (!example || contents.length > LONGEST_EXAMPLE) return '';
  }
  return open + contents + close;
}

class Reader {
  private readonly tokens: readonly string[];
  private readonly program: Program;
  private at = 0;

  constructor(tokens: readonly string[], program: Program) {
    this.tokens = tokens;
    this.program = program;
  }

  get next(): string | undefined {
    return this.tokens.at(this.at);
  }

  value(type: Type): Argument {
    if (type.kind === 'sum') return this.sum(type);
    const name = qualifiedName(type);
    if (LIST_TYPES.includes(name)) return this.collection(type);
    const word = this.tokens[this.at++] ?? '';
    if (name === 'prelude.qubit') return qubitIn(word);
    const datum = this.plain(type, word);
    return () => datum;
  }

  private plain(type: Type, word: string): Datum {
    const width = widthOf(type);
    if (width !== undefined) {
      intValue(Math.log2(width), whole(word));
      return BigInt.asUintN(width, whole(word));
    }
    if (type.kind === 'function') return this.function(type, word);
    switch (qualifiedName(type)) {
      case 'prelude.usize':
        usizeValue(whole(word));
        return whole(word);
      case 'arithmetic.float.types.float64':
        return real(word);
      case 'tket.rotation.rotation': {
        const turns = halfTurns(word.replace(/(?<=\d)π$/, '').replace('π', 'pi'));
        return Number.isFinite(turns) ? turns : refuse('An angle must be finite.');
      }
      case 'prelude.string':
        return quotedText(word);
      case 'prelude.error': {
        const signal = /^error\s+(\d+)\s*:$/.exec(word)?.[1];
        const message = quotedText(signal === undefined ? word : (this.tokens[this.at++] ?? ''));
        errorValue(Number(signal ?? 1), message);
        return new Failure(Number(signal ?? 1), message);
      }
      default:
        return refuse(`A value of ${printTerm(type)} cannot be typed in. Make it in a function that calls this one.`);
    }
  }

  private function(type: Type, name: string): Datum {
    const { hugr } = this.program;
    const fitting = hugr.children(hugr.root).flatMap((node) => {
      const op = hugr.op(node);
      if (op.kind !== 'FuncDefn' || op.signature.params.length > 0) return [];
      return representationOf(functionOf(op.signature)) === type ? [{ node, name: op.name }] : [];
    });
    const found = fitting.find((one) => one.name === name);
    if (found) return this.program.instance(hugr, found.node, []);
    const names = fitting.map((one) => one.name).slice(0, 5);
    return refuse(names.length ? `Name a function of this type: ${names.join(', ')}.` : 'No function has this type.');
  }

  private collection(type: Type): Argument {
    const [size] = childrenOf(type);
    const element = childrenOf(type).at(-1) ?? type;
    const items = this.listed('[', ']', () => element, 'Write the elements in square brackets, as in [1, 2].');
    if (size.kind === 'nat' && size.value !== BigInt(items.length)) {
      refuse(`The array has ${counted(Number(size.value), 'element')}, not ${items.length}.`);
    }
    return (world) => collectionOf(items.map((item) => item(world)));
  }

  private sum(type: TermOf<'sum'>): Argument {
    const tag = type.rows.length === 1 ? 0 : this.tag(type);
    const row = childrenOf(type.rows[tag]);
    const advice = `Write ${counted(row.length, 'value')} in round brackets here.`;
    const isBare = row.length === 0 && this.next !== '(';
    const items = isBare ? [] : this.listed('(', ')', (index) => row.at(index) ?? refuse(advice), advice);
    if (items.length < row.length) refuse(advice);
    return (world) =>
      new Sum(
        tag,
        items.map((item) => item(world)),
      );
  }

  private tag({ rows }: TermOf<'sum'>): number {
    const word = (this.tokens[this.at++] ?? '').toLowerCase();
    const sizes = rows.map((row) => childrenOf(row).length);
    const isOption = rows.length === 2 && sizes[0] === 0;
    const names = !isOption ? [] : sizes[1] === 0 ? ['false', 'true'] : ['none', 'some'];
    const tag = names.includes(word) ? names.indexOf(word) : Number(/^(?:variant\s*)?(\d+)$/.exec(word)?.[1]);
    if (tag < rows.length) return tag;
    if (isOption) return refuse(sizes[1] === 0 ? 'Write true or false.' : 'Write None, or a value as in Some(1).');
    return refuse(`Write one of the ${rows.length} variants with its contents, as in variant 0(1, 2).`);
  }

  private listed(open: string, close: string, typeAt: (index: number) => Type, advice: string): Argument[] {
    if (this.tokens[this.at++] !== open) refuse(advice);
    const items: Argument[] = [];
    while (this.next !== close) {
      if (this.next === undefined) refuse(`A closing ${close} is missing.`);
      items.push(this.value(typeAt(items.length)));
      if (this.next === ',') this.at++;
      else if (this.next !== close) refuse(`A comma or a closing ${close} is missing.`);
    }
    this.at++;
    return items;
  }
}

function qubitIn(word: string): Argument {
  const matrix = STATES.get(word.replace(/^\|(.*)[>⟩]$/, '$1').replace('+i', 'i'));
  if (!matrix) refuse("Write the qubit's state: 0, 1, +, -, i or -i.");
  return (world) => {
    const qubit = world.allocate() ?? fault('There are too few qubits for the arguments.');
    world.qubits.apply(matrix, qubit.id);
    return qubit;
  };
}

function quotedText(word: string): string {
  try {
    const text: unknown = JSON.parse(word);
    if (typeof text === 'string') return text;
  } catch {
    // The refusal below says what is wanted.
  }
  return refuse('Write the text in double quotes.');
}

function refuse(message: string): never {
  throw new BuildError(message);
}
