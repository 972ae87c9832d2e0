import { FastForward, OctagonPause, Pause, Play, RotateCcw, StepBack, StepForward } from 'lucide-react';
import type { ReactNode } from 'react';
import { CommandButton } from '../commands/CommandButton.tsx';
import { runCommand } from '../commands/table.ts';
import { setRate, useSimulation } from '../state/simulation.ts';
import { SeverityIcon } from '../ui/SeverityIcon.tsx';

const RATES = [1, 4, 20, 100, 1000, 1_000_000, Infinity];

export function RunBar(): ReactNode {
  const running = useSimulation((state) => state.frame.running);
  const blocked = useSimulation((state) => state.frame.blocked);
  const rate = useSimulation((state) => state.rate);
  return (
    <div className="run-bar" role="toolbar" aria-label="Simulation">
      {blocked === undefined ? (
        <TickReadout />
      ) : (
        <button type="button" className="run-blocked" title={blocked} onClick={() => runCommand('view.problems')}>
          <SeverityIcon severity="error" />
          Cannot run
        </button>
      )}
      <select
        className="select"
        aria-label="Speed"
        value={rate}
        onChange={(event) => setRate(Number(event.target.value))}
      >
        {RATES.map((choice) => (
          <option key={choice} value={choice}>
            {choice === Infinity ? 'Flat out' : hertz(choice)}
          </option>
        ))}
      </select>
      <CommandButton id="run.reset" icon={RotateCcw} />
      <CommandButton id="run.back" icon={StepBack} />
      <CommandButton id="run.step" icon={StepForward} />
      <CommandButton id="run.ticks" icon={FastForward} />
      <CommandButton
        id="run.toggle"
        icon={running ? Pause : Play}
        label={running ? 'Pause' : 'Run'}
        className="primary"
      />
    </div>
  );
}

function TickReadout(): ReactNode {
  const tick = useSimulation((state) => state.frame.tick);
  const latest = useSimulation((state) => state.frame.latest);
  const isTripped = useSimulation((state) => state.frame.tripped.length > 0);
  const achieved = useSimulation((state) => state.frame.rate);
  return (
    <span className="tick-readout">
      {achieved !== undefined && <span data-testid="rate">{hertz(achieved)}</span>}
      {isTripped && (
        <button type="button" className="run-stopped" onClick={() => runCommand('view.breakpoints')}>
          <OctagonPause size={14} aria-hidden />
          Breakpoint
        </button>
      )}
      <button type="button" title="Go to a tick" onClick={() => runCommand('run.goTo')}>
        tick <b data-testid="tick">{tick.toLocaleString('en')}</b>
        {latest > tick && ` of ${latest.toLocaleString('en')}`}
      </button>
    </span>
  );
}

function hertz(rate: number): string {
  const rounded = Number(rate.toPrecision(2));
  const [scale, unit] =
    rounded >= 1e9 ? [1e9, 'GHz'] : rounded >= 1e6 ? [1e6, 'MHz'] : rounded >= 1e3 ? [1e3, 'kHz'] : [1, 'Hz'];
  return `${rounded / scale} ${unit}`;
}
