import type { Direction, Link, NodeId } from '../graph/ids.ts';

/** A fault or a doubt, on a node of a graph or at a place in a text. */
export interface Problem {
  readonly severity: 'error' | 'warning' | 'info';
  /** Stable, in kebab case: scripts match on it. */
  readonly code: string;
  /** What is wrong, and what to do about it. */
  readonly message: string;

  /** The index of the module in its document; absent means the first. */
  readonly module?: number;
  readonly node?: NodeId;
  readonly port?: { readonly direction: Direction; readonly offset: number };
  /** All the offsets at fault on that side of the node, when `port` is only the first. */
  readonly offsets?: readonly number[];
  /** Other nodes and the wires that take part, such as those on a cycle. */
  readonly nodes?: readonly NodeId[];
  readonly links?: readonly Link[];

  /** The name of the extension file that the lines and columns are in. They count from 1; the end is exclusive. */
  readonly source?: string;
  readonly line?: number;
  readonly column?: number;
  readonly endLine?: number;
  readonly endColumn?: number;
}
