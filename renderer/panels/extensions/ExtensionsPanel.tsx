import './extensions.css';
import { Copy } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import { builtinSources } from '../../../assets/builtins.ts';
import { loweringFiles } from '../../../shared/extensions/lowering.ts';
import type { ExtensionSource } from '../../../shared/extensions/source.ts';
import type { Unsubscribe } from '../../../shared/host.ts';
import { isInCircuit } from '../../../shared/hugr/annotations.ts';
import type { Problem } from '../../../shared/hugr/problem.ts';
import { useDocument } from '../../state/editor.ts';
import { useProblems } from '../../state/problems.ts';
import { useView } from '../../state/view.ts';
import { SeverityIcon } from '../../ui/SeverityIcon.tsx';
import { FileList } from './FileList.tsx';
import { chooseAttachment, chooseFile, copyIntoProject, saveSchema, useOpenFile } from './open-file.ts';
import { Preview } from './Preview.tsx';
import { sourceEditor } from './source-editor.ts';
import { problemsIn } from './source-problems.ts';

/** The project's YAML files and the built-in ones, an editor for the one chosen, and the node that it defines. */
export function ExtensionsPanel(): ReactNode {
  const { sources, registry, loadedSources } = useDocument();
  useProblems();
  const open = useOpenFile(sources);
  const { name, builtin } = open;
  const inCircuit = useView(({ hugr, region }) => isInCircuit(hugr, region));
  const request = useView((view) => view.sourceFocus);

  useEffect(() => sourceEditor().show({ name, builtin }), [name, builtin]);
  useEffect(() => {
    if (!request) return;
    const file = { name: request.source, builtin: request.builtin === true };
    chooseFile(file);
    sourceEditor().show(file);
    sourceEditor().reveal(request.line, request.column);
    useView.setState({ sourceFocus: undefined });
  }, [request]);

  const source = (builtin ? builtinSources : sources).find((other) => other.name === name);
  const stale = !builtin && loadedSources.problems.some((problem) => problem.source === name);
  return (
    <div className="extensions">
      <FileList sources={sources} open={open} />
      <div className="extension-text">
        <div className="extension-editor" ref={attachEditor} />
        {builtin ? (
          <div className="extension-bar">
            <span className="muted">
              {inCircuit
                ? 'Built-in files are read-only.'
                : 'These are circuit devices. For a program, choose New operation file.'}
            </span>
            <button type="button" className="link-button" onClick={() => copyIntoProject(name)}>
              <Copy size={13} aria-hidden />
              Copy into the project
            </button>
          </div>
        ) : (
          source && <SourceBar source={source} />
        )}
      </div>
      <Preview text={source?.text ?? ''} registry={registry} stale={stale} />
    </div>
  );
}

function attachEditor(container: HTMLDivElement): Unsubscribe {
  return sourceEditor().attach(container);
}

function SourceBar({ source }: { readonly source: ExtensionSource }): ReactNode {
  const [problem] = problemsIn(source.name);
  const has = (file: string): boolean => source.files?.some((other) => other.name === file && 'data' in other) === true;
  return (
    <div className="extension-bar">
      <div role="status">
        {problem ? <FirstProblem problem={problem} /> : <span className="muted">No problems in this file.</span>}
      </div>
      {loweringFiles(source.text).map((file) => (
        <button
          key={file}
          type="button"
          className="link-button"
          onClick={() => void chooseAttachment(source.name, file)}
        >
          {has(file) ? 'Replace' : 'Choose'} {file}…
        </button>
      ))}
      {!problem && (
        <button type="button" className="link-button" title="For other editors" onClick={() => void saveSchema()}>
          Save the JSON Schema…
        </button>
      )}
    </div>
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
