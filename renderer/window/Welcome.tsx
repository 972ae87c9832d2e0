import './welcome.css';
import { Atom, CircuitBoard, FolderOpen, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { EXAMPLES } from '../../assets/examples.ts';
import logo from '../../assets/icons/portloom.svg?url';
import { runCommand } from '../commands/table.ts';
import { openExample } from '../state/files.ts';
import { openRecent, useRecentFiles } from '../state/recent-files.ts';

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
          <button type="button" className="button large" onClick={() => runCommand('file.open')}>
            <FolderOpen size={16} aria-hidden />
            Open a file
          </button>
          <span>
            or drop a <code>.portloom</code> or <code>.hugr</code> file anywhere
          </span>
        </div>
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
      </div>
    </main>
  );
}
