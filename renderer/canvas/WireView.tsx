/** A wire on the canvas. Its path is the scene's; a run's value reaches it directly, past React Flow. */

import type { EdgeProps } from '@xyflow/react';
import { memo, type ReactNode } from 'react';
import { drawDatum, drawWire, drawWireValue, litWire, wirePath } from '../../shared/diagram/draw-wire.ts';
import type { SceneWire } from '../../shared/diagram/scene.ts';
import type { Port } from '../../shared/graph/ids.ts';
import { useDatum, useIsDebugging } from '../state/program.ts';
import { useWireValue } from '../state/simulation.ts';
import type { WireEdge } from './elements.ts';
import { markText } from './marks.ts';
import { Shapes } from './Shapes.tsx';

export const WireView = memo(
  function WireView({ data }: EdgeProps<WireEdge>): ReactNode {
    const isDebugging = useIsDebugging();
    if (!data) return null;
    const { wire, bits, carries, mark } = data;
    const isFaulty = mark?.severity === 'error';
    return (
      <g className="wire" data-testid="wire" data-severity={mark?.severity} data-tip={mark && markText(mark)}>
        <path className="wire-halo" d={wirePath(wire)} />
        {bits === 1 && !isFaulty ? (
          <BitWire wire={wire} />
        ) : (
          <Shapes shapes={drawWire(isFaulty ? { ...wire, colour: 'error' } : wire)} />
        )}
        <path className="wire-reach" d={wirePath(wire)} />
        {bits !== undefined && wire.valueAt && <WireValue wire={wire} />}
        {isDebugging && bits === undefined && carries && <Datum wire={wire} port={carries} />}
      </g>
    );
  },
  (before, after) => before.data === after.data,
);

function BitWire({ wire }: { readonly wire: SceneWire }): ReactNode {
  const isHigh = useWireValue(wire.link.from) === 1n;
  return <Shapes shapes={drawWire(isHigh ? litWire(wire) : wire)} />;
}

function WireValue({ wire }: { readonly wire: SceneWire }): ReactNode {
  const value = useWireValue(wire.link.from);
  if (value === undefined) return null;
  return (
    <g className="wire-value" data-testid="wire-value">
      <Shapes shapes={drawWireValue(wire, value)} />
    </g>
  );
}

function Datum({ wire, port }: { readonly wire: SceneWire; readonly port: Port }): ReactNode {
  const text = useDatum(port);
  if (text === undefined) return null;
  return (
    <g className="wire-datum" data-testid="wire-value" data-tip={text}>
      <Shapes shapes={drawDatum(wire, text)} />
    </g>
  );
}
