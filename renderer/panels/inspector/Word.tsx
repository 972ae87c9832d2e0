import { type ReactNode, useRef, useState } from 'react';
import { formatWord, parseWord, RADIXES, type Radix } from '../../../shared/circuit/radix.ts';
import { notify } from '../../state/notices.ts';
import { useSimulation } from '../../state/simulation.ts';

interface Props {
  readonly value: bigint | undefined;
  readonly width: number;
  readonly radix: Radix;
  readonly label: string;
  readonly testId?: string;
  readonly className?: string;
  readonly tabIndex?: number;
  /** Makes it editable. `byEnter` is false when the field was only left. */
  readonly onSet?: ((value: bigint, byEnter: boolean) => void) | undefined;
}

/** A live value. It is lit in a tick that it changed in, and where it can be set, pressing it opens a field. */
export function Word({ value, width, radix, label, testId, className = '', tabIndex, onSet }: Props): ReactNode {
  const [isEditing, setEditing] = useState(false);
  const tick = useSimulation(({ frame }) => frame.tick);
  const seen = useRef({ tick, value, before: value });
  const last = seen.current;
  seen.current = { tick, value, before: last.tick === tick ? (last.before ?? value) : last.value };
  const isChanged = seen.current.before !== undefined && seen.current.before !== value;
  const text = value === undefined ? '–' : formatWord(value, width, radix);
  const shared = { className: `word ${className}`, 'data-testid': testId, 'data-changed': isChanged || undefined };
  if (!onSet || value === undefined) return <span {...shared}>{text}</span>;
  if (!isEditing) {
    return (
      <button
        type="button"
        {...shared}
        tabIndex={tabIndex}
        aria-label={`${label}: ${text}`}
        title={`${label} = ${value}`}
        onClick={() => setEditing(true)}
      >
        {text}
      </button>
    );
  }
  const finish = ({ value: typed, defaultValue, dataset }: HTMLInputElement, byEnter: boolean): void => {
    if (dataset.done) return;
    dataset.done = 'true';
    setEditing(false);
    const word = parseWord(typed, width, radix);
    if (typed === defaultValue || typed === '') return;
    if (word.ok) onSet(word.value, byEnter);
    else notify('error', word.error);
  };
  return (
    <input
      className="word word-field"
      aria-label={label}
      defaultValue={text}
      size={Math.max(2, text.length)}
      spellCheck={false}
      ref={selectAll}
      onBlur={({ currentTarget }) => finish(currentTarget, false)}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Escape') currentTarget.value = '';
        if (key === 'Enter' || key === 'Escape') finish(currentTarget, true);
      }}
    />
  );
}

function selectAll(input: HTMLInputElement | null): void {
  input?.select();
}

interface RadixProps {
  readonly label: string;
  readonly radix: Radix;
  readonly onChange: (radix: Radix) => void;
}

export function RadixChoice({ label, radix, onChange }: RadixProps): ReactNode {
  return (
    <select
      className="select small"
      aria-label={label}
      value={radix}
      onChange={({ target }) => onChange(RADIXES[target.selectedIndex])}
    >
      {RADIXES.map((choice) => (
        <option key={choice}>{choice}</option>
      ))}
    </select>
  );
}
