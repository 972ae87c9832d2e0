/** Comments in a scene: a heading of wrapped text over a tinted box. */

import { type Comment, commentsOf } from '../document/comments.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { boundsOf, plus } from './geometry.ts';
import { originOf } from './hit.ts';
import { PADDING, RADIUS } from './metrics.ts';
import type { Scene } from './scene.ts';
import type { Shape } from './shape.ts';
import { label, rect } from './shape.ts';
import { cut, FONTS, textWidth } from './text.ts';

const LINE = 16;
const MOST_LINES = 200;

/** The scene with the comments of every region that is open in it. */
export function withComments(scene: Scene, hugr: Hugr): Scene {
  const frames = [...scene.nodes.values()].flatMap(({ id, box }) => (box.form === 'frame' ? [id] : []));
  const comments = [scene.region, ...frames].flatMap((region) =>
    commentsOf(hugr, region).map((comment, index) => {
      const height = Math.max(comment.height, headingHeight(comment));
      return { ...comment, ...plus(comment, originOf(scene, region)), height, region, index };
    }),
  );
  if (comments.length === 0) return scene;
  return { ...scene, comments, bounds: boundsOf([...(scene.nodes.size > 0 ? [scene.bounds] : []), ...comments]) };
}

export function headingHeight(comment: Comment): number {
  return linesOf(comment).length * LINE + PADDING;
}

/** From its top left corner. */
export function drawComment(comment: Comment): Shape[] {
  const outline = { x: 0, y: 0, width: comment.width, height: comment.height };
  return [
    rect(outline, RADIUS, { fill: 'warning', fillOpacity: 0.05, stroke: 'warning', strokeOpacity: 0.4 }),
    rect({ ...outline, height: headingHeight(comment) }, RADIUS, { fill: 'warning', fillOpacity: 0.12 }),
    ...linesOf(comment).map((line, row) =>
      label(line, { x: PADDING, y: PADDING / 2 + (row + 0.5) * LINE }, FONTS.comment, 'text'),
    ),
  ];
}

/** Broken between words where that is enough, and otherwise within one. */
function linesOf({ text, width }: Comment): string[] {
  const fits = (line: string): boolean => textWidth(line, FONTS.comment) <= width - 2 * PADDING;
  const lines: string[] = [];
  for (const paragraph of text.split('\n', MOST_LINES)) {
    let line = '';
    const words = cut(paragraph, 4000).split(/(?<= )/);
    for (const piece of words.flatMap((word) => (fits(word) ? [word] : [...word]))) {
      if (line !== '' && !fits((line + piece).trimEnd())) {
        lines.push(line);
        line = '';
      }
      line += piece;
    }
    lines.push(line);
  }
  return lines.slice(0, MOST_LINES);
}
