/** A device's face with its live value. Only this part of a node draws again when the value changes. */

import { type ReactNode, useEffect, useMemo, useRef } from 'react';
import { drawFace, faceArea } from '../../shared/diagram/face.ts';
import type { Box, BoxFace } from '../../shared/diagram/scene.ts';
import { pixelColour, terminalText } from '../../shared/diagram/screens.ts';
import { isControl } from '../../shared/extensions/device/face.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { useEditor } from '../state/editor.ts';
import { useDeviceState, useWireValue } from '../state/simulation.ts';
import { useView } from '../state/view.ts';
import type { StatePiece } from '../workers/circuit-protocol.ts';
import { FaceControl } from './FaceControl.tsx';
import { placedAt } from './overlay.ts';
import { Shapes } from './Shapes.tsx';

export interface FaceProps {
  readonly node: NodeId;
  readonly box: Box;
  readonly face: BoxFace;
}

export function FaceView(props: FaceProps): ReactNode {
  const { kind } = props.face;
  if (kind === 'constant') return <Art {...props} value={props.face.resting} />;
  return isControl(kind) || ['pixels', 'terminal', 'cpu'].includes(kind) ? (
    <StateFace {...props} />
  ) : (
    <InputFace {...props} />
  );
}

function InputFace(props: FaceProps): ReactNode {
  useEditor((state) => state.revision);
  const { hugr } = useView.getState();
  return <Art {...props} value={useWireValue(hugr.has(props.node) ? hugr.sourceOf(props.node, 0) : undefined)} />;
}

function StateFace(props: FaceProps): ReactNode {
  const { node, face } = props;
  const watch = useMemo(() => ({ node, ranges: new Map([[0, { start: 0, count: 2 ** 16 }]]) }), [node]);
  const pieces = useDeviceState(watch);
  const [first, second] = pieces ?? [];
  switch (face.kind) {
    case 'cpu':
      return <Art {...props} value={pieces?.find(({ name }) => name === 'pc')?.values[0]} />;
    case 'terminal':
      return <Art {...props} value={undefined} text={second && terminalText(first.values, second.values[0])} />;
    case 'pixels':
      return <Screen {...props} pixels={first} />;
    default:
      return (
        <>
          <Art {...props} value={first?.values[0] ?? face.resting} />
          <FaceControl {...props} value={first?.values[0]} />
        </>
      );
  }
}

function Art({
  box,
  face,
  value,
  text,
}: FaceProps & { readonly value: bigint | undefined; readonly text?: string }): ReactNode {
  return (
    <svg
      className="box-art"
      width={box.width}
      height={box.height}
      role="img"
      aria-label={`${box.title} shows ${text || (value ?? 'nothing')}`}
      data-testid="face"
      data-value={text ?? value?.toString()}
    >
      <Shapes shapes={drawFace(face, box, value, text)} />
    </svg>
  );
}

function Screen({ box, face, pixels }: FaceProps & { readonly pixels: StatePiece | undefined }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const { columns, rows, bits } = face;
  useEffect(() => {
    const image = new ImageData(columns, rows);
    for (let at = 0; at < columns * rows; at++) {
      image.data.set([...pixelColour(pixels?.values[at] ?? 0n, bits), 255], 4 * at);
    }
    canvas.current?.getContext('2d')?.putImageData(image, 0, 0);
  }, [pixels, columns, rows, bits]);
  return (
    <canvas
      ref={canvas}
      className="box-screen"
      width={columns}
      height={rows}
      style={placedAt(faceArea(face, box))}
      role="img"
      aria-label={`The screen of ${box.title}`}
    />
  );
}
