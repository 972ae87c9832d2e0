/** The type of a circuit's wires. */

import type { Extension } from '../extension.ts';
import { extensionType, nat, natKind, type Term, type Type } from '../term.ts';
import { declareExtension } from './declare.ts';

export const CIRCUIT_EXTENSION = 'portloom.circuit';
export const MAX_WIDTH = 64;
const VERSION = '0.1.0';

export function circuitTypes(): Extension {
  return declareExtension(CIRCUIT_EXTENSION, VERSION, {
    bits: { description: `A wire of 1 to ${MAX_WIDTH} bits.`, params: { width: natKind() }, bound: 'copyable' },
  });
}

export function bitsType(width: Term | number): Type {
  const args = [typeof width === 'number' ? nat(width) : width];
  return extensionType({ extension: CIRCUIT_EXTENSION, version: VERSION, name: 'bits', args, bound: 'copyable' });
}

/** Absent for any other type, and while the width is a variable. */
export function bitsWidth(type: Type): number | undefined {
  if (type.kind !== 'extension' || type.extension !== CIRCUIT_EXTENSION || type.name !== 'bits') return undefined;
  return type.args[0]?.kind === 'nat' ? Number(type.args[0].value) : undefined;
}

/** No kind of parameter can exclude 0, so the range of widths is a check of its own. */
export function bitsWidthMismatch(type: Type): string | undefined {
  const width = bitsWidth(type);
  if (width === undefined || (width >= 1 && width <= MAX_WIDTH)) return undefined;
  return `a wire has 1 to ${MAX_WIDTH} bits, not ${width}`;
}
