/** A netlist's state, with the compiled programs that tick it and look at it. Each is compiled when first needed. */

import type { Net, Netlist } from '../netlist/netlist.ts';
import { HEADER } from './emit.ts';
import { type Layout, layOut, sizeExponent } from './layout.ts';
import { Ticker, TUNING_ROUNDS } from './ticker.ts';
import { Workspace } from './workspace.ts';

/** Ticks a machine until one of some nets is not 0. */
export interface Guard {
  /** Gives how many ticks were ended. */
  run(count: number): number;
  /** Those of the nets that stopped the last run, by their places. */
  tripped(): number[];
  /** Sets the guard's own stores back to 0. */
  clear(): void;
}

export interface Tuning {
  /** Far longer functions compile slowly and run slower; far shorter ones pass too much through memory. */
  readonly cellsPerFunction: number;
  /** How many ticks run on plain code. */
  readonly tuneAfter: number;
}

const TUNING: Tuning = { cellsPerFunction: 4000, tuneAfter: TUNING_ROUNDS };

export class Machine {
  private readonly netlist: Netlist;
  private readonly tuneAfter: number;
  private readonly layout: Layout;
  private readonly workspace: Workspace;
  private ticker: Ticker | undefined;
  /** Counts changes to the state, so that a view knows when it is stale. */
  private version = 0;

  constructor(netlist: Netlist, tuning: Partial<Tuning> = {}) {
    const { cellsPerFunction, tuneAfter } = { ...TUNING, ...tuning };
    this.netlist = netlist;
    this.tuneAfter = tuneAfter;
    this.layout = layOut(netlist.stores);
    this.workspace = new Workspace(this.layout.bytes, cellsPerFunction);
    this.initialise();
  }

  reset(): void {
    this.workspace.bytes.fill(0, 0, this.layout.bytes);
    this.version++;
    this.initialise();
  }

  get stateBytes(): number {
    return this.layout.bytes;
  }

  snapshot(): Uint8Array {
    return this.workspace.bytes.slice(0, this.layout.bytes);
  }

  restore(snapshot: Uint8Array): void {
    this.workspace.bytes.set(snapshot);
    this.version++;
  }

  /** `netlist` extends the machine's own, with registers that are no part of its state. */
  guard(netlist: Netlist, nets: readonly Net[], halt: Net): Guard {
    const { workspace } = this;
    const extra = netlist.stores.length - this.netlist.stores.length;
    const first = workspace.reserve(8 * extra);
    const addresses = [...this.layout.addresses, ...Array.from({ length: extra }, (_, at) => first + 8 * at)];
    const ticker = new Ticker(
      { ...netlist, shown: nets, halt },
      workspace,
      { ...this.layout, addresses },
      this.tuneAfter,
    );
    return {
      run: (count) => {
        this.version++;
        return ticker.run(count);
      },
      tripped: () => [...nets.keys()].filter((at) => this.shownAt(ticker.header, at) !== 0n),
      clear: () => void workspace.bytes.fill(0, first, first + 8 * extra),
    };
  }

  /** Ends `count` ticks. */
  step(count: number): void {
    if (count <= 0 || this.netlist.writes.length === 0) return;
    this.ticker ??= new Ticker({ ...this.netlist, shown: [] }, this.workspace, this.layout, this.tuneAfter);
    this.ticker.run(count);
    this.version++;
  }

  /**
   * Gives a reader of these nets' present values. They are computed only when read, so a view does not slow ticks.
   * `netlist` may extend the machine's own with more cells.
   */
  view(nets: readonly Net[], netlist: Netlist = this.netlist): (net: Net) => bigint {
    const shown = [...new Set(nets)];
    const places = new Map(shown.map((net, at) => [net, at]));
    const header = this.workspace.reserveHeader(shown.length);
    const run = this.workspace.load(this.layout, header, { round: { ...netlist, writes: [], shown } });
    let seen: number | undefined;
    return (net) => {
      const place = places.get(net);
      if (place === undefined) throw new RangeError(`Net ${net} is not in this view`);
      if (seen !== this.version) run(1);
      seen = this.version;
      return this.shownAt(header, place);
    };
  }

  /** 0 outside the store. */
  read(store: number, at: number): bigint {
    const address = this.addressOf(store, at);
    if (address === undefined) return 0n;
    const { width } = this.netlist.stores[store];
    if (width > 32) return this.data.getBigUint64(address, true);
    if (width > 16) return BigInt(this.data.getUint32(address, true));
    return BigInt(width > 8 ? this.data.getUint16(address, true) : this.data.getUint8(address));
  }

  /** Cuts the value to the store's width, and does nothing outside the store. */
  write(store: number, at: number, value: bigint): void {
    const address = this.addressOf(store, at);
    if (address === undefined) return;
    const { width } = this.netlist.stores[store];
    const cut = BigInt.asUintN(width, value);
    if (width > 32) this.data.setBigUint64(address, cut, true);
    else if (width > 16) this.data.setUint32(address, Number(cut), true);
    else if (width > 8) this.data.setUint16(address, Number(cut), true);
    else this.data.setUint8(address, Number(cut));
    this.version++;
  }

  /** Takes as much of another machine's store as fits. */
  copyStore(store: number, from: Machine, source: number): void {
    const [mine, theirs] = [this.netlist.stores[store], from.netlist.stores[source]];
    const count = Math.min(mine.size, theirs.size);
    if (mine.width === theirs.width) {
      const start = from.layout.addresses[source];
      const bytes = from.workspace.bytes.subarray(start, start + (count << sizeExponent(mine.width)));
      this.workspace.bytes.set(bytes, this.layout.addresses[store]);
      this.version++;
    } else {
      for (let at = 0; at < count; at++) this.write(store, at, from.read(source, at));
    }
  }

  private initialise(): void {
    for (const [store, { init }] of this.netlist.stores.entries()) {
      for (const [at, value] of init.entries()) this.write(store, at, value);
    }
  }

  private addressOf(store: number, at: number): number | undefined {
    const { width, size } = this.netlist.stores[store];
    return at >= 0 && at < size ? this.layout.addresses[store] + (at << sizeExponent(width)) : undefined;
  }

  private shownAt(header: number, place: number): bigint {
    return this.data.getBigUint64(header + HEADER.bytes + 8 * place, true);
  }

  private get data(): DataView {
    return this.workspace.data;
  }
}
