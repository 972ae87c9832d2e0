/** Which file the pane shows, and adding files to the project. */

import { create } from 'zustand';
import { builtinSources } from '../../../assets/builtins.ts';
import deviceTemplate from '../../../assets/templates/device.yaml?raw';
import operationTemplate from '../../../assets/templates/operation.yaml?raw';
import { encodeText } from '../../../shared/base/text.ts';
import { CELLS_EXTENSION, DEVICES_EXTENSION } from '../../../shared/extensions/device/device.ts';
import { fileJsonSchema } from '../../../shared/extensions/schema.ts';
import type { ExtensionSource } from '../../../shared/extensions/source.ts';
import { attachmentOf } from '../../../shared/formats/attachments.ts';
import { edit, flush, useEditor } from '../../state/editor.ts';
import { host } from '../../state/host.ts';
import { tell } from '../../state/questions.ts';
import { revealSource } from '../../state/view.ts';

export interface OpenFile {
  readonly name: string;
  readonly builtin: boolean;
}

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

export function addFromTemplate(stem: 'devices' | 'operations'): void {
  const template = stem === 'devices' ? deviceTemplate : operationTemplate;
  add(stem, (extension) => template.replace(`my.${stem}`, extension));
}

/** The copy is an extension of its own, so the built-in devices stay as they are. */
export function copyIntoProject(name: string): void {
  const source = builtinSources.find((builtin) => builtin.name === name);
  if (source)
    add(name.replace(/\.yaml$/, ''), (extension) =>
      source.text.replace(DEVICES_EXTENSION, extension).replace(CELLS_EXTENSION, extension),
    );
}

export function removeFile(name: string): void {
  flush();
  edit('Remove extension', (draft) => draft.removeSource(name));
}

export function renameFile(name: string, typed: string): void {
  flush();
  const stem = typed.trim().replace(/[\\/]/g, '-');
  const to = /\.ya?ml$/i.test(stem) ? stem : `${stem}.yaml`;
  if (stem !== '' && edit('Rename extension file', (draft) => draft.renameSource(name, to))) {
    chooseFile({ name: to, builtin: false });
  }
}

/** Writes a file out of the project, for another project or another editor. */
export async function saveCopy(name: string): Promise<void> {
  flush();
  const source = useEditor.getState().document.sources.find((other) => other.name === name);
  if (source) await saveText(name, 'YAML', 'yaml', source.text);
}

export function saveSchema(): Promise<void> {
  return saveText('extension.schema.json', 'JSON Schema', 'json', `${JSON.stringify(fileJsonSchema(), null, 2)}\n`);
}

/** Has the user choose the HUGR that a lowering names, and copies it into the project. */
export async function chooseAttachment(source: string, name: string): Promise<unknown> {
  const chosen = await host().openFile([{ name: 'HUGR program', extensions: ['hugr', 'edn', 'json'] }]);
  if (!chosen.ok) return tell('Cannot open the file', chosen.error.message);
  if (!chosen.value) return undefined;
  const file = await attachmentOf(name, chosen.value.bytes);
  if ('fault' in file) return tell(`Cannot use ${chosen.value.name}`, file.fault.replace(name, chosen.value.name));
  flush();
  const own = useEditor.getState().document.sources.find((other) => other.name === source);
  const others = own?.files?.filter((other) => other.name !== name) ?? [];
  if (own) edit(`Add ${name}`, (draft) => draft.setSource(source, own.text, [...others, file]));
  return undefined;
}

async function saveText(name: string, kind: string, ending: string, text: string): Promise<void> {
  const saved = await host().saveFileAs(name, [{ name: kind, extensions: [ending] }], encodeText(text));
  if (!saved.ok) await tell('Cannot save the file', saved.error.message);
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
    revealSource({ source: name, line: 1, column: 1 });
}
