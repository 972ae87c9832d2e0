/** Data about nodes and ports, kept beside the graph. */

import type { NodeId, PortId } from './ids.ts';
import type { Rekey } from './port-graph.ts';

/** A value for every dense index: `fallback` until one is set. */
export class SideTable<Key extends NodeId | PortId, Value> {
  private readonly values: Value[] = [];
  private readonly fallback: Value;

  constructor(fallback: Value) {
    this.fallback = fallback;
  }

  get(key: Key): Value {
    return key < this.values.length ? this.values[key] : this.fallback;
  }

  set(key: Key, value: Value): void {
    while (this.values.length < key) this.values.push(this.fallback);
    this.values[key] = value;
  }

  /** Indices are reused, so clear the entries of whatever is removed from the graph. */
  clear(key: Key): void {
    if (key < this.values.length) this.values[key] = this.fallback;
  }

  /** Moves a value to another index, or drops it. */
  rekey(from: Key, to: Key | undefined): void {
    const value = this.get(from);
    this.clear(from);
    if (to !== undefined) this.set(to, value);
  }
}

interface Followers {
  /** A `Hierarchy` can follow as well as a table. */
  readonly nodes?: readonly { rekey(from: NodeId, to: NodeId): void }[];
  readonly ports?: readonly { rekey(from: PortId, to: PortId | undefined): void }[];
}

/** What to hand to `compact` or `setPortCounts` so that these tables stay in step with the graph. */
export function following({ nodes = [], ports = [] }: Followers): Rekey {
  return {
    node: (from, to) => {
      for (const table of nodes) table.rekey(from, to);
    },
    port: (from, to) => {
      for (const table of ports) table.rekey(from, to);
    },
  };
}
