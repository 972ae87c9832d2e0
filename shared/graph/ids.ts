/** Dense indices into a port graph's arrays. Everything else about a node or port is a side table keyed by them. */

export type NodeId = number & { readonly brand: 'NodeId' };
export type PortId = number & { readonly brand: 'PortId' };
export type LinkId = number & { readonly brand: 'LinkId' };

export type Direction = 'input' | 'output';

/** A port as people name it. Unlike a `PortId`, it survives a change in the node's port counts. */
export interface Port {
  readonly node: NodeId;
  readonly offset: number;
}

/** From an output to an input. */
export interface Link {
  readonly from: Port;
  readonly to: Port;
}

/** Ends a chain of indices. */
export const NONE = -1;

export function link(from: NodeId, output: number, to: NodeId, input: number): Link {
  return { from: { node: from, offset: output }, to: { node: to, offset: input } };
}

export function samePort(a: Port, b: Port): boolean {
  return a.node === b.node && a.offset === b.offset;
}

export function sameLink(a: Link, b: Link): boolean {
  return samePort(a.from, b.from) && samePort(a.to, b.to);
}

/** The same text for two links exactly when they join the same ports. */
export function linkId({ from, to }: Link): string {
  return `${from.node}.${from.offset}-${to.node}.${to.offset}`;
}

export function comparePorts(a: Port, b: Port): number {
  return a.node - b.node || a.offset - b.offset;
}
