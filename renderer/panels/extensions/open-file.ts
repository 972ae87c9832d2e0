/** Which file the pane shows, and adding files to the project. */

import { create } from 'zustand';
import { builtinSources, DEVICES_EXTENSION } from '../../../assets/builtins.ts';
import template from '../../../assets/templates/device.yaml?raw';
import type { ExtensionSource } from '../../../shared/extensions/source.ts';
import { edit, flush, useEditor } from '../../state/editor.ts';

export interface OpenFile {
  readonly name: string;
  readonly builtin: boolean;
}

const TEMPLATE_EXTENSION = 'my.devices';

const useChosen = create<{ readonly file: OpenFile | undefined }>(() => ({ file: undefined }));

export function chooseFile(file: OpenFile): void {
  useChosen.setState({ file });
}

/** The file last chosen while it is there; otherwise the project's first, or the first built in. */
export function useOpenFile(sources: readonly ExtensionSource[]): OpenFile {
  const { file } = useChosen();
  if (file && (file.builtin || sources.some(({ name }) => name === file.name))) return file;
  return { name: (sources[0] ?? builtinSources[0]).name, builtin: sources.length === 0 };
}

export function addFromTemplate(): void {
  add('devices', (extension) => template.replace(TEMPLATE_EXTENSION, extension));
}

/** The copy is an extension of its own, so the built-in devices stay as they are. */
export function copyIntoProject(name: string): void {
  const source = builtinSources.find((builtin) => builtin.name === name);
  if (source) add(name.replace(/\.yaml$/, ''), (extension) => source.text.replace(DEVICES_EXTENSION, extension));
}

export function removeFile(name: string): void {
  flush();
  edit('Remove extension', (draft) => draft.removeSource(name));
}

function add(stem: string, textFor: (extension: string) => string): void {
  flush();
  const { sources, registry } = useEditor.getState().document;
  const isTaken = (base: string): boolean =>
    registry.get(`my.${base}`) !== undefined || sources.some(({ name }) => name === `${base}.yaml`);
  let base = stem;
  for (let number = 2; isTaken(base); number++) base = `${stem}${number}`;
  const name = `${base}.yaml`;
  if (edit('Add extension', (draft) => draft.setSource(name, textFor(`my.${base}`))))
    chooseFile({ name, builtin: false });
}
