/** Traces: probes with a name and a width, as a waveform shows them. */

import { deviceOf } from '../extensions/device/device.ts';
import { isControl, isDisplay } from '../extensions/device/face.ts';
import type { NodeId, Port } from '../graph/ids.ts';
import { givenName, isCircuit } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle, portNamesOf } from '../hugr/naming.ts';
import type { Registry } from '../hugr/registry.ts';
import { bitsWidth } from '../hugr/std/bits.ts';
import type { Probe } from './probes.ts';
import type { WaveSignal } from './waveform.ts';

export interface Trace extends Probe {
  readonly width: number;
  /** The name of the port or the piece of state; absent where the node's own name says enough. */
  readonly part?: string;
}

const MOST_STANDING = 64;
const MOST_VISITED = 1000;

export function wireTrace(hugr: Hugr, registry: Registry, instance: readonly NodeId[], { node, offset }: Port): Trace {
  const { values } = hugr.ports(node).output;
  const part = portNamesOf(hugr, registry, node).output[offset] ?? `${offset}`;
  return { instance, node, output: offset, expression: 'value', width: bitsWidth(values[offset]) ?? 64, part };
}

export function traceKey({ instance, node, output, expression }: Probe): string {
  return `${instance} ${node} ${output} ${expression}`;
}

/** Numbered, where others beside it have the same title. */
export function distinctTitle(hugr: Hugr, node: NodeId): string {
  const [title, parent] = [nodeTitle(hugr, node), hugr.parent(node)];
  const alike = parent === undefined ? [] : hugr.children(parent).filter((other) => nodeTitle(hugr, other) === title);
  return alike.length > 1 ? `${title} #${alike.indexOf(node) + 1}` : title;
}

function namesItsWire(hugr: Hugr, node: NodeId): boolean {
  return givenName(hugr, node) !== undefined && hugr.ports(node).output.values.length === 1;
}

export function signalOf(hugr: Hugr, { instance, node, output, part, width }: Trace): WaveSignal {
  const title = (one: NodeId): string => (hugr.has(one) ? distinctTitle(hugr, one) : 'removed');
  const isOwnPort = hugr.has(node) && hugr.op(node).kind === 'Input';
  // A named device with one output names its wire, as a net of an imported design does.
  const isNet = output !== undefined && !isOwnPort && hugr.has(node) && namesItsWire(hugr, node);
  const name = part === undefined || isNet ? title(node) : isOwnPort ? part : `${title(node)}.${part}`;
  return { scope: instance.map(title), name, width };
}

/** What a waveform shows unasked: the circuit's inputs, its outputs, and its probes at any depth. */
export function standingTraces(hugr: Hugr, registry: Registry, top: NodeId): Trace[] {
  const [inputs, outputs, probes]: Trace[][] = [[], [], []];
  const uses = [{ region: top, instance: [] as readonly NodeId[] }];
  for (const { region, instance } of uses) {
    for (const node of hugr.hierarchy.descendants(region)) {
      const op = hugr.op(node);
      const isPort = instance.length === 0 && hugr.parent(node) === top;
      const callee = op.kind === 'Call' ? hugr.staticSource(node) : undefined;
      if (callee !== undefined && isCircuit(hugr, callee) && uses.length < MOST_VISITED) {
        uses.push({ region: callee, instance: [...instance, node] });
      }
      if (op.kind === 'Input' && isPort) {
        inputs.push(...op.types.map((_, offset) => wireTrace(hugr, registry, instance, { node, offset })));
      } else if (op.kind === 'Output' && isPort) {
        const sources = op.types.flatMap((_, offset) => hugr.sourceOf(node, offset) ?? []);
        outputs.push(...sources.map((source) => wireTrace(hugr, registry, instance, source)));
      }
      const found = deviceOf(op, registry);
      if (!found) continue;
      const { face, device } = found;
      const group =
        face === 'probe'
          ? probes
          : !isPort
            ? undefined
            : isControl(face)
              ? inputs
              : isDisplay(face)
                ? outputs
                : undefined;
      const [shown] = isControl(face) ? device.state : device.inputs;
      group?.push({ instance, node, expression: shown.name, width: shown.width });
    }
  }
  return [...inputs, ...outputs, ...probes].slice(0, MOST_STANDING);
}
