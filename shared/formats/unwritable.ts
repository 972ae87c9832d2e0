import type { NodeId } from '../graph/ids.ts';

/** What a format cannot hold. Writers throw it from any depth, and `writeDocument` hands it back as a `WriteError`. */
export class Unwritable extends Error {
  /** Set by the writer that was at the node when it was thrown. */
  node: NodeId | undefined;

  /** `message` is a whole sentence. */
  constructor(message: string, node?: NodeId) {
    super(message);
    this.node = node;
  }
}
