/**
 * A circuit's wires depend on one another word by word, and a netlist's bit by bit. Where words form a loop, its
 * instances are unfolded and its parts split into bits, until the loop is gone or is shown to be real.
 */

import { stronglyConnectedComponents } from '../../graph/components.ts';
import { quoted } from '../fault.ts';
import type { Arithmetic } from './arithmetic.ts';
import { type Bits, constantBits, signOf } from './bits.ts';
import { type Body, type Part, Sources, type Word } from './body.ts';
import { refusal } from './netlist.ts';

/** Each bit of the output reads that bit of the inputs that are as wide, and all of the others. */
const BITWISE = new Set('And Or Xor Nand Nor Xnor Not Mux Select Blend AsyncRegister SetClearRegister'.split(' '));
/** Each bit of the output reads the bits up to it. */
const RIPPLING = new Set(['Add', 'Subtract', 'Multiply']);

const NAMED_CELLS = 6;

/** Also resolves every part's inputs, and finds what each of the body's outputs reads. */
export function untangle(make: Arithmetic, onInline: (call: Part) => void): void {
  const { body } = make;
  for (;;) {
    for (const part of body.parts) part.inputs = part.inputs.map((bits) => body.resolveAll(bits));
    for (const output of body.outputs) output.bits = body.resolveAll(output.bits);
    const sources = new Sources(body);
    const feeds = sources.words.map((word) => wordsIn(sources, readBy(word)));
    const components = stronglyConnectedComponents({
      nodes: sources.words.map(({ index }) => index),
      successors: (index) => feeds[index],
    }).reverse();
    const loops = components.filter((words) => words.length > 1 || feeds[words[0]].includes(words[0]));
    if (loops.length === 0) {
      findReads(body, sources, components.flat(), feeds);
      return;
    }
    for (const loop of loops) {
      const parts = [...new Set(loop.flatMap((index) => sources.words[index].part ?? []))];
      const calls = parts.filter(({ kind }) => typeof kind !== 'string');
      for (const call of calls) {
        if (typeof call.kind === 'string' || !body.parts.has(call)) continue;
        body.inline(call, call.kind);
        onInline(call);
      }
      if (calls.length === 0 && parts.filter((part) => split(make, part)).length === 0) {
        throw realLoop(
          body,
          parts,
          loop.map((index) => sources.words[index]),
        );
      }
    }
  }
}

/** The inputs that an output reads within a tick. */
function readBy({ part, offset }: Word): readonly Bits[] {
  if (!part) return [];
  const { kind, inputs } = part;
  if (typeof kind !== 'string') return kind.reads[offset].map((input) => inputs[input]);
  if (kind === 'RAM') return [inputs[offset]];
  if (kind === 'EnableResetRegister') return [];
  return part.init ? inputs.slice(2) : inputs;
}

function wordsIn(sources: Sources, signals: readonly Bits[]): number[] {
  const words: number[] = [];
  let last: Word | undefined;
  for (const bits of signals) {
    for (const bit of bits) {
      const word = sources.wordOf(bit);
      if (word && word !== last) words.push(word.index);
      last = word;
    }
  }
  return words;
}

/** `order` has each word after all that feed it. */
function findReads(body: Body, sources: Sources, order: readonly number[], feeds: readonly number[][]): void {
  const masks = new Array<bigint>(feeds.length).fill(0n);
  const union = (words: readonly number[]): bigint => words.reduce((mask, word) => mask | masks[word], 0n);
  for (const word of order) masks[word] = word < body.inputs.length ? 1n << BigInt(word) : union(feeds[word]);
  body.reads = body.outputs.map(({ bits }) => {
    const digits = [...union(wordsIn(sources, [bits])).toString(2)].reverse();
    return digits.flatMap((digit, input) => (digit === '1' ? [input] : []));
  });
}

/** Replaces a part by smaller ones, unless each bit of its output reads all of its inputs. */
function split(make: Arithmetic, part: Part): boolean {
  const { body } = make;
  const { kind, args, inputs, init, clocks } = part;
  const [output] = part.outputs;
  if (typeof kind !== 'string' || output.length === 1) return false;
  body.cell = part.cell;
  let bits: Bits;
  if (BITWISE.has(kind)) {
    const start = constantBits(init?.[0] ?? 0, output.length);
    bits = output.map((_, at) => {
      const own = inputs.map((input) => (input.length === 1 ? input : [input[at]]));
      if (kind === 'And' || kind === 'Or') return make.gate(kind, own[0], own[1])[0];
      if (kind === 'Mux' || kind === 'Blend') return make.mux(own[0][0], own[1], own[2])[0];
      const single = body.add(kind, [1, ...args.slice(1)], own, [1]);
      if (init) Object.assign(single, { init: [BigInt(start[at])], clocks });
      return single.outputs[0][0];
    });
  } else if (RIPPLING.has(kind)) bits = ripple(make, kind, inputs[0], inputs[1]);
  else if (kind === 'ShiftLeft') bits = make.barrelLeft(inputs[0], inputs[1]);
  else if (kind === 'ShiftRight') {
    bits = make.barrelRight(inputs[0], inputs[1], args[2] === 1 ? signOf(inputs[0]) : 0, output.length);
  } else return false;
  body.parts.delete(part);
  body.driveAll(output, bits);
  return true;
}

/** Long arithmetic in single bits. */
function ripple(make: Arithmetic, kind: string, a: Bits, b: Bits): Bits {
  if (kind === 'Multiply') {
    return b.reduce(
      (sum: Bits, bit, row) => {
        const term = a.slice(0, a.length - row).map((own) => make.both(own, bit));
        return [...sum.slice(0, row), ...ripple(make, 'Add', sum.slice(row), term)];
      },
      constantBits(0, a.length),
    );
  }
  let carry = Number(kind === 'Subtract');
  return a.map((left, at) => {
    const right = kind === 'Subtract' ? make.inverse(b[at]) : b[at];
    const differ = make.gate('Xor', [left], [right]);
    const [sum] = make.gate('Xor', differ, [carry]);
    carry = make.either(make.both(left, right), make.both(differ[0], carry));
    return sum;
  });
}

function realLoop(body: Body, parts: readonly Part[], words: readonly Word[]): Error {
  const cells = [...new Set(parts.flatMap(({ cell }) => cell ?? []))];
  const titles = cells.slice(0, NAMED_CELLS).map(({ title }) => title);
  const rest = cells.length > NAMED_CELLS ? ` and ${cells.length - NAMED_CELLS} more` : '';
  const onLoop = new Set(words.flatMap(({ bits }) => bits));
  const net = body.nets.find(({ bits }) => bits.some((bit) => onLoop.has(body.resolve(bit))));
  const advice = cells.some(({ type }) => /ff/i.test(type))
    ? "Make the register's reset, set or load synchronous."
    : 'Put a register on the loop.';
  return refusal(
    `A combinational loop runs through ${titles.join(', ')}${rest}:`,
    `a bit${net ? ` of ${quoted(net.name)}` : ''} depends on itself within one tick. ${advice}`,
  );
}
