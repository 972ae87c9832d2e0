/** Declares registers and memories with their initial values, in the forms that synthesis tools infer them from. */

import type { Store } from '../../circuit/netlist/netlist.ts';
import { declaration, INDENT, literal } from './statement.ts';

export function registerDeclaration({ width, init }: Store, name: string): string {
  return `${declaration('reg', width, name)} = ${literal(init[0] ?? 0n, width)}`;
}

export function memoryDeclaration({ width, size }: Store, name: string): string {
  return `${declaration('reg', width, name)} [0:${size - 1}]`;
}

/** The `initial` block of a memory. `i` names an integer of the module's. */
export function memoryContents({ width, size, init }: Store, name: string, i: string): string[] {
  const zeros = `for (${i} = 0; ${i} < ${size}; ${i} = ${i} + 1) ${name}[${i}] = ${literal(0n, width)};`;
  const words = init.flatMap((word, at) => (word === 0n ? [] : [`${name}[${at}] = ${literal(word, width)};`]));
  if (words.length === 0) return [`${INDENT}initial ${zeros}`];
  const lines = [zeros, ...words].map((line) => `${INDENT}${INDENT}${line}`);
  return [`${INDENT}initial begin`, ...lines, `${INDENT}end`];
}
