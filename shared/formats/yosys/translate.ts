/** From the modules of a netlist to bodies: the top one, and those that it uses. */

import { counted } from '../../base/counted.ts';
import { LIMITS } from '../../base/limits.ts';
import type { Problem } from '../../hugr/problem.ts';
import { MAX_WIDTH } from '../../hugr/std/bits.ts';
import { Fault, malformed, overLimit, quoted, within } from '../fault.ts';
import { Arithmetic } from './arithmetic.ts';
import { type Bit, type Bits, pieces, resized } from './bits.ts';
import { Body, type Part } from './body.ts';
import { checkTopClock, traceClocks } from './clocks.ts';
import { untangle } from './loops.ts';
import { addMemory } from './memory.ts';
import { isMemoryCell, memoriesIn } from './memory-cells.ts';
import { rangeName } from './names.ts';
import {
  type Cell,
  type Fields,
  fieldsOf,
  hasAttribute,
  isFields,
  type ModulePort,
  readModule,
  refusal,
} from './netlist.ts';
import { operatorOutputs } from './operators.ts';
import { registerOutputs } from './registers.ts';

const WITHOUT_EFFECT = /^\$(assert|assume|cover|live|fair|check|print|scopeinfo|specify[23]|specrule|input_port)$/;

interface Translated {
  readonly body: Body;
  readonly ports: readonly ModulePort[];
}

export function translate(modules: Fields): { readonly top: Body; readonly notes: Problem[] } {
  const translator = new Translator(modules);
  const { body } = translator.module(topOf(modules));
  checkTopClock(body);
  return { top: body, notes: translator.notes() };
}

/** The module marked `top`, or else the only one that no other uses. */
function topOf(modules: Fields): string {
  const names = Object.keys(modules);
  let tops = names.filter((name) => hasAttribute(modules[name], 'top'));
  if (tops.length === 0) {
    const cells = Object.values(modules).flatMap((one) =>
      isFields(one) && isFields(one.cells) ? Object.values(one.cells) : [],
    );
    const used = new Set(cells.map((cell) => isFields(cell) && cell.type));
    tops = names.filter(
      (name) => !used.has(name) && !['blackbox', 'whitebox'].some((box) => hasAttribute(modules[name], box)),
    );
  }
  if (tops.length === 1) return tops[0];
  if (names.length === 0) throw malformed('The design has no modules.');
  const choices = tops.length > 0 ? `could be any of ${tops.slice(0, 8).map(quoted).join(', ')}` : 'is not marked';
  throw malformed(`The top module ${choices}. Choose it in Yosys, with "hierarchy -top NAME".`);
}

class Translator {
  private readonly modules: Fields;
  private readonly done = new Map<string, Translated>();
  private readonly open = new Set<string>();
  private readonly skipped = new Map<string, number>();
  private readonly unfolded = new Set<string>();
  /** A fault is laid to the innermost module only. */
  private isPlaced = false;

  constructor(modules: Fields) {
    this.modules = modules;
  }

  notes(): Problem[] {
    const notes: Problem[] = [];
    if (this.skipped.size > 0) {
      const kinds = [...this.skipped].map(([type, count]) => counted(count, `${type} cell`)).join(', ');
      notes.push({ severity: 'info', code: 'cells-skipped', message: `Left out, as they change no tick: ${kinds}.` });
    }
    if (this.unfolded.size > 0) {
      const names = [...this.unfolded].slice(0, 8).map(quoted).join(', ') + (this.unfolded.size > 8 ? ' and more' : '');
      const message = `Drawn in place, not as subcircuits, to follow a clock or a word that feeds itself: ${names}.`;
      notes.push({ severity: 'info', code: 'instances-unfolded', message });
    }
    return notes;
  }

  module(name: string): Translated {
    const known = this.done.get(name);
    if (known) return known;
    if (this.open.size >= LIMITS.regionDepth) throw overLimit('modules nested more than # deep', LIMITS.regionDepth);
    this.open.add(name);
    try {
      const translated = this.build(name);
      this.done.set(name, translated);
      return translated;
    } catch (error) {
      if (this.isPlaced || !(error instanceof Fault)) throw error;
      this.isPlaced = true;
      throw within(`In the module ${quoted(plainName(name))}`, error);
    } finally {
      this.open.delete(name);
    }
  }

  private build(name: string): Translated {
    const { ports, cells, nets, ones, memories, bitCount } = readModule(fieldsOf(this.modules[name], 'A module'));
    const body = new Body(plainName(name), bitCount);
    const make = new Arithmetic(body);
    const netNames = new Set(nets.map((net) => net.name));
    for (const net of [...ports.filter((port) => !netNames.has(port.name)), ...nets]) body.nets.push(net);
    for (const port of ports) {
      for (const [at, bits] of pieces(port.bits).entries()) {
        const terminal = { name: rangeName(port, at * MAX_WIDTH, bits.length), bits };
        if (port.isInput) terminal.bits = body.fresh(bits.length);
        if (port.isInput) body.driveAll(bits, terminal.bits);
        (port.isInput ? body.inputs : body.outputs).push(terminal);
      }
    }

    const shared = new Set<Bit>();
    const drive = (cell: Cell, bits: Bits, value: Bits, floats: boolean): void => {
      for (let at = 0; at < bits.length; at++) {
        const [bit, driver] = [bits[at], value[at] ?? 0];
        const other = body.driverOf(bit);
        if (other !== undefined && !(floats && shared.has(bit))) {
          throw refusal(body.titleOf(bit), `has several drivers, and one is the cell ${cell.title}. Keep one.`);
        }
        if (floats) shared.add(bit);
        body.drive(bit, other === undefined ? driver : make.either(other, driver));
      }
    };

    const memoryCells: Cell[] = [];
    for (const cell of cells) {
      body.cell = cell;
      const outputs = operatorOutputs(cell, make) ?? registerOutputs(cell, make, ones);
      if (outputs)
        for (const port in outputs) drive(cell, cell.connections.get(port) ?? [], outputs[port], cell.floats);
      else if (isMemoryCell(cell)) memoryCells.push(cell);
      else if (WITHOUT_EFFECT.test(cell.type)) this.skipped.set(cell.type, (this.skipped.get(cell.type) ?? 0) + 1);
      else for (const [bits, value] of this.instance(body, cell)) drive(cell, bits, value, true);
    }
    for (const memory of memoriesIn(memoryCells, memories)) {
      body.cell = memory.cell;
      for (const [at, word] of addMemory(make, memory).entries())
        drive(memory.cell, memory.reads[at].data, word, false);
    }

    const noteInline = (call: Part): void => void this.unfolded.add(call.name ?? 'an instance');
    for (;;) {
      untangle(make, noteInline);
      const inTheWay = traceClocks(body);
      if (inTheWay.size === 0) return { body, ports };
      for (const call of inTheWay) {
        if (typeof call.kind !== 'string') body.inline(call, call.kind);
        noteInline(call);
      }
    }
  }

  /** Gives the bits at each output of the instance, with what drives them. */
  private instance(body: Body, cell: Cell): [Bits, Bits][] {
    const refuse = (reason: string): Fault => refusal(`The cell ${cell.title}`, reason);
    if (!Object.hasOwn(this.modules, cell.type) || hasAttribute(this.modules[cell.type], 'blackbox')) {
      throw refuse(
        cell.type.startsWith('$')
          ? 'is of a type that Portloom does not know.'
          : 'is a black box: the netlist does not say what is in it. Give Yosys the Verilog of that module too.',
      );
    }
    if (this.open.has(cell.type)) throw refuse('makes a module contain itself.');
    if (Object.keys(cell.parameters).length > 0)
      throw refuse('has parameters still to be applied. Run "hierarchy" in Yosys.');
    const { body: callee, ports } = this.module(cell.type);
    const names = new Set(ports.flatMap(({ name }, at) => [name, `$${at + 1}`]));
    const stray = [...cell.connections.keys()].find((name) => !names.has(name));
    if (stray !== undefined) throw cell.fault(`is connected at ${quoted(stray)}, which is not a port of its module.`);

    const [inputs, outputs]: Bits[][] = [[], []];
    for (const [at, { name, bits, isInput }] of ports.entries()) {
      const given = resized(cell.connections.get(name) ?? cell.connections.get(`$${at + 1}`) ?? [], bits.length);
      for (const piece of pieces(given)) (isInput ? inputs : outputs).push(piece);
    }
    const call = body.add(
      callee,
      [],
      inputs,
      outputs.map(({ length }) => length),
    );
    if (!cell.name.startsWith('$')) call.name = cell.name;
    call.clocks = callee.clocks.map((clock) => {
      const input = callee.inputs.findIndex(({ bits }) => bits.includes(clock.bit));
      return { ...clock, bit: inputs[input][clock.bit - callee.inputs[input].bits[0]] };
    });
    return outputs.map((bits, at) => [bits, call.outputs[at]]);
  }
}

/** Without what Yosys adds for a module's parameters. */
function plainName(name: string): string {
  return name.startsWith('$paramod') ? (name.split('\\')[1] ?? name) : name;
}
