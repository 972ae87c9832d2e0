/** A device's face with its live value. Only this part of a node draws again when the value changes. */

import type { ReactNode } from 'react';
import { bitCells, drawFace, isBitSet } from '../../shared/diagram/face.ts';
import type { Box, BoxFace } from '../../shared/diagram/scene.ts';
import type { NodeId, Port } from '../../shared/graph/ids.ts';
import { useEditor } from '../state/editor.ts';
import { notify } from '../state/notices.ts';
import { setSwitch, useWireValue } from '../state/simulation.ts';
import { useView } from '../state/view.ts';
import { keepFromCanvas, placedAt } from './overlay.ts';
import { Shapes } from './Shapes.tsx';

interface FaceProps {
  readonly node: NodeId;
  readonly box: Box;
  readonly face: BoxFace;
}

export function FaceView({ node, box, face }: FaceProps): ReactNode {
  useEditor((state) => state.revision);
  const live = useWireValue(shownOutput(node, face));
  const value = live ?? face.resting;
  const flip = (bit: number): void => {
    if (live === undefined) notify('info', 'A switch can be set once its circuit can run. See the problems.');
    else setSwitch(node, live ^ (1n << BigInt(bit)));
  };
  return (
    <>
      <svg
        className="box-art"
        width={box.width}
        height={box.height}
        role="img"
        aria-label={`${box.title} shows ${value ?? 'nothing'}`}
        data-testid="face"
        data-value={value?.toString()}
      >
        <Shapes shapes={drawFace(face, box, value)} />
      </svg>
      {face.kind === 'switch' &&
        bitCells(face, box).map((cell, bit) => (
          <button
            key={`${cell.x} ${cell.y}`}
            type="button"
            role="switch"
            className="box-bit nodrag nokey"
            style={placedAt(cell)}
            aria-label={face.bits === 1 ? box.title : `${box.title} bit ${bit}`}
            aria-checked={isBitSet(value, bit)}
            {...keepFromCanvas(() => flip(bit))}
          />
        ))}
    </>
  );
}

/** The output whose value the face shows: a switch's own, or the one that feeds a display. */
function shownOutput(node: NodeId, { kind }: BoxFace): Port | undefined {
  const { hugr } = useView.getState();
  if (kind === 'constant' || !hugr.has(node)) return undefined;
  return kind === 'switch' ? { node, offset: 0 } : hugr.sourceOf(node, 0);
}
