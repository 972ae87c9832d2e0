import './puzzle.css';
import { Trophy } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { PUZZLES } from '../../../assets/puzzles.ts';
import { type Puzzle, puzzleOf } from '../../../shared/circuit/puzzle.ts';
import type { Document } from '../../../shared/document/document.ts';
import { useDocument } from '../../state/editor.ts';
import { openExample } from '../../state/files.ts';
import { useJudgement } from '../../state/judgement.ts';
import { bestScore, MEASURES, noteScore } from '../../state/scores.ts';
import { OutcomeIcon, Summary } from '../tests/TestsPanel.tsx';
import { PuzzleForm, startPuzzle } from './PuzzleForm.tsx';

/** A puzzle's brief and how far it is solved, or the form that makes a puzzle of any project. */
export function PuzzlePanel(): ReactNode {
  const document = useDocument();
  const puzzle = puzzleOf(document);
  const [edited, setEdited] = useState<Document>();
  const setEditing = (isEditing: boolean): void => setEdited(isEditing ? document : undefined);
  if (edited === document && puzzle) return <PuzzleForm puzzle={puzzle} onDone={() => setEditing(false)} />;
  if (puzzle) return <Brief puzzle={puzzle} onEdit={() => setEditing(true)} />;
  return (
    <div className="empty">
      {document.tests.length === 0
        ? 'To write a puzzle, place and name its switches and displays, and give it tests.'
        : 'A puzzle is a project with a brief. Its ports and tests are fixed, and you choose the devices that it allows.'}
      <button
        type="button"
        className="button"
        disabled={document.tests.length === 0}
        onClick={() => setEditing(startPuzzle())}
      >
        Make this a puzzle
      </button>
    </div>
  );
}

function Brief({
  puzzle: { title, brief },
  onEdit,
}: {
  readonly puzzle: Puzzle;
  readonly onEdit: () => void;
}): ReactNode {
  const { tests } = useDocument();
  const { answer, isCurrent } = useJudgement();
  const judgement = answer?.ok ? answer.value : undefined;
  const score = judgement?.score;
  useEffect(() => {
    if (score && isCurrent) noteScore(title, score);
  }, [title, score, isCurrent]);
  const best = bestScore(title) ?? score;
  const place = PUZZLES.findIndex((one) => one.title === title);
  const next = score && place >= 0 ? PUZZLES.at(place + 1) : undefined;
  return (
    <div className="puzzle">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls. */}
      <article className="scrolls" tabIndex={0}>
        <h2>{title}</h2>
        <p>{brief}</p>
        <button type="button" className="link-button" onClick={onEdit}>
          Edit the puzzle
        </button>
      </article>
      <section className="scrolls" aria-label="Result">
        <h3 role="status" className={score && 'severity-success'}>
          {score && <Trophy size={15} aria-hidden />}
          {score ? 'Solved' : 'Not solved yet'}
        </h3>
        {next && (
          <p>
            <button type="button" className="link-button" onClick={() => void openExample(next)}>
              Next puzzle: {next.title}
            </button>
          </p>
        )}
        {answer?.ok === false && <p>{answer.error}</p>}
        {judgement?.breaches.map((breach) => (
          <p key={breach}>{breach}</p>
        ))}
        {judgement?.verdicts.map((outcome, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a test has no identity but its place.
          <p key={index} className="puzzle-test">
            <OutcomeIcon outcome={outcome} />
            <span>
              <b>{tests[index]?.name}.</b> <Summary index={index} outcome={outcome} />
            </span>
          </p>
        ))}
        <table aria-label="Score">
          <tbody>
            <tr>
              <td />
              {MEASURES.map((measure) => (
                <th key={measure} scope="col">
                  {measure}
                </th>
              ))}
            </tr>
            <tr>
              <th scope="row">Now</th>
              {MEASURES.map((measure) => (
                <td key={measure}>{score?.[measure] ?? '–'}</td>
              ))}
            </tr>
            <tr>
              <th scope="row">Best</th>
              {MEASURES.map((measure) => (
                <td key={measure}>{best ? Math.min(best[measure], (score ?? best)[measure]) : '–'}</td>
              ))}
            </tr>
          </tbody>
        </table>
      </section>
    </div>
  );
}
