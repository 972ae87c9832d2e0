import { type ReactNode, useEffect, useState } from 'react';
import { drawBox } from '../../shared/diagram/draw-box.ts';
import { drawWire } from '../../shared/diagram/draw-wire.ts';
import { drawFace } from '../../shared/diagram/face.ts';
import type { Plan } from '../../shared/diagram/plan.ts';
import type { Scene } from '../../shared/diagram/scene.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { compose } from '../canvas/composing.ts';
import { Shapes } from '../canvas/Shapes.tsx';

interface Props {
  readonly title: string;
  /** The plan's other nodes are the setting, and are faint. */
  readonly part: { readonly plan: Plan; readonly nodes: readonly NodeId[] } | undefined;
  readonly note?: string | undefined;
}

const MARGIN = 12;

/** A few nodes, drawn as the canvas would, and shrunk to fit. */
export function Picture({ title, part, note }: Props): ReactNode {
  const [drawn, setDrawn] = useState<{ readonly scene: Scene; readonly of: Props['part'] } | Error>();
  useEffect(() => {
    const latest = new AbortController();
    if (part) {
      compose(part.plan, latest.signal).then(
        (scene) => latest.signal.aborted || setDrawn({ scene, of: part }),
        (error: unknown) => latest.signal.aborted || setDrawn(new Error(`It could not be drawn: ${error}`)),
      );
    }
    return () => latest.abort();
  }, [part]);
  const shown = drawn instanceof Error ? undefined : drawn;
  return (
    <figure className="picture" aria-label={title} aria-busy={part !== undefined && shown?.of !== part}>
      <figcaption>
        <b>{title}</b>
        <span title={note}>{drawn instanceof Error ? drawn.message : note}</span>
      </figcaption>
      {part && shown && <Drawing scene={shown.scene} nodes={new Set(shown.of?.nodes)} />}
    </figure>
  );
}

function Drawing({ scene, nodes }: { readonly scene: Scene; readonly nodes: ReadonlySet<NodeId> }): ReactNode {
  const { x, y } = scene.bounds;
  const [width, height] = [scene.bounds.width + 2 * MARGIN, scene.bounds.height + 2 * MARGIN];
  return (
    <svg viewBox={`${x - MARGIN} ${y - MARGIN} ${width} ${height}`} style={{ maxWidth: width, maxHeight: height }}>
      <title>{scene.title}</title>
      <Shapes shapes={scene.wires.flatMap(drawWire)} />
      {[...scene.nodes.values()].map(({ id, box, x, y }) => (
        <g key={id} transform={`translate(${x} ${y})`} className={nodes.has(id) ? 'subject' : 'setting'}>
          <Shapes shapes={[...drawBox(box), ...(box.face ? drawFace(box.face, box, box.face.resting) : [])]} />
        </g>
      ))}
    </svg>
  );
}
