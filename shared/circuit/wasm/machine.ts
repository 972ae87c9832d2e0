/** A netlist's state, with the compiled programs that tick it and look at it. Each is compiled when first needed. */

import type { Net, Netlist } from '../netlist/netlist.ts';
import { emit, type Job, type Program } from './emit.ts';
import { type Layout, layOut, sizeExponent } from './layout.ts';

interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

declare const WebAssembly: {
  readonly Memory: new (limits: { initial: number }) => Memory;
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Instance: new (module: object, imports: object) => { readonly exports: { main(rounds: number): void } };
};

type Loaded = Pick<Program, 'slots' | 'status'> & { readonly run: (rounds: number) => void };

/** Ticks a machine until one of some nets is not 0. */
export interface Guard {
  /** Gives how many ticks were ended. */
  run(count: number): number;
  /** Those of the nets that stopped the last run, by their places. */
  tripped(): number[];
  /** Sets the guard's own stores back to 0. */
  clear(): void;
}

const PAGE_BYTES = 2 ** 16;
/** Far longer functions compile slowly and run slower; far shorter ones pass too much through memory. */
const STEPS_PER_FUNCTION = 3000;
/** Returning now and then lets the engine replace the loop itself with optimised code. */
const TICKS_PER_CALL = 2 ** 20;

export class Machine {
  private readonly netlist: Netlist;
  private readonly stepsPerFunction: number;
  private readonly layout: Layout;
  private readonly memory: Memory;
  private data: DataView;
  private end: number;
  private ticker: Loaded | undefined;
  /** Counts changes to the state, so that a view knows when it is stale. */
  private version = 0;

  constructor(netlist: Netlist, stepsPerFunction: number = STEPS_PER_FUNCTION) {
    this.netlist = netlist;
    this.stepsPerFunction = stepsPerFunction;
    this.layout = layOut(netlist.stores);
    this.end = this.layout.bytes;
    this.memory = new WebAssembly.Memory({ initial: Math.ceil(this.end / PAGE_BYTES) });
    this.data = new DataView(this.memory.buffer);
    this.initialise();
  }

  reset(): void {
    new Uint8Array(this.memory.buffer, 0, this.layout.bytes).fill(0);
    this.version++;
    this.initialise();
  }

  get stateBytes(): number {
    return this.layout.bytes;
  }

  snapshot(): Uint8Array {
    return new Uint8Array(this.memory.buffer, 0, this.layout.bytes).slice();
  }

  restore(snapshot: Uint8Array): void {
    new Uint8Array(this.memory.buffer).set(snapshot);
    this.version++;
  }

  /** `netlist` extends the machine's own, with registers that are no part of its state. */
  guard(netlist: Netlist, nets: readonly Net[], halt: Net): Guard {
    const first = this.end;
    const extra = netlist.stores.slice(this.netlist.stores.length).map((_, at) => first + 8 * at);
    this.end += 8 * extra.length;
    const layout = { ...this.layout, addresses: [...this.layout.addresses, ...extra] };
    const { run, slots, status } = this.load({ shown: nets, writes: netlist.writes, halt }, netlist, layout);
    return {
      run: (count) => {
        let left = count;
        this.version++;
        this.data.setUint32(status, 0, true);
        while (left > 0 && this.data.getUint32(status, true) === 0) {
          const rounds = Math.min(left, TICKS_PER_CALL);
          run(rounds);
          left -= rounds - this.data.getUint32(status + 4, true);
        }
        return count - left;
      },
      tripped: () => [...nets.keys()].filter((at) => this.data.getUint32(slots.get(nets[at]) ?? status, true) !== 0),
      clear: () => void new Uint8Array(this.memory.buffer, first, 8 * extra.length).fill(0),
    };
  }

  /** Ends `count` ticks. */
  step(count: number): void {
    if (count <= 0 || this.netlist.writes.length === 0) return;
    this.ticker ??= this.load({ shown: [], writes: this.netlist.writes });
    for (let left = count; left > 0; left -= TICKS_PER_CALL) this.ticker.run(Math.min(left, TICKS_PER_CALL));
    this.version++;
  }

  /**
   * Gives a reader of these nets' present values. They are computed only when read, so a view does not slow ticks.
   * `netlist` may extend the machine's own with more cells.
   */
  view(nets: readonly Net[], netlist: Netlist = this.netlist): (net: Net) => bigint {
    const { run, slots } = this.load({ shown: nets, writes: [] }, netlist);
    let seen: number | undefined;
    return (net) => {
      const slot = slots.get(net);
      if (slot === undefined) throw new RangeError(`Net ${net} is not in this view`);
      if (seen !== this.version) run(1);
      seen = this.version;
      return this.data.getBigUint64(slot, true);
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
      const bytes = new Uint8Array(
        from.memory.buffer,
        from.layout.addresses[source],
        count << sizeExponent(mine.width),
      );
      new Uint8Array(this.memory.buffer).set(bytes, this.layout.addresses[store]);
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

  private load(job: Job, netlist: Netlist = this.netlist, layout: Layout = this.layout): Loaded {
    const { stepsPerFunction, memory } = this;
    const { bytes, slots, status, end } = emit({ netlist, layout, stepsPerFunction, scratch: this.end }, job);
    this.end = end;
    if (end > memory.buffer.byteLength) {
      memory.grow(Math.ceil((end - memory.buffer.byteLength) / PAGE_BYTES));
      this.data = new DataView(memory.buffer);
    }
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { host: { memory } });
    return { run: exports.main, slots, status };
  }
}
