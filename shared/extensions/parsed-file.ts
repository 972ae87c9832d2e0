/** One text, read as far as it can be without knowing any other file. */

import type { Problem } from '../hugr/problem.ts';
import { type Fault, Faults } from './fault.ts';
import { EXTENSION_LIMITS } from './limits.ts';
import { checkShape, type ShapedFile } from './shape.ts';
import { readYaml } from './yaml/read.ts';

export interface ParsedFile {
  readonly shaped: ShapedFile | undefined;
  readonly faults: readonly Fault[];
}

/** How many texts stay parsed, beyond those of the sources being loaded. */
const SPARE_TEXTS = 16;

/** In order of last use. */
const recent = new Map<string, ParsedFile>();

/** The same object for the same text, while that is in use. */
export function parseFile(text: string, sourceCount: number): ParsedFile {
  const file = recent.get(text) ?? parse(text);
  recent.delete(text);
  recent.set(text, file);
  if (recent.size > 2 * sourceCount + SPARE_TEXTS) recent.delete(recent.keys().next().value ?? '');
  return file;
}

function parse(text: string): ParsedFile {
  const faults = new Faults();
  const root = readYaml(text, faults);
  return { shaped: root && checkShape(root, faults), faults: faults.found };
}

/** In the order of the text, and each once, though an alias may have led to it several times. */
export function problemsOf(
  faults: readonly Pick<Fault, 'code' | 'message' | 'span'>[],
  source: string,
  text: string,
): Problem[] {
  if (faults.length === 0) return [];
  const distinct = [...new Map(faults.map((fault) => [`${fault.span.start} ${fault.message}`, fault])).values()];
  const lineStarts = [text.startsWith('\ufeff') ? 1 : 0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const position = (offset: number): [number, number] => {
    const line = Math.max(
      0,
      lineStarts.findLastIndex((start) => start <= offset),
    );
    return [line + 1, Math.max(0, offset - lineStarts[line]) + 1];
  };
  return distinct
    .sort((a, b) => a.span.start - b.span.start)
    .slice(0, EXTENSION_LIMITS.problemsPerFile)
    .map(({ code, message, span: { start, end } }) => {
      const [line, column] = position(start);
      const [endLine, endColumn] = position(start + Math.max(1, text.slice(start, end).trimEnd().length));
      return { severity: 'error', code, message, source, line, column, endLine, endColumn };
    });
}
