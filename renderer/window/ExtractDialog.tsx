import { type ReactNode, useState } from 'react';
import { counted } from '../../shared/base/counted.ts';
import { freeName } from '../../shared/document/regions/create.ts';
import { isInCircuit } from '../../shared/hugr/annotations.ts';
import { opTitle } from '../../shared/hugr/naming.ts';
import { printSignature } from '../../shared/hugr/print.ts';
import type { Subgraph } from '../../shared/rewrite/subgraph.ts';
import { extract, subgraphInQuestion } from '../commands/refactoring.ts';
import { showDialog } from '../state/dialogs.ts';
import { useView } from '../state/view.ts';
import { Modal } from '../ui/Modal.tsx';
import './refactoring.css';

/** Asks for the name of the function or subcircuit that the selection becomes. */
export function ExtractDialog(): ReactNode {
  const subgraph = subgraphInQuestion();
  return subgraph && <Naming subgraph={subgraph} />;
}

function Naming({ subgraph }: { readonly subgraph: Subgraph }): ReactNode {
  const { hugr, selectedNodes } = useView.getState();
  const inCircuit = isInCircuit(hugr, subgraph.parent);
  const what = inCircuit ? 'subcircuit' : 'function';
  const [text, setText] = useState(() => freeName(hugr, inCircuit ? 'part' : 'function'));
  const name = text.trim();
  const isTaken = hugr.children(hugr.root).some((node) => opTitle(hugr.op(node)) === name);
  const count = subgraph.nodes.filter((node) => selectedNodes.has(node)).length;
  const staying = inCircuit && count < selectedNodes.size ? ' Switches, displays and ports stay here.' : '';
  return (
    <Modal
      title={`Extract a ${what}`}
      description={`${counted(count, inCircuit ? 'device' : 'node')} will move into it, with ${inCircuit ? 'a use of' : 'a call to'} it in ${count === 1 ? 'its' : 'their'} place.${staying}`}
    >
      <form
        className="extracting"
        onSubmit={(event) => {
          event.preventDefault();
          showDialog(undefined);
          extract(subgraph, name);
        }}
      >
        <label className="field">
          Name
          <input
            className="input mono"
            value={text}
            spellCheck={false}
            aria-invalid={isTaken}
            onChange={({ target }) => setText(target.value)}
          />
        </label>
        {isTaken ? (
          <p className="severity-error" role="alert">
            There is already a {what} of that name.
          </p>
        ) : (
          <p>It will be {printSignature(subgraph.signature)}.</p>
        )}
        <div className="dialog-buttons">
          <button type="button" className="button" onClick={() => showDialog(undefined)}>
            Cancel
          </button>
          <button type="submit" className="button primary" disabled={isTaken || name === ''}>
            Extract
          </button>
        </div>
      </form>
    </Modal>
  );
}
