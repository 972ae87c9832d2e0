/** Wires that cross the borders of regions. Each border gets a port, or lends one that is free. */

import { type Direction, type Link, type NodeId, type Port, samePort } from '../../graph/ids.ts';
import { isInCircuit } from '../../hugr/annotations.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { nodeTitle, portNamesOf } from '../../hugr/naming.ts';
import { innerSignature } from '../../hugr/ports.ts';
import type { Draft } from '../draft.ts';
import { passThrough } from './choices.ts';
import { appendPort } from './ports.ts';
import { type PortRow, type Span, spansOf, typesOf } from './rows.ts';

/** The way into a dataflow region, or out of it: a row, as it shows outside and inside. */
export interface Door {
  readonly body: NodeId;
  readonly row: PortRow;
  readonly outer: Span;
  readonly inner: Span;
}

/** The row to which a value that enters or leaves the region is added. */
export function rowAt(hugr: Hugr, body: NodeId, side: Direction): PortRow {
  const { kind } = hugr.op(body);
  if (kind === 'TailLoop') return { node: body, name: 'carried' };
  return { node: kind === 'Case' ? (hugr.parent(body) ?? body) : body, name: `${side}s` };
}

/** A function has none, and a block only where control enters its CFG there, or leaves it. */
export function doorOf(hugr: Hugr, body: NodeId, side: Direction): Door | undefined {
  const { kind } = hugr.op(body);
  const container = kind === 'Case' || kind === 'DataflowBlock' ? hugr.parent(body) : body;
  const [row, end] = [rowAt(hugr, body, side), hugr.boundary(body)?.[side]];
  const spans = spansOf(hugr, row);
  const outer = spans.find(({ node, direction }) => node === container && direction === side);
  const inner = spans.find(({ node }) => node === end);
  return outer && inner && { body, row, outer, inner };
}

function portAt({ node, start }: Span, index: number): Port {
  return { node, offset: start + index };
}

export function linksAt(hugr: Hugr, span: Span, index: number): Link[] {
  return hugr.graph[span.direction === 'input' ? 'linksInto' : 'linksOutOf'](span.node, span.start + index);
}

/** What lies between two nodes. */
export interface Crossing {
  /** The dataflow regions to leave, from the innermost, and then those to enter, from the outermost. */
  readonly exits: readonly NodeId[];
  readonly entries: readonly NodeId[];
  /** The two siblings that the nodes are, or lie in. */
  readonly from: NodeId;
  readonly to: NodeId;
}

export function crossingOf(hugr: Hugr, from: NodeId, to: NodeId): Crossing {
  const [up, down] = [from, to].map((node) => [node, ...hugr.hierarchy.ancestors(node)]);
  while (up.length > 1 && down.length > 1 && up.at(-1) === down.at(-1)) {
    up.pop();
    down.pop();
  }
  const bodies = (path: NodeId[]): NodeId[] => path.slice(1).filter((node) => innerSignature(hugr.op(node)));
  return { exits: bodies(up), entries: bodies(down).reverse(), from: up[up.length - 1], to: down[down.length - 1] };
}

/** Why a value cannot be taken from one node to the other, in a sentence; absent when it can. */
export function crossingRefusal(hugr: Hugr, { from, to }: Link): string | undefined {
  const { exits, entries, from: top } = crossingOf(hugr, from.node, to.node);
  if (exits.length + entries.length === 0) return undefined;
  const shared = hugr.op(hugr.parent(top) ?? top).kind;
  if (shared === 'Module') return 'A wire cannot run from one function to another. Call the function instead.';
  if (shared === 'Conditional') return 'A wire cannot run from one case to another, since only one of them runs.';
  // A value that can be copied may be read from further in, or from a later block, with no port.
  const { copyable } = hugr.ports(from.node).output.values[from.offset];
  const shut =
    (shared === 'CFG' && !copyable ? top : undefined) ??
    exits.find((body) => !(shared === 'CFG' && body === top) && !doorOf(hugr, body, 'output')) ??
    entries.find((body) => !copyable && !doorOf(hugr, body, 'input'));
  if (shut === undefined) return undefined;
  return `This wire cannot cross the border of ${nodeTitle(hugr, shut)}. Pass the value along its branches, through each block’s Output and Input.`;
}

/** Connects value ports wherever they lie. Call `finish` after the last, so that ports made for one serve the next. */
export class Threader {
  private readonly draft: Draft;
  private readonly made: { readonly door: Door; readonly index: number }[] = [];

  constructor(draft: Draft) {
    this.draft = draft;
  }

  connect(link: Link): void {
    const { draft } = this;
    const { hugr } = draft;
    const refusal = crossingRefusal(hugr, link);
    if (refusal !== undefined) draft.decline(refusal);
    const { exits, entries, from: top } = crossingOf(hugr, link.from.node, link.to.node);
    const betweenBlocks = hugr.op(top).kind === 'DataflowBlock';
    let { from } = link;
    for (const body of betweenBlocks ? exits.slice(0, -1) : exits) from = this.pass(body, 'output', from, link.to);
    for (const body of betweenBlocks ? entries.slice(1) : entries) from = this.pass(body, 'input', from, link.to);
    draft.connect({ from, to: link.to });
  }

  /** What enters a loop goes round unchanged, and the other cases pass on what one case now gives. */
  finish(): void {
    const { draft } = this;
    const { hugr } = draft;
    for (const { door, index } of this.made) {
      const { kind } = hugr.op(door.body);
      const back = doorOf(hugr, door.body, 'output');
      if (kind === 'TailLoop' && door.outer.direction === 'input' && back) {
        if (typesOf(hugr, door.row)[index].copyable && linksAt(hugr, back.inner, index).length === 0)
          draft.connect({ from: portAt(door.inner, index), to: portAt(back.inner, index) });
      } else if (kind === 'Case' && door.outer.direction === 'output') {
        for (const body of hugr.children(door.row.node)) passThrough(draft, body, index);
      }
    }
  }

  /** Takes a value through one border, and gives the port that it has on the far side. */
  private pass(body: NodeId, side: Direction, from: Port, goal: Port): Port {
    const { draft } = this;
    const { hugr, document } = draft;
    const door = doorOf(hugr, body, side);
    if (!door) return from;
    const [near, far] = side === 'input' ? [door.outer, door.inner] : [door.inner, door.outer];
    const type = hugr.ports(from.node).output.values[from.offset];
    const fitting = [...typesOf(hugr, door.row).entries()].flatMap(([index, other]) => (other === type ? [index] : []));
    const carriesIt = (index: number): boolean =>
      linksAt(hugr, near, index).some((link) => samePort(link.from, from)) &&
      (side === 'output' || !this.changesEachTurn(door, index));
    const isFree = (index: number): boolean =>
      linksAt(hugr, near, index).length === 0 && linksAt(hugr, far, index).every(({ to }) => samePort(to, goal));
    let index = fitting.find(carriesIt) ?? fitting.find(isFree);
    if (index === undefined) {
      const names = portNamesOf(hugr, document.registry, from.node).output;
      const name =
        side === 'input' && isInCircuit(hugr, body)
          ? portNamesOf(hugr, document.registry, goal.node).input[goal.offset]
          : names[from.offset];
      index = appendPort(draft, door.row, type, name);
      this.made.push({ door, index });
    }
    draft.connect({ from, to: portAt(near, index) });
    return portAt(far, index);
  }

  private changesEachTurn({ body, inner }: Door, index: number): boolean {
    const { hugr } = this.draft;
    const back = hugr.op(body).kind === 'TailLoop' ? doorOf(hugr, body, 'output') : undefined;
    return (
      back !== undefined && linksAt(hugr, back.inner, index).some(({ from }) => !samePort(from, portAt(inner, index)))
    );
  }
}
