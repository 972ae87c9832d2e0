/** Programs from bytes and back. The library touches no disk. */

import { fail, ok } from '../shared/base/result.ts';
import { prepareFormats } from '../shared/formats/read.ts';
import { writeDocument } from '../shared/formats/write.ts';
import type { ExtensionFile, Format, Problem, Program, Result } from './api.ts';
import { open } from './open.ts';
import { documentOf, partsOf, present, problemOf, programOf } from './view.ts';

const FORMATS: readonly Format[] = ['model', 'model-exts', 's-expression', 's-expression-exts', 'json'];

/** Opens a file of any format that Portloom reads, however invalid its graphs. `notes` says what was upgraded. */
export async function read(
  contents: Uint8Array | string,
  options: { readonly extensions?: readonly ExtensionFile[] } = {},
): Promise<Result<{ readonly programs: readonly Program[]; readonly notes: readonly Problem[] }>> {
  await prepareFormats();
  const opened = open({ name: 'input', contents }, options.extensions ?? []);
  if (!opened.ok) return opened;
  const { document, notes } = opened.value;
  return ok({ programs: document.modules.map((module) => programOf(module, document)), notes: notes.map(problemOf) });
}

/**
 * The bytes of a `.hugr` file. By default it is `model-exts`, and only the binary formats are compressed. `onLoss` is
 * told of each thing that the format leaves out.
 */
export async function write(
  programs: Program | readonly Program[],
  options: { readonly format?: Format; readonly compress?: boolean; readonly onLoss?: (loss: string) => void } = {},
): Promise<Result<Uint8Array>> {
  const { format = 'model-exts', compress = format.startsWith('model') } = options;
  if (!FORMATS.includes(format)) throw new TypeError(`There is no format ${format}. Use ${FORMATS.join(', ')}.`);
  const all = [programs].flat().map(partsOf);
  if (all.length === 0) throw new RangeError('There is no program to write.');
  await prepareFormats();
  const document = documentOf(
    all.map(({ module }) => module),
    all.map(({ home }) => home),
  );
  const written = writeDocument(document, { kind: 'envelope', format, compressed: compress });
  if (written.ok) {
    for (const loss of written.value.losses) options.onLoss?.(loss);
    return ok(written.value.bytes);
  }
  const { code, message, node } = written.error;
  return fail({ code, message, ...present({ node }) });
}
