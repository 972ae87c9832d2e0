/** A circuit's wires by name, for a waveform of everything. */

import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle } from '../hugr/naming.ts';
import type { Circuit } from './compile.ts';
import { signalAt } from './elaborate.ts';
import type { Net } from './netlist/netlist.ts';
import { uniqueNames } from './port-names.ts';
import type { WaveSignal } from './waveform.ts';

/** Every device's outputs, in a scope for the device within one for each use of a subcircuit. */
export function deviceSignals({ top, nets }: Circuit, hugr: Hugr): (WaveSignal & { readonly net: Net })[] {
  const signals: (WaveSignal & { readonly net: Net })[] = [];
  const instances = [{ instance: top, scope: [] as readonly string[] }];
  for (const { instance, scope } of instances) {
    const nodes = [...instance.parts.keys(), ...instance.calls.keys()];
    const names = uniqueNames(nodes.map((node) => ({ given: nodeTitle(hugr, node), fallback: 'device' })));
    for (const [at, node] of nodes.entries()) {
      const [inner, within] = [instance.calls.get(node), [...scope, names[at]]];
      if (inner) instances.push({ instance: inner, scope: within });
      for (const [offset, { name, width }] of instance.parts.get(node)?.device.outputs.entries() ?? []) {
        signals.push({ scope: within, name, width, net: nets[signalAt(instance, node, offset) ?? 0] });
      }
    }
  }
  return signals;
}
