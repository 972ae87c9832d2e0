/** The wire being drawn, with the reason at the cursor when it cannot be. */

import { useReactFlow, useViewport, ViewportPortal } from '@xyflow/react';
import { type ReactNode, useEffect, useState } from 'react';
import { drawWire } from '../../shared/diagram/draw-wire.ts';
import { corners, GRID, overlaps } from '../../shared/diagram/geometry.ts';
import { routeWires } from '../../shared/diagram/routing/router.ts';
import { footprint } from '../../shared/diagram/scene.ts';
import { circle } from '../../shared/diagram/shape.ts';
import type { Point } from '../../shared/document/document.ts';
import { Shapes } from './Shapes.tsx';
import { useScene } from './scene-store.ts';
import { Tip } from './Tip.tsx';
import { aimAt, cancelWire, finishWire, type Terminal, useWiring } from './wiring.ts';

export function WirePreview(): ReactNode {
  const { gesture } = useWiring();
  return gesture.is === 'wiring' && <LooseWire from={gesture.from} by={gesture.by} />;
}

function LooseWire({ from, by }: { readonly from: Terminal; readonly by: 'drag' | 'click' }): ReactNode {
  const { screenToFlowPosition } = useReactFlow();
  const [cursor, setCursor] = useState<Point>();
  // The point under a cursor at rest changes when the view moves.
  useViewport();

  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    addEventListener('pointermove', ({ clientX, clientY }) => setCursor({ x: clientX, y: clientY }), options);
    addEventListener('keydown', ({ key }) => key === 'Escape' && cancelWire(), options);
    addEventListener('blur', cancelWire, { signal: listening.signal });
    const finishAtClick = (event: MouseEvent): void => {
      if (!(event.target instanceof Element && event.target.closest('.react-flow__renderer'))) cancelWire();
      else {
        event.stopPropagation();
        finishWire(screenToFlowPosition({ x: event.clientX, y: event.clientY }, { snapToGrid: false }));
      }
    };
    if (by === 'click') addEventListener('click', finishAtClick, options);
    const stop = useScene.subscribe((now, before) => now.scene?.region !== before.scene?.region && cancelWire());
    return () => {
      listening.abort();
      stop();
    };
  }, [by, screenToFlowPosition]);

  const at = cursor && screenToFlowPosition(cursor, { snapToGrid: false });
  const aim = at && aimAt(from, at);
  const refusal = aim && 'refusal' in aim ? aim.refusal : undefined;
  const colour = refusal ? 'error' : from.port.colour;
  const end = aim?.target ?? at;
  const shapes = [
    ...(end ? drawWire({ points: pathTo(from, end), junctions: [], stroke: from.port.stroke, colour }) : []),
    ...[from, ...(aim ? [aim.target] : [])].map((port) =>
      circle(port, 7, { fill: colour, fillOpacity: 0.25, stroke: colour }),
    ),
  ];
  return (
    <>
      <ViewportPortal>
        <svg className="wire-preview" aria-hidden="true" data-testid="wire-preview">
          <Shapes shapes={shapes} />
        </svg>
      </ViewportPortal>
      {cursor && refusal && <Tip at={cursor} text={refusal} severity="error" />}
    </>
  );
}

/** The path to a port, or to a bare point under the cursor. */
function pathTo(start: Terminal, end: Terminal | Point): Point[] {
  const isForward = start.port.direction === 'output';
  const boxes = [...(useScene.getState().scene?.nodes.values() ?? [])]
    .filter(({ box }) => box.form !== 'frame')
    .map(footprint)
    // There is no way round a box to a point inside it.
    .filter((box) => 'port' in end || !overlaps(box, { ...end, width: 0, height: 0 }, 2 * GRID));
  // A port that faces the same way as the first is reached from its own side, not through its node.
  const turnsBack = 'port' in end && end.port.direction === start.port.direction;
  const goal = turnsBack ? { x: end.x + (isForward ? 3 : -3) * GRID, y: end.y } : end;
  const [from, to] = isForward ? [start, goal] : [goal, start];
  const [points] = routeWires([{ net: '', from, to }], {
    flow: start.port.stroke === 'flow' ? 'down' : 'right',
    boxes,
  });
  return corners(isForward ? [...points, end] : [end, ...points]);
}
