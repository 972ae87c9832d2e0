/** What one node is to a circuit, whichever use of its function it is in. */

import { isDeviceDef } from '../extensions/device/device.ts';
import type { Face } from '../extensions/device/face.ts';
import type { Link, NodeId } from '../graph/ids.ts';
import { isCircuit } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { instantiateOp } from '../hugr/instantiate.ts';
import { nodeTitle, portNamesOf } from '../hugr/naming.ts';
import type { OpOf } from '../hugr/op.ts';
import { printTerm } from '../hugr/print.ts';
import type { Problem } from '../hugr/problem.ts';
import type { Registry } from '../hugr/registry.ts';
import { bitsWidth } from '../hugr/std/bits.ts';
import { type Row, type Signature, sameRow } from '../hugr/types.ts';
import { type Contents, contentsOf } from './contents.ts';
import { type LoweredDevice, lowerDevice } from './lower.ts';

/** The code of every fault that the HUGR validator also reports, in more detail. */
export const INVALID_GRAPH = 'invalid-circuit';

export type Role =
  | {
      readonly kind: 'device';
      readonly device: LoweredDevice;
      readonly face: Face | undefined;
      readonly contents: Contents;
    }
  /** `region` is the node itself, or the function that it calls. */
  | { readonly kind: 'subcircuit'; readonly region: NodeId; readonly input: NodeId; readonly output: NodeId }
  | { readonly kind: 'boundary' }
  | { readonly kind: 'refused'; readonly code: string; readonly reason: string };

export interface Element {
  readonly role: Role;
  /** The wire into each input; absent where it is open. */
  readonly wires: readonly (Link | undefined)[];
  readonly problems: readonly Problem[];
}

export function elementOf(hugr: Hugr, registry: Registry, node: NodeId): Element {
  const role = roleOf(hugr, registry, node);
  const problems: Problem[] = [];
  const refuse = (code: string, reason: string, port?: Problem['port']): void => {
    problems.push({ severity: 'error', code, message: `${nodeTitle(hugr, node)} ${reason}`, node, port });
  };
  if (role.kind === 'refused') {
    refuse(role.code, role.reason);
    return { role, wires: [], problems };
  }

  const fault = role.kind === 'device' ? role.contents.assembly?.faults.at(0) : undefined;
  if (fault) refuse('bad-program', `has an error on line ${fault.line} of its program. ${fault.message}`);

  const types = hugr.ports(node).input.values;
  const inputName = (offset: number): string => `"${portNamesOf(hugr, registry, node).input[offset] ?? offset}"`;
  const wires: (Link | undefined)[] = types.map(() => undefined);
  for (const link of hugr.graph.linksInto(node)) {
    const { offset } = link.to;
    if (offset >= types.length) continue;
    const port = { direction: 'input', offset } as const;
    const given = hugr.ports(link.from.node).output.values.at(link.from.offset);
    if (wires[offset]) {
      refuse(INVALID_GRAPH, `has several wires into ${inputName(offset)}. Keep one.`, port);
    } else if (!given || bitsWidth(given) !== bitsWidth(types[offset])) {
      const [wanted, found] = [printTerm(types[offset]), given ? printTerm(given) : 'no value'];
      refuse(INVALID_GRAPH, `takes ${wanted} at ${inputName(offset)}, but its wire carries ${found}.`, port);
    }
    wires[offset] ??= link;
  }

  const open = [...wires.keys()].filter((offset) => !wires[offset]);
  if (open.length > 0) {
    const names = open.map(inputName).join(', ');
    const effect = open.length === 1 ? 'so it reads 0. Wire it' : 'so they read 0. Wire each';
    const message = `Nothing feeds ${names} of ${nodeTitle(hugr, node)}, ${effect} to an output or a constant.`;
    const port = { direction: 'input', offset: open[0] } as const;
    problems.push({ severity: 'warning', code: 'open-input', message, node, port, offsets: open });
  }
  return { role, wires, problems };
}

function roleOf(hugr: Hugr, registry: Registry, node: NodeId): Role {
  const op = hugr.op(node);
  switch (op.kind) {
    case 'Input':
    case 'Output': {
      const stray = op.types.find((type) => bitsWidth(type) === undefined);
      if (!stray) return { kind: 'boundary' };
      return refused('not-bits', `has a port of type ${printTerm(stray)}, but a circuit's wires carry only Bits<n>.`);
    }
    case 'Extension':
      return deviceRole(hugr, registry, node, op);
    case 'DFG':
      return subcircuitRole(hugr, node, op.signature);
    case 'Call': {
      const callee = hugr.staticSource(node);
      if (callee === undefined) return refused(INVALID_GRAPH, 'calls no function.');
      if (isCircuit(hugr, callee)) return subcircuitRole(hugr, callee, op.signature);
      return refused('not-a-device', 'calls a function that is not a circuit. A circuit can call only other circuits.');
    }
    default:
      return notADevice();
  }
}

function deviceRole(hugr: Hugr, registry: Registry, node: NodeId, op: OpOf<'Extension'>): Role {
  const def = registry.operation(op);
  if (!def) return refused(INVALID_GRAPH, `needs ${op.extension}.${op.name}, which no loaded extension defines.`);
  if (!isDeviceDef(def)) return notADevice();
  const device = def.device.instantiate(op.args);
  if (!device.ok) {
    return refused(instantiateOp(def, op.args).ok ? 'bad-device' : INVALID_GRAPH, `cannot be built: ${device.error}`);
  }
  const fits = (ports: readonly { readonly width: number }[], types: Row): boolean =>
    ports.length === types.length && ports.every(({ width }, offset) => width === bitsWidth(types[offset]));
  if (!fits(device.value.inputs, op.signature.inputs) || !fits(device.value.outputs, op.signature.outputs)) {
    return refused(INVALID_GRAPH, 'has other ports than its definition gives it.');
  }
  const { face } = def.device;
  return {
    kind: 'device',
    device: lowerDevice(device.value),
    face,
    contents: contentsOf(hugr, node, device.value, face),
  };
}

function subcircuitRole(hugr: Hugr, region: NodeId, { inputs, outputs }: Signature): Role {
  const ends = hugr.boundary(region);
  if (!ends) return refused(INVALID_GRAPH, 'has no Input and Output nodes inside it.');
  const fits =
    sameRow(hugr.ports(ends.input).output.values, inputs) && sameRow(hugr.ports(ends.output).input.values, outputs);
  if (fits) return { kind: 'subcircuit', region, ...ends };
  return refused('subcircuit-ports', 'has other ports outside than inside, so its wires cannot be joined.');
}

function notADevice(): Role {
  return refused('not-a-device', 'is not a device, so it cannot tick. Remove it from the circuit.');
}

function refused(code: string, reason: string): Role {
  return { kind: 'refused', code, reason };
}
