/** Says where a program's shot is, and at a measurement offers its outcomes. */

import { Panel } from '@xyflow/react';
import { CircleCheck, LoaderCircle, OctagonPause, OctagonX, Pause } from 'lucide-react';
import type { ReactNode } from 'react';
import { counted } from '../../shared/base/counted.ts';
import { cutName } from '../../shared/diagram/text.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import type { Measurement } from '../../shared/interpreter/debugger.ts';
import { useDocument } from '../state/editor.ts';
import { controlProgram, shownCall, useProgram } from '../state/program.ts';
import { percent } from '../ui/percent.ts';
import type { RunView } from '../workers/program-protocol.ts';
import { showPlace } from './following.ts';

const STOPS = { panic: 'Panicked at', exit: 'Exited at', fault: 'Cannot go on at' };

export function RunStatus(): ReactNode {
  const state = useProgram();
  const { modules } = useDocument();
  const [{ run }, at] = [state, shownCall(state)?.node];
  if (!run) return null;
  const { hugr } = modules[run.call.module];
  const loop = (at !== undefined && hugr.has(at) ? hugr.hierarchy.ancestors(at) : []).find(
    (region) => (run.visits.get(region) ?? 0) > (hugr.op(region).kind === 'TailLoop' ? 0 : 1),
  );
  return (
    <Panel position="top-right" className="run-status nokey" role="group" aria-label="Shot">
      <p data-testid="run-status" data-phase={run.phase}>
        <Place run={run} />
        <span className="muted">
          {loop !== undefined && `pass ${run.visits.get(loop)?.toLocaleString('en')}, `}
          step <span data-testid="steps">{run.steps.toLocaleString('en')}</span>
          {run.forced > 0 && `, ${counted(run.forced, 'outcome')} forced`}
        </span>
      </p>
      {run.stop && <p className="run-message">{run.stop.message}</p>}
      {run.measurement && <Outcomes {...run.measurement} />}
    </Panel>
  );
}

function Place({
  run: { phase, stop, calls, call, isAtBreakpoint, isGoingBack },
}: {
  readonly run: RunView;
}): ReactNode {
  const { hugr } = useDocument().modules[call.module];
  const { node } = calls[0];
  if (phase === 'running') {
    return (
      <>
        <LoaderCircle className="spin" size={14} aria-hidden />
        {isGoingBack ? 'Going back' : 'Running'}
      </>
    );
  }
  if (phase === 'ended' && !stop) {
    return (
      <>
        <CircleCheck className="severity-success" size={14} aria-hidden />
        Finished
      </>
    );
  }
  const [Icon, colour, verb] = stop
    ? [OctagonX, stop.kind === 'exit' ? 'muted' : 'severity-error', STOPS[stop.kind]]
    : isAtBreakpoint
      ? [OctagonPause, 'severity-warning', 'Breakpoint before']
      : [Pause, 'muted', 'Paused before'];
  return (
    <>
      <Icon className={colour} size={14} aria-hidden />
      {verb}{' '}
      <button type="button" className="link-button" onClick={() => showPlace(call.module, node)}>
        {hugr.has(node) && cutName(nodeTitle(hugr, node), 28)}
      </button>
    </>
  );
}

function Outcomes({ qubit, chanceOfOne, forced }: Measurement): ReactNode {
  return (
    <p>
      Force q{qubit} to
      {([0, 1] as const).map((outcome) => {
        const chance = outcome === 1 ? chanceOfOne : 1 - chanceOfOne;
        return (
          <button
            key={outcome}
            type="button"
            className="button small"
            aria-label={`Force ${outcome}`}
            aria-pressed={forced === outcome}
            title={chance === 0 ? 'This outcome cannot happen' : `Take the measurement with the outcome ${outcome}`}
            disabled={chance === 0}
            onClick={() => controlProgram({ kind: 'force', outcome })}
          >
            <b className="mono">{outcome}</b>
            <span className="muted">{percent(chance)}</span>
          </button>
        );
      })}
      {forced !== undefined && (
        <button
          type="button"
          className="link-button"
          onClick={() => controlProgram({ kind: 'force', outcome: undefined })}
        >
          Leave to chance
        </button>
      )}
    </p>
  );
}
