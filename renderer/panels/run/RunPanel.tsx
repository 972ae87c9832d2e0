/** One shot of a program: its calls, with the loops and cases that each is in, and what it has given so far. */

import './run.css';
import { Fragment, type ReactNode, useLayoutEffect, useRef } from 'react';
import { sourceLocation } from '../../../shared/analysis/debug-info.ts';
import { counted } from '../../../shared/base/counted.ts';
import type { Hugr } from '../../../shared/hugr/hugr.ts';
import { nodeTitle } from '../../../shared/hugr/naming.ts';
import { showPlace } from '../../canvas/following.ts';
import { runCommand } from '../../commands/table.ts';
import { useDocument } from '../../state/editor.ts';
import { chosenSeed, setNodeRate, useLaunch } from '../../state/launching.ts';
import { choose, shownCall, useProgram } from '../../state/program.ts';
import type { CallEntry, RunView } from '../../workers/program-protocol.ts';

const RATES = [1, 4, 20, Infinity];

export function RunPanel(): ReactNode {
  const run = useProgram((state) => state.run);
  const rate = useLaunch((state) => state.rate);
  return (
    <div className="run-panel">
      <section aria-label="Call stack">
        <div className="panel-bar">
          <h3>Call stack</h3>
          <select
            className="select small"
            aria-label="Speed"
            value={rate}
            onChange={({ target }) => setNodeRate(Number(target.value))}
          >
            {RATES.map((choice) => (
              <option key={choice} value={choice}>
                {choice === Infinity ? 'Flat out' : `${counted(choice, 'node')} a second`}
              </option>
            ))}
          </select>
        </div>
        {run ? (
          <Calls run={run} />
        ) : (
          <p className="empty">Press F8 to run the program, or F10 to step it. An edit ends a run.</p>
        )}
      </section>
      <section aria-label="Results">
        <div className="panel-bar">
          <h3>Results</h3>
          {run && (
            <span className="muted">
              {run.shot > 0 && `shot ${run.shot}, `}
              {chosenSeed() === run.seed && 'fixed '}seed {run.seed}
            </span>
          )}
          <button type="button" className="button small" onClick={() => runCommand('run.measurement')}>
            Run to a measurement
          </button>
        </div>
        {run && <Results run={run} />}
      </section>
    </div>
  );
}

function Calls({ run }: { readonly run: RunView }): ReactNode {
  const { hugr } = useDocument().modules[run.call.module];
  const shown = useProgram((state) => shownCall(state)?.depth);
  if (shown === undefined)
    return <p className="empty">The shot has finished. Step back to go through it, or run another.</p>;
  return (
    <ol className="calls scrolls">
      {run.calls.map((call, at) => {
        const skipped = at === 0 ? 0 : run.calls[at - 1].depth - call.depth - 1;
        return (
          <Fragment key={call.depth}>
            {skipped > 0 && <li className="muted call-gap">{counted(skipped, 'more call')}</li>}
            <li>
              <button
                type="button"
                aria-current={call.depth === shown}
                onClick={() => {
                  choose({ depth: call.depth });
                  showPlace(run.call.module, call.node);
                }}
              >
                <b>
                  {call.name}({call.args})
                </b>
                <span className="muted">
                  {hugr.has(call.node) && placeText(hugr, call, call.depth === shown ? run.visits : undefined)}
                </span>
              </button>
            </li>
          </Fragment>
        );
      })}
    </ol>
  );
}

/** The node, then the regions round it from the inside out, with how often each loop or block has come round. */
function placeText(hugr: Hugr, { node }: CallEntry, visits: RunView['visits'] | undefined): string {
  const line = sourceLocation(hugr, node)?.line;
  const regions = hugr.hierarchy
    .ancestors(node)
    .filter((region) => ['TailLoop', 'Case', 'DataflowBlock'].includes(hugr.op(region).kind))
    .map((region) => {
      const count = visits?.get(region) ?? 0;
      const isCounted = count > 1 || (count === 1 && hugr.op(region).kind === 'TailLoop');
      return nodeTitle(hugr, region) + (isCounted ? ` (pass ${count.toLocaleString('en')})` : '');
    });
  return `at ${[nodeTitle(hugr, node), ...regions].join(' in ')}${line === undefined ? '' : `, line ${line}`}`;
}

function Results({ run: { output, stop, phase } }: { readonly run: RunView }): ReactNode {
  const list = useRef<HTMLDivElement>(null);
  const last = output.at(-1)?.index;
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new last line is what calls for scrolling.
  useLayoutEffect(() => {
    list.current?.scrollTo(0, list.current.scrollHeight);
  }, [last, phase]);
  if (last === undefined && !stop)
    return <p className="empty">{phase === 'ended' ? 'The shot gave no results.' : 'No results yet.'}</p>;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and holds nothing else that takes the focus.
    <div ref={list} className="results scrolls" tabIndex={0}>
      {Boolean(output.at(0)?.index) && <p className="muted">{counted(output[0].index, 'earlier result')} not shown</p>}
      <dl>
        {output.map(({ index, tag, text }) => (
          <div key={index} data-testid="result">
            <dt>{tag}</dt>
            <dd className="mono">{text}</dd>
          </div>
        ))}
      </dl>
      {stop && (
        <p className={stop.kind === 'exit' ? undefined : 'severity-error'} role="alert">
          {stop.kind === 'fault'
            ? `Node ${stop.node}`
            : `${stop.kind === 'exit' ? 'Exit' : 'Panic'} with code ${stop.code}`}
          : {stop.message}
        </p>
      )}
    </div>
  );
}
