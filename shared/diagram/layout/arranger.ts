/** Chooses how each region is laid out, and remembers the answers, so that a change redoes only what it touched. */

import type { Point } from '../../document/document.ts';
import { fromElk, type LayoutEngine, toElk } from './elk.ts';
import { placeInColumns, placeInLayers } from './layers.ts';
import { makeRoom, placeAmongSaved } from './saved.ts';
import { type Arrangement, type Sketch, withRoutes } from './sketch.ts';

export interface Brief {
  readonly sketch: Sketch;
  /** The saved place of each box. */
  readonly saved: readonly (Point | undefined)[];
  /** The boxes that are regions open in place. */
  readonly opened: readonly number[];
  /** `column` and `columns` list the boxes in order, whatever joins them. */
  readonly style: 'layers' | 'column' | 'columns';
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
    if (brief.saved.some(Boolean)) return this.remember(brief, () => this.aroundSaved(brief));
    return this.automatic(brief.sketch, brief.style);
  }

  private automatic(sketch: Sketch, style: Brief['style']): Promise<Arrangement> {
    return this.remember([sketch, style], async () => {
      if (style !== 'layers') return withRoutes(sketch, placeInColumns(sketch.boxes, style === 'column'));
      const graph = sketch.edges.length > 0 ? toElk(sketch) : undefined;
      const answer = graph && (await this.engine(graph));
      return answer ? fromElk(sketch, answer) : withRoutes(sketch, placeInLayers(sketch));
    });
  }

  private async aroundSaved({ sketch, saved, opened, style }: Brief): Promise<Arrangement> {
    const loose = saved.flatMap((place, index) => (place ? [] : [index]));
    const suggested = new Map<number, Point>();
    // A few nodes dropped into a region that was laid out automatically leave the rest as it was.
    if (loose.length > saved.length / 2) {
      const { places } = await this.automatic(partOf(sketch, loose), style);
      for (const [index, box] of loose.entries()) suggested.set(box, places[index]);
    }
    return withRoutes(sketch, makeRoom(sketch, placeAmongSaved(sketch, saved, suggested), opened));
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

function partOf({ flow, boxes, edges }: Sketch, kept: readonly number[]): Sketch {
  const renumbered = new Map(kept.map((box, index) => [box, index]));
  return {
    flow,
    boxes: kept.map((box) => boxes[box]),
    edges: edges.flatMap(({ from, to }) => {
      const [source, target] = [renumbered.get(from.box), renumbered.get(to.box)];
      if (source === undefined || target === undefined) return [];
      return [{ from: { ...from, box: source }, to: { ...to, box: target } }];
    }),
  };
}
