/**
 * Finds the registers that steer a design, such as its reset and the state of a controller, and makes a variant of the
 * round for each value that they commonly hold. Most of a processor folds away once its state is known.
 */

import type { Net } from '../netlist/netlist.ts';
import { refold } from '../netlist/refold.ts';
import { CostModel } from './cost-model.ts';
import type { Choice, Variant } from './emit.ts';
import { type Profile, toggleRate } from './profile.ts';

/** A wider register that takes few values is more likely to be slow data than a state. */
const WIDEST = 16;
const MOST_VALUES = 12;
const MOST_VARIANTS = 40;
/** The cells of all the variants together, unless there is just one. */
const MOST_CELLS = 80_000;
/** How many cells the search may visit in all. */
const EFFORT = 6_000_000;
/** The cells that testing a register costs as much as. */
const TEST_COST = 2;
/** A test is made if it saves this part of the work of an average tick. */
const LEAST_GAIN = 0.004;
/** For a condition that folding has made, which the profile has not seen. */
const UNKNOWN_TOGGLES = 0.15;

interface Branch {
  readonly assumed: ReadonlyMap<Net, bigint>;
  /** The ticks of the profile that come this way. */
  readonly ticks: readonly number[];
  split?: Split | undefined;
  children?: Branch[];
}

interface Split {
  readonly net: Net;
  readonly groups: readonly (readonly [value: number, ticks: readonly number[]])[];
  /** In cells for an average tick of the whole profile. */
  readonly gain: number;
}

export function specialise(profile: Profile): { readonly general: Variant; readonly choice: Choice } {
  const { round, live } = profile;
  const model = new CostModel(profile);
  const root: Branch = { assumed: new Map(), ticks: Array.from({ length: profile.ticks }, (_, tick) => tick) };
  const registers = steeringRegisters(profile);
  const least = LEAST_GAIN * model.costOf(root.ticks, []);
  let effort = EFFORT;

  const bestSplit = ({ assumed, ticks }: Branch): Split | undefined => {
    const known = [...assumed.keys()];
    const whole = model.costOf(ticks, known);
    // Half of what is left at most, so that a large design still tries its likeliest registers.
    const tried = registers.filter((net) => model.isRead(net)).slice(0, Math.floor(effort / 2 / live.length));
    let best: Split | undefined;
    for (const net of tried) {
      const groups = groupsOf(profile, ticks, net);
      if (!groups) continue;
      effort -= live.length;
      const share = groups.reduce((sum, [, some]) => sum + some.length, 0) / profile.ticks;
      const saving = whole - model.costOf(ticks, [...known, net]) - (TEST_COST * (groups.length + 1)) / 2;
      const gain = share * saving - (ticks.length / profile.ticks - share) * whole;
      if (gain > Math.max(least, best?.gain ?? 0)) best = { net, groups, gain };
    }
    return best;
  };

  const room = Math.min(MOST_VARIANTS, Math.max(1, Math.floor(MOST_CELLS / live.length)));
  root.split = bestSplit(root);
  for (const leaves = new Set([root]); ; ) {
    const fits = ({ split }: Branch): boolean => split !== undefined && leaves.size + split.groups.length - 1 <= room;
    const [next] = [...leaves].filter(fits).sort((a, b) => (b.split?.gain ?? 0) - (a.split?.gain ?? 0));
    if (!next?.split) break;
    const { net, groups } = next.split;
    next.children = groups.map(([value, ticks]) => ({ assumed: new Map(next.assumed).set(net, BigInt(value)), ticks }));
    leaves.delete(next);
    for (const child of next.children) leaves.add(Object.assign(child, { split: bestSplit(child) }));
  }

  const general = { round, toggles: (net: Net): number => toggleRate(profile, root.ticks, net) };
  const choiceOf = ({ assumed, ticks, split, children }: Branch): Choice => {
    const tested = split && round.cells[split.net];
    if (children && tested?.op === 'load') {
      return { store: tested.store, cases: children.map((child, at) => [split?.groups[at][0] ?? 0, choiceOf(child)]) };
    }
    if (assumed.size === 0) return general;
    const special = refold(round, assumed);
    const toggles = (net: Net): number => {
      const origin = special.origins[net];
      return origin === undefined ? UNKNOWN_TOGGLES : toggleRate(profile, ticks, origin);
    };
    return { round: special, toggles };
  };
  return { general, choice: choiceOf(root) };
}

/** The reads of registers that could steer, those with the most readers first. */
function steeringRegisters({ round: { cells, stores, writes }, live }: Profile): Net[] {
  const readers = new Uint32Array(cells.length);
  for (const net of live) for (const arg of cells[net].args) readers[arg]++;
  for (const { when } of writes) readers[when]++;
  const isRegister = (net: Net): boolean => {
    const cell = cells[net];
    const place = cell.op === 'load' && stores[cell.store].size === 1 ? cells[cell.args[0]] : undefined;
    return cell.width <= WIDEST && place?.op === 'constant' && place.value === 0n;
  };
  return live.filter(isRegister).sort((a, b) => readers[b] - readers[a]);
}

/** The ticks by the register's value, the commonest first, without rare ones. Absent if it takes too many values. */
function groupsOf(
  { round, values, ticks: all }: Profile,
  ticks: readonly number[],
  net: Net,
): Split['groups'] | undefined {
  const groups = new Map<number, number[]>();
  for (const tick of ticks) {
    const value = values[tick * round.cells.length + net];
    const group = groups.get(value);
    if (group) group.push(tick);
    else if (groups.set(value, [tick]).size > MOST_VALUES) return undefined;
  }
  return [...groups].filter(([, some]) => some.length > all / 400).sort((a, b) => b[1].length - a[1].length);
}
