/** Yosys's flip-flops, word-level and single-bit, and the other cells that hold a word of state. */

import type { Arithmetic } from './arithmetic.ts';
import { type Bit, type Bits, field, numberOf, pieces, repeated, resized } from './bits.ts';
import type { ClockUse } from './body.ts';
import { byWire, type Logic } from './logic.ts';
import { type Cell, refusal } from './netlist.ts';
import type { Outputs } from './operators.ts';

export type Clock = Omit<ClockUse, 'enables'>;

/** Its controls are all active when 1. */
export interface Register {
  readonly next: Bits;
  readonly init: Bits;
  /** Absent when it follows the tick by itself. */
  readonly clock?: Clock;
  readonly enable?: Bit;
  /** Acts when the tick ends, enabled or not. */
  readonly reset?: { readonly when: Bit; readonly value: Bits };
  /** Acts at once, as do `set` and `clear`. */
  readonly load?: { readonly when: Bit; readonly value: Bits };
  readonly force?: { readonly set: Bits; readonly clear: Bits };
}

export function addRegister(make: Logic, register: Register): Bits {
  const { next, init, clock, enable = 1, reset, load, force } = register;
  const add = (kind: string, args: bigint[], inputs: Bits[], start: Bits, enables: number[]): Bits => {
    const part = make.body.add(kind, [start.length, ...args], inputs, [start.length]);
    part.init = [numberOf(start)];
    if (clock) part.clocks = [{ ...clock, enables }];
    return part.outputs[0];
  };
  if (force) {
    return byWire([next, init, force.set, force.clear], ([value, start, set, clear]) =>
      add('SetClearRegister', [], [value, [enable], set, clear], start, [1]),
    );
  }
  if (load && load.when !== 0) {
    const taken = reset ? make.mux(reset.when, next, reset.value) : next;
    const when = reset ? make.either(enable, reset.when) : enable;
    return byWire([taken, init, load.value], ([value, start, preset]) =>
      add('AsyncRegister', [], [value, [when], [load.when], preset], start, [1]),
    );
  }
  return byWire([next, init, reset?.value ?? init], ([value, start, resetValue]) =>
    add('EnableResetRegister', [numberOf(resetValue)], [value, [enable], [reset?.when ?? 0]], start, [1, 2]),
  );
}

export function clockOf(cell: Cell): Clock {
  return { bit: cell.bit('CLK'), rising: cell.flag('CLK_POLARITY', true), cell };
}

/** The controls of each word-level flip-flop, beside its clock. */
const CONTROLS: ReadonlyMap<string, readonly string[]> = new Map([
  ['$dff', []],
  ['$dffe', ['EN']],
  ['$sdff', ['SRST']],
  ['$sdffe', ['SRST', 'EN']],
  ['$sdffce', ['SRST', 'EN']],
  ['$adff', ['ARST']],
  ['$adffe', ['ARST', 'EN']],
  ['$aldff', ['ALOAD']],
  ['$aldffe', ['ALOAD', 'EN']],
  ['$dffsr', ['SET', 'CLR']],
  ['$dffsre', ['SET', 'CLR', 'EN']],
]);

/** The ports of the single-bit flip-flops, where they differ. */
const GATE_PORTS: Readonly<Record<string, string>> = { EN: 'E', SRST: 'R', ARST: 'R', ALOAD: 'L', SET: 'S', CLR: 'R' };

/** A flip-flop of either kind, in the words of the word-level one. */
interface FlipFlop {
  readonly type: string;
  readonly clock: Clock;
  readonly controls: ReadonlyMap<string, { readonly port: string; readonly isHigh: boolean }>;
  readonly resetValue: Bits;
}

function flipFlopOf(cell: Cell): FlipFlop | undefined {
  const own = CONTROLS.get(cell.type);
  if (own) {
    const controls = new Map(own.map((port) => [port, { port, isHigh: cell.flag(`${port}_POLARITY`, true) }]));
    const resetValue = cell.constant(controls.has('SRST') ? 'SRST_VALUE' : 'ARST_VALUE', cell.port('Q').length);
    return { type: cell.type, clock: clockOf(cell), controls, resetValue };
  }
  // The name has a letter for the polarity of the clock and of each control, and a digit after that of a reset.
  const [, family, edge, letters] = /^\$_([A-Z]+)_([NP])([NP01]*)_$/.exec(cell.type) ?? [];
  if (family === undefined) return undefined;
  const levels = letters.replace(/\d/, '');
  const type = `$${levels !== letters && family.startsWith('DFF') ? 'a' : ''}${family.toLowerCase()}`;
  const names = CONTROLS.get(type);
  if (names?.length !== levels.length) return undefined;
  return {
    type,
    clock: { bit: cell.bit('C'), rising: edge === 'P', cell },
    controls: new Map(names.map((name, at) => [name, { port: GATE_PORTS[name], isHigh: levels[at] === 'P' }])),
    resetValue: resized([Number(letters.includes('1'))], cell.port('Q').length),
  };
}

/** Absent when the cell is of another kind. `ones` are the bits that start as 1. */
export function registerOutputs(cell: Cell, make: Arithmetic, ones: ReadonlySet<Bit>): Outputs | undefined {
  if (/^\$(a?dlatch|dlatchsr|sr|_DLATCH.*|_SR_.*)$/.test(cell.type)) {
    const advice = 'Give the signal a value on every path through its always block, or clock it.';
    throw refusal(`The cell ${cell.title}`, `is a latch, and state can change only when a tick ends. ${advice}`);
  }
  if (cell.type === '$initstate') return { Y: addRegister(make, { next: [0], init: [1] }) };
  if (cell.type === '$fsm') return stateMachine(cell, make);
  const flipFlop = flipFlopOf(cell);
  if (!flipFlop && !['$ff', '$_FF_', '$anyinit'].includes(cell.type)) return undefined;
  const init = cell.port('Q').map((bit) => Number(ones.has(bit)));
  const next = cell.port('D', init.length);
  if (!flipFlop) return { Q: addRegister(make, { next, init }) };

  const { type, clock, controls, resetValue } = flipFlop;
  const active = (name: string, width = 1): Bits | undefined => {
    const control = controls.get(name);
    return control && (control.isHigh ? cell.port(control.port, width) : make.not(cell.port(control.port, width)));
  };
  const [enable = 1, srst, arst, aload] = ['EN', 'SRST', 'ARST', 'ALOAD'].map((name) => active(name)?.[0]);
  const [set, clear] = [active('SET', init.length), active('CLR', init.length)];
  const reset =
    srst === undefined ? undefined : { when: type === '$sdffce' ? make.both(srst, enable) : srst, value: resetValue };
  const load =
    aload === undefined ? { when: arst ?? 0, value: resetValue } : { when: aload, value: cell.port('AD', init.length) };
  return { Q: addRegister(make, { next, init, clock, enable, reset, load, force: set && clear && { set, clear } }) };
}

function stateMachine(cell: Cell, make: Arithmetic): Outputs {
  const [inputs, outputCount] = [cell.port('CTRL_IN'), cell.port('CTRL_OUT').length];
  const [width, digits] = [cell.count('STATE_BITS'), cell.count('STATE_NUM_LOG2')];
  const codes = cell.constant('STATE_TABLE');
  const code = (state: Bits): Bits => field(codes, Number(numberOf(state)), width);
  const rowWidth = outputCount + 2 * digits + inputs.length;
  const table = cell.constant('TRANS_TABLE', rowWidth * cell.count('TRANS_NUM'));
  const digitsOfTable = [...String(cell.parameters.TRANS_TABLE)].reverse();

  const state = make.body.fresh(width);
  const rows = pieces(table, rowWidth).map((row, index) => {
    const start = outputCount + digits;
    const tested = [...inputs.keys()].filter((at) => /[01]/.test(digitsOfTable[index * rowWidth + start + at] ?? ''));
    const applies = make.equal(
      [...state, ...tested.map((at) => inputs[at])],
      [...code(row.slice(start + inputs.length)), ...tested.map((at) => row[start + at])],
    );
    return { applies, result: [...row.slice(0, outputCount), ...code(row.slice(outputCount, start))] };
  });
  const init = code(cell.constant('STATE_RST'));
  const chosen = make.select(
    [...repeated(0, outputCount), ...init],
    rows.map(({ result }) => result),
    rows.map(({ applies }) => applies),
  );
  const when = cell.flag('ARST_POLARITY', true) ? cell.bit('ARST') : make.inverse(cell.bit('ARST'));
  const register = { next: chosen.slice(outputCount), init, clock: clockOf(cell), load: { when, value: init } };
  make.body.driveAll(state, addRegister(make, register));
  return { CTRL_OUT: chosen.slice(0, outputCount) };
}
