/** The rules for how many links a port has. */

import { type Direction, NONE, type NodeId } from '../../graph/ids.ts';
import type { Hugr } from '../hugr.ts';
import type { Fault, Finding } from './fault.ts';

/** Every value and static input has one source. In a circuit a value input may be open. */
export function checkInputs(hugr: Hugr, node: NodeId, inCircuit: boolean, found: Finding[]): void {
  const { graph } = hugr;
  const side = hugr.ports(node).input;
  const end = side.values.length + (side.static === undefined ? 0 : 1);
  for (let offset = 0; offset < end; offset++) {
    const first = graph.firstLink(graph.input(node, offset));
    if (first !== NONE && graph.nextInto(first) === NONE) continue;
    const links = graph.linksInto(node, offset);
    const isStatic = offset === side.static;
    if (links.length > 0) {
      const code = isStatic && hugr.op(node).kind !== 'LoadConstant' ? 'callee-ambiguous' : 'input-several-sources';
      found.push({ ...atPort({ code, count: links.length }, node, 'input', offset), links });
    } else if (isStatic) found.push(atPort({ code: 'static-input-unconnected' }, node, 'input', offset));
    else if (!inCircuit)
      found.push(atPort({ code: 'input-unconnected', type: side.values[offset] }, node, 'input', offset));
  }
}

/** Every linear output has one use, and every branch one successor. */
export function checkOutputs(hugr: Hugr, node: NodeId, found: Finding[]): void {
  const { graph } = hugr;
  const side = hugr.ports(node).output;
  const branches = side.order === undefined && side.static === undefined;
  const end = branches ? side.count : side.values.length;
  for (let offset = 0; offset < end; offset++) {
    if (!branches && side.values[offset].copyable) continue;
    const first = graph.firstLink(graph.output(node, offset));
    if (first !== NONE && graph.nextOutOf(first) === NONE) continue;
    if (first === NONE) {
      const fault: Fault = branches
        ? { code: 'branch-unconnected' }
        : { code: 'linear-port-unconnected', type: side.values[offset] };
      found.push(atPort(fault, node, 'output', offset));
      continue;
    }
    const links = graph.linksOutOf(node, offset);
    const count = links.length;
    const fault: Fault = branches
      ? { code: 'branch-several-targets', count }
      : { code: 'linear-port-copied', type: side.values[offset], count };
    found.push({ ...atPort(fault, node, 'output', offset), links });
  }
}

export function atPort(fault: Fault, node: NodeId, direction: Direction, offset: number): Finding {
  return { fault, node, port: { direction, offset } };
}
