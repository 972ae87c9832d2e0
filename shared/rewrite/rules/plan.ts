/** The order in which to look for a pattern's parts, starting from one. Each is found from one that was found before. */

import type { Feed, Pattern, Pin } from './pattern.ts';

/** Where the candidates for a part come from, given the node of the part `from`. */
export type Way =
  /** One candidate: the node itself, its parent, what feeds its input `offset`, or its child at `offset`. */
  | ('start' | 'parent' | 'source' | 'nth-child')
  /** Several: what reads its output `offset`, what shares the source of its input `offset`, or any child. */
  | ('user' | 'twin' | 'any-child');

interface Move {
  readonly part: number;
  readonly way: Way;
  readonly from: number;
  readonly offset: number;
}

export interface Step extends Move {
  /** The inputs that can be checked once this part is found. `like` is an earlier pin on the same input of the pattern. */
  readonly wires: readonly (Pin & { readonly feed: Feed; readonly like: Pin | undefined })[];
}

/** Ways with fewer candidates go first. */
const COST: Readonly<Record<Way, number>> = {
  start: 0,
  parent: 0,
  source: 0,
  'nth-child': 0,
  user: 1,
  twin: 2,
  'any-child': 3,
};

export function planFrom(pattern: Pattern, start: number): Step[] {
  const queues: Move[][] = [[{ part: start, way: 'start', from: start, offset: 0 }], [], [], []];
  const [steps, found, witnesses] = [[] as Step[], new Set<number>(), new Map<number, Pin>()];
  const next = (): Move | undefined => queues.find((queue) => queue.length > 0)?.pop();
  for (let move = next(); move; move = next()) {
    const { part } = move;
    if (found.has(part)) continue;
    const { feeds, outputs } = pattern.parts[part];
    const earlier = outputs.flatMap(({ users }) => users.filter((user) => found.has(user.part)));
    found.add(part);
    const own = feeds.flatMap((feed, offset) => (feed.kind !== 'part' || found.has(feed.part) ? { part, offset } : []));
    const wires = [...own, ...earlier].flatMap((pin) => {
      const feed = pattern.parts[pin.part].feeds[pin.offset];
      const like = feed.kind === 'input' ? witnesses.get(feed.index) : undefined;
      if (feed.kind === 'input' && !like) witnesses.set(feed.index, pin);
      return feed.kind === 'input' && !like ? [] : [{ part: pin.part, offset: pin.offset, feed, like }];
    });
    steps.push({ part, way: move.way, from: move.from, offset: move.offset, wires });
    for (const onward of movesFrom(pattern, part)) if (!found.has(onward.part)) queues[COST[onward.way]].push(onward);
  }
  return steps;
}

function movesFrom({ hugr, parts, inputs }: Pattern, from: number): Move[] {
  const { node, parent, children, feeds, outputs, branches } = parts[from];
  const move = (way: Way, part: number, offset = 0): Move => ({ part, way, from, offset });
  // Every case has its place. Other regions begin with an Input and an Output, or with an entry and an exit.
  const fixed = hugr.op(node).kind === 'Conditional' ? children.length : 2;
  return [
    ...(parent === undefined ? [] : [move('parent', parent)]),
    ...children.map((child, at) => (at < fixed ? move('nth-child', child, at) : move('any-child', child))),
    ...feeds.flatMap((feed, offset) => {
      if (feed.kind === 'input') return inputs[feed.index].map((pin) => move('twin', pin.part, offset));
      return feed.kind === 'part' ? [move('source', feed.part, offset)] : [];
    }),
    ...outputs.flatMap(({ users }, offset) => users.map((user) => move('user', user.part, offset))),
    ...branches.map((block, offset) => move('user', block, offset)),
  ];
}
