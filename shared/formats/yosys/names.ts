/** What the wires of a body are called. Many nets can share a bit, so the plainest name wins. */

import type { Bit, Bits } from './bits.ts';
import type { Body } from './body.ts';
import type { Net } from './netlist.ts';

/** Some of a net's bits, as Verilog would write them. */
export function rangeName({ name, bits, indexAt }: Net, low: number, count: number): string {
  if (count === bits.length) return name;
  return count === 1 ? `${name}[${indexAt(low)}]` : `${name}[${indexAt(low + count - 1)}:${indexAt(low)}]`;
}

/** Constants are passed over, as any number of nets may begin with one. */
function firstOf(bits: Bits): Bit {
  return bits.find((bit) => bit > 1) ?? 0;
}

export class Names {
  /** With their bits resolved, the plainest first. */
  readonly nets: readonly Net[];
  private readonly byFirstBit = new Map<Bit, Net[]>();
  /** For each bit, one more than the place of the plainest net that has it. */
  private readonly holders: Int32Array;

  constructor(body: Body) {
    const ranked = body.nets.map((net) => ({ net, depth: net.name.split('.').length }));
    ranked.sort((a, b) => a.depth - b.depth || a.net.name.length - b.net.name.length);
    this.nets = ranked.map(({ net }) => ({ ...net, bits: body.resolveAll(net.bits) }));
    this.holders = new Int32Array(body.bitCount);
    for (const [at, net] of this.nets.entries()) {
      if (!this.byFirstBit.get(firstOf(net.bits))?.push(net)) this.byFirstBit.set(firstOf(net.bits), [net]);
      for (const bit of net.bits) if (bit > 1) this.holders[bit] ||= at + 1;
    }
  }

  /** The name of a net of just these bits. */
  exact(bits: Bits): string | undefined {
    const isSame = (net: Net): boolean =>
      net.bits.length === bits.length && net.bits.every((bit, at) => bit === bits[at]);
    return this.byFirstBit.get(firstOf(bits))?.find(isSame)?.name;
  }

  /** The exact name, or else the bits' places in a wider net. */
  nearest(bits: Bits): string | undefined {
    const exact = this.exact(bits);
    if (exact !== undefined || this.holders[bits[0]] === 0) return exact;
    const net = this.nets[this.holders[bits[0]] - 1];
    const low = net.bits.indexOf(bits[0]);
    if (bits.every((bit, at) => net.bits[low + at] === bit)) return rangeName(net, low, bits.length);
    return bits.every((bit) => net.bits.includes(bit)) ? `${net.name}[…]` : undefined;
  }
}
