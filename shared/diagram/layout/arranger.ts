/** Chooses how each region is laid out, and remembers the answers, so that a change redoes only what it touched. */

import type { Point } from '../../document/document.ts';
import { swappedBranches } from './branches.ts';
import { placeInColumns } from './columns.ts';
import { fromElk, type LayoutEngine, MOST_BOXES, toElk } from './elk.ts';
import { arrangeInLayers } from './layered/arrange.ts';
import { makeRoom, placeAmongSaved } from './saved.ts';
import { withShelf } from './shelf.ts';
import { type Arrangement, partOf, type Sketch, withRoutes } from './sketch.ts';

export interface Brief {
  readonly sketch: Sketch;
  /** The saved place of each box. */
  readonly saved: readonly (Point | undefined)[];
  /** The boxes that are regions open in place. */
  readonly opened: readonly number[];
  /** `column` and `columns` list the boxes in order, whatever joins them. */
  readonly style: 'layers' | 'column' | 'columns';
  /** The path that each edge had before. Among saved places, one that still fits is kept. */
  readonly paths?: readonly (readonly Point[] | undefined)[];
}

/** How much the cache may hold, in characters of its keys. */
const CACHE_SIZE = 2e7;

export class Arranger {
  private readonly engine: LayoutEngine;
  /** By content, so regions that look alike are laid out once. The last used comes last. */
  private readonly cache = new Map<string, Promise<Arrangement>>();
  private cached = 0;

  constructor(engine: LayoutEngine) {
    this.engine = engine;
  }

  arrange(brief: Brief): Promise<Arrangement> {
    if (!brief.saved.some(Boolean)) return this.automatic(brief.sketch, brief.style);
    // Earlier paths differ after every move, so those answers would only crowd out others.
    return brief.paths ? this.aroundSaved(brief) : this.remember(brief, () => this.aroundSaved(brief));
  }

  private automatic(sketch: Sketch, style: Brief['style']): Promise<Arrangement> {
    return this.remember([sketch, style], async () => {
      if (style !== 'layers') return withRoutes(sketch, placeInColumns(sketch.boxes, style === 'column'));
      return withShelf(sketch, async (wired) => {
        const graph = toElk(wired);
        const answer = graph && (await this.engine(graph));
        return answer ? withBranchesInOrder(wired, fromElk(wired, answer)) : arrangeInLayers(wired);
      });
    });
  }

  private async aroundSaved({ sketch, saved, opened, style, paths }: Brief): Promise<Arrangement> {
    const loose = saved.flatMap((place, index) => (place ? [] : [index]));
    const suggested = new Map<number, Point>();
    // A few nodes dropped into a region that was laid out automatically leave the rest as it was.
    if (loose.length > Math.max(2, saved.length / 2)) {
      const { places } = await this.automatic(partOf(sketch, loose), style);
      for (const [index, box] of loose.entries()) suggested.set(box, places[index]);
    }
    const places = makeRoom(sketch, placeAmongSaved(sketch, saved, suggested), opened);
    // Most boxes of a large region were saved where the automatic layout had them, so most of its paths still fit.
    const isLarge = style === 'layers' && sketch.boxes.length > MOST_BOXES;
    return withRoutes(sketch, places, paths ?? (isLarge ? (await this.automatic(sketch, style)).routes : []));
  }

  private remember(question: unknown, work: () => Promise<Arrangement>): Promise<Arrangement> {
    const key = JSON.stringify(question);
    const answer = this.cache.get(key) ?? work();
    if (!this.cache.delete(key)) this.cached += key.length;
    this.cache.set(key, answer);
    for (const oldest of this.cache.keys()) {
      if (this.cached <= CACHE_SIZE) break;
      this.cache.delete(oldest);
      this.cached -= oldest.length;
    }
    return answer;
  }
}

/** ELK keeps the order of blocks within a layer, but may set one on the wrong side of a block in another. */
function withBranchesInOrder(sketch: Sketch, byElk: Arrangement): Arrangement {
  const swapped = swappedBranches(sketch, byElk.places);
  if (swapped === 0) return byElk;
  const own = arrangeInLayers(sketch);
  return swappedBranches(sketch, own.places) < swapped ? own : byElk;
}
