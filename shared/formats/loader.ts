/** Builds a file's graphs within the limits, and refuses what a graph cannot hold. */

import { LIMITS } from '../base/limits.ts';
import type { Direction, NodeId, PortId } from '../graph/ids.ts';
import { Hugr } from '../hugr/hugr.ts';
import type { Op } from '../hugr/op.ts';
import { malformed, overLimit } from './fault.ts';

export class Loader {
  hugr = new Hugr();
  private depths = [0];
  private modules = 0;
  /** In the modules before this one. The limits are on the whole file. */
  private earlierNodes = 0;
  private ports = 0;

  /** Begins the next module. */
  start(): Hugr {
    if (++this.modules > LIMITS.modules) throw overLimit('more than # modules', LIMITS.modules);
    this.earlierNodes += this.hugr.freshNode;
    this.hugr = new Hugr();
    this.depths = [0];
    return this.hugr;
  }

  add(parent: NodeId, op: Op, node: NodeId = this.hugr.freshNode): NodeId {
    const depth = this.depths[parent] + 1;
    if (this.earlierNodes + node > LIMITS.nodes) throw overLimit('node numbers past #', LIMITS.nodes);
    if (depth > LIMITS.regionDepth) throw overLimit('regions nested more than # deep', LIMITS.regionDepth);
    this.depths[node] = depth;
    const { input, output } = this.hugr.ports(this.hugr.addNode(parent, op, undefined, node));
    this.ports += input.count + output.count;
    if (this.ports > LIMITS.ports) throw overLimit('more than # ports', LIMITS.ports);
    if (Math.max(input.count, output.count) > LIMITS.portsPerNode) {
      throw overLimit('a node with more than # ports on one side', LIMITS.portsPerNode);
    }
    return node;
  }

  /** The node of that number, which the file refers to as its `role`. */
  node(index: number, role: string): NodeId {
    if (!this.hugr.has(index as NodeId)) throw malformed(`The ${role} is node ${index}, which does not exist.`);
    return index as NodeId;
  }

  /** The parent of a node that is about to be added. */
  parent(index: number): NodeId {
    if (!this.hugr.has(index as NodeId)) throw malformed(`Its parent, node ${index}, must be listed before it.`);
    return index as NodeId;
  }

  port(node: NodeId, direction: Direction, offset: number): PortId {
    if (offset >= this.hugr.ports(node)[direction].count)
      throw malformed(`Node ${node} has no ${direction} ${offset}.`);
    return this.hugr.graph[direction](node, offset);
  }
}
