/** The shipped examples and puzzles, on the welcome page and in a dialog. */

import './welcome.css';
import { Atom, CircuitBoard, Puzzle, Trophy } from 'lucide-react';
import type { ReactNode } from 'react';
import { EXAMPLES, type Example } from '../../assets/examples.ts';
import { PUZZLES, type ShippedPuzzle } from '../../assets/puzzles.ts';
import { showDialog } from '../state/dialogs.ts';
import { openExample } from '../state/files.ts';
import { bestScore, MEASURES } from '../state/scores.ts';
import { Modal } from '../ui/Modal.tsx';

const GROUPS = [
  { kind: 'circuit', heading: 'Example circuits', icon: CircuitBoard },
  { kind: 'program', heading: 'Example programs', icon: Atom },
] as const;

export function ExamplesDialog(): ReactNode {
  return (
    <Modal title="Examples and puzzles" description="Each opens in a tab of its own.">
      <div className="welcome-page examples">
        <Examples />
      </div>
    </Modal>
  );
}

export function Examples(): ReactNode {
  return (
    <>
      {GROUPS.map(({ kind, heading, icon: Icon }) => (
        <section key={kind}>
          <h2>{heading}</h2>
          <div className="welcome-cards">
            {EXAMPLES.filter((example) => example.kind === kind).map((example) => (
              <button key={example.file} type="button" className="welcome-card" onClick={() => open(example)}>
                <Icon size={18} aria-hidden />
                <b>{example.title}</b>
                <span>{example.description}</span>
              </button>
            ))}
          </div>
        </section>
      ))}
      <section>
        <h2>Puzzles</h2>
        <div className="welcome-cards">
          {PUZZLES.map((puzzle) => (
            <PuzzleCard key={puzzle.file} puzzle={puzzle} />
          ))}
        </div>
      </section>
    </>
  );
}

function PuzzleCard({ puzzle }: { readonly puzzle: ShippedPuzzle }): ReactNode {
  const best = bestScore(puzzle.title);
  return (
    <button type="button" className="welcome-card" onClick={() => open(puzzle)}>
      {best ? <Trophy size={18} role="img" aria-label="Solved" /> : <Puzzle size={18} aria-hidden />}
      <b>{puzzle.title}</b>
      <span>{best ? MEASURES.map((measure) => `${measure} ${best[measure]}`).join(', ') : puzzle.teaches}</span>
    </button>
  );
}

function open(example: Pick<Example, 'file' | 'url'>): void {
  showDialog(undefined);
  void openExample(example);
}
