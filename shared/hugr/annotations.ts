/** What Portloom itself keeps in a node's metadata. Other tools carry these keys along untouched. */

import { looseValue } from '../base/json-text.ts';
import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from './hugr.ts';

/** `true` on a function that is a circuit. */
export const CIRCUIT_KEY = 'portloom.circuit';
/** The name that the user gave a node. */
export const NAME_KEY = 'portloom.name';
/** On an Input or Output node, the names of the region's ports on that side. */
export const PORT_NAMES_KEY = 'portloom.ports';

/** `true` on a nested graph that holds the loop of an array comprehension. */
export const COMPREHENSION_KEY = 'portloom.comprehension';

/** On a region, the comments on its canvas. */
export const COMMENTS_KEY = 'portloom.comments';

export function isCircuit(hugr: Hugr, node: NodeId): boolean {
  return hugr.metadata(node).get(CIRCUIT_KEY) === 'true';
}

/** Whether the node is a circuit or lies in one, where a cycle may pass through state and an input may be open. */
export function isInCircuit(hugr: Hugr, node: NodeId): boolean {
  return circuitAround(hugr, node) !== undefined;
}

/** The circuit that a node is, or is part of. */
export function circuitAround(hugr: Hugr, node: NodeId): NodeId | undefined {
  let at: NodeId | undefined = node;
  while (at !== undefined && !isCircuit(hugr, at)) at = hugr.parent(at);
  return at;
}

export function givenName(hugr: Hugr, node: NodeId): string | undefined {
  const name = looseValue(hugr.metadata(node).get(NAME_KEY));
  return typeof name === 'string' && name !== '' ? name : undefined;
}

export function givenPortNames(hugr: Hugr, node: NodeId): readonly (string | undefined)[] {
  const names = looseValue(hugr.metadata(node).get(PORT_NAMES_KEY));
  return Array.isArray(names) ? names.map((name) => (typeof name === 'string' && name !== '' ? name : undefined)) : [];
}

/** On each of a rule's two functions, its pattern and its replacement. */
export const RULE_KEY = 'portloom.rule';

export function isRuleSide(hugr: Hugr, node: NodeId): boolean {
  return hugr.metadata(node).has(RULE_KEY);
}
