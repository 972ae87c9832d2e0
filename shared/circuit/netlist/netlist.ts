/**
 * A word-level netlist: all that the engines know of a circuit. Stores hold the state, cells compute from it within a
 * tick, and writes change it when the tick ends. An input is a store that is set from outside.
 */

/** The index of a cell, and so the value that it computes. A cell reads only cells before it. */
export type Net = number;

/** As in the device language. `mux` takes a condition, then the value when it is not 0, then the value when it is. */
export type Operator = '+' | '-' | '*' | '/' | '%' | '&' | '|' | '^' | '<<' | '>>' | 'sar' | '==' | '<' | 'slt' | 'mux';

/** Each is worked out on unsigned 64-bit integers, then cut to `width`. */
export type Cell = { readonly width: number; readonly args: readonly Net[] } & (
  | { readonly op: 'constant'; readonly value: bigint }
  /** The element at the one argument, or 0 past the end. As wide as its store. */
  | { readonly op: 'load'; readonly store: number }
  | { readonly op: Operator }
);

/** A register is a store of size 1. */
export interface Store {
  readonly name: string;
  readonly width: number;
  readonly size: number;
  /** The first elements; the rest start at 0. */
  readonly init: readonly bigint[];
}

/** Does nothing when `when` is 0 or `at` is past the end. `value` is no wider than the store. */
export interface Write {
  readonly store: number;
  readonly at: Net;
  readonly value: Net;
  readonly when: Net;
}

export interface Netlist {
  readonly cells: readonly Cell[];
  readonly stores: readonly Store[];
  /** Where several write one place, the last wins. */
  readonly writes: readonly Write[];
}

/** A netlist with ports: what vectors drive and check. */
export interface Design {
  readonly netlist: Netlist;
  readonly inputs: readonly { readonly name: string; readonly width: number; readonly store: number }[];
  readonly outputs: readonly { readonly name: string; readonly width: number; readonly net: Net }[];
}

/** The cells that the roots are computed from, the roots among them, each after all that it reads. */
export function coneOf(cells: readonly Cell[], roots: Iterable<Net>): Net[] {
  const isFound = new Uint8Array(cells.length);
  for (const net of roots) isFound[net] = 1;
  const found: Net[] = [];
  for (let net = cells.length - 1; net >= 0; net--) {
    if (!isFound[net]) continue;
    found.push(net);
    const { args } = cells[net];
    for (let at = 0; at < args.length; at++) isFound[args[at]] = 1;
  }
  return found.reverse();
}

export function operandsOf({ at, value, when }: Write): Net[] {
  return [at, value, when];
}

export function sameNetlist(a: Netlist, b: Netlist): boolean {
  const same = <T>(left: readonly T[], right: readonly T[], test: (x: T, y: T) => boolean = Object.is): boolean =>
    left === right || (left.length === right.length && left.every((item, at) => test(item, right[at])));
  const detail = (cell: Cell): unknown => (cell.op === 'constant' ? cell.value : cell.op === 'load' && cell.store);
  return (
    same(
      a.cells,
      b.cells,
      (x, y) => x.op === y.op && x.width === y.width && detail(x) === detail(y) && same(x.args, y.args),
    ) &&
    same(a.stores, b.stores, (x, y) => x.width === y.width && x.size === y.size && same(x.init, y.init)) &&
    same(a.writes, b.writes, (x, y) => x.store === y.store && same(operandsOf(x), operandsOf(y)))
  );
}
