/** From a circuit function to a netlist with ports: elaborate, schedule, flatten. */

import { fail, ok, type Result } from '../base/result.ts';
import type { Document } from '../document/document.ts';
import type { Device } from '../extensions/device/device.ts';
import { isControl, isDisplay } from '../extensions/device/face.ts';
import type { NodeId } from '../graph/ids.ts';
import { givenName, givenPortNames } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle } from '../hugr/naming.ts';
import type { Problem } from '../hugr/problem.ts';
import { bitsWidth } from '../hugr/std/bits.ts';
import { type Elaboration, elaborate, type Feed, type Instance } from './elaborate.ts';
import { flatten } from './flatten.ts';
import { stateProblem } from './limits.ts';
import { lowerDevice } from './lower.ts';
import type { Design } from './netlist/netlist.ts';
import { type Nameable, uniqueNames } from './port-names.ts';
import { distinctProblems } from './problems.ts';
import { loopProblem, schedule } from './schedule.ts';

/** A design with the way back to the graph. It shares nothing with the document, so later edits leave it whole. */
export interface Circuit extends Design {
  readonly top: Instance;
  /** The net of each signal. */
  readonly nets: Int32Array;
  readonly warnings: readonly Problem[];
}

/**
 * The ports are the function's own, then the controls and displays that lie directly in it.
 * A refusal lists the errors, without the warnings.
 */
export function compileCircuit(
  document: Document,
  module: number,
  region: NodeId,
): Result<Circuit, readonly Problem[]> {
  const { hugr } = document.modules[module];
  const elaboration = elaborate(hugr, document.registry, region);
  const { order, loops } = schedule(elaboration.signals);
  const problems = distinctProblems([...elaboration.problems, ...loops.map((loop) => loopProblem(hugr, loop))], module);
  const errors = problems.filter(({ severity }) => severity === 'error');
  const ends = hugr.boundary(region);
  if (errors.length > 0 || !ends) return fail(errors);

  const { top, stores, results } = elaboration;
  const own = boundaryPorts(hugr, ends.input, 'output', 'in');
  const panel = panelPorts(hugr, elaboration);
  const inputs = [...own.map((port, offset) => ({ ...port, store: stores.length + offset })), ...panel.inputs];
  const outputs = [
    ...boundaryPorts(hugr, ends.output, 'input', 'out').map((port, offset) => ({ ...port, feed: results[offset] })),
    ...panel.outputs,
  ];
  const names = uniqueNames([...inputs, ...outputs]);
  const first = top.signals.get(ends.input)?.first ?? 0;
  const driven = own.map(({ width }, offset) => ({ signal: first + offset, name: names[offset], width }));
  const { netlist, nets, zero } = flatten(elaboration, order, driven);
  return ok({
    netlist,
    inputs: inputs.map(({ width, store }, index) => ({ name: names[index], width, store })),
    outputs: outputs.map(({ width, feed }, index) => {
      return { name: names[inputs.length + index], width, net: feed ? nets[feed.signal] : zero };
    }),
    top,
    nets,
    warnings: problems,
  });
}

/** One device by itself, with its own ports. */
export function compileDevice(device: Device, title: string): Result<Design, readonly Problem[]> {
  const { netlist, inputs, outputs } = lowerDevice(device);
  const tooMuch = stateProblem(netlist.stores, () => ({ title }));
  if (tooMuch) return fail([tooMuch]);
  const names = uniqueNames([...inputs, ...outputs].map(({ name }) => ({ given: name, fallback: 'port' })));
  return ok({
    netlist,
    inputs: inputs.map((port, index) => ({ ...port, name: names[index] })),
    outputs: outputs.map((port, index) => ({ ...port, name: names[inputs.length + index] })),
  });
}

type UnnamedPort = Nameable & { readonly width: number };

interface PanelPorts {
  readonly inputs: (UnnamedPort & { readonly store: number })[];
  readonly outputs: (UnnamedPort & { readonly feed: Feed | undefined })[];
}

function boundaryPorts(hugr: Hugr, node: NodeId, side: 'input' | 'output', stem: string): UnnamedPort[] {
  const names = givenPortNames(hugr, node);
  return hugr.ports(node)[side].values.map((type, offset) => {
    return { given: names[offset], fallback: `${stem}${offset}`, width: bitsWidth(type) ?? 0 };
  });
}

function panelPorts(hugr: Hugr, { top, stores }: Elaboration): PanelPorts {
  const ports: PanelPorts = { inputs: [], outputs: [] };
  for (const { node, face, device, firstStore, inputs } of top.parts.values()) {
    if (face === undefined || hugr.parent(node) !== top.region) continue;
    const name = { given: givenName(hugr, node), fallback: `${nodeTitle(hugr, node)}_${node}` };
    if (isControl(face) && device.stateCount > 0) {
      ports.inputs.push({ ...name, width: stores[firstStore].width, store: firstStore });
    } else if (isDisplay(face) && device.inputs.length > 0) {
      ports.outputs.push({ ...name, width: device.inputs[0].width, feed: inputs[0] });
    }
  }
  return ports;
}
