/** A rule's pattern, read into the form that the matcher wants, or why it could match nothing. */

import { fail, ok, type Result } from '../../base/result.ts';
import { deviceOf } from '../../extensions/device/device.ts';
import type { NodeId } from '../../graph/ids.ts';
import { isCircuit } from '../../hugr/annotations.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { nodeTitle, portNamesOf } from '../../hugr/naming.ts';
import type { Op } from '../../hugr/op.ts';
import type { Registry } from '../../hugr/registry.ts';
import { followersOf } from '../../hugr/schedule.ts';
import type { Term } from '../../hugr/term.ts';

/** A port of a part, which goes by its place in the pattern's list. */
export interface Pin {
  readonly part: number;
  readonly offset: number;
}

/** What an input of a part reads. */
export type Feed =
  | { readonly kind: 'open' }
  | ({ readonly kind: 'part' } & Pin)
  | { readonly kind: 'input'; readonly index: number }
  /** A constant is no part: any that has its value will do, wherever it lies and whatever else reads it. */
  | { readonly kind: 'constant'; readonly node: NodeId; readonly offset: number };

/** One node of the pattern, which one node of a match stands for. */
export interface Part {
  readonly node: NodeId;
  readonly op: Op;
  /** Absent for those that lie directly in the pattern. */
  readonly parent: number | undefined;
  readonly children: readonly number[];
  readonly feeds: readonly Feed[];
  /** For each output, the inputs of parts that read it, and whether anything outside the match may read it too. */
  readonly outputs: readonly { readonly users: readonly Pin[]; readonly isExposed: boolean }[];
  /** For a block, where each of its branches leads. */
  readonly branches: readonly number[];
}

export interface Pattern {
  readonly hugr: Hugr;
  readonly region: NodeId;
  readonly isCircuit: boolean;
  /** The kinds of its type variables. */
  readonly params: readonly Term[];
  /** The first `topCount` lie directly in the pattern. */
  readonly parts: readonly Part[];
  readonly topCount: number;
  /** For each input of the pattern, the pins that read it; for each output, the pin that gives it. */
  readonly inputs: readonly (readonly Pin[])[];
  readonly outputs: readonly Pin[];
}

export interface RuleFault {
  readonly node: NodeId;
  readonly message: string;
}

export function readPattern(hugr: Hugr, registry: Registry, region: NodeId): Result<Pattern, RuleFault> {
  const [op, ends] = [hugr.op(region), hugr.boundary(region)];
  const refuse = (message: string, node = region): Result<never, RuleFault> => fail({ node, message });
  if (op.kind !== 'FuncDefn' || !ends) return refuse('The pattern is not a function with an Input and an Output.');

  const isWorking = (node: NodeId): boolean => hugr.op(node).kind !== 'Const';
  const drawn = hugr.children(region).slice(2).filter(isWorking);
  const constants = new Set(
    drawn.filter((node) => {
      const users = hugr.graph.linksOutOf(node, 0).map(({ to }) => to.node);
      return isConstant(hugr, registry, node) && users.length > 0 && !users.includes(ends.output);
    }),
  );
  const tops = drawn.filter((node) => !constants.has(node));
  if (tops.length === 0) return refuse('The pattern is empty. Draw in it the nodes to look for.');
  const nodes = [...tops, ...tops.flatMap((top) => hugr.hierarchy.descendants(top).slice(1).filter(isWorking))];
  const places = new Map(nodes.map((node, part) => [node, part]));
  const partsAmong = (some: readonly NodeId[]): number[] => some.flatMap((node) => places.get(node) ?? []);
  const readersOf = (node: NodeId, offset: number): Pin[] =>
    hugr.graph.linksOutOf(node, offset).flatMap(({ to }) => {
      const part = places.get(to.node);
      return part === undefined ? [] : [{ part, offset: to.offset }];
    });
  const portName = (node: NodeId, side: 'input' | 'output', offset: number): string => {
    const name = portNamesOf(hugr, registry, node)[side][offset];
    return name === undefined ? `${offset}` : `"${name}"`;
  };

  const outputs: Pin[] = [];
  for (const offset of hugr.ports(ends.output).input.values.keys()) {
    const from = hugr.sourceOf(ends.output, offset);
    const part = from && places.get(from.node);
    if (!from || part === undefined) {
      const fault = from ? 'comes straight from its input' : 'has no wire';
      const name = portName(ends.output, 'input', offset);
      return refuse(`Output ${name} of the pattern ${fault}. Wire a node to it, or remove it.`, ends.output);
    }
    outputs.push({ part, offset: from.offset });
  }
  const inputs = hugr.ports(ends.input).output.values.map((_, offset) => readersOf(ends.input, offset));
  const unread = inputs.findIndex((readers) => readers.length === 0);
  if (unread >= 0) {
    const name = portName(ends.input, 'output', unread);
    return refuse(`Nothing in the pattern reads its input ${name}. Wire it to a node, or remove it.`, ends.input);
  }

  const feedOf = (node: NodeId, offset: number): Feed => {
    const from = hugr.sourceOf(node, offset);
    if (from?.node === ends.input) return { kind: 'input', index: from.offset };
    if (from && constants.has(from.node)) return { kind: 'constant', ...from };
    const part = from && places.get(from.node);
    return from && part !== undefined ? { kind: 'part', part, offset: from.offset } : { kind: 'open' };
  };
  const parts = nodes.map((node, part): Part => {
    const { input, output } = hugr.ports(node);
    return {
      node,
      op: hugr.op(node),
      parent: places.get(hugr.parent(node) ?? region),
      children: partsAmong(hugr.children(node)),
      feeds: input.values.map((_, offset) => feedOf(node, offset)),
      outputs: output.values.map((_, offset) => ({
        users: readersOf(node, offset),
        isExposed: outputs.some((pin) => pin.part === part && pin.offset === offset),
      })),
      branches: hugr.op(node).kind === 'DataflowBlock' ? partsAmong(hugr.graph.neighbours(node, 'output')) : [],
    };
  });
  const { params } = op.signature;
  const pattern = {
    hugr,
    region,
    isCircuit: isCircuit(hugr, region),
    params,
    parts,
    topCount: tops.length,
    inputs,
    outputs,
  };
  const apart = partApart(pattern);
  if (apart === undefined) return ok(pattern);
  const [first, other] = [tops[0], apart].map((node) => `${nodeTitle(hugr, node)} (node ${node})`);
  return refuse(`The pattern is in pieces: no wires join ${first} and ${other}. Make a rule for each piece.`, apart);
}

/** A node that gives a value which is always the same, and does nothing else. */
export function isConstant(hugr: Hugr, registry: Registry, node: NodeId): boolean {
  const op = hugr.op(node);
  return op.kind === 'LoadConstant' || op.kind === 'LoadFunction' || deviceOf(op, registry)?.face === 'constant';
}

/** A node of the pattern, and all its siblings that wait for it at any remove. */
export function reachedFrom({ hugr }: Pattern, node: NodeId): Set<NodeId> {
  const reached = new Set([node]);
  for (const at of reached) for (const next of followersOf(hugr, at)) reached.add(next);
  return reached;
}

/** The part directly in the pattern that a part is, or lies in. */
export function topOf({ parts }: Pattern, part: number): number {
  let at = part;
  for (let above = parts[at].parent; above !== undefined; above = parts[at].parent) at = above;
  return at;
}

/** A node that cannot be reached from the first along wires, in either direction. */
function partApart({ parts, inputs }: Pattern): NodeId | undefined {
  const joined = new Set([0]);
  for (const at of joined) {
    const { parent, children, feeds, outputs } = parts[at];
    const sources = feeds.flatMap((feed) => (feed.kind === 'input' ? inputs[feed.index] : 'part' in feed ? feed : []));
    for (const { part } of [...sources, ...outputs.flatMap(({ users }) => users)]) joined.add(part);
    for (const part of [parent ?? at, ...children]) joined.add(part);
  }
  return parts.find((_, part) => !joined.has(part))?.node;
}
