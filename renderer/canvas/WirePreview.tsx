/** The wire being drawn, the ports that it fits, and the reason at the cursor when it cannot be. */

import { useViewport, ViewportPortal } from '@xyflow/react';
import type { ReactNode } from 'react';
import { useEffect, useMemo, useState } from 'react';
import { drawWire } from '../../shared/diagram/draw-wire.ts';
import { corners, GRID, overlaps } from '../../shared/diagram/geometry.ts';
import { routeWires } from '../../shared/diagram/routing/router.ts';
import type { Scene } from '../../shared/diagram/scene.ts';
import { footprint } from '../../shared/diagram/scene.ts';
import type { Shape } from '../../shared/diagram/shape.ts';
import { circle, path } from '../../shared/diagram/shape.ts';
import type { Point } from '../../shared/document/document.ts';
import { useEditor } from '../state/editor.ts';
import { useView } from '../state/view.ts';
import { aimAt, fittingPorts } from './aiming.ts';
import { clientOf, toScene } from './camera.ts';
import { Shapes } from './Shapes.tsx';
import { Tip } from './Tip.tsx';
import type { Terminal, Wiring } from './wiring.ts';
import { cancelWire, finishWire, useWiring } from './wiring.ts';

export function WirePreview({ scene }: { readonly scene: Scene }): ReactNode {
  const { wiring } = useWiring();
  return wiring && <LooseWire scene={scene} wiring={wiring} />;
}

/** More ports than these are too small to tell apart. */
const MOST_LIT = 400;

function LooseWire({ scene, wiring }: { readonly scene: Scene; readonly wiring: Wiring }): ReactNode {
  const { from, by } = wiring;
  const [cursor, setCursor] = useState<Point>();
  // The point under a cursor at rest changes when the view moves.
  useViewport();
  const lit = useMemo(
    () => (scene.nodes.size > MOST_LIT ? [] : fittingPorts([...scene.nodes.values()], wiring)),
    [scene, wiring],
  );

  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    addEventListener('pointermove', (event) => setCursor(clientOf(event)), options);
    const onKey = (event: KeyboardEvent): void => {
      if (event.key !== 'Escape') return;
      event.preventDefault();
      cancelWire();
    };
    const finishAtPress = (event: PointerEvent): void => {
      if (event.button === 1) return;
      if (event.button !== 0 || !(event.target instanceof Element && event.target.closest('.react-flow__renderer')))
        cancelWire();
      else {
        event.stopPropagation();
        finishWire(toScene(clientOf(event)));
      }
    };
    if (by === 'click') {
      addEventListener('keydown', onKey, options);
      addEventListener('blur', cancelWire, { signal: listening.signal });
      addEventListener('pointerdown', finishAtPress, options);
    }
    const stops = [
      useView.subscribe((now, before) => now.region !== before.region && cancelWire()),
      useEditor.subscribe((now, before) => now.revision !== before.revision && cancelWire()),
    ];
    return () => {
      listening.abort();
      for (const stop of stops) stop();
    };
  }, [by]);

  const at = cursor && toScene(cursor);
  const aim = at && aimAt(scene, wiring, at);
  const colour = aim?.refusal ? 'error' : from.port.colour;
  const end = aim?.target ?? at;
  const shapes = [
    ...(end ? drawWire({ points: pathTo(scene, from, end), junctions: [], stroke: from.port.stroke, colour }) : []),
    ...[from, ...(aim ? [aim.target] : [])].map((port) =>
      circle(port, 7, { fill: colour, fillOpacity: 0.25, stroke: colour }),
    ),
  ];
  const tip = aim?.refusal ?? (aim?.target.isNew && 'Add a port');
  return (
    <>
      <ViewportPortal>
        <svg className="canvas-overlay" aria-hidden="true" data-testid="wire-preview">
          {lit.map((terminal) => (
            <g
              key={`${terminal.node} ${terminal.port.id}`}
              data-testid={terminal.isNew ? 'new-port' : 'lit-port'}
              data-node={terminal.node}
            >
              <Shapes shapes={drawLit(terminal)} />
            </g>
          ))}
          <Shapes shapes={shapes} />
        </svg>
      </ViewportPortal>
      {cursor && tip && <Tip at={cursor} text={tip} severity={aim?.refusal && 'error'} />}
    </>
  );
}

function drawLit(terminal: Terminal): Shape[] {
  const { x, y, isNew } = terminal;
  const line = { stroke: 'success', strokeWidth: 1.5 } as const;
  if (!isNew) return [circle(terminal, 7, { ...line, fill: 'success', fillOpacity: 0.2 })];
  return [circle(terminal, 6.5, { ...line, fill: 'node' }), path(`M${x - 3} ${y}h6m-3 -3v6`, line)];
}

/** The path to a port, or to a bare point under the cursor. */
function pathTo(scene: Scene, start: Terminal, end: Terminal | Point): Point[] {
  const isForward = start.port.direction === 'output';
  const boxes = [...scene.nodes.values()]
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
