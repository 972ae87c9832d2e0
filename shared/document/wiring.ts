/** Which wires may be drawn. The preview under the cursor and the edit itself both ask here. */

import { type Direction, type Link, type NodeId, type Port, sameLink } from '../graph/ids.ts';
import { isInCircuit } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle, portNamesOf } from '../hugr/naming.ts';
import { type PortKind, portKind } from '../hugr/ports.ts';
import { printTerm } from '../hugr/print.ts';
import { bitsWidth } from '../hugr/std/bits.ts';
import type { Document } from './document.ts';

const CARRIES: Readonly<Record<PortKind, string>> = {
  value: 'a value',
  static: 'a function or a constant',
  order: 'an order edge',
  flow: 'control flow',
};

/**
 * Why the wire cannot be, in a sentence; absent when it can. A loop in a circuit is never refused here: whether it
 * passes through state may change with the next edit, so it is drawn and then reported.
 */
export function wireRefusal(document: Document, module: number, link: Link): string | undefined {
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
  if (type && type !== needed) {
    const [width, neededWidth] = [bitsWidth(type), bitsWidth(needed)];
    return width !== undefined && neededWidth !== undefined
      ? `The widths differ: ${name(from, 'output')} is ${bits(width)} and ${name(to, 'input')} is ${bits(neededWidth)}. Change the width of one of them.`
      : `The types differ: ${name(from, 'output')} gives ${printTerm(type)} and ${name(to, 'input')} takes ${printTerm(needed)}.`;
  }
  if (type && !type.copyable && hugr.graph.linksOutOf(from.node, from.offset).some((other) => !sameLink(other, link))) {
    return `${printTerm(type)} cannot be copied, and ${name(from, 'output')} is already wired. Remove that wire first.`;
  }

  const region = hugr.parent(from.node);
  const sibling = [to.node, ...hugr.hierarchy.ancestors(to.node)].find((node) => hugr.parent(node) === region);
  if (sibling !== to.node) {
    const mayEnter = kind === 'static' || type?.copyable;
    if (!mayEnter || (sibling === undefined && !sharesControlFlow(hugr, from.node, to.node))) {
      return 'This wire cannot cross the border of a region. Go through the region’s Input or Output.';
    }
  }
  if (kind === 'static' || kind === 'flow' || sibling === undefined || isInCircuit(hugr, from.node)) return undefined;
  return reaches(hugr, sibling, from.node)
    ? `This would make a cycle: ${nodeTitle(hugr, from.node)} would depend on itself.`
    : undefined;
}

function bits(width: number): string {
  return width === 1 ? '1 bit' : `${width} bits`;
}

/** A value may go from one block to another of the same CFG; the validator checks that the first dominates. */
function sharesControlFlow(hugr: Hugr, from: NodeId, to: NodeId): boolean {
  const [, cfg] = hugr.hierarchy.ancestors(from);
  return cfg !== undefined && hugr.op(cfg).kind === 'CFG' && hugr.hierarchy.isWithin(to, cfg);
}

function reaches(hugr: Hugr, start: NodeId, goal: NodeId): boolean {
  const seen = new Set([start]);
  for (const node of seen) for (const next of hugr.graph.neighbours(node, 'output')) seen.add(next);
  return seen.has(goal);
}
