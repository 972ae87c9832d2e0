/** What is drawn over the graph: the net under the pointer, a trace, and what a drag is about to do. */

import { useViewportStore, ViewportPortal } from '@xyflow/react';
import type { ReactNode } from 'react';
import { useMemo } from 'react';
import { drawWire, wirePath } from '../../shared/diagram/draw-wire.ts';
import type { Rect } from '../../shared/diagram/geometry.ts';
import { boundsOf, plus } from '../../shared/diagram/geometry.ts';
import { areaOf } from '../../shared/diagram/hit.ts';
import { RADIUS } from '../../shared/diagram/metrics.ts';
import type { Scene, SceneWire } from '../../shared/diagram/scene.ts';
import { netOf, portId, standIn } from '../../shared/diagram/scene.ts';
import type { Shape } from '../../shared/diagram/shape.ts';
import { path, rect } from '../../shared/diagram/shape.ts';
import type { Point } from '../../shared/document/document.ts';
import type { Link, NodeId } from '../../shared/graph/ids.ts';
import { linkId } from '../../shared/graph/ids.ts';
import { useView } from '../state/view.ts';
import { useFeedback } from './gesture.ts';
import { useHover } from './pointer.ts';
import { Shapes } from './Shapes.tsx';
import { Tip } from './Tip.tsx';

interface Props {
  /** The whole scene. */
  readonly scene: Scene;
  readonly isOverview: boolean;
}

export function Overlay(props: Props): ReactNode {
  const feedback = useFeedback();
  const { net } = useHover();
  const trace = useView((view) => view.trace);
  const isIdle = Object.keys(feedback).length === 0 && net === undefined && !trace;
  return (
    <>
      {!isIdle && <Drawing {...props} />}
      {feedback.hint && <Tip {...feedback.hint} severity={undefined} />}
    </>
  );
}

function Drawing({ scene, isOverview }: Props): ReactNode {
  const { moving, guides = [], box, region, wire } = useFeedback();
  const { net } = useHover();
  const trace = useView((view) => view.trace);
  /** One pixel of the window. */
  const pixel = 1 / useViewportStore(({ transform }) => transform[2]);
  const lit = useMemo(() => scene.wires.filter((one) => netOf(one) === net), [scene, net]);
  const traced = useMemo(() => trace && tracedIn(scene, trace), [scene, trace]);
  const target = region === undefined ? undefined : scene.nodes.get(region);
  const halo = (wires: readonly SceneWire[], strokeOpacity: number): Shape =>
    path(wires.map(wirePath).join(''), { stroke: 'accent', strokeOpacity, strokeWidth: Math.max(8, 3 * pixel) });
  const accent = { stroke: 'accent', strokeWidth: pixel, fill: 'accent', fillOpacity: 0.08 } as const;
  return (
    <ViewportPortal>
      <svg className="canvas-overlay" aria-hidden="true">
        {!moving && lit.length > 0 && (
          <g data-testid="lit-net" data-wires={lit.length}>
            <Shapes shapes={[halo(lit, 0.25)]} />
          </g>
        )}
        {!moving && traced && (
          <g data-testid="trace" data-wires={traced.wires.length}>
            <Shapes
              shapes={[
                halo(traced.wires, 0.3),
                ...traced.wires.flatMap(drawWire),
                path(traced.closed.map(outline).join(''), {
                  ...accent,
                  strokeWidth: 2 * pixel,
                  strokeDasharray: '5 4',
                }),
              ]}
            />
          </g>
        )}
        {guides.map(([a, b]) => (
          <path
            key={`${a.x} ${a.y} ${b.x} ${b.y}`}
            className="guide"
            data-testid="guide"
            d={`M${a.x} ${a.y}L${b.x} ${b.y}`}
            strokeWidth={pixel}
          />
        ))}
        <Shapes
          shapes={[
            ...(box ? [rect(box, 0, accent)] : []),
            ...(target ? [rect(areaOf(target), RADIUS, { ...accent, strokeWidth: 2 * pixel })] : []),
            ...(wire ? [halo([wire], 0.5)] : []),
          ]}
        />
        {isOverview && moving && <Ghost scene={scene} {...moving} pixel={pixel} />}
      </svg>
    </ViewportPortal>
  );
}

/** More than these are dragged as one box. */
const MOST_GHOSTS = 200;

/** The overview is a picture, so a drag in it moves outlines, with straight wires to what stays. */
function Ghost({
  scene,
  nodes,
  by,
  pixel,
}: {
  readonly scene: Scene;
  readonly nodes: ReadonlySet<NodeId>;
  readonly by: Point;
  readonly pixel: number;
}): ReactNode {
  const { areas, loose } = useMemo(() => {
    const all = [...nodes].flatMap((id) => scene.nodes.get(id) ?? []).map(areaOf);
    const wires = scene.wires.filter(({ from, to }) => nodes.has(from.node) !== nodes.has(to.node));
    return { areas: all.length > MOST_GHOSTS ? [boundsOf(all)] : all, loose: wires.slice(0, MOST_GHOSTS) };
  }, [scene, nodes]);
  const lines = loose.map(({ from, points }) => {
    const [held, fixed] = nodes.has(from.node)
      ? [points[0], points[points.length - 1]]
      : [points[points.length - 1], points[0]];
    return `M${fixed.x} ${fixed.y}L${held.x + by.x} ${held.y + by.y}`;
  });
  const outlines = areas.map((area) => outline({ ...area, ...plus(area, by) }));
  const paint = { stroke: 'accent', strokeWidth: 1.5 * pixel } as const;
  return (
    <Shapes
      shapes={[path(lines.join(''), paint), path(outlines.join(''), { ...paint, fill: 'accent', fillOpacity: 0.25 })]}
    />
  );
}

/** The wires of a trace that are on the canvas, and the closed regions and calls that it goes into. */
function tracedIn(scene: Scene, trace: readonly Link[]): { wires: SceneWire[]; closed: Rect[] } {
  const { hugr } = useView.getState();
  const ids = new Set(trace.map(linkId));
  const ends = new Set(trace.flatMap(({ to }) => standIn(scene, hugr, to.node) ?? []));
  const closed = [...ends].filter(
    ({ id, box }) => box.form !== 'frame' && (box.isRegion || hugr.op(id).kind === 'Call'),
  );
  // A wire through folded tuples is traced only if its own source is.
  const sources = new Set(trace.map(({ from }) => `${from.node}.${portId('output', from.offset)}`));
  return {
    wires: scene.wires.filter((wire) => ids.has(linkId(wire.link)) && sources.has(netOf(wire))),
    closed: closed.map(areaOf),
  };
}

function outline({ x, y, width, height }: Rect): string {
  return `M${x} ${y}h${width}v${height}h${-width}Z`;
}
