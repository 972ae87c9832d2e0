/** Where the nodes and comments of a body go on the canvas when they take the place of one node. */

import { boxOf } from '../diagram/box.ts';
import { boundsOf, GRID, minus, overlaps, plus, type Rect, snapUp } from '../diagram/geometry.ts';
import { commentsOf, setComment } from '../document/comments.ts';
import type { Point } from '../document/document.ts';
import type { Draft } from '../document/draft.ts';
import type { NodeId } from '../graph/ids.ts';

/** Making room looks at every sibling. Among more than these, newcomers are left to the automatic layout. */
const MOST_SIBLINGS = 500;
const GAP = 2 * GRID;

interface Move {
  readonly node: NodeId;
  readonly parent: NodeId;
  readonly body: NodeId;
  /** The region that holds the body's comments. */
  readonly notes: NodeId;
}

/** Call it before the body's nodes move. They keep their places among themselves, and the node's siblings give way. */
export function placeBody(draft: Draft, { node, parent, body, notes }: Move): void {
  const { hugr } = draft;
  const inner = placed(draft, hugr.children(body).slice(2));
  const comments = commentsOf(hugr, notes);
  if (inner.size === 0 && comments.length === 0) return;
  const block = boundsOf([...inner.values(), ...comments]);
  const siblings = fewChildren(draft, parent);
  const corner = siblings ? makeRoom(draft, node, placed(draft, siblings), block) : block;
  const shift = minus(corner, block);
  for (const [child, rect] of inner) draft.move(child, siblings && plus(rect, shift));
  for (const comment of comments) {
    const index = commentsOf(hugr, parent).length;
    setComment(draft, { region: parent, index }, { ...comment, ...plus(comment, shift) });
  }
}

/** Gives the corner at which the block is clear. */
function makeRoom(draft: Draft, node: NodeId, siblings: Map<NodeId, Rect>, block: Rect): Point {
  const own = siblings.get(node);
  siblings.delete(node);
  const { x, y } = own ?? block;
  const wanted = { ...block, x, y };
  if (![...siblings.values()].some((rect) => overlaps(rect, wanted))) return wanted;
  if (!own) {
    const taken = boundsOf([...siblings.values()]);
    return { x, y: snapUp(taken.y + taken.height + GAP) };
  }
  const isRight = (rect: Rect): boolean => rect.x >= x + own.width;
  const inColumn = (rect: Rect): boolean => !isRight(rect) && rect.x + rect.width > x;
  const above = [...siblings.values()].filter((rect) => inColumn(rect) && rect.y < y);
  const top = above.reduce((lowest, rect) => Math.max(lowest, snapUp(rect.y + rect.height)), y);
  const right = snapUp(Math.max(0, block.width - own.width));
  const under = [...siblings.values()].filter((rect) => inColumn(rect) && rect.y >= y);
  const down = under.reduce((most, rect) => Math.max(most, snapUp(top + block.height + GAP - rect.y)), 0);
  for (const [sibling, rect] of siblings) {
    if (isRight(rect)) draft.move(sibling, { x: rect.x + right, y: rect.y });
    else if (under.includes(rect)) draft.move(sibling, { x: rect.x, y: rect.y + down });
  }
  return { x, y: top };
}

function fewChildren({ hugr: { hierarchy } }: Draft, parent: NodeId): NodeId[] | undefined {
  const children: NodeId[] = [];
  for (let at = hierarchy.firstChild(parent); at !== undefined; at = hierarchy.nextSibling(at)) {
    if (children.push(at) > MOST_SIBLINGS) return undefined;
  }
  return children;
}

function placed({ hugr, document, module }: Draft, nodes: readonly NodeId[]): Map<NodeId, Rect> {
  const rects = new Map<NodeId, Rect>();
  for (const node of nodes) {
    const position = document.modules[module].positions.get(node);
    if (!position) continue;
    const { width, height } = boxOf(hugr, document.registry, node, undefined);
    rects.set(node, { ...position, width, height });
  }
  return rects;
}
