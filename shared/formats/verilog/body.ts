/** What one Verilog module is made from: a region's devices as one netlist, with the names that they had. */

import type { Design, Net } from '../../circuit/netlist/netlist.ts';
import type { NodeId } from '../../graph/ids.ts';

export interface Label {
  readonly text: string;
  /**
   * A `given` name is the user's, and always gets a wire. A `let` gets one when it is read twice. The name of a
   * device's `port`, of the state that it would `write`, or of the `device` itself, serves only where a wire is needed
   * anyway.
   */
  readonly from: 'given' | 'port' | 'let' | 'write' | 'device';
}

export const LABEL_RANKS: Readonly<Record<Label['from'], number>> = { device: 0, write: 1, let: 2, port: 3, given: 4 };

/** One use of a subcircuit. */
export interface Use {
  readonly label: string;
  readonly region: NodeId;
  readonly inputs: readonly Net[];
  /** The store that stands for each output, if anything reads it. */
  readonly outputs: readonly (number | undefined)[];
}

/** A subcircuit's outputs are stores here, as inputs are, so a path out of one and back into it is no loop. */
export interface Body extends Design {
  readonly title: string;
  readonly uses: readonly Use[];
  /** The stores of each device that has state. */
  readonly state: readonly (readonly number[])[];
  /** The stores whose names are the user's. */
  readonly labelledStores: ReadonlySet<number>;
  readonly labels: ReadonlyMap<Net, Label>;
  /** What is only looked at: probes, and the displays that are not ports. */
  readonly watched: Design['outputs'];
}
