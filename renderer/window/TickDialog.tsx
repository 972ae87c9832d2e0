import { type ReactNode, useState } from 'react';
import { showDialog } from '../state/dialogs.ts';
import { control, useSimulation } from '../state/simulation.ts';
import { Modal } from '../ui/Modal.tsx';

let lastCount = '100';

/** Asks how many ticks to run, or which one to go to. */
export function TickDialog({ mode }: { readonly mode: 'ticks' | 'tick' }): ReactNode {
  const { tick, earliest } = useSimulation.getState().frame;
  const [text, setText] = useState(mode === 'ticks' ? lastCount : `${tick}`);
  const number = /^\d[\d,_ ]*$/.test(text.trim()) ? Number(text.replace(/\D/g, '')) : Number.NaN;
  const isSound = Number.isSafeInteger(number) && (mode === 'ticks' || number >= earliest);
  const past =
    earliest > 0 ? `The run can go back to tick ${earliest.toLocaleString('en')}, where it last changed. ` : '';
  return (
    <Modal
      title={mode === 'ticks' ? 'Run some ticks' : 'Go to a tick'}
      description={
        mode === 'ticks'
          ? 'They run flat out, unless a breakpoint stops them.'
          : `${past}A tick that is yet to come is run to, unless a breakpoint stops the run.`
      }
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          showDialog(undefined);
          if (mode === 'ticks') lastCount = text;
          control(mode === 'ticks' ? { kind: 'advance', ticks: number } : { kind: 'seek', tick: number });
        }}
      >
        <label className="field">
          {mode === 'ticks' ? 'Ticks' : 'Tick'}
          <input
            className="input mono"
            inputMode="numeric"
            value={text}
            aria-invalid={!isSound}
            onChange={({ target }) => setText(target.value)}
          />
        </label>
        <div className="dialog-buttons">
          <button type="button" className="button" onClick={() => showDialog(undefined)}>
            Cancel
          </button>
          <button type="submit" className="button primary" disabled={!isSound}>
            {mode === 'ticks' ? 'Run' : 'Go'}
          </button>
        </div>
      </form>
    </Modal>
  );
}
