/** Nodes that take their types from what is wired to them. */

import { isDeviceDef } from '../extensions/device/device.ts';
import type { Direction, NodeId, Port } from '../graph/ids.ts';
import { termMismatch } from '../hugr/check-term.ts';
import type { OpDef } from '../hugr/extension.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { inferArguments, type Known, matchScheme, type Partly } from '../hugr/infer.ts';
import { instantiateOp } from '../hugr/instantiate.ts';
import type { Op } from '../hugr/op.ts';
import { plainValue } from '../hugr/plain-value.ts';
import { portsOf } from '../hugr/ports.ts';
import type { Registry } from '../hugr/registry.ts';
import { substituteSignature } from '../hugr/substitute.ts';
import type { Term, Type } from '../hugr/term.ts';
import { functionOf, type Row, signatureOf } from '../hugr/types.ts';
import { loadedConstant, setConstant } from './constants.ts';
import type { Draft } from './draft.ts';
import { canChoose, setChoices } from './regions/choices.ts';
import { comprehensionOf, setElementType } from './regions/comprehension.ts';
import { opposite, usersOf } from './regions/rows.ts';

/** A port, and the type that it is to have. */
export interface Wish extends Port {
  readonly direction: Direction;
  readonly type: Type;
}

/** The change that grants the wish and leaves the node's other wires fitting; absent when there is none. */
export function refit(hugr: Hugr, registry: Registry, wish: Wish): ((draft: Draft) => void) | undefined {
  const { node, direction, offset, type } = wish;
  const op = hugr.op(node);
  const isShared = direction === 'output' && hugr.graph.linksOutOf(node, offset).length > 0;
  if (isShared) return undefined;

  const filled = op.kind === 'Output' && offset === 0 ? comprehensionOf(hugr, hugr.parent(node) ?? node) : undefined;
  if (filled && filled.body === hugr.parent(node)) return (draft) => setElementType(draft, filled, type);

  const chooser = op.kind === 'Conditional' ? node : op.kind === 'Output' ? hugr.parent(node) : undefined;
  if (chooser !== undefined) {
    const variants = direction === 'input' && offset === 0 ? variantsIn(type) : undefined;
    return variants && canChoose(hugr, chooser, variants) ? (draft) => setChoices(draft, chooser, variants) : undefined;
  }
  const constant = loadedConstant(hugr, node);
  if (constant !== undefined) {
    const value = usersOf(hugr, constant).length === 1 ? plainValue(type) : undefined;
    return value && ((draft) => setConstant(draft, constant, value));
  }
  const fitted = fitOp(op, registry, wish, {
    input: wiredTypes(hugr, node, 'input'),
    output: wiredTypes(hugr, node, 'output'),
  });
  return fitted && ((draft) => draft.setOp(node, fitted));
}

/** Gives the nodes that read an output its type, as far as their other wires allow. */
export function refitReaders(draft: Draft, { node, offset }: Port): void {
  const { hugr, document } = draft;
  const type = hugr.ports(node).output.values[offset];
  for (const { to } of hugr.graph.linksOutOf(node, offset)) {
    if (hugr.ports(to.node).input.values[to.offset] === type) continue;
    refit(hugr, document.registry, { ...to, direction: 'input', type })?.(draft);
  }
}

/** The operation with the arguments that give the port its type, and that leave the `held` ports theirs. */
export function fitOp(
  op: Op,
  registry: Registry,
  { direction, offset, type }: Omit<Wish, 'node'>,
  held: Readonly<Record<Direction, Partly<Type>>> = { input: [], output: [] },
): Op | undefined {
  const side = (which: Direction): Partly<Type> => {
    const length = Math.max(portsOf(op)[which].values.length, which === direction ? offset + 1 : 0);
    return Array.from({ length }, (_, at) => (which === direction && at === offset ? type : held[which][at]));
  };
  const wanted = { input: side('input'), output: side('output') };
  const suits = (made: Op | undefined): boolean =>
    made !== undefined &&
    (['input', 'output'] as const).every((which) =>
      wanted[which].every((one, at) => !one || portsOf(made)[which].values[at] === one),
    );
  // The other side's count of ports is knowledge only if it cannot change, as it can when a tuple is unpacked.
  const [own, other] = [
    { [`${direction}s`]: wanted[direction] },
    { [`${opposite(direction)}s`]: wanted[opposite(direction)] },
  ];
  // A row is settled only whole, so at last the ports with no wire are taken to stay as they are.
  const whole = { [`${direction}s`]: wanted[direction].map((one, at) => one ?? portsOf(op)[direction].values[at]) };
  return [{ ...own, ...other }, own, whole].map((known) => inferred(op, registry, known)).find(suits);
}

function inferred(op: Op, registry: Registry, known: Known): Op | undefined {
  const filled = (found: Partly<Term> | undefined, old: readonly Term[]): Term[] | undefined =>
    found && old.map((arg, at) => found[at] ?? arg);
  switch (op.kind) {
    case 'Extension': {
      const def = op.args.length > 0 ? registry.operation(op) : undefined;
      const args = def && filled(inferArguments(def, known), op.args);
      return def && args && operationOf(def, args, registry);
    }
    case 'Call': {
      const { params } = op.callee;
      const args = filled(matchScheme(functionOf(op.callee), params.length, known), op.args);
      if (!args || args.some((arg, at) => !params[at] || termMismatch(arg, params[at]) !== undefined)) return undefined;
      return { ...op, args, signature: substituteSignature(op.callee, args, registry) };
    }
    case 'Tag': {
      const sum = known.outputs?.[0];
      const variants = sum && variantsIn(sum);
      return variants && { ...op, variants, tag: Math.min(op.tag, variants.length - 1) };
    }
    case 'CallIndirect': {
      const callee = known.inputs?.[0];
      const signature = callee?.kind === 'function' ? signatureOf(callee) : undefined;
      return signature && { ...op, signature };
    }
    default:
      return undefined;
  }
}

function operationOf(def: OpDef, args: readonly Term[], registry: Registry): Op | undefined {
  const made = instantiateOp(def, args, registry);
  return made.ok && (!isDeviceDef(def) || def.device.instantiate(args).ok) ? made.value : undefined;
}

/** The rows of a sum that has a variant, unless a variable leaves one open. */
export function variantsIn(type: Type): Row[] | undefined {
  const rows = type.kind === 'sum' ? type.rows.map((row) => (row.kind === 'list' ? row.items : undefined)) : [];
  return rows.length > 0 && rows.every((row) => row !== undefined) ? rows : undefined;
}

function wiredTypes(hugr: Hugr, node: NodeId, direction: Direction): Partly<Type> {
  const { values } = hugr.ports(node)[direction];
  return values.map((type, offset) => (hugr.graph.isLinked(hugr.graph[direction](node, offset)) ? type : undefined));
}
