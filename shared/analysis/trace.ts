/** Following one value through the hierarchy. A qubit is followed through its gates too. */

import { type Direction, type Link, linkId, type NodeId, type Port } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { ownersOf, type Passage, passagesOf } from './passages.ts';

/** Where a value is: on a wire, perhaps within tuples, and within calls that it must come back out of. */
interface Step {
  readonly link: Link;
  readonly fields: readonly string[];
  readonly calls: readonly NodeId[];
}

/** Bounds for recursion and for sums that a loop wraps again and again. */
const MOST_DEPTH = 24;
const MOST_STEPS = 200_000;

/** The wires that carry what leaves this output, from where it begins to where it ends. */
export function traceFrom(hugr: Hugr, { node, offset }: Port): Link[] {
  const passages = new Passages(hugr);
  const own = hugr.graph.linksOutOf(node, offset);
  const links = [...walk(passages, own.slice(0, 1), 'output').reverse(), ...walk(passages, own, 'input')];
  return [...new Map(links.map((link) => [linkId(link), link])).values()];
}

/** Leaves each wire by its end at an input, which leads downstream, or by its end at an output. */
function walk(passages: Passages, start: readonly Link[], by: Direction): Link[] {
  const { graph } = passages.hugr;
  const steps = new Map<string, Step>(start.map((link) => [`${linkId(link)}  `, { link, fields: [], calls: [] }]));
  const downstream = by === 'input';
  for (const step of steps.values()) {
    if (steps.size > MOST_STEPS) break;
    for (const { input, output, packs, calls: through } of passages.at(
      downstream ? step.link.to : step.link.from,
      by,
    )) {
      const fields = packs ? nested(step.fields, packs.field, packs.inward === downstream) : step.fields;
      const calls = through ? nested(step.calls, through.call, through.inward === downstream) : step.calls;
      if (!fields || !calls) continue;
      for (const link of downstream
        ? graph.linksOutOf(output.node, output.offset)
        : graph.linksInto(input.node, input.offset)) {
        const key = `${linkId(link)} ${fields} ${calls}`;
        if (!steps.has(key)) steps.set(key, { link, fields, calls });
      }
    }
  }
  return [...steps.values()].map(({ link }) => link);
}

/** The stack after going into an item or out of it; absent when the value is in another. With none, any way out will do. */
function nested<Item>(stack: readonly Item[], item: Item, goesIn: boolean): readonly Item[] | undefined {
  if (goesIn)
    return stack.length < MOST_DEPTH && stack.filter((one) => one === item).length < 3 ? [...stack, item] : undefined;
  return stack.length === 0 || stack.at(-1) === item ? stack.slice(0, -1) : undefined;
}

/** Passages by the ports at their ends, worked out as the walk comes to them. */
class Passages {
  readonly hugr: Hugr;
  private readonly byPort = new Map<string, Passage[]>();
  private readonly asked = new Set<NodeId>();
  private readonly listed = new Set<NodeId>();

  constructor(hugr: Hugr) {
    this.hugr = hugr;
  }

  at(port: Port, direction: Direction): readonly Passage[] {
    const owners = this.asked.has(port.node) ? [] : ownersOf(this.hugr, port.node);
    this.asked.add(port.node);
    for (const owner of owners) {
      if (this.listed.has(owner)) continue;
      this.listed.add(owner);
      for (const passage of passagesOf(this.hugr, owner)) {
        for (const end of ['input', 'output'] as const) this.listAt(passage[end], end).push(passage);
      }
    }
    return this.listAt(port, direction);
  }

  private listAt({ node, offset }: Port, direction: Direction): Passage[] {
    const key = `${direction} ${node} ${offset}`;
    const list = this.byPort.get(key) ?? [];
    this.byPort.set(key, list);
    return list;
  }
}
