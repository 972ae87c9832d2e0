/** Where a node came from in its program's source, as compilers note it in the metadata `core.debug_info`. */

import { looseValue } from '../base/json-text.ts';
import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';

export interface SourceLocation {
  /** As the compiler wrote it. Absent when the module has no table of files. */
  readonly file: string | undefined;
  /** From 1. */
  readonly line: number;
  /** From 0. A function has none. */
  readonly column: number | undefined;
}

const DEBUG_KEY = 'core.debug_info';

/** A node gives its line, the function around it the number of its file, and the module the files' names. */
export function sourceLocation(hugr: Hugr, node: NodeId): SourceLocation | undefined {
  const { line_no: line, column } = recordOf(hugr, node);
  if (typeof line !== 'number' || !Number.isInteger(line)) return undefined;
  const { file_table: files, filename } = recordOf(hugr, hugr.root);
  const index = [node, ...hugr.hierarchy.ancestors(node)]
    .map((at) => recordOf(hugr, at).file)
    .find((file) => file !== undefined);
  const file: unknown = Array.isArray(files) ? files[Number(index ?? filename)] : undefined;
  return {
    file: typeof file === 'string' ? file : undefined,
    line,
    column: typeof column === 'number' ? column : undefined,
  };
}

function recordOf(hugr: Hugr, node: NodeId): Readonly<Record<string, unknown>> {
  const value = looseValue(hugr.metadata(node).get(DEBUG_KEY));
  return typeof value === 'object' && value ? { ...value } : {};
}
