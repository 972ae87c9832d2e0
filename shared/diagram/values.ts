/** What a scene shows in one tick of a circuit, as plain data. */

import type { InstancePath, Simulation } from '../circuit/simulation.ts';
import { isControl } from '../extensions/device/face.ts';
import type { NodeId, Port } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { type BoxFace, type Connection, carriesValues, netOf, type Scene } from './scene.ts';
import { terminalText } from './screens.ts';

export interface SceneValues {
  readonly tick: number;
  /** By `netOf`. */
  readonly nets: ReadonlyMap<string, bigint>;
  readonly faces: ReadonlyMap<NodeId, FaceValue>;
}

export interface FaceValue {
  readonly value?: bigint;
  readonly text?: string;
  readonly pixels?: BigUint64Array;
}

/** What to read for a scene. It is small enough to send to the thread that runs the circuit. */
export interface Readings {
  readonly nets: ReadonlyMap<string, Port>;
  readonly faces: readonly { readonly node: NodeId; readonly kind: BoxFace['kind']; readonly source?: Port }[];
}

const MOST_ELEMENTS = 2 ** 16;

export function readingsOf({ nodes, wires }: Scene, hugr: Hugr): Readings {
  return {
    nets: new Map(wires.filter(({ stroke }) => carriesValues(stroke)).map((wire) => [netOf(wire), wire.link.from])),
    faces: [...nodes.values()].flatMap(({ id: node, box: { face } }) => {
      if (!face || face.kind === 'constant') return [];
      const source = hugr.ports(node).input.values.length > 0 ? hugr.sourceOf(node, 0) : undefined;
      return [{ node, kind: face.kind, source }];
    }),
  };
}

/** Whatever lies outside the circuit that runs has no value. */
export function readValues(readings: Readings, simulation: Simulation, instance: InstancePath): SceneValues {
  const nets = new Map<string, bigint>();
  for (const [net, port] of readings.nets) {
    const value = simulation.wire(instance, port);
    if (value !== undefined) nets.set(net, value);
  }
  const faces = readings.faces.map(({ node, kind, source }): [NodeId, FaceValue] => {
    const piece = (index: number): BigUint64Array => simulation.readState(instance, node, index, 0, MOST_ELEMENTS);
    if (kind === 'pixels') return [node, { pixels: piece(0) }];
    if (kind === 'terminal') return [node, { text: terminalText(piece(0), piece(1).at(0) ?? 0n) }];
    if (kind === 'cpu') {
      const counter = simulation.state(instance, node).findIndex(({ name }) => name === 'pc');
      return [node, { value: counter < 0 ? undefined : piece(counter).at(0) }];
    }
    return [node, { value: isControl(kind) ? piece(0).at(0) : source && simulation.wire(instance, source) }];
  });
  return { tick: simulation.tick, nets, faces: new Map(faces) };
}

export function valueOn(values: SceneValues | undefined, wire: Connection): bigint | undefined {
  return values?.nets.get(netOf(wire));
}
