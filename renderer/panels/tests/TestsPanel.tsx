import './tests.css';
import { CircleCheck, CircleDashed, CircleX, Download, Trash2 } from 'lucide-react';
import { type ReactNode, useRef } from 'react';
import { counted } from '../../../shared/base/counted.ts';
import { encodeText } from '../../../shared/base/text.ts';
import type { Judgement } from '../../../shared/circuit/judge.ts';
import { puzzleOf } from '../../../shared/circuit/puzzle.ts';
import type { Ports } from '../../../shared/circuit/vectors/header.ts';
import { noteTyped } from '../../state/backups.ts';
import { useDocument } from '../../state/editor.ts';
import { useJudgement } from '../../state/judgement.ts';
import { exportFile } from '../../state/saving.ts';
import { addTest, changeTests, goToTick, importTest, recordTest, useChosenTest } from '../../state/tests.ts';
import { Field } from '../../ui/Field.tsx';
import { IconButton } from '../../ui/IconButton.tsx';
import { MenuButton } from '../../ui/MenuButton.tsx';
import { VectorTable } from './VectorTable.tsx';

type Outcome = Judgement['verdicts'][number] | undefined;

const NEW_TESTS = [
  { title: 'An empty table', run: () => addTest('Test', 'tick\n0\n1\n2\n3\n') },
  { title: 'Record the run so far', run: recordTest },
  { title: 'Import CSV…', run: importTest },
];

/** The stored tests, run again after every edit. A puzzle's cannot be changed. */
export function TestsPanel(): ReactNode {
  const document = useDocument();
  const { tests } = document;
  const { answer } = useJudgement();
  const index = Math.min(
    useChosenTest((state) => state.index),
    tests.length - 1,
  );
  const isLocked = puzzleOf(document) !== undefined;
  // While the circuit cannot be built, the table keeps the columns that it had.
  const ports = useRef<Ports>({ inputs: [], outputs: [] });
  if (answer?.ok) ports.current = answer.value.ports;
  const outcomes = answer?.ok ? answer.value.verdicts : [];
  if (tests.length === 0) {
    return (
      <div className="empty">
        A test gives the inputs of each tick, and the outputs that it expects.
        <MenuButton label="New test" items={NEW_TESTS} />
      </div>
    );
  }
  const { name, vectors } = tests[index];
  const outcome = outcomes.at(index);
  const change = (label: string, part: { name?: string; vectors?: string }): undefined => {
    changeTests(label, (now) => now.map((test, at) => (at === index ? { ...test, ...part } : test)));
  };
  return (
    <div className="tests">
      <nav className="test-list scrolls" aria-label="Tests">
        {tests.map((test, at) => (
          <button
            // biome-ignore lint/suspicious/noArrayIndexKey: a test has no identity but its place.
            key={at}
            type="button"
            aria-current={at === index}
            onClick={() => useChosenTest.setState({ index: at })}
          >
            <OutcomeIcon outcome={outcomes.at(at)} />
            <span>{test.name}</span>
          </button>
        ))}
        {!isLocked && <MenuButton label="New test" items={NEW_TESTS} />}
      </nav>
      <div className="test" key={index}>
        <div className="panel-bar">
          {!isLocked && (
            <Field
              label="Test name"
              value={name}
              onCommit={(text) => change('Rename test', { name: text.trim() || name })}
            />
          )}
          <span className="test-summary" role="status">
            {answer?.ok === false ? `Cannot run: ${answer.error}` : <Summary index={index} outcome={outcome} />}
          </span>
          <IconButton
            icon={Download}
            label="Export as CSV"
            onClick={() => void exportFile({ name: 'CSV', extensions: ['csv'] }, encodeText(vectors))}
          />
          {!isLocked && (
            <IconButton
              icon={Trash2}
              label={`Remove ${name}`}
              onClick={() => changeTests('Remove test', (now) => now.toSpliced(index, 1))}
            />
          )}
        </div>
        <VectorTable
          text={vectors}
          ports={ports.current}
          mismatches={outcome?.ok ? outcome.value.mismatches : []}
          unreadable={outcome?.ok === false ? outcome.error.cell : undefined}
          onTick={(tick) => goToTick(index, tick)}
          onChange={isLocked ? undefined : (text) => change('Edit test', { vectors: text })}
          onTyping={(text) =>
            noteTyped(
              text === undefined
                ? undefined
                : (draft) => draft.apply({ kind: 'set-tests', tests: tests.with(index, { name, vectors: text }) }),
            )
          }
        />
      </div>
    </div>
  );
}

export function OutcomeIcon({ outcome }: { readonly outcome: Outcome }): ReactNode {
  if (!outcome || (outcome.ok && outcome.value.compared === 0))
    return <CircleDashed size={14} className="muted" role="img" aria-label="Not judged" />;
  return outcome.ok && outcome.value.failed === 0 ? (
    <CircleCheck size={14} className="severity-success" role="img" aria-label="Passed" />
  ) : (
    <CircleX size={14} className="severity-error" role="img" aria-label="Failed" />
  );
}

/** A failure leads to its tick. */
export function Summary({ index, outcome }: { readonly index: number; readonly outcome: Outcome }): ReactNode {
  if (!outcome) return null;
  if (!outcome.ok)
    return (
      <span className="severity-error" title={outcome.error.message}>
        {outcome.error.cell && `Tick ${outcome.error.cell.tick}: `}
        {outcome.error.message}
      </span>
    );
  const { compared, failed, mismatches } = outcome.value;
  if (failed === 0)
    return compared === 0 ? 'No output has an expected value yet.' : `Passed, ${counted(compared, 'value')}.`;
  const [{ tick, port, expected, actual }] = mismatches;
  return (
    <button type="button" className="link-button" onClick={() => goToTick(index, tick)}>
      Tick {tick}, {port}: expected {`${expected}`}, got {`${actual}`}
      {failed > 1 && ` (${counted(failed - 1, 'more failure')})`}
    </button>
  );
}
