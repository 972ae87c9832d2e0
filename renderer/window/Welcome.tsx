import './welcome.css';
import { Atom, FolderOpen, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import logo from '../../assets/icons/portloom.svg?url';
import { runCommand } from '../commands/table.ts';
import { openRecent, useRecentFiles } from '../state/recent-files.ts';
import { Examples } from './Examples.tsx';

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
        <Examples />
      </div>
    </main>
  );
}
