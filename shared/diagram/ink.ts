/** Which stroke and colour a wire has, by what it carries. */

import type { PortKind } from '../hugr/ports.ts';
import { bitsWidth } from '../hugr/std/bits.ts';
import type { Type } from '../hugr/term.ts';
import { boolType } from '../hugr/types.ts';
import type { Ink } from './scene.ts';
import type { Token } from './theme.ts';

const BY_TYPE_NAME: readonly (readonly [RegExp, Token])[] = [
  [/^qubit$/, 'wire-qubit'],
  [/^bool$/, 'wire-bit'],
  [/^(int|usize|bits)$/, 'wire-number'],
  [/^(float64|rotation)$/, 'wire-float'],
  [/array|list/i, 'wire-collection'],
];

/** `type` is that of a value port. */
export function inkOf(kind: PortKind, type: Type | undefined): Ink {
  if (kind === 'order') return { stroke: 'order', colour: 'wire-order' };
  if (kind === 'flow') return { stroke: 'flow', colour: 'wire-flow' };
  if (!type) return { stroke: 'static', colour: 'wire-other' };
  const bits = bitsWidth(type);
  if (bits === 1) return { stroke: 'value', colour: 'wire-bit' };
  return { stroke: bits ? 'bus' : type.copyable ? 'value' : 'linear', colour: colourOf(type) };
}

function colourOf(type: Type): Token {
  if (type.kind === 'sum') return type === boolType() ? 'wire-bit' : 'wire-sum';
  if (type.kind !== 'extension') return 'wire-other';
  return BY_TYPE_NAME.find(([pattern]) => pattern.test(type.name))?.[1] ?? 'wire-other';
}
