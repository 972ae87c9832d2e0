/** Declares registers and memories with their initial values, in the forms that synthesis tools infer them from. */

import type { Store } from '../../circuit/netlist/netlist.ts';
import { declaration, INDENT, literal } from './statement.ts';

/** Yosys takes time that grows with the square of the words that one block sets. */
const WORDS_A_BLOCK = 256;
const MOST_BLOCKS = 1024;

export function registerDeclaration({ width, init }: Store, name: string): string {
  return `${declaration('reg', width, name)} = ${literal(init[0] ?? 0n, width)}`;
}

export function memoryDeclaration({ width, size }: Store, name: string): string {
  return `${declaration('reg', width, name)} [0:${size - 1}]`;
}

/** The `initial` blocks of a memory, each for words of its own. `i` names an integer of the module's. */
export function memoryContents({ width, size, init }: Store, name: string, i: string): string[] {
  const step = Math.max(WORDS_A_BLOCK, Math.ceil(size / MOST_BLOCKS));
  const blocks: string[][] = [];
  for (let from = 0; from < size; from += step) {
    const to = Math.min(size, from + step);
    const zeros = `for (${i} = ${from}; ${i} < ${to}; ${i} = ${i} + 1) ${name}[${i}] = ${literal(0n, width)};`;
    const words = init
      .slice(from, to)
      .flatMap((word, at) => (word === 0n ? [] : [`${name}[${from + at}] = ${literal(word, width)};`]));
    const lines = [zeros, ...words].map((line) => `${INDENT}${line}`);
    blocks.push(words.length === 0 ? [`initial ${zeros}`] : ['initial begin', ...lines, 'end']);
  }
  return blocks.flat().map((line) => `${INDENT}${line}`);
}
