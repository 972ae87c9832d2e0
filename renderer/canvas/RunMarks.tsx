/** What a program's debugger draws over the graph: breakpoints, the next node, the path to it, and loop counts. */

import { ViewportPortal } from '@xyflow/react';
import type { ReactNode } from 'react';
import { overlaps } from '../../shared/diagram/geometry.ts';
import { areaOf } from '../../shared/diagram/hit.ts';
import { RADIUS } from '../../shared/diagram/metrics.ts';
import { type Scene, type SceneNode, standIn } from '../../shared/diagram/scene.ts';
import { FONTS, textWidth } from '../../shared/diagram/text.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { useNodeBreakpoints } from '../state/node-breakpoints.ts';
import { shownCall, useIsDebugging, useProgram } from '../state/program.ts';
import { useInView } from './viewport.ts';

interface Props {
  readonly scene: Scene;
  readonly hugr: Hugr;
}

export function RunMarks({ scene, hugr }: Props): ReactNode {
  const breakpoints = useNodeBreakpoints();
  const isDebugging = useIsDebugging();
  if (!isDebugging && breakpoints.length === 0) return null;
  return (
    <ViewportPortal>
      <svg className="canvas-overlay" aria-hidden="true">
        {isDebugging && <Progress scene={scene} hugr={hugr} />}
        {breakpoints.map(([node, isEnabled]) => {
          const shown = standIn(scene, hugr, node);
          if (!shown) return null;
          const kind = !isEnabled ? 'off' : shown.id === node ? 'on' : 'within';
          return (
            <circle
              key={node}
              className={`run-breakpoint ${kind}`}
              data-testid="breakpoint"
              cx={shown.x + 1}
              cy={shown.y + 1}
              r={6}
            />
          );
        })}
      </svg>
    </ViewportPortal>
  );
}

function Progress({ scene, hugr }: Props): ReactNode {
  const state = useProgram();
  const inView = useInView(({ rect }) => rect);
  const at = shownCall(state)?.node;
  const current = at !== undefined && hugr.has(at) ? standIn(scene, hugr, at) : undefined;
  const around = new Set<NodeId>(at !== undefined && hugr.has(at) ? hugr.hierarchy.ancestors(at) : []);
  const visited = [...(state.run?.visits ?? [])].flatMap(([node, count]) => {
    const shown = hugr.has(node) ? scene.nodes.get(node) : undefined;
    return shown && overlaps(areaOf(shown), inView) ? [{ shown, count, kind: hugr.op(node).kind }] : [];
  });
  return (
    <>
      {visited.map(({ shown, count, kind }) => (
        <g
          key={shown.id}
          data-testid="visited"
          data-node={shown.id}
          data-active={around.has(shown.id)}
          data-count={count}
        >
          {kind !== 'FuncDefn' && (
            <Ring node={shown} gap={0} className={around.has(shown.id) ? 'run-active' : 'run-taken'} />
          )}
          {(kind === 'TailLoop' || count > 1) && <Count node={shown} text={`pass ${count.toLocaleString('en')}`} />}
        </g>
      ))}
      {current && (
        <g data-testid="current" data-node={at} data-title={current.box.title}>
          <Ring node={current} gap={4} className={state.run?.stop ? 'run-current stopped' : 'run-current'} />
        </g>
      )}
    </>
  );
}

function Ring({
  node,
  gap,
  className,
}: {
  readonly node: SceneNode;
  readonly gap: number;
  readonly className: string;
}): ReactNode {
  const { x, y, width, height } = areaOf(node);
  return (
    <rect
      className={className}
      x={x - gap}
      y={y - gap}
      width={width + 2 * gap}
      height={height + 2 * gap}
      rx={RADIUS + gap}
    />
  );
}

function Count({ node: { x, y }, text }: { readonly node: SceneNode; readonly text: string }): ReactNode {
  const width = textWidth(text, FONTS.code) + 12;
  return (
    <g className="run-count" transform={`translate(${x + 14} ${y - 11})`}>
      <rect width={width} height={15} rx={7.5} />
      <text x={width / 2} y={11}>
        {text}
      </text>
    </g>
  );
}
