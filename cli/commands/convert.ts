/** `portloom convert`: writes a file as a project, or as a HUGR in any format. */

import { extname } from 'node:path';
import type { EnvelopeFormat, Origin } from '../../shared/document/document.ts';
import { writeDocument } from '../../shared/formats/write.ts';
import { isInCircuit } from '../../shared/hugr/annotations.ts';
import { CommandFailure } from '../failure.ts';
import { refuseOverwrite, writeOutput } from '../files.ts';
import { loadDocument } from '../load.ts';
import { printable } from '../printable.ts';
import { problemLine } from '../problem-line.ts';

export interface ConvertOptions {
  readonly output: string;
  readonly format?: EnvelopeFormat;
  readonly compress?: boolean;
  readonly extension?: string[];
}

const TEXTS = ['.json', '.edn', '.txt'];
const DIAGRAMS = ['.svg', '.png', '.pdf', '.dot', '.mmd', '.v'];

export async function run(file: string, options: ConvertOptions): Promise<number> {
  const { output } = options;
  const origin = originFor(options, 'convert');
  const { document, notes, isImported } = await loadDocument(file, options);
  if (isImported) await refuseOverwrite(file, output);
  const written = writeDocument(document, origin);
  if (!written.ok) throw new CommandFailure(2, printable(`${output}: ${written.error.message}`));
  await writeOutput(output, written.value.bytes);
  for (const note of notes) console.error(problemLine(file, note));
  for (const loss of written.value.losses) console.error(printable(`${output}: warning: ${loss}`));
  if (origin.kind !== 'project' && document.modules.some(({ hugr }) => isInCircuit(hugr, hugr.entrypoint))) {
    console.error(
      printable(`${output}: note: Other tools may refuse a circuit. For them, use "rewrite --pass lower".`),
    );
  }
  if (options.format === undefined && TEXTS.includes(extname(output).toLowerCase())) {
    console.error(
      printable(`${output}: warning: This is binary, whatever its name. Choose text or JSON with --format.`),
    );
  }
  return 0;
}

export function originFor({ output, format, compress }: ConvertOptions, command: string): Origin {
  if (output === '-') throw new CommandFailure(2, '"-o -" would make a file named "-". Name a file, or /dev/stdout.');
  const ending = extname(output).toLowerCase();
  if (DIAGRAMS.includes(ending)) {
    throw new CommandFailure(
      2,
      `${output}: "${command}" writes .portloom and .hugr files. For ${ending}, use "export".`,
    );
  }
  if (ending !== '.portloom')
    return { kind: 'envelope', format: format ?? 'model-exts', compressed: compress === true };
  if (format === undefined && !compress) return { kind: 'project' };
  throw new CommandFailure(2, `${output}: --format and --compress are for HUGR files, and this name is a project's.`);
}
