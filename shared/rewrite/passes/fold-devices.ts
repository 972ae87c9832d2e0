/** In a circuit, a device with no state whose inputs all come from constants becomes a constant for each used output. */

import { lowerDevice } from '../../circuit/lower.ts';
import { evaluate } from '../../circuit/netlist/evaluate.ts';
import { GRID } from '../../diagram/geometry.ts';
import type { Draft } from '../../document/draft.ts';
import { cut } from '../../extensions/device/arithmetic.ts';
import { DEVICES_EXTENSION, type Device, deviceOf } from '../../extensions/device/device.ts';
import type { NodeId, Port } from '../../graph/ids.ts';
import { givenName } from '../../hugr/annotations.ts';
import { copyMetadata } from '../../hugr/copy.ts';
import { instantiateOp } from '../../hugr/instantiate.ts';
import { opTitle } from '../../hugr/naming.ts';
import { nat } from '../../hugr/term.ts';
import { conductOf } from '../effects.ts';
import { sourcesOf } from '../inline.ts';
import type { Tally } from './tally.ts';

/** How far apart the constants of one device are put. */
const SPACING = 5 * GRID;

export function foldDevices(draft: Draft, circuit: NodeId, folded: Tally): void {
  const { hugr, document } = draft;
  const { registry } = document;
  const constant = registry.operation({ extension: DEVICES_EXTENSION, name: 'Constant' });
  if (!constant) return;
  const stateless = (node: NodeId): Device | undefined => {
    const op = hugr.op(node);
    const device = op.kind === 'Extension' && conductOf(op, registry) === 'pure' && deviceOf(op, registry)?.device;
    return device && device.state.length === 0 ? device : undefined;
  };
  const known = (port: Port | undefined): bigint | undefined => {
    const device = port && stateless(port.node);
    return port && device?.inputs.length === 0 ? outputsOf(device, [])[port.offset] : undefined;
  };

  // A circuit has cycles, so there is no order to sweep in. A node is looked at again when a source is folded.
  const pending = hugr.hierarchy.descendants(circuit);
  for (const node of pending) {
    const device = hugr.has(node) ? stateless(node) : undefined;
    if (!device || device.inputs.length === 0) continue;
    const sources = sourcesOf(hugr, node);
    const inputs = sources.map(known);
    if (!inputs.every((input) => input !== undefined)) continue;
    const place = document.modules[draft.module].positions.get(node);
    let made = 0;
    for (const [offset, value] of outputsOf(device, inputs).entries()) {
      const readers = hugr.graph.linksOutOf(node, offset);
      if (readers.length === 0) continue;
      const op = instantiateOp(constant, [nat(device.outputs[offset].width), nat(value)], registry);
      if (!op.ok) draft.decline(op.error);
      const position = place && { x: place.x, y: place.y + made * SPACING };
      const from = { node: draft.addNode(hugr.parent(node) ?? circuit, op.value, { position }), offset: 0 };
      if (made++ === 0) copyMetadata(hugr, node, draft, from.node);
      for (const { to } of readers) {
        draft.connect({ from, to });
        pending.push(to.node);
      }
    }
    folded.add(opTitle(hugr.op(node)));
    draft.removeNodes([node]);
    const isSpent = (source: NodeId): boolean =>
      givenName(hugr, source) === undefined &&
      hugr.ports(source).output.values.every((_, offset) => !hugr.graph.isLinked(hugr.graph.output(source, offset)));
    draft.removeNodes(sources.flatMap((source) => source?.node ?? []).filter(isSpent));
  }
}

/** By the same netlist that the simulator runs. */
function outputsOf(device: Device, inputs: readonly bigint[]): bigint[] {
  const { netlist, outputs } = lowerDevice(device);
  const values: bigint[] = [];
  for (const cell of netlist.cells) {
    const args = cell.args.map((net) => values[net]);
    const value =
      cell.op === 'constant' ? cell.value : cell.op === 'load' ? inputs[cell.store] : evaluate(cell.op, args);
    values.push(cut(value, cell.width));
  }
  return outputs.map(({ net }) => values[net]);
}
