import { Workflow } from 'lucide-react';
import type { ReactNode } from 'react';
import { isInCircuit } from '../../shared/hugr/annotations.ts';
import { innerSignature } from '../../shared/hugr/ports.ts';
import { useView } from '../state/view.ts';

/** What to do in a region with nothing in it. */
export function EmptyHint(): ReactNode {
  const hugr = useView((state) => state.hugr);
  const region = useView((state) => state.region);
  const [heading, advice] = !innerSignature(hugr.op(region))
    ? ['Nothing here', 'This region has no nodes. Choose another in the outline, or open a file.']
    : isInCircuit(hugr, region)
      ? [
          'An empty circuit',
          'Drag a switch and an LED here from the palette, then drag from one port to the other to wire them.',
        ]
      : [
          'An empty region',
          'Drag an operation, a loop or a conditional here from the palette, or double-click to search.',
        ];
  return (
    <div className="canvas-empty">
      <Workflow size={28} strokeWidth={1.5} />
      <strong>{heading}</strong>
      <p>{advice}</p>
    </div>
  );
}
