import { Activity, OctagonPause } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Trace } from '../../../shared/circuit/traces.ts';
import { isSame, toggleStop, toggleTrace, useWatches } from '../../state/watches.ts';
import { IconButton } from '../../ui/IconButton.tsx';

export function WatchButtons({ trace, name }: { readonly trace: Trace; readonly name: string }): ReactNode {
  const { traces, stops } = useWatches();
  const isTraced = traces.some((other) => isSame(other, trace));
  const isStop = stops.some((stop) => stop.condition.mode !== 'line' && isSame(stop.trace, trace));
  return (
    <span className="watch-buttons">
      <IconButton
        icon={Activity}
        label={`Show ${name} in the waveform`}
        aria-pressed={isTraced}
        onClick={() => toggleTrace(trace)}
      />
      <IconButton
        icon={OctagonPause}
        label={`Break on ${name}`}
        aria-pressed={isStop}
        onClick={() => toggleStop(trace)}
      />
    </span>
  );
}
