/** The rules for one link: its two ends agree, and its source is in scope at its target. */

import { type Link, NONE, type NodeId } from '../../graph/ids.ts';
import type { Hugr } from '../hugr.ts';
import type { Op } from '../op.ts';
import { portKind } from '../ports.ts';
import { samePolySignature, sameRow } from '../types.ts';
import { boundaryRow } from './children.ts';
import { atPort } from './connections.ts';
import type { Finding, LinkFault } from './fault.ts';

/** Whether one block of a CFG dominates another, asked on behalf of the node `reader`. */
export type Dominates = (cfg: NodeId, above: NodeId, block: NodeId, reader: NodeId) => boolean;

/** Checks the links into a node. A link is reported at its input, and for no more than one fault. */
export function checkLinks(hugr: Hugr, node: NodeId, dominates: Dominates, found: Finding[]): void {
  const { graph } = hugr;
  const { values, count } = hugr.ports(node).input;
  const region = hugr.parent(node);
  for (let offset = 0; offset < count; offset++) {
    for (let id = graph.firstLink(graph.input(node, offset)); id !== NONE; id = graph.nextInto(id)) {
      // Nearly every link is a local value of the right type, and passes here with nothing allocated.
      const source = graph.source(id);
      const from = graph.owner(source);
      const isRightValue =
        offset < values.length && hugr.ports(from).output.values[graph.offset(source)] === values[offset];
      if (isRightValue && hugr.parent(from) === region) continue;
      const link = graph.linkOf(id);
      const fault = endsFault(hugr, link) ?? scopeFault(hugr, link, dominates);
      if (fault) found.push({ ...atPort(fault, node, 'input', offset), links: [link] });
    }
  }
}

function endsFault(hugr: Hugr, link: Link): LinkFault | undefined {
  const { from, to } = link;
  const [output, input] = [hugr.ports(from.node).output, hugr.ports(to.node).input];
  const kind = portKind(output, from.offset);
  if (kind !== portKind(input, to.offset)) return { code: 'port-kind-mismatch', link };
  const [source, target] = [hugr.op(from.node), hugr.op(to.node)];
  if (kind === 'static') return suppliesStatic(source, target) ? undefined : { code: 'static-mismatch', link };
  if (kind === 'value') {
    const [actual, expected] = [output.values[from.offset], input.values[to.offset]];
    return actual === expected ? undefined : { code: 'type-mismatch', link, actual, expected };
  }
  if (source.kind !== 'DataflowBlock') return undefined;
  const [actual, expected] = [[...source.variants[from.offset], ...source.otherOutputs], boundaryRow(target)];
  return sameRow(actual, expected) ? undefined : { code: 'branch-signature', link, actual, expected };
}

function suppliesStatic(source: Op, target: Op): boolean {
  if (target.kind === 'LoadConstant') return source.kind === 'Const' && source.value.type === target.type;
  if (source.kind !== 'FuncDefn' && source.kind !== 'FuncDecl') return false;
  return (
    (target.kind === 'Call' || target.kind === 'LoadFunction') && samePolySignature(source.signature, target.callee)
  );
}

/** A link may go inward from an enclosing region, and a value may also go from a block to one that it dominates. */
function scopeFault(hugr: Hugr, link: Link, dominates: Dominates): LinkFault | undefined {
  const { from, to } = link;
  const home = hugr.parent(from.node);
  if (home === undefined || home === hugr.parent(to.node)) return undefined;
  const output = hugr.ports(from.node).output;
  const kind = portKind(output, from.offset);
  if (kind === 'order' || kind === 'flow') return { code: 'nonlocal-control', link };
  if (kind === 'value' && !output.values[from.offset].copyable) return { code: 'nonlocal-linear', link };
  const outer = hugr.parent(home);
  const cfg = kind === 'value' && outer !== undefined && hugr.op(outer).kind === 'CFG' ? outer : undefined;
  for (let at = hugr.parent(to.node); at !== undefined; at = hugr.parent(at)) {
    if (at === home) return undefined;
    if (cfg !== undefined && hugr.parent(at) === cfg) {
      return dominates(cfg, home, at, to.node)
        ? undefined
        : { code: 'nonlocal-not-dominated', link, from: home, to: at };
    }
  }
  return { code: 'nonlocal-out-of-scope', link };
}
