/** A device's netlist with its `let` names still on it, which the engine's lowering has no reason to keep. */

import { type LoweredDevice, lowerDevice } from '../../circuit/lower.ts';
import type { Net } from '../../circuit/netlist/netlist.ts';
import type { Device } from '../../extensions/device/device.ts';

export interface NamedDevice extends LoweredDevice {
  readonly letNames: ReadonlyMap<Net, string>;
}

const known = new WeakMap<Device, NamedDevice>();

export function lowerWithNames(device: Device): NamedDevice {
  const lowered = known.get(device) ?? withLetsAsOutputs(device);
  known.set(device, lowered);
  return lowered;
}

function withLetsAsOutputs(device: Device): NamedDevice {
  const plain = lowerDevice(device);
  const lets = [...(device.letNames ?? [])].map(([index, name]) => {
    return { name, width: 64, value: { kind: 'let', index } as const };
  });
  const full = lets.length > 0 ? lowerDevice({ ...device, outputs: [...device.outputs, ...lets] }) : plain;
  // Keeping all the bits of a `let` can make an output read an input that it has no need of, and so close a loop.
  const readsNoMore = plain.dependencies.every((read, output) => {
    const allowed = new Set(read);
    return full.dependencies[output].every((input) => allowed.has(input));
  });
  if (!readsNoMore) return { ...plain, letNames: new Map() };
  const count = device.outputs.length;
  const letNames = new Map(full.outputs.slice(count).map(({ net, name }) => [net, name]));
  return { ...full, outputs: full.outputs.slice(0, count), letNames };
}
