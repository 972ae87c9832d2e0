/** Drawing wires, and which may be drawn. The preview under the cursor and the edit itself both ask here. */

import { isDeviceDef } from '../extensions/device/device.ts';
import { type Direction, type Link, type NodeId, type Port, sameLink } from '../graph/ids.ts';
import { isInCircuit } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle, portNamesOf } from '../hugr/naming.ts';
import { type PortKind, portKind } from '../hugr/ports.ts';
import { printTerm } from '../hugr/print.ts';
import { bitsWidth } from '../hugr/std/bits.ts';
import { withConstants } from './constants.ts';
import type { Document } from './document.ts';
import type { Draft } from './draft.ts';
import { refit, type Wish } from './refit.ts';
import { addBranch } from './regions/choices.ts';
import { crossingOf, crossingRefusal, Threader } from './regions/crossing.ts';

const CARRIES: Readonly<Record<PortKind, string>> = {
  value: 'a value',
  static: 'a function or a constant',
  order: 'an order edge',
  flow: 'control flow',
};

export interface WireOptions {
  /** A wire that is being moved, and so does not count. */
  readonly without?: Link | undefined;
  /** Whether a path leads from one node to the other, for a caller that asks about many wires and knows already. */
  readonly reaches?: (start: NodeId, goal: NodeId) => boolean | undefined;
}

/** Draws a wire, or declines. Its ends take each other's type if they can, and borders in its way get ports. */
export function drawLink(draft: Draft, link: Link): void {
  const { hugr, document, module } = draft;
  const refusal = wireRefusal(document, module, link);
  if (refusal !== undefined) draft.decline(refusal);
  const kind = portKind(hugr.ports(link.from.node).output, link.from.offset);
  if (kind === 'flow') addBranch(draft, link);
  else if (kind !== 'value') draft.connect(link);
  else {
    const old = hugr.sourceOf(link.to.node, link.to.offset)?.node;
    const chips = withConstants(document.modules[module], [link.to.node]).slice(1);
    if (typeAt(hugr, link.from, 'output') !== typeAt(hugr, link.to, 'input')) refitFor(document, module, link)?.(draft);
    const threader = new Threader(draft);
    threader.connect(link);
    threader.finish();
    // A chip that the wire took the place of would otherwise turn into a stray node.
    if (old !== undefined && chips.includes(old) && hugr.graph.linksOutOf(old, 0).length === 0)
      draft.removeNodes(withConstants(document.modules[module], [old]));
  }
}

/**
 * Why the wire cannot be, in a sentence; absent when it can. A loop in a circuit is never refused here: whether it
 * passes through state may change with the next edit, so it is drawn and then reported.
 */
export function wireRefusal(
  document: Document,
  module: number,
  link: Link,
  options: WireOptions = {},
): string | undefined {
  const { hugr } = document.modules[module];
  const { from, to } = link;
  if (!hugr.has(from.node) || !hugr.has(to.node)) return 'One end of the wire is no longer there.';
  const [source, target] = [hugr.ports(from.node).output, hugr.ports(to.node).input];
  if (from.offset >= source.count || to.offset >= target.count) return 'A wire runs from an output to an input.';

  const name = (port: Port, direction: Direction): string => {
    const given = portNamesOf(hugr, document.registry, port.node)[direction][port.offset];
    return `${nodeTitle(hugr, port.node)}’s ${direction} ${given === undefined ? port.offset : `“${given}”`}`;
  };
  const [kind, wanted] = [portKind(source, from.offset), portKind(target, to.offset)];
  if (kind !== wanted)
    return `${name(from, 'output')} carries ${CARRIES[kind]}, but ${name(to, 'input')} takes ${CARRIES[wanted]}.`;

  const type = kind === 'value' ? source.values[from.offset] : undefined;
  const needed = target.values[to.offset];
  if (type && type !== needed && !refitFor(document, module, link)) {
    const [width, neededWidth] = [bitsWidth(type), bitsWidth(needed)];
    return width !== undefined && neededWidth !== undefined
      ? `The widths differ: ${name(from, 'output')} is ${bits(width)} and ${name(to, 'input')} is ${bits(neededWidth)}. Change the width of one of them.`
      : `The types differ: ${name(from, 'output')} gives ${printTerm(type)} and ${name(to, 'input')} takes ${printTerm(needed)}.`;
  }
  const isRival = (other: Link): boolean =>
    !sameLink(other, link) && !(options.without && sameLink(other, options.without));
  if (type && !type.copyable && hugr.graph.linksOutOf(from.node, from.offset).some(isRival)) {
    return `${printTerm(type)} cannot be copied, and ${name(from, 'output')} is already wired. Remove that wire first.`;
  }

  const region = hugr.parent(from.node) ?? from.node;
  if (kind === 'static') {
    return hugr.hierarchy.isWithin(to.node, region)
      ? undefined
      : 'A constant can be loaded only in its own region, or further in.';
  }
  if (hugr.parent(to.node) !== region) {
    const refusal = type
      ? crossingRefusal(hugr, link)
      : `${kind === 'order' ? 'An order edge' : 'A branch'} cannot cross the border of a region.`;
    if (refusal !== undefined) return refusal;
  }
  const { from: first, to: second } = crossingOf(hugr, from.node, to.node);
  if (kind === 'flow' || hugr.op(first).kind === 'DataflowBlock' || isInCircuit(hugr, from.node)) return undefined;
  return (options.reaches?.(second, first) ?? reachedFrom(hugr, [second], 'output').has(first))
    ? `This would make a cycle: ${nodeTitle(hugr, from.node)} would depend on itself.`
    : undefined;
}

/** The nodes, and all that their wires lead to on one side. Functions and constants that they name are left out. */
export function reachedFrom(hugr: Hugr, nodes: readonly NodeId[], direction: Direction): Set<NodeId> {
  const seen = new Set(nodes);
  for (const node of seen) {
    for (const next of hugr.graph.neighbours(node, direction)) {
      if (direction === 'output' || hugr.ports(next).output.static === undefined) seen.add(next);
    }
  }
  return seen;
}

/** The input gives way first. A device's width is the user's own choice, so a wire does not change it. */
function refitFor(document: Document, module: number, { from, to }: Link): ReturnType<typeof refit> {
  const { registry } = document;
  const { hugr } = document.modules[module];
  const wishes: Wish[] = [
    { ...to, direction: 'input', type: typeAt(hugr, from, 'output') },
    { ...from, direction: 'output', type: typeAt(hugr, to, 'input') },
  ];
  for (const wish of wishes) {
    const op = hugr.op(wish.node);
    const change =
      op.kind === 'Extension' && isDeviceDef(registry.operation(op)) ? undefined : refit(hugr, registry, wish);
    if (change) return change;
  }
  return undefined;
}

export function typeAt(hugr: Hugr, { node, offset }: Port, direction: Direction): Wish['type'] {
  return hugr.ports(node)[direction].values[offset];
}

function bits(width: number): string {
  return width === 1 ? '1 bit' : `${width} bits`;
}
