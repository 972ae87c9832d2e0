/** When a node's ports change, its wires stay with the ports' names, wherever those now are. */

import type { Direction, Link, NodeId, Port } from '../graph/ids.ts';
import type { PortNames } from '../hugr/extension.ts';
import type { Hugr } from '../hugr/hugr.ts';
import type { Op } from '../hugr/op.ts';
import { portKind, portsOf } from '../hugr/ports.ts';
import type { Registry } from '../hugr/registry.ts';

export interface MovedWire {
  readonly link: Link;
  /** Absent when the port is gone. */
  readonly moved: Link | undefined;
}

export function namesOfPorts(op: Op, registry: Registry): PortNames {
  return (op.kind === 'Extension' && registry.operation(op)?.portNames?.(op.args)) || { input: [], output: [] };
}

/** The node's value wires that must move or go when it becomes `op`. */
export function movedWires(hugr: Hugr, node: NodeId, op: Op, before: PortNames, after: PortNames): MovedWire[] {
  const follow = (port: Port, direction: Direction): Port | undefined => {
    if (port.node !== node || portKind(hugr.ports(node)[direction], port.offset) !== 'value') return port;
    const offset = successor(port.offset, before[direction], after[direction]);
    if (offset === undefined || offset >= portsOf(op)[direction].values.length) return undefined;
    return offset === port.offset ? port : { node, offset };
  };
  return hugr.linksOf(node).flatMap((link) => {
    const [from, to] = [follow(link.from, 'output'), follow(link.to, 'input')];
    return from === link.from && to === link.to ? [] : [{ link, moved: from && to && { from, to } }];
  });
}

/** A name that is gone, with a new one in its place, was renamed. A port with no name goes by its place. */
function successor(offset: number, before: PortNames[Direction], after: PortNames[Direction]): number | undefined {
  const [name, inItsPlace] = [before[offset], after[offset]];
  if (name === inItsPlace) return offset;
  if (name !== undefined && after.includes(name)) return after.indexOf(name);
  return inItsPlace !== undefined && before.includes(inItsPlace) ? undefined : offset;
}
