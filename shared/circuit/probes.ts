/** Probes: values of a running circuit that are traced or broken on. Each becomes more cells of its netlist. */

import { fail, ok, type Result } from '../base/result.ts';
import { type Meaning, Resolver } from '../extensions/device/formula.ts';
import { attempt } from '../extensions/fault.ts';
import { parseExpression } from '../extensions/syntax/expression.ts';
import type { NodeId } from '../graph/ids.ts';
import type { Circuit } from './compile.ts';
import { instanceAt, signalAt } from './elaborate.ts';
import { FormulaLowering } from './lower-formula.ts';
import type { NetlistBuilder } from './netlist/builder.ts';
import type { Net } from './netlist/netlist.ts';

export interface Probe {
  /** The chain of Call nodes from the top circuit. */
  readonly instance: readonly NodeId[];
  readonly node: NodeId;
  /** The output that the name `value` stands for. */
  readonly output?: number;
  /** In the device language, over the names of the node's ports and state. */
  readonly expression: string;
}

export interface Breakpoint extends Probe {
  /** `holds` stops in the first tick of each stretch in which the expression is not 0. */
  readonly when: 'changes' | 'holds';
}

/** `builder` must extend the circuit's netlist. A refusal is a sentence. */
export function probeNet(circuit: Circuit, builder: NetlistBuilder, probe: Probe): Result<Net, string> {
  const instance = instanceAt(circuit.top, probe.instance);
  if (!instance?.signals.has(probe.node)) return fail('Its device is no longer in the circuit.');
  const part = instance.parts.get(probe.node);
  const nets: Net[] = [];
  const names: [string, Meaning][] = [];
  const wire = (name: string, signal: number | undefined): void => {
    names.push([name, { kind: 'input', index: nets.length }]);
    nets.push(signal === undefined ? builder.constant(0n) : circuit.nets[signal]);
  };
  if (part) {
    const { inputs, outputs, netlist, stateCount } = part.device;
    for (const [offset, { name }] of inputs.entries()) wire(name, part.inputs[offset]?.signal);
    for (const [offset, { name }] of outputs.entries()) wire(name, signalAt(instance, probe.node, offset));
    for (const [index, { name, size }] of netlist.stores.slice(0, stateCount).entries()) {
      names.push([name, { kind: size > 1 ? 'array' : 'state', index }]);
    }
  }
  if (probe.output !== undefined) {
    const signal = signalAt(instance, probe.node, probe.output);
    if (signal === undefined) return fail('Its port is no longer there.');
    wire('value', signal);
  }
  const resolver = new Resolver(names);
  const formula = attempt(() =>
    resolver.formula(parseExpression({ text: probe.expression, locate: (start, end) => ({ start, end }) })),
  );
  if (!formula.ok) return fail(formula.error.message);
  const leaves = { input: (index: number) => nets[index], firstStore: part?.firstStore ?? 0 };
  return ok(new FormulaLowering(builder, leaves, resolver.lets).formula(formula.value));
}

/**
 * Adds a register for each breakpoint's value in the tick before, and gives a net for each that is 1 when it trips.
 * None trips in the first tick after the registers are cleared, so a run can leave the tick that it stopped in.
 */
export function tripNets(builder: NetlistBuilder, watched: readonly { net: Net; when: Breakpoint['when'] }[]): Net[] {
  const [zero, one] = [builder.constant(0n), builder.constant(1n)];
  const before = (value: Net): Net => {
    const store = builder.addStore({ name: 'before', width: builder.cells[value].width, size: 1, init: [] });
    builder.write({ store, at: zero, value, when: one });
    return builder.load(store);
  };
  const isArmed = before(one);
  return watched.map(({ net, when }) => {
    const now = when === 'holds' ? builder.operation('<', [zero, net]) : net;
    const last = before(now);
    const trips =
      when === 'holds'
        ? builder.operation('<', [last, now])
        : builder.operation('==', [builder.operation('==', [last, now]), zero]);
    return builder.operation('&', [isArmed, trips]);
  });
}
