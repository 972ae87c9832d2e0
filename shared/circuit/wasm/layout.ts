/** Where state lies in linear memory: in one block from address 0, so that a copy of the block is a snapshot. */

import type { Store } from '../netlist/netlist.ts';

export interface Layout {
  readonly addresses: readonly number[];
  /** A multiple of 8. */
  readonly bytes: number;
}

/** An element takes 2 to this power bytes. */
export function sizeExponent(width: number): number {
  return Math.max(0, Math.ceil(Math.log2(width / 8)));
}

export function layOut(stores: readonly Store[]): Layout {
  let end = 0;
  const addresses = stores.map(({ width, size }) => {
    const step = 2 ** sizeExponent(width);
    const address = Math.ceil(end / step) * step;
    end = address + size * step;
    return address;
  });
  return { addresses, bytes: Math.ceil(end / 8) * 8 };
}
