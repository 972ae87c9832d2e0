import './extensions.css';
import { Copy, FileCode, Lock, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { builtinSources } from '../../../assets/builtins.ts';
import type { Unsubscribe } from '../../../shared/host.ts';
import type { Problem } from '../../../shared/hugr/problem.ts';
import { useDocument } from '../../state/editor.ts';
import { useView } from '../../state/view.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { SeverityIcon } from '../../ui/SeverityIcon.tsx';
import { addFromTemplate, chooseFile, copyIntoProject, type OpenFile, removeFile, useOpenFile } from './open-file.ts';
import { sourceEditor } from './source-editor.ts';

/** The project's YAML files and the built-in ones, beside an editor for the one chosen. */
export function ExtensionsPanel(): ReactNode {
  const { sources, loadedSources } = useDocument();
  const open = useOpenFile(sources);
  const { name, builtin } = open;
  const request = useView((view) => view.sourceFocus);
  const problemIn = (source: string): Problem | undefined =>
    loadedSources.problems.find((problem) => problem.source === source);

  useEffect(() => sourceEditor().show({ name, builtin }), [name, builtin]);
  useEffect(() => {
    if (!request) return;
    const file = { name: request.source, builtin: false };
    chooseFile(file);
    sourceEditor().show(file);
    sourceEditor().reveal(request.line, request.column);
    useView.setState({ sourceFocus: undefined });
  }, [request]);

  const problem = builtin ? undefined : problemIn(name);
  return (
    <div className="extensions">
      <nav className="extension-files scrolls" aria-label="Extension files">
        <h3>Project</h3>
        <ul>
          {sources.map((source) => (
            <FileRow
              key={source.name}
              name={source.name}
              builtin={false}
              open={open}
              problem={problemIn(source.name)}
            />
          ))}
          <li>
            <button type="button" className="extension-file extension-new" onClick={addFromTemplate}>
              <Plus size={14} aria-hidden />
              <span>New device file</span>
            </button>
          </li>
        </ul>
        <h3>Built in</h3>
        <ul>
          {builtinSources.map((source) => (
            <FileRow key={source.name} name={source.name} builtin open={open} />
          ))}
        </ul>
      </nav>
      <div className="extension-text">
        <div className="extension-editor" ref={attachEditor} />
        {builtin && (
          <div className="extension-bar">
            <span className="muted">Built-in files are read-only.</span>
            <button type="button" className="link-button" onClick={() => copyIntoProject(name)}>
              <Copy size={13} aria-hidden />
              Copy into the project
            </button>
          </div>
        )}
        {!builtin && (
          <div className="extension-bar" role="status">
            {problem ? <FirstProblem problem={problem} /> : <span className="muted">No problems in this file.</span>}
          </div>
        )}
      </div>
    </div>
  );
}

function attachEditor(container: HTMLDivElement): Unsubscribe {
  return sourceEditor().attach(container);
}

interface RowProps extends OpenFile {
  readonly open: OpenFile;
  readonly problem?: Problem | undefined;
}

function FileRow({ name, builtin, open, problem }: RowProps): ReactNode {
  const Icon = builtin ? Lock : FileCode;
  return (
    <li>
      <button
        type="button"
        className="extension-file"
        title={name}
        aria-current={open.name === name && open.builtin === builtin}
        onClick={() => chooseFile({ name, builtin })}
      >
        {problem ? <SeverityIcon severity={problem.severity} /> : <Icon size={14} aria-hidden />}
        <span>{name}</span>
      </button>
      {!builtin && <IconButton icon={Trash2} label={`Remove ${name}`} onClick={() => removeFile(name)} />}
    </li>
  );
}

function FirstProblem({
  problem: { severity, message, line = 1, column = 1 },
}: {
  readonly problem: Problem;
}): ReactNode {
  return (
    <button type="button" title={message} onClick={() => sourceEditor().reveal(line, column)}>
      <SeverityIcon severity={severity} />
      <span className="muted">Line {line}</span>
      <span className="extension-message">{message}</span>
    </button>
  );
}
