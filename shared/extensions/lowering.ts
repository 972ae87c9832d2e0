/** What an operation can be replaced with, as its YAML names it. The analysis layer finds and checks the graph. */

import type { OpDef } from '../hugr/extension.ts';
import type { Faults, Span } from './fault.ts';
import { parseFile } from './parsed-file.ts';
import type { OperationShape } from './schema.ts';
import type { Place } from './yaml/place.ts';

/** A function of the file, or else its entrypoint; with no file, a function of the project. */
export interface Lowering {
  readonly file: string | undefined;
  readonly function: string | undefined;
  readonly span: Span;
}

export interface LoweredDef extends OpDef {
  readonly lowering: Lowering;
}

export function isLowered(def: OpDef | undefined): def is LoweredDef {
  return def !== undefined && 'lowering' in def;
}

export function readLowering(
  operation: Place<OperationShape>,
  faults: Faults,
): Pick<LoweredDef, 'lowering'> | undefined {
  const place = operation.get('lowering');
  if (!place) return undefined;
  const [file, name] = [place.get('file'), place.get('function')];
  const named = name ?? file;
  if (named)
    return { lowering: { file: file?.value, function: name?.value, span: { start: named.start, end: named.end } } };
  faults.add('missing-key', 'A lowering needs a "file" or a "function".', operation.entry('lowering')?.key ?? place);
  return undefined;
}

/** The files that a text's lowerings name, each once. */
export function loweringFiles(text: string): string[] {
  const extensions = parseFile(text, 0).shaped?.root.get('extensions').items() ?? [];
  const operations = extensions.flatMap((extension) => extension.get('operations')?.items() ?? []);
  const names = operations.map((operation) => operation.get('lowering')?.get('file')?.value);
  return [...new Set(names.filter((name) => typeof name === 'string'))];
}
