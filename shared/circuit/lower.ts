/** One device's formulas as a netlist of its own. Circuits are made of copies of these. */

import type { Device } from '../extensions/device/device.ts';
import { FormulaLowering } from './lower-formula.ts';
import { NetlistBuilder } from './netlist/builder.ts';
import { narrow } from './netlist/narrow.ts';
import { coneOf, type Design } from './netlist/netlist.ts';

/** Its stores are the device's state, in order, and then its inputs. */
export interface LoweredDevice extends Design {
  readonly stateCount: number;
  /** For each output, the inputs that it reads within a tick. */
  readonly dependencies: readonly (readonly number[])[];
}

const lowered = new WeakMap<Device, LoweredDevice>();

export function lowerDevice(device: Device): LoweredDevice {
  let result = lowered.get(device);
  if (!result) {
    const design = narrow(designOf(device));
    const stateCount = device.state.length;
    const { cells } = design.netlist;
    const dependencies = design.outputs.map((output) =>
      coneOf(cells, [output.net]).flatMap((net) => {
        const cell = cells[net];
        return cell.op === 'load' && cell.store >= stateCount ? [cell.store - stateCount] : [];
      }),
    );
    result = { ...design, stateCount, dependencies };
    lowered.set(device, result);
  }
  return result;
}

function designOf(device: Device): Design {
  const builder = new NetlistBuilder();
  for (const { name, width, size, init } of device.state) builder.addStore({ name, width, size: size ?? 1, init });
  const inputs = device.inputs.map(({ name, width }) => {
    return { name, width, store: builder.addStore({ name, width, size: 1, init: [] }) };
  });
  const leaves = { input: (index: number) => builder.load(inputs[index].store), firstStore: 0 };
  const lowering = new FormulaLowering(builder, leaves, device.lets);
  const outputs = device.outputs.map(({ name, width, value }) => {
    return { name, width, net: builder.cut(lowering.formula(value), width) };
  });
  for (const { state, at, value, when } of device.tick) {
    builder.write({
      store: state,
      at: at ? lowering.formula(at) : lowering.zero,
      value: lowering.formula(value),
      when: when ? lowering.formula(when) : lowering.one,
    });
  }
  return { netlist: builder.finish(), inputs, outputs };
}
