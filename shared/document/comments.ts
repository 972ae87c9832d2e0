/** Comments: boxes of text on a region's canvas. They are kept in the region's metadata, so every format holds them. */

import { looseValue } from '../base/json-text.ts';
import type { NodeId } from '../graph/ids.ts';
import { COMMENTS_KEY } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import type { Point } from './document.ts';
import type { Draft } from './draft.ts';

/** Its place is in the region's own coordinates. */
export interface Comment extends Point {
  readonly width: number;
  readonly height: number;
  readonly text: string;
}

export interface CommentRef {
  readonly region: NodeId;
  readonly index: number;
}

/** No comment lies further out than this, whatever a file says. */
const REACH = 1e7;

export function commentsOf(hugr: Hugr, region: NodeId): Comment[] {
  const stored = looseValue(hugr.metadata(region).get(COMMENTS_KEY));
  return Array.isArray(stored) ? stored.filter(isComment) : [];
}

/** Changes a comment, adds one after the last, or with none removes it. */
export function setComment(draft: Draft, { region, index }: CommentRef, comment: Comment | undefined): void {
  const kept = comment
    ? [{ x: comment.x, y: comment.y, width: comment.width, height: comment.height, text: comment.text }]
    : [];
  const comments = commentsOf(draft.hugr, region).toSpliced(index, 1, ...kept);
  draft.setValue(region, COMMENTS_KEY, comments.length > 0 ? comments : undefined);
}

function isComment(item: unknown): item is Comment {
  const { x, y, width, height, text }: Partial<Record<keyof Comment, unknown>> =
    typeof item === 'object' && item ? item : {};
  const isSize = (value: unknown): boolean => typeof value === 'number' && value > 0;
  const inReach = [x, y, width, height].every((value) => typeof value === 'number' && Math.abs(value) < REACH);
  return typeof text === 'string' && inReach && isSize(width) && isSize(height);
}
