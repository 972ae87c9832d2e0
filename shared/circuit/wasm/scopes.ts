/**
 * Decides where a round branches, and in which branch each cell is computed: the innermost that covers all its uses.
 * A branch skips work, but costs much when it cannot be predicted, so a profile has the last word.
 */

import type { Net, Write } from '../netlist/netlist.ts';
import { constantOf, liveNets, negated, type Round, rootsOf } from '../netlist/round.ts';

/** How often a condition differs from the tick before, from 0 to 1. */
export type Toggles = (net: Net) => number;

export interface Scope {
  readonly parent: Scope | undefined;
  readonly depth: number;
  readonly effects: Effect[];
}

export interface Fork {
  readonly kind: 'fork';
  readonly condition: Net;
  readonly arms: readonly [whenTrue: Scope, whenFalse: Scope];
}

export type Effect =
  | Fork
  /** With `when`, a register takes the value or its own again, with no branch. */
  | { readonly kind: 'write'; readonly store: number; readonly at: Net; readonly value: Net; readonly when?: Net }
  | { readonly kind: 'show'; readonly net: Net; readonly index: number }
  | { readonly kind: 'halt'; readonly net: Net }
  /** Reads a memory before a write changes it. */
  | { readonly kind: 'pin'; readonly net: Net };

export interface Scopes {
  readonly root: Scope;
  readonly places: readonly (Scope | undefined)[];
  readonly uses: Uint32Array;
  /** The multiplexers that branch. */
  readonly forks: ReadonlyMap<Net, Fork>;
  /** For each store, whether it is one word with at most one write. The others are written last, and in order. */
  readonly isRegister: readonly boolean[];
}

/** A mispredicted branch costs about as much as this many cells. */
const MISPREDICTION = 30;
const LEAST_SAVING = 3;
const MOST_DEPTH = 48;
const MOST_TERMS = 8;

/** Without a profile, only the writes of memories branch. */
export function scopesOf(round: Round, toggles: Toggles | undefined): Scopes {
  return new Planner(round, toggles);
}

class Planner implements Scopes {
  readonly root: Scope = { parent: undefined, depth: 0, effects: [] };
  readonly places: (Scope | undefined)[];
  readonly uses: Uint32Array;
  readonly forks = new Map<Net, Fork>();
  readonly isRegister: boolean[];

  private readonly round: Round;
  private readonly toggles: Toggles | undefined;
  private readonly live: readonly Net[];
  /** How many read each net before any branch is made, and how many cells only it needs, itself among them. */
  private readonly readers: Uint32Array;
  private readonly own: Uint32Array;
  /** How many writes each condition decides. */
  private readonly decided: Uint32Array;
  private readonly shared = new Map<Scope, Map<Net, Fork>>();

  constructor(round: Round, toggles: Toggles | undefined) {
    const { cells, stores, writes, shown, halt } = round;
    this.round = round;
    this.toggles = toggles;
    this.live = liveNets(round);
    this.places = new Array<Scope | undefined>(cells.length);
    [this.uses, this.readers, this.own, this.decided] = [0, 1, 2, 3].map(() => new Uint32Array(cells.length));
    this.isRegister = stores.map(({ size }) => size === 1);
    this.survey();

    for (const [index, net] of shown.entries()) this.add(this.root, { kind: 'show', net, index }, [net]);
    if (halt !== undefined) this.add(this.root, { kind: 'halt', net: halt }, [halt]);
    for (const write of writes) if (this.isRegister[write.store]) this.writeRegister(write);
    this.writeMemories(writes.filter(({ store }) => !this.isRegister[store]));
    for (let at = this.live.length - 1; at >= 0; at--) this.placeOperands(this.live[at]);
  }

  private survey(): void {
    const { round, live, readers, own, isRegister } = this;
    const { cells, writes } = round;
    const written = new Set<number>();
    for (const { store, at } of writes) {
      if (written.has(store) || constantOf(cells[at]) !== 0n) isRegister[store] = false;
      written.add(store);
    }
    for (const net of rootsOf(round)) readers[net]++;
    for (const net of live) {
      const cell = cells[net];
      for (const arg of cell.args) readers[arg]++;
      if (cell.op === 'load' && constantOf(cells[cell.args[0]]) !== 0n) isRegister[cell.store] = false;
    }
    if (!this.toggles) return;
    for (const net of live) {
      own[net] = cells[net].op === 'constant' ? 0 : cells[net].args.reduce((sum, arg) => sum + this.saved(arg), 1);
    }
    for (const { when, value } of writes) {
      const terms = [...this.termsOf(when), ...(cells[value].op === 'mux' ? [cells[value].args[0]] : [])];
      for (const term of terms) this.decided[negated(cells, term) ?? term]++;
    }
  }

  /** The cells that are skipped with a use of the net. */
  private saved(net: Net): number {
    return this.readers[net] === 1 ? this.own[net] : 0;
  }

  private pays(scope: Scope, condition: Net, saving: number): boolean {
    if (!this.toggles || scope.depth >= MOST_DEPTH) return false;
    return saving >= LEAST_SAVING && saving >= MISPREDICTION * this.toggles(condition);
  }

  /** Conditions that must all hold for the net to be true. */
  private termsOf(when: Net): Net[] {
    const { cells } = this.round;
    const terms = [when];
    for (let at = 0; at < terms.length && terms.length < MOST_TERMS; ) {
      const { op, args } = cells[terms[at]];
      if (op === '&' && args.every((arg) => cells[arg].width === 1)) terms.splice(at, 1, ...args);
      else at++;
    }
    return terms.filter((term) => !constantOf(cells[term]));
  }

  private writeRegister({ store, at, value, when }: Write): void {
    const { cells } = this.round;
    if (constantOf(cells[when])) {
      this.assign(this.root, store, at, value);
      return;
    }
    const decides = (term: Net): number => this.decided[negated(cells, term) ?? term];
    const terms = this.toggles ? this.termsOf(when) : [];
    // A branch that other writes share also saves their work.
    const saving = this.saved(value) + LEAST_SAVING;
    const common = terms.filter((term) => decides(term) > 1 && this.pays(this.root, term, saving * decides(term)));
    let scope = common
      .sort((a, b) => decides(b) - decides(a) || a - b)
      .reduce((outer, term) => this.within(outer, term), this.root);
    const rest = terms.filter((term) => !common.includes(term));
    if (this.toggles && rest.every((term) => this.pays(scope, term, saving))) {
      scope = rest.sort((a, b) => this.own[a] - this.own[b]).reduce((outer, term) => this.within(outer, term), scope);
    } else if (this.pays(scope, when, saving)) scope = this.within(scope, when);
    else {
      this.add(scope, { kind: 'write', store, at, value, when }, [value, when]);
      return;
    }
    this.assign(scope, store, at, value);
  }

  /** A multiplexer before a register becomes a branch between writes, which other registers can share. */
  private assign(scope: Scope, store: number, at: Net, value: Net): void {
    const { cells } = this.round;
    const cell = cells[value];
    if (cell.op === 'load' && cell.store === store) return;
    const [condition, whenTrue, whenFalse] = cell.args;
    const isOwn =
      cell.op === 'mux' &&
      this.readers[value] === 1 &&
      Math.max(cells[whenTrue].width, cells[whenFalse].width) <= cell.width;
    const sharing = Math.max(1, this.decided[negated(cells, condition ?? value) ?? condition] ?? 0);
    if (isOwn && this.pays(scope, condition, (this.saved(whenTrue) + this.saved(whenFalse) + 1) * sharing)) {
      this.assign(this.within(scope, condition), store, at, whenTrue);
      this.assign(this.within(scope, condition, false), store, at, whenFalse);
    } else this.add(scope, { kind: 'write', store, at, value }, [value]);
  }

  private writeMemories(writes: readonly Write[]): void {
    const { cells, stores } = this.round;
    const first = new Map<number, number>();
    const lastReader = new Int32Array(writes.length > 1 ? cells.length : 0);
    for (const [index, { store, at, value, when }] of writes.entries()) {
      if (!first.has(store)) first.set(store, index);
      if (index > 0) for (const net of [at, value, when]) lastReader[net] = index;
    }
    for (const net of writes.length > 1 ? this.live.toReversed() : []) {
      const cell = cells[net];
      for (const arg of cell.args) lastReader[arg] = Math.max(lastReader[arg], lastReader[net]);
      const isLate = cell.op === 'load' && lastReader[net] > (first.get(cell.store) ?? Infinity);
      if (isLate) this.add(this.root, { kind: 'pin', net }, [net, net]);
    }
    for (const { store, at, value, when } of writes) {
      this.shared.clear();
      const terms = this.termsOf(when);
      const steady = terms.filter((term) => this.pays(this.root, term, this.saved(when) + LEAST_SAVING));
      const tests = steady.length === terms.length ? steady : [...steady, when];
      const scope = tests.reduce((outer, term) => this.within(outer, term), this.root);
      this.add(
        scope,
        { kind: 'write', store, at, value },
        this.isChecked(at, stores[store].size) ? [at, at, value] : [at, value],
      );
    }
  }

  /** The scope in which the condition is as given. */
  private within(scope: Scope, tested: Net, isTrue = true): Scope {
    const opposite = negated(this.round.cells, tested);
    const condition = opposite ?? tested;
    const forks = this.shared.get(scope) ?? new Map<Net, Fork>();
    let fork = forks.get(condition);
    if (!fork) {
      fork = forkIn(scope, condition);
      this.shared.set(scope, forks.set(condition, fork));
      this.add(scope, fork, [condition]);
    }
    return fork.arms[isTrue === (opposite === undefined) ? 0 : 1];
  }

  private add(scope: Scope, effect: Effect, operands: readonly Net[]): void {
    scope.effects.push(effect);
    for (const net of operands) this.use(net, scope);
  }

  /** Every use of the net is known by now, since only later cells read it. */
  private placeOperands(net: Net): void {
    const scope = this.places[net];
    if (!scope) return;
    const cell = this.round.cells[net];
    const [a, b, c] = cell.args;
    if (cell.op === 'mux' && this.pays(scope, a, this.saved(b) + this.saved(c))) {
      const fork = forkIn(scope, a);
      this.forks.set(net, fork);
      this.use(a, scope);
      this.use(b, fork.arms[0]);
      this.use(c, fork.arms[1]);
      return;
    }
    for (const arg of cell.args) this.use(arg, scope);
    // An address, a divisor and the count of a shift are each read again, to be checked.
    if (cell.op === 'load' && this.isChecked(a, this.round.stores[cell.store].size)) this.use(a, scope);
    else if (['/', '%', '<<', '>>', 'sar'].includes(cell.op)) this.use(b, scope);
  }

  private isChecked(at: Net, size: number): boolean {
    return 2 ** this.round.cells[at].width > size;
  }

  private use(net: Net, scope: Scope): void {
    this.uses[net]++;
    let [a, b] = [this.places[net] ?? scope, scope];
    while (a !== b) {
      if (a.depth >= b.depth) a = a.parent ?? b;
      else b = b.parent ?? a;
    }
    this.places[net] = a;
  }
}

function forkIn(parent: Scope, condition: Net): Fork {
  const arm = (): Scope => ({ parent, depth: parent.depth + 1, effects: [] });
  return { kind: 'fork', condition, arms: [arm(), arm()] };
}
