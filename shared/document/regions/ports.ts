/** Changing a region's ports. Its signature, its Input and Output, its sibling cases and its callers all follow. */

import { type Direction, type Link, linkId, type NodeId, type Port } from '../../graph/ids.ts';
import { givenPortNames, PORT_NAMES_KEY } from '../../hugr/annotations.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { innerSignature, portKind } from '../../hugr/ports.ts';
import { substituteSignature } from '../../hugr/substitute.ts';
import type { Type } from '../../hugr/term.ts';
import { sameRow, sameSignature } from '../../hugr/types.ts';
import type { Draft } from '../draft.ts';
import { type PortRow, type Span, spansOf, tiedRows, typesOf, usersOf, withTypes } from './rows.ts';

export interface RegionPort {
  readonly name: string | undefined;
  readonly type: Type;
  /** Its place in the row before the change, if it is not new. Its wires come along, whatever its type now is. */
  readonly was?: number;
}

export function portsOfRow(hugr: Hugr, row: PortRow): RegionPort[] {
  const [span] = spansOf(hugr, row).filter((one) => bearsNames(hugr, one));
  const names = span ? givenPortNames(hugr, span.node).slice(span.start) : [];
  return typesOf(hugr, row).map((type, was) => ({ name: names[was], type, was }));
}

/** Whether the row's ports can be named. Names are kept on Input and Output nodes. */
export function takesNames(hugr: Hugr, row: PortRow): boolean {
  return spansOf(hugr, row).some((span) => bearsNames(hugr, span));
}

export function setPorts(draft: Draft, row: PortRow, ports: readonly RegionPort[]): void {
  const { hugr } = draft;
  const [rows, count] = [tiedRows(hugr, row), typesOf(hugr, row).length];
  const spans = new Map(spansOf(hugr, row).map((span) => [`${span.direction} ${span.node}`, span]));
  const follow = (port: Port, direction: Direction): Port | undefined => {
    const start = spans.get(`${direction} ${port.node}`)?.start ?? Infinity;
    if (port.offset < start || portKind(hugr.ports(port.node)[direction], port.offset) !== 'value') return port;
    const was = port.offset - start;
    const now = was < count ? ports.findIndex((one) => one.was === was) : was + ports.length - count;
    return now < 0 ? undefined : now === was ? port : { node: port.node, offset: start + now };
  };

  const touching = [...spans.values()].flatMap(({ node }) => hugr.linksOf(node));
  const moved: Link[] = [];
  for (const link of new Map(touching.map((one) => [linkId(one), one])).values()) {
    const [from, to] = [follow(link.from, 'output'), follow(link.to, 'input')];
    if (!from || !to) draft.dropWire(row.node, link);
    else if (from !== link.from || to !== link.to) {
      draft.disconnect(link);
      moved.push({ from, to });
    }
  }

  for (const span of spans.values()) if (bearsNames(hugr, span)) rename(draft, span, count, ports);
  const types = ports.map(({ type }) => type);
  for (const tied of rows) {
    const [node, op] = withTypes(hugr, tied, types);
    draft.setOp(node, op);
    followSignature(draft, node);
  }
  for (const link of moved) draft.connect(link);
}

/** Gives the new port's place in its row. */
export function appendPort(draft: Draft, row: PortRow, type: Type, name?: string): number {
  const ports = portsOfRow(draft.hugr, row);
  const isTaken = ports.some((port) => port.name === name);
  setPorts(draft, row, [...ports, { name: isTaken ? undefined : name, type }]);
  return ports.length;
}

/** Brings all that repeats a region's signature into line with it. Wires keep their offsets. */
export function followSignature(draft: Draft, region: NodeId): void {
  const { hugr } = draft;
  const op = hugr.op(region);
  const [inner, boundary] = [innerSignature(op), hugr.boundary(region)];
  if (inner && boundary) {
    const { inputs, outputs } = inner;
    if (!sameRow(hugr.ports(boundary.input).output.values, inputs))
      draft.setOp(boundary.input, { kind: 'Input', types: inputs });
    if (!sameRow(hugr.ports(boundary.output).input.values, outputs))
      draft.setOp(boundary.output, { kind: 'Output', types: outputs });
  }
  if (op.kind === 'Conditional') {
    for (const [tag, body] of hugr.children(region).entries()) {
      const old = hugr.op(body);
      const signature = { inputs: [...(op.variants[tag] ?? []), ...op.otherInputs], outputs: op.outputs };
      if (old.kind !== 'Case' || sameSignature(old.signature, signature)) continue;
      draft.setOp(body, { kind: 'Case', signature });
      followSignature(draft, body);
    }
  }
  if (op.kind !== 'FuncDefn' && op.kind !== 'FuncDecl') return;
  for (const user of usersOf(hugr, region)) {
    const use = hugr.op(user);
    if (use.kind !== 'Call' && use.kind !== 'LoadFunction') continue;
    const signature = substituteSignature(op.signature, use.args, draft.document.registry);
    draft.setOp(user, { ...use, callee: op.signature, signature });
  }
}

function bearsNames(hugr: Hugr, { node }: Span): boolean {
  return ['Input', 'Output'].includes(hugr.op(node).kind);
}

function rename(draft: Draft, { node, start }: Span, count: number, ports: readonly RegionPort[]): void {
  const old = givenPortNames(draft.hugr, node);
  const names = [
    ...Array.from({ length: start }, (_, offset) => old[offset]),
    ...ports.map(({ name }) => name),
    ...old.slice(start + count),
  ].map((name) => name ?? '');
  const named = names.slice(0, names.findLastIndex((name) => name !== '') + 1);
  draft.setValue(node, PORT_NAMES_KEY, named.length > 0 ? named : undefined);
}
