/** The steps of a round as WebAssembly functions. Only state lives in linear memory; wires are locals. */

import type { Net } from '../netlist/netlist.ts';
import type { Round } from '../netlist/round.ts';
import { Code, EMPTY, functionBody, I32, I64, OPCODE, type ValueType } from './binary.ts';
import { Expressions, typeFor } from './expressions.ts';
import { type Layout, sizeExponent } from './layout.ts';
import type { Parts, Step } from './parts.ts';

/** Where a program's memory is, and the functions that it has so far. */
export interface Site {
  readonly layout: Layout;
  /** Set to 1 by a halt. */
  readonly status: number;
  /** The shown nets are left from here on, as 64 bits each. */
  readonly shown: number;
  /** Values that pass from one function to another are left from here on. */
  readonly passed: number;
  readonly bodies: Uint8Array[];
}

/** Adds a round's functions to the site, and gives the index of the outermost. */
export function writeRound(round: Round, { steps, crossing }: Parts, site: Site): number {
  const addresses = new Map([...crossing].map((net, index) => [net, site.passed + 8 * index]));
  return new FunctionWriter({ round, site, addresses, passed: new Set() }).finish(steps);
}

interface Shared {
  readonly round: Round;
  readonly site: Site;
  readonly addresses: ReadonlyMap<Net, number>;
  /** Those of the nets with addresses that have their values by now. */
  readonly passed: Set<Net>;
}

class FunctionWriter {
  private readonly shared: Shared;
  private readonly code = new Code();
  private readonly values: Expressions;
  private readonly locals = new Map<Net, number>();
  private readonly localTypes: ValueType[] = [];

  constructor(shared: Shared) {
    this.shared = shared;
    this.values = new Expressions(shared.round, shared.site.layout, this.code, (net) => this.recall(net));
  }

  finish(steps: readonly Step[]): number {
    for (const step of steps) this.step(step);
    return this.shared.site.bodies.push(functionBody(this.localTypes, this.code)) - 1;
  }

  private step(step: Step): void {
    const { code, values } = this;
    const { site } = this.shared;
    if (step.kind === 'let') this.define(step.net, step.from);
    else if (step.kind === 'write') this.write(step);
    else if (step.kind === 'call') code.indexed(OPCODE.call, new FunctionWriter(this.shared).finish(step.body));
    else if (step.kind === 'show') {
      code.constant(0, I32);
      values.push(step.net, I64).store(3, site.shown + 8 * step.index);
    } else if (step.kind === 'halt') {
      values.pushTruth(step.net).byte(OPCODE.if).byte(EMPTY);
      code.constant(0, I32).constant(1, I32).store(2, site.status).byte(OPCODE.return).byte(OPCODE.end);
    } else {
      values.pushTruth(step.condition).byte(OPCODE.if).byte(EMPTY);
      for (const inner of step.arms[0]) this.step(inner);
      if (step.arms[1].length > 0) code.byte(OPCODE.else);
      for (const inner of step.arms[1]) this.step(inner);
      code.byte(OPCODE.end);
    }
  }

  private define(net: Net, from: Net | undefined): void {
    const { code, values } = this;
    const [type, address] = [values.type(net), this.shared.addresses.get(net)];
    if (address !== undefined) code.constant(0, I32);
    if (from === undefined) values.compute(net);
    else {
      const { width } = this.shared.round.cells[net];
      values.push(from, type);
      if (this.shared.round.cells[from].width > width) code.constant((1n << BigInt(width)) - 1n, type).typed('&', type);
    }
    if (address === undefined) {
      const local = this.locals.get(net) ?? this.localTypes.push(type) - 1;
      this.locals.set(net, local);
      code.indexed(OPCODE.localSet, local);
    } else {
      code.store(type === I32 ? 2 : 3, address);
      this.shared.passed.add(net);
    }
  }

  private recall(net: Net): boolean {
    const { addresses, passed } = this.shared;
    const local = this.locals.get(net);
    if (local !== undefined) this.code.indexed(OPCODE.localGet, local);
    else if (!passed.has(net)) return false;
    else this.code.constant(0, I32).load(this.values.type(net) === I32 ? 2 : 3, addresses.get(net) ?? 0);
    return true;
  }

  private write({ store, at, value, when }: Step & { kind: 'write' }): void {
    const { code, values } = this;
    const { width, size } = this.shared.round.stores[store];
    const [exponent, address] = [sizeExponent(width), this.shared.site.layout.addresses[store]];
    const checked = values.canReach(at, size);
    if (checked) values.pushBelow(at, size).byte(OPCODE.if).byte(EMPTY);
    values.pushOffset(at, width);
    values.push(value, typeFor(width), 8 << exponent);
    if (when !== undefined) {
      code.constant(0, I32).load(exponent, address);
      values.pushTruth(when).byte(OPCODE.select);
    }
    code.store(exponent, address);
    if (checked) code.byte(OPCODE.end);
  }
}
