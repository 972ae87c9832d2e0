import './welcome.css';
import { Atom, CircuitBoard, FolderOpen, Plus, Puzzle, Trophy } from 'lucide-react';
import type { ReactNode } from 'react';
import { EXAMPLES } from '../../assets/examples.ts';
import logo from '../../assets/icons/portloom.svg?url';
import { PUZZLES, type ShippedPuzzle } from '../../assets/puzzles.ts';
import { runCommand } from '../commands/table.ts';
import { openExample } from '../state/files.ts';
import { openRecent, useRecentFiles } from '../state/recent-files.ts';
import { bestScore, MEASURES } from '../state/scores.ts';

const GROUPS = [
  { kind: 'circuit', heading: 'Example circuits', icon: CircuitBoard },
  { kind: 'program', heading: 'Example programs, compiled by Guppy', icon: Atom },
] as const;

export function Welcome(): ReactNode {
  const recent = useRecentFiles().slice(0, 5);
  return (
    <main className="welcome">
      <div className="welcome-page">
        <div className="welcome-heading">
          <img src={logo} alt="" width={52} height={52} />
          <div>
            <h1>Portloom</h1>
            <p>Draw it, check it, step it, export it.</p>
          </div>
        </div>
        <div className="welcome-actions">
          <button type="button" className="button primary large" onClick={() => runCommand('file.new')}>
            <Plus size={16} aria-hidden />
            New circuit
          </button>
          <button type="button" className="button large" onClick={() => runCommand('file.newProgram')}>
            <Atom size={16} aria-hidden /> New program
          </button>
          <button type="button" className="button large" onClick={() => runCommand('file.open')}>
            <FolderOpen size={16} aria-hidden />
            Open a file
          </button>
          <span>
            or drop a <code>.portloom</code>, <code>.hugr</code> or Verilog file anywhere
          </span>
        </div>
        {recent.length > 0 && (
          <section>
            <h2>Recent files</h2>
            {recent.map((file) => (
              <button key={file.id} type="button" className="welcome-recent" onClick={() => openRecent(file)}>
                <b>{file.name}</b>
                <span>{file.path}</span>
              </button>
            ))}
          </section>
        )}
        {GROUPS.map(({ kind, heading, icon: Icon }) => (
          <section key={kind}>
            <h2>{heading}</h2>
            <div className="welcome-cards">
              {EXAMPLES.filter((example) => example.kind === kind).map((example) => (
                <button key={example.file} type="button" className="welcome-card" onClick={() => openExample(example)}>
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
      </div>
    </main>
  );
}

function PuzzleCard({ puzzle }: { readonly puzzle: ShippedPuzzle }): ReactNode {
  const best = bestScore(puzzle.title);
  return (
    <button type="button" className="welcome-card" onClick={() => openExample(puzzle)}>
      {best ? <Trophy size={18} role="img" aria-label="Solved" /> : <Puzzle size={18} aria-hidden />}
      <b>{puzzle.title}</b>
      <span>{best ? MEASURES.map((measure) => `${measure} ${best[measure]}`).join(', ') : puzzle.teaches}</span>
    </button>
  );
}
