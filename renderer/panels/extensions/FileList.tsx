import { Download, FileCode, Lock, Pencil, Plus, Trash2 } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { builtinSources } from '../../../assets/builtins.ts';
import type { ExtensionSource } from '../../../shared/extensions/source.ts';
import { IconButton } from '../../ui/IconButton.tsx';
import { SeverityIcon } from '../../ui/SeverityIcon.tsx';
import { addFromTemplate, chooseFile, type OpenFile, removeFile, renameFile, saveCopy } from './open-file.ts';
import { problemsIn } from './source-problems.ts';

export function FileList({
  sources,
  open,
}: {
  readonly sources: readonly ExtensionSource[];
  readonly open: OpenFile;
}): ReactNode {
  return (
    <nav className="extension-files scrolls" aria-label="Extension files">
      <h3>Project</h3>
      <ul>
        {sources.map(({ name }) => (
          <FileRow key={name} name={name} builtin={false} open={open} />
        ))}
        {(['devices', 'operations'] as const).map((stem) => (
          <li key={stem}>
            <button type="button" className="extension-file extension-new" onClick={() => addFromTemplate(stem)}>
              <Plus size={14} aria-hidden />
              <span>New {stem.slice(0, -1)} file</span>
            </button>
          </li>
        ))}
      </ul>
      <h3>Built in</h3>
      <ul>
        {builtinSources.map(({ name }) => (
          <FileRow key={name} name={name} builtin open={open} />
        ))}
      </ul>
    </nav>
  );
}

function FileRow({ name, builtin, open }: OpenFile & { readonly open: OpenFile }): ReactNode {
  const [isRenaming, setRenaming] = useState(false);
  const problem = builtin ? undefined : problemsIn(name).at(0);
  const Icon = builtin ? Lock : FileCode;
  if (isRenaming) {
    return (
      <li>
        <input
          className="input"
          aria-label={`New name of ${name}`}
          defaultValue={name}
          ref={focusWhole}
          onBlur={({ target }) => {
            setRenaming(false);
            renameFile(name, target.value);
          }}
          onKeyDown={({ key, currentTarget }) => {
            if (key === 'Escape') currentTarget.value = '';
            if (key === 'Escape' || key === 'Enter') currentTarget.blur();
          }}
        />
      </li>
    );
  }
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
      {!builtin && (
        <>
          <IconButton icon={Pencil} label={`Rename ${name}`} onClick={() => setRenaming(true)} />
          <IconButton icon={Download} label={`Save a copy of ${name}`} onClick={() => void saveCopy(name)} />
          <IconButton icon={Trash2} label={`Remove ${name}`} onClick={() => removeFile(name)} />
        </>
      )}
    </li>
  );
}

function focusWhole(input: HTMLInputElement | null): void {
  input?.select();
}
