/** The state of a shot's live qubits: each one's Bloch vector, and the likeliest amplitudes of them all. */

import './qubits.css';
import type { ReactNode } from 'react';
import { counted } from '../../../shared/base/counted.ts';
import type { Amplitude } from '../../../shared/interpreter/quantum/qubits.ts';
import { complexText } from '../../../shared/interpreter/report.ts';
import { useProgram, useQubits } from '../../state/program.ts';
import { percent } from '../../ui/percent.ts';
import { BlochSphere, blochName, blochText } from './BlochSphere.tsx';

export function QubitsPanel(): ReactNode {
  const phase = useProgram(({ run }) => run?.phase);
  const qubits = useQubits();
  if (!phase)
    return (
      <p className="empty">Step the program with F10, or press M to run to a measurement, and its qubits show here.</p>
    );
  if (!qubits)
    return (
      <p className="empty">{phase === 'running' ? 'A large state shows when the run pauses.' : 'Reading the state…'}</p>
    );
  const { ids, blochs, amplitudes, rest } = qubits;
  if (ids.length === 0) return <p className="empty">No qubit is allocated at this step.</p>;
  const largest = Math.max(...amplitudes.map(({ re, im }) => Math.hypot(re, im)));
  // Among many states all are unlikely, and bars of their true lengths could not be compared.
  const full = largest < 0.25 ? largest : 1;
  const names = ids.map((id) => `q${id}`);
  return (
    <div className={ids.length > 8 ? 'qubits many' : 'qubits'}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and holds nothing else that takes the focus. */}
      <section className="blochs scrolls" aria-label="Bloch vectors" tabIndex={0}>
        {blochs.map((bloch, at) => (
          <figure key={names[at]} data-testid="qubit">
            <BlochSphere bloch={bloch} name={names[at]} />
            <figcaption>
              <b className="mono">{names[at]}</b> {blochName(bloch)}
              <span className="muted">{blochText(bloch)}</span>
              <span className="muted">P(1) {percent((1 - bloch[2]) / 2)}</span>
            </figcaption>
          </figure>
        ))}
        {ids.length > blochs.length && <p className="muted">and {counted(ids.length - blochs.length, 'more qubit')}</p>}
      </section>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: as above. */}
      <section className="scrolls" aria-label="Amplitudes" tabIndex={0}>
        <table className="bar-table">
          <thead>
            <tr>
              <th scope="col" className="mono" title={names.join(' ')}>
                |{(names.length > 4 ? [names[0], '…', names.at(-1)] : names).join(' ')}⟩
              </th>
              <th scope="col" colSpan={2}>
                Amplitude
              </th>
              <th scope="col" colSpan={2}>
                Probability
              </th>
            </tr>
          </thead>
          <tbody>
            {amplitudes.map((amplitude) => (
              <AmplitudeRow key={amplitude.bits} {...amplitude} full={full} />
            ))}
          </tbody>
        </table>
        {rest > 1e-9 && (
          <p className="muted bar-note">
            {amplitudes.length > 0
              ? `These are the likeliest${full < 1 ? ', with bars scaled to the largest' : ''}. The other states have ${percent(rest)} in all.`
              : 'No one state is likely enough to list.'}
          </p>
        )}
      </section>
    </div>
  );
}

/** The amplitude's bar is as long as its magnitude, and has its phase as a hue and as a hand on a dial. */
function AmplitudeRow({ bits, re, im, full }: Amplitude & { readonly full: number }): ReactNode {
  const [size, degrees] = [Math.hypot(re, im), Math.round((Math.atan2(im, re) * 180) / Math.PI) + 0];
  return (
    <tr data-testid="amplitude">
      <th scope="row" className="mono">
        |{bits}⟩
      </th>
      <td className="mono bar-figure">{size < 0.01 ? `${size.toPrecision(2)} ∠${degrees}°` : complexText(re, im)}</td>
      <td className="bar-cell amplitude" title={`Phase ${degrees}°`}>
        <div>
          <svg className="phase" viewBox="-7 -7 14 14" aria-hidden="true">
            <circle r={6} />
            <line x2={6} transform={`rotate(${-degrees})`} />
          </svg>
          <span className="bar-track">
            <span
              className="bar"
              style={{ width: `${(100 * size) / full}%`, background: `oklch(62% 0.15 ${270 + degrees})` }}
            />
          </span>
        </div>
      </td>
      <td className="bar-figure">{percent(size * size)}</td>
      <td className="bar-cell">
        <span className="bar-track">
          <span className="bar" style={{ width: `${100 * (size / full) ** 2}%` }} />
        </span>
      </td>
    </tr>
  );
}
