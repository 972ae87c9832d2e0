/** A node on the canvas: the diagram's own shapes, with what can be pressed laid over them. */

import { Handle, type NodeProps } from '@xyflow/react';
import { memo, type ReactNode } from 'react';
import { chipArea, drawBox } from '../../shared/diagram/draw-box.ts';
import type { Box, BoxPort } from '../../shared/diagram/scene.ts';
import { select, toggleExpanded } from '../state/view.ts';
import { type BoxNode, handleOf, portName } from './elements.ts';
import { FaceView } from './FaceView.tsx';
import { type Mark, markText } from './marks.ts';
import { keepFromCanvas, placedAt } from './overlay.ts';
import { Shapes } from './Shapes.tsx';

export const BoxView = memo(
  function BoxView({ data: { node, box, marks } }: NodeProps<BoxNode>): ReactNode {
    const portMarks = new Map(marks?.ports);
    const isOpen = box.form === 'frame';
    return (
      <div
        className={`box box-${box.gate ? 'gate' : box.form}`}
        data-testid="node"
        data-node={node}
        data-title={box.title}
        data-severity={marks?.node.severity}
        data-tip={marks?.node.severity === 'error' ? markText(marks.node) : undefined}
      >
        <svg className="box-art" width={box.width} height={box.height} aria-hidden="true">
          <Shapes shapes={drawBox(box)} />
        </svg>
        {isOpen && <div className="box-heading" />}
        {box.isRegion && (
          <button
            type="button"
            className="box-chevron nodrag nokey"
            aria-label={`${isOpen ? 'Collapse' : 'Expand'} ${box.title}`}
            aria-expanded={isOpen}
            {...keepFromCanvas(() => toggleExpanded(node))}
          />
        )}
        {box.face && <FaceView node={node} box={box} face={box.face} />}
        {box.ports.map((port) => (
          <PortView key={port.id} box={box} port={port} mark={portMarks.get(port.id)} />
        ))}
        {marks && (
          <span className="box-badge" role="img" aria-label={markText(marks.node)} data-tip={markText(marks.node)}>
            {marks.node.severity === 'error' && '!'}
          </span>
        )}
      </div>
    );
  },
  // Place and selection are the wrapper's to show.
  (before, after) => before.data === after.data,
);

interface PortProps {
  readonly box: Box;
  readonly port: BoxPort;
  readonly mark: Mark | undefined;
}

function PortView({ box, port, mark }: PortProps): ReactNode {
  const { chip } = port;
  return (
    <>
      {chip && (
        <button
          type="button"
          className="box-chip nodrag nokey"
          style={placedAt(chipArea(port, chip))}
          tabIndex={-1}
          aria-label={`${chip.text}, into ${box.title} ${portName(port)}`}
          {...keepFromCanvas(() => select([chip.node]))}
        />
      )}
      <Handle
        {...handleOf(port)}
        className="box-port"
        style={{ left: port.x, top: port.y }}
        isConnectable={false}
        isConnectableStart={false}
        role="img"
        aria-label={`${portName(port)}, ${port.type}`}
        data-testid="port"
        data-port={portName(port)}
        data-severity={mark?.severity}
        data-tip={mark ? markText(mark) : `${port.name ?? portName(port)}: ${port.type}`}
      />
    </>
  );
}
