/** The paths that wires had in an earlier scene, which they keep for as long as they can. */

import type { Point } from '../../document/document.ts';
import { minus, plus } from '../geometry.ts';
import type { Connection, Scene } from '../scene.ts';

/** A wire's earlier path, in coordinates in which the region of its source has its origin at `origin`. */
export type EarlierPaths = (wire: Connection, origin: Point) => Point[] | undefined;

export function earlierPaths({ nodes, wires }: Scene): EarlierPaths {
  const paths = new Map(wires.map(({ id, points }) => [id, points]));
  return ({ id, from }, origin) => {
    const source = nodes.get(from.node);
    if (!source) return undefined;
    const shift = minus(origin, minus(source, source.local));
    return paths.get(id)?.map((point) => plus(point, shift));
  };
}

/** The path as a router sees it: without its last stretch, which passes the chips of its target. */
export function stoppedShort(path: readonly Point[], margin: number): readonly Point[] {
  return margin === 0 ? path : path.with(-1, minus(path[path.length - 1], { x: margin, y: 0 }));
}
