import { type ReactNode, useCallback, useMemo, useState } from 'react';
import { hasContents } from '../../../shared/circuit/contents.ts';
import type { NodeId } from '../../../shared/graph/ids.ts';
import { forgetInitial, keepAsInitial, setWord } from '../../state/memories.ts';
import { control, useDeviceState, useSimulation } from '../../state/simulation.ts';
import { useView } from '../../state/view.ts';
import { assemblyOf, useWatchState } from '../../state/watches.ts';
import type { StateWatch } from '../../workers/circuit-protocol.ts';
import { MemoryEditor } from './MemoryEditor.tsx';
import { Section } from './Section.tsx';
import { WatchButtons } from './WatchButtons.tsx';
import { Word } from './Word.tsx';

/** What a device holds in the tick now shown. Only the part of a memory that is in view comes from the worker. */
export function DeviceState({ node }: { readonly node: NodeId }): ReactNode {
  const [ranges, setRanges] = useState<StateWatch['ranges']>(new Map());
  const pieces = useDeviceState(useMemo(() => ({ node, ranges }), [node, ranges]));
  const { hugr, calls } = useView();
  const radix = useWatchState((state) => state.radix);
  const hasTicked = useSimulation(({ frame }) => frame.tick > 0);
  const onView = useCallback(
    (index: number, start: number, count: number) =>
      setRanges((before) => new Map(before).set(index, { start, count })),
    [],
  );
  // A CPU's arrays are its assembled program and its outputs, which are shown elsewhere.
  const isCpu = assemblyOf(node) !== undefined;
  const shown = [...(pieces?.entries() ?? [])].filter(
    ([, { name, size }]) => !isCpu || (size === 1 && name !== 'held'),
  );
  if (shown.length === 0) return null;
  const consequence = hasTicked
    ? 'What you type now is only for this run. Reset takes it back, and Undo does not.'
    : `What you type now is saved as its start${calls.length > 0 ? ', in every use of this subcircuit' : ''}.${isCpu ? ' Only pc is not.' : ''}`;
  const names = shown.map(([, { name }]) => name);
  return (
    <Section title="State">
      {shown.some(([, { isWritten }]) => isWritten) && <p className="muted">{consequence}</p>}
      {shown.map(([index, piece]) => {
        const { name, width, size, values } = piece;
        return size > 1 ? (
          <MemoryEditor key={name} node={node} piece={piece} index={index} onView={onView} />
        ) : (
          <p key={name} className="inspector-row">
            <span>{name}</span>
            <span className="watched">
              <Word
                value={values[0]}
                width={width}
                radix={radix}
                label={name}
                testId={`state-${name}`}
                onSet={(value) =>
                  // A CPU's program says where it starts.
                  piece.isWritten && !(isCpu && name === 'pc')
                    ? setWord(node, { ...piece, index }, 0, value)
                    : control({ kind: 'write', node, piece: index, at: 0, value })
                }
              />
              <WatchButtons
                trace={{ instance: calls, node, expression: name, width, part: name }}
                name={`state ${name}`}
              />
            </span>
          </p>
        );
      })}
      <p className="inspector-actions">
        <button
          type="button"
          className="link-button"
          title="Saves it with the project, for tick 0"
          onClick={() => void keepAsInitial(node, names)}
        >
          Start with this state
        </button>
        {names.some((name) => hasContents(hugr, node, name)) && (
          <button type="button" className="link-button" onClick={() => forgetInitial(node, names)}>
            Clear initial state
          </button>
        )}
      </p>
    </Section>
  );
}
