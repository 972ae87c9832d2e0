import './breakpoints.css';
import { Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { parseWord } from '../../../shared/circuit/radix.ts';
import { useDocument } from '../../state/editor.ts';
import { useSimulation } from '../../state/simulation.ts';
import { revealInUse } from '../../state/view.ts';
import { type Condition, changeStop, labelOf, type Stop, useWatches } from '../../state/watches.ts';
import { Field } from '../../ui/Field.tsx';
import { IconButton } from '../../ui/IconButton.tsx';

export function BreakpointsPanel(): ReactNode {
  useDocument();
  const { stops } = useWatches();
  if (stops.length === 0) {
    return (
      <p className="empty">
        Select a wire and press F9, use the buttons beside a value in the inspector, or click beside a line of a CPU’s
        program.
      </p>
    );
  }
  return (
    <ul className="breakpoints scrolls" aria-label="Breakpoints">
      {stops.map((stop) => (
        <Row key={stop.id} stop={stop} />
      ))}
    </ul>
  );
}

function Row({ stop: { id, trace, condition, isEnabled } }: { readonly stop: Stop }): ReactNode {
  const isTripped = useSimulation(({ frame }) => frame.tripped.includes(id));
  const fault = useSimulation(({ frame }) => frame.faults.get(id));
  const label = labelOf(trace);
  const modes: readonly Condition[] = [
    { mode: 'changes' },
    { mode: 'equals', text: '0' },
    { mode: 'meets', text: `${trace.expression} > 0` },
  ];
  return (
    <li aria-current={isTripped}>
      <input
        type="checkbox"
        aria-label={`Enable the breakpoint on ${label}`}
        checked={isEnabled}
        onChange={({ target }) => changeStop(id, { isEnabled: target.checked })}
      />
      <button type="button" className="link-button" onClick={() => revealInUse(trace.instance, trace.node)}>
        {label}
      </button>
      {condition.mode === 'line' ? (
        <span>reaches line {condition.line}</span>
      ) : (
        <select
          className="select"
          aria-label={`When to break on ${label}`}
          value={condition.mode}
          onChange={({ target }) => changeStop(id, { condition: modes[target.selectedIndex] })}
        >
          {modes.map(({ mode }) => (
            <option key={mode}>{mode}</option>
          ))}
        </select>
      )}
      {'text' in condition && (
        <Field
          key={condition.mode}
          label={condition.mode === 'equals' ? 'Value' : 'Expression'}
          title="It may use the names of the device’s ports and state"
          value={condition.text}
          mono
          onCommit={(typed) => {
            const text = typed.trim();
            const number =
              condition.mode === 'equals' && /^-?\d\w*$/.test(text) && parseWord(text, trace.width, 'decimal');
            if (number && !number.ok) return number.error;
            changeStop(id, { condition: { ...condition, text } });
            return undefined;
          }}
        />
      )}
      <span className={fault ? 'breakpoint-note severity-error' : 'breakpoint-note'} role="status">
        {fault ?? (isTripped && 'Stopped here')}
      </span>
      <IconButton icon={Trash2} label={`Remove the breakpoint on ${label}`} onClick={() => changeStop(id)} />
    </li>
  );
}
