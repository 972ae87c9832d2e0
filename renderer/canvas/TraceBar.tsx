/** Says what is being traced, and steps along it from region to region. */

import { Panel } from '@xyflow/react';
import { ChevronLeft, ChevronRight, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useMemo, useState } from 'react';
import { counted } from '../../shared/base/counted.ts';
import { cutName } from '../../shared/diagram/text.ts';
import type { Link } from '../../shared/graph/ids.ts';
import { linkId } from '../../shared/graph/ids.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import { onlySelected, reveal, useView } from '../state/view.ts';
import { IconButton } from '../ui/IconButton.tsx';

export function TraceBar(): ReactNode {
  const trace = useView((view) => view.trace);
  return trace && <Steps key={linkId(trace[0])} trace={trace} />;
}

function Steps({ trace }: { readonly trace: readonly Link[] }): ReactNode {
  const hugr = useView((view) => view.hugr);
  const [at, setAt] = useState<number>();
  const { stops, regions } = useMemo(() => {
    const nodes = [...new Set(trace.flatMap(({ from, to }) => [from.node, to.node]))];
    const working = nodes.filter((node) => ['Extension', 'Call', 'LoadConstant'].includes(hugr.op(node).kind));
    return {
      stops: working.length > 0 ? working : nodes,
      regions: new Set(nodes.map((node) => hugr.parent(node))).size,
    };
  }, [trace, hugr]);
  const step = (by: number): void => {
    const now = stops.indexOf(onlySelected() ?? hugr.root);
    const next = ((now < 0 ? (at ?? (by > 0 ? -1 : 0)) : now) + by + stops.length) % stops.length;
    setAt(next);
    reveal(stops[next]);
  };
  return (
    <Panel position="top-center" className="trace-bar" role="group" aria-label="Trace">
      <span role="status">
        Tracing {counted(trace.length, 'wire')} in {counted(regions, 'region')}
        {at !== undefined &&
          stops[at] !== undefined &&
          `: ${cutName(nodeTitle(hugr, stops[at]), 28)}, ${at + 1} of ${stops.length}`}
      </span>
      <IconButton icon={ChevronLeft} label="Previous operation" onClick={() => step(-1)} />
      <IconButton icon={ChevronRight} label="Next operation" onClick={() => step(1)} />
      <IconButton icon={X} label="Stop tracing" onClick={() => useView.setState({ trace: undefined })} />
    </Panel>
  );
}
