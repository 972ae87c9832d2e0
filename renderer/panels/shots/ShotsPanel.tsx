/** Runs many shots of a program, and counts their outcomes. */

import './shots.css';
import { type ReactNode, useState } from 'react';
import { counted } from '../../../shared/base/counted.ts';
import { encodeText } from '../../../shared/base/text.ts';
import { chooseSeed, chosenSeed, launch, MOST_SHOTS, runShots, useLaunch } from '../../state/launching.ts';
import { notify } from '../../state/notices.ts';
import { choose, controlProgram, useProgram } from '../../state/program.ts';
import { exportFile } from '../../state/saving.ts';
import { askEngine } from '../../state/simulation.ts';
import { useTabs } from '../../state/tabs.ts';
import { MenuButton } from '../../ui/MenuButton.tsx';
import { percent } from '../../ui/percent.ts';
import { parseSeed, SEED_ADVICE } from '../../ui/seed.ts';
import type { ShotsView } from '../../workers/program-protocol.ts';

export function ShotsPanel(): ReactNode {
  const shots = useProgram((state) => state.shots);
  const column = useProgram((state) => state.column);
  const chosen = shots && column !== undefined ? shots.columns.indexOf(column) : -1;
  return (
    <div className="shots">
      <div className="panel-bar">
        <Settings isRunning={shots?.isRunning === true} />
        {shots && (
          <>
            <progress aria-label="Shots done" value={shots.done} max={shots.wanted} />
            <span className="muted" data-testid="shots-done">
              {shots.done === shots.wanted ? '' : `${shots.done.toLocaleString('en')} of `}
              {counted(shots.wanted, 'shot')}, seed {shots.seed}
            </span>
            {shots.columns.length > 1 && (
              <select
                className="select small"
                aria-label="Count by"
                value={chosen}
                onChange={({ target }) => choose({ column: shots.columns[Number(target.value)] })}
              >
                {['All results', ...shots.columns].map((name, at) => (
                  // biome-ignore lint/suspicious/noArrayIndexKey: two columns may have one name.
                  <option key={at} value={at - 1}>
                    {name}
                  </option>
                ))}
              </select>
            )}
            <MenuButton
              label="Export"
              items={[
                { title: 'Every shot as CSV…', run: () => exportCsv('shots') },
                { title: 'These counts as CSV…', run: () => exportCsv('counts') },
              ]}
            />
          </>
        )}
      </div>
      {shots ? (
        <Histogram shots={shots} columns={chosen < 0 ? shots.columns : [shots.columns[chosen]]} />
      ) : (
        <p className="empty">Run the program many times to see how often each outcome comes.</p>
      )}
    </div>
  );
}

function Settings({ isRunning }: { readonly isRunning: boolean }): ReactNode {
  useTabs();
  const [{ shots }, seed] = [useLaunch(), chosenSeed()];
  const [typed, setTyped] = useState<{ readonly shots?: string; readonly seed?: string }>({});
  const [countText, seedText] = [typed.shots ?? `${shots}`, typed.seed ?? `${seed ?? ''}`];
  const count = /^\d[\d,_ ]*$/.test(countText.trim()) ? Number(countText.replace(/\D/g, '')) : 0;
  const [isCount, parsed] = [count >= 1 && count <= MOST_SHOTS, parseSeed(seedText)];
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (isRunning) controlProgram({ kind: 'cancel-shots' });
        else if (!isCount) notify('error', `Write a number of shots from 1 to ${MOST_SHOTS.toLocaleString('en')}.`);
        else if (!parsed.ok) notify('error', SEED_ADVICE);
        else {
          useLaunch.setState({ shots: count });
          chooseSeed(parsed.value);
          setTyped({});
          runShots();
        }
      }}
    >
      <input
        className="input mono"
        aria-label="Number of shots"
        title="Number of shots"
        inputMode="numeric"
        value={countText}
        aria-invalid={!isCount}
        onChange={({ target }) => setTyped({ ...typed, shots: target.value })}
      />
      <input
        className="input mono"
        aria-label="Seed"
        title="Seed"
        placeholder="any seed"
        inputMode="numeric"
        value={seedText}
        aria-invalid={!parsed.ok}
        onChange={({ target }) => setTyped({ ...typed, seed: target.value })}
      />
      <button type="submit" className="button small primary">
        {isRunning ? 'Stop' : 'Run shots'}
      </button>
    </form>
  );
}

function Histogram({ shots, columns }: { readonly shots: ShotsView; readonly columns: readonly string[] }): ReactNode {
  const { bars, distinct, done, call, seed, cutShort, isStale } = shots;
  const tallest = Math.max(...bars.map(({ count }) => count));
  return (
    <div className="scrolls">
      {cutShort && (
        <p className="bar-note severity-error" role="alert">
          {cutShort}
        </p>
      )}
      {isStale && <p className="bar-note severity-warning">These shots are from before the last edit.</p>}
      {columns.length === 0 ? (
        !shots.isRunning && (
          <p className="empty">
            {done === 0
              ? 'Stopped before the first shot had finished.'
              : 'The shots gave no results. Wire a measurement to a Read and that to a result_bool, or return a value.'}
          </p>
        )
      ) : (
        <table className="bar-table" aria-label="Histogram">
          <thead>
            <tr>
              {columns.map((name, at) => (
                // biome-ignore lint/suspicious/noArrayIndexKey: two columns may have one name.
                <th key={at} scope="col" title={name}>
                  {name}
                </th>
              ))}
              <th scope="col" colSpan={3}>
                Shots
              </th>
              <td />
            </tr>
          </thead>
          <tbody>
            {bars.map(({ cells, count, shot }) => (
              <tr key={shot} data-testid="bar" data-count={count}>
                {columns.map((_, at) => (
                  // biome-ignore lint/suspicious/noArrayIndexKey: as above.
                  <th key={at} scope="row" className="mono" title={cells[at]?.slice(0, 1000)}>
                    {cells[at]?.slice(0, 200)}
                  </th>
                ))}
                <td className="bar-cell">
                  <span className="bar-track">
                    <span className="bar" style={{ width: `${(100 * count) / tallest}%` }} />
                  </span>
                </td>
                <td className="bar-figure">{count.toLocaleString('en')}</td>
                <td className="bar-figure muted">{percent(count / done)}</td>
                <td>
                  {!isStale && (
                    <button
                      type="button"
                      className="link-button"
                      title={`Step through shot ${shot}, which gave this`}
                      onClick={() => launch({ call, seed, of: { shot, move: undefined, rate: Infinity } })}
                    >
                      Debug
                    </button>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      {distinct > bars.length && (
        <p className="bar-note muted">
          These are the commonest of {counted(distinct, 'outcome')}. The exports have them all.
        </p>
      )}
    </div>
  );
}

async function exportCsv(of: 'shots' | 'counts'): Promise<void> {
  const text = await askEngine({ kind: 'shots-csv', of });
  if (text.ok) await exportFile({ name: 'CSV table', extensions: ['csv'] }, encodeText(text.value));
  else notify('error', text.error);
}
