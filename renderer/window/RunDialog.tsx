/** Chooses the function to run, with its arguments and the seed. */

import { type ReactNode, useState } from 'react';
import { appliedSignature, type Call, plainTypeArgs, runSignature, startOf } from '../../shared/analysis/runs.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { givenPortNames } from '../../shared/hugr/annotations.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import { printTerm } from '../../shared/hugr/print.ts';
import { exampleOf } from '../../shared/interpreter/arguments.ts';
import { showDialog } from '../state/dialogs.ts';
import { useDocument } from '../state/editor.ts';
import { chooseCall, chosenSeed, earlierCall, launchChosen, useLaunch } from '../state/launching.ts';
import { useView } from '../state/view.ts';
import { Modal } from '../ui/Modal.tsx';
import { parseSeed, SEED_ADVICE } from '../ui/seed.ts';
import type { Launch } from '../workers/program-protocol.ts';

export function RunDialog(): ReactNode {
  const { hugr } = useView.getState();
  const { form } = useLaunch.getState();
  const functions = [...new Set([...hugr.children(hugr.root), hugr.entrypoint])].filter((node) =>
    runSignature(hugr, node),
  );
  const [node, setNode] = useState<NodeId | undefined>(functions.find((one) => one === form.node) ?? functions.at(0));
  const titles = functions.map((one) => nodeTitle(hugr, one));
  return (
    <Modal
      title="Run a function"
      description="Write values as wires show them: 12, 0.5, true, [1, 2], (3, None). A qubit is 0, 1, +, -, i or -i."
    >
      {node === undefined ? (
        <p>This module has no function to run. Add one from the palette.</p>
      ) : (
        <>
          <label className="field">
            Function
            <select
              className="select"
              aria-label="Function"
              value={node}
              onChange={({ target }) => setNode(functions[target.selectedIndex])}
            >
              {functions.map((one, at) => (
                <option key={one} value={one}>
                  {titles[at]}
                  {titles.indexOf(titles[at]) !== titles.lastIndexOf(titles[at]) && ` (node ${one})`}
                </option>
              ))}
            </select>
          </label>
          <CallForm key={node} node={node} waiting={form.of} />
        </>
      )}
    </Modal>
  );
}

/** `waiting` is the run that the user asked for before there were arguments for it. */
function CallForm({ node, waiting }: { readonly node: NodeId; readonly waiting: Launch['of'] | undefined }): ReactNode {
  const document = useDocument();
  const { module, hugr } = useView.getState();
  const { rate } = useLaunch.getState();
  const [typed, setTyped] = useState<Pick<Call, 'typeArgs' | 'args'>>(earlierCall(node) ?? { typeArgs: [], args: [] });
  const [seedText, setSeedText] = useState(`${chosenSeed() ?? ''}`);
  const declared = runSignature(hugr, node) ?? { params: [], inputs: [], outputs: [] };
  const typeArgs = plainTypeArgs(declared).map((text, at) => typed.typeArgs[at] ?? text);
  const applied = appliedSignature(document, { module, node, typeArgs });
  const { inputs } = applied.ok ? applied.value : declared;
  const call = { module, node, typeArgs, args: inputs.map((type, at) => typed.args[at] ?? exampleOf(type)) };
  const start = startOf(document, call);
  const seed = parseSeed(seedText);
  const names = givenPortNames(hugr, hugr.boundary(node)?.input ?? node);
  const isSound = start.ok && seed.ok;

  const row = (list: 'typeArgs' | 'args', at: number, name: string, type: string): ReactNode => (
    <Row
      key={`${list} ${at}`}
      name={name}
      type={type}
      value={call[list][at]}
      isFirst={at === 0}
      refusal={!start.ok && `${start.error.at}` === `${[list, at]}` ? start.error.message : undefined}
      onChange={(text) => setTyped({ ...typed, [list]: Object.assign([...typed[list]], { [at]: text }) })}
    />
  );
  const begin = (of: Launch['of']): void => {
    if (!isSound) return;
    showDialog(undefined);
    chooseCall(call, seed.value);
    launchChosen(of);
  };
  return (
    <form
      className="run-form"
      onSubmit={(event) => {
        event.preventDefault();
        begin(waiting ?? { shot: 0, move: { kind: 'run' }, rate });
      }}
    >
      {declared.params.map((kind, at) => row('typeArgs', at, `#${at}`, printTerm(kind)))}
      {inputs.map((type, at) => row('args', at, names[at] ?? `input ${at}`, printTerm(type)))}
      <Row
        name="Seed"
        value={seedText}
        placeholder="new for each run"
        refusal={seed.ok ? undefined : SEED_ADVICE}
        onChange={setSeedText}
      />
      <div className="dialog-buttons">
        <button type="button" className="button" onClick={() => showDialog(undefined)}>
          Cancel
        </button>
        {!waiting && (
          <button
            type="button"
            className="button"
            disabled={!isSound}
            onClick={() => begin({ shot: 0, move: undefined, rate })}
          >
            Step
          </button>
        )}
        <button
          type="submit"
          className="button primary"
          disabled={!isSound}
          data-focus={inputs.length === 0 || undefined}
        >
          {waiting && 'shot' in waiting && !waiting.move ? 'Step' : 'Run'}
        </button>
      </div>
    </form>
  );
}

interface RowProps {
  readonly name: string;
  readonly type?: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly isFirst?: boolean;
  readonly refusal: string | undefined;
  readonly onChange: (text: string) => void;
}

function Row({ name, type, value, placeholder, isFirst, refusal, onChange }: RowProps): ReactNode {
  return (
    <div>
      <label className="field">
        <span>
          {name} {type && <span className="mono muted">{type}</span>}
        </span>
        <input
          className="input mono"
          value={value}
          placeholder={placeholder}
          spellCheck={false}
          data-focus={isFirst || undefined}
          aria-invalid={refusal !== undefined}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => onChange(target.value)}
        />
      </label>
      {refusal && (
        <p className="field-refusal" role="alert">
          {refusal}
        </p>
      )}
    </div>
  );
}
