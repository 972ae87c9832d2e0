import { type ReactNode, useEffect, useId, useRef, useState } from 'react';
import { onFlush } from '../state/editor.ts';

interface Props {
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly title?: string;
  readonly suggestions?: readonly string[] | undefined;
  readonly mono?: boolean;
  /** For a field that the user has just asked for. */
  readonly takesFocus?: boolean;
  /** Takes the text on Enter, on leaving the field and before a save. Gives the reason when it will not do. */
  readonly onCommit: (text: string) => string | undefined;
}

/** A labelled line of text. Escape puts the value back. With nothing typed in it, undo is the document's. */
export function Field({ label, value, placeholder, title, suggestions, mono, takesFocus, onCommit }: Props): ReactNode {
  const id = useId();
  const [typed, setTyped] = useState<string>();
  const [refusal, setRefusal] = useState<string>();
  const pending = useRef<(() => void) | undefined>(undefined);

  const commit = (): void => {
    const run = pending.current;
    pending.current = undefined;
    run?.();
  };
  const type = (text: string | undefined): void => {
    setTyped(text);
    setRefusal(undefined);
    pending.current = () => {
      const reason = text === undefined || text === value ? undefined : onCommit(text);
      setRefusal(reason);
      if (reason === undefined) setTyped(undefined);
    };
  };
  // Selecting another node takes the field away without a blur.
  // biome-ignore lint/correctness/useExhaustiveDependencies: `commit` reads only a ref.
  useEffect(() => {
    const stop = onFlush(commit);
    return () => {
      stop();
      commit();
    };
  }, []);

  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        className={mono ? 'input mono' : 'input'}
        value={typed ?? value}
        placeholder={placeholder}
        title={title}
        list={suggestions && `${id}-suggestions`}
        data-settled={typed === undefined || undefined}
        // biome-ignore lint/a11y/noAutofocus: only where a press has just brought the field up.
        autoFocus={takesFocus}
        onFocus={({ target }) => takesFocus && target.select()}
        spellCheck={false}
        autoComplete="off"
        aria-invalid={refusal !== undefined}
        aria-describedby={refusal && `${id}-refusal`}
        onChange={(event) => type(event.target.value)}
        onBlur={commit}
        onKeyDown={(event) => {
          if (event.key === 'Enter') commit();
          if (event.key === 'Escape') type(undefined);
        }}
      />
      {suggestions && (
        <datalist id={`${id}-suggestions`}>
          {suggestions.map((text) => (
            <option key={text} value={text} />
          ))}
        </datalist>
      )}
      {refusal && (
        <p id={`${id}-refusal`} className="field-refusal" role="alert">
          {refusal}
        </p>
      )}
    </div>
  );
}
