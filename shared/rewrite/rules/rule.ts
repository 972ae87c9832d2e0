/** A rule is two private functions of a module, its pattern and its replacement, whose metadata names it. */

import { type JsonText, looseValue } from '../../base/json-text.ts';
import type { NodeId } from '../../graph/ids.ts';
import { RULE_KEY } from '../../hugr/annotations.ts';
import type { Hugr } from '../../hugr/hugr.ts';

export const SIDES = ['pattern', 'replacement'] as const;
export type Side = (typeof SIDES)[number];

/** As it is stored. It is whole when it has one function on each side. */
export interface StoredRule extends Readonly<Record<Side, readonly NodeId[]>> {
  readonly name: string;
}

export interface RuleMark {
  readonly name: string;
  readonly side: Side;
}

/** The module's rules, in the order of their first functions. */
export function rulesIn(hugr: Hugr): StoredRule[] {
  const rules = new Map<string, { name: string } & Record<Side, NodeId[]>>();
  for (const node of hugr.children(hugr.root)) {
    const mark = markOf(hugr, node);
    if (!mark) continue;
    const rule = rules.get(mark.name) ?? { name: mark.name, pattern: [], replacement: [] };
    rules.set(mark.name, rule);
    rule[mark.side].push(node);
  }
  return [...rules.values()];
}

/** The rule and the side of it that a node is, or lies in. */
export function markAround(hugr: Hugr, node: NodeId): RuleMark | undefined {
  return markOf(hugr, hugr.hierarchy.ancestors(node).at(-2) ?? node);
}

export function functionsOf({ pattern, replacement }: StoredRule): NodeId[] {
  return [...pattern, ...replacement];
}

function markOf(hugr: Hugr, node: NodeId): RuleMark | undefined {
  const text = hugr.metadata(node).get(RULE_KEY);
  return text === undefined ? undefined : readMark(text);
}

/** A mark that cannot be read is taken for a pattern, so that its function is listed with a problem and can be removed. */
function readMark(text: JsonText): RuleMark {
  const json = looseValue(text);
  const field = (key: string): unknown => (typeof json === 'object' && json ? Reflect.get(json, key) : undefined);
  const name = field('name');
  return {
    name: typeof name === 'string' && name !== '' ? name : 'Unnamed',
    side: field('side') === 'replacement' ? 'replacement' : 'pattern',
  };
}
