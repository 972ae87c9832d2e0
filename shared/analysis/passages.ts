/** How a value gets from an input port to an output port: through a border, a call, a tuple or a gate. */

import { usersOf } from '../document/regions/rows.ts';
import type { NodeId, Port } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import type { OpOf } from '../hugr/op.ts';
import type { Type } from '../hugr/term.ts';

export interface Passage {
  readonly input: Port;
  readonly output: Port;
  /** The value goes into a sum as one of its fields, or comes out of one. */
  readonly packs?: { readonly field: string; readonly inward: boolean };
  /** The value goes into a function through this call, or comes back out through it. */
  readonly calls?: { readonly call: NodeId; readonly inward: boolean };
}

/** The nodes whose passages may touch a port of this one. */
export function ownersOf(hugr: Hugr, node: NodeId): NodeId[] {
  const { kind } = hugr.op(node);
  if (kind !== 'Input' && kind !== 'Output') return [node];
  const body = hugr.parent(node) ?? node;
  const around = hugr.op(body).kind;
  if (around === 'FuncDefn') return usersOf(hugr, body);
  return [around === 'Case' || around === 'DataflowBlock' ? (hugr.parent(body) ?? body) : body];
}

export function passagesOf(hugr: Hugr, node: NodeId): Passage[] {
  const op = hugr.op(node);
  const [inputs, outputs] = [hugr.ports(node).input.values, hugr.ports(node).output.values];
  const own = (offset: number): Port => ({ node, offset });
  switch (op.kind) {
    case 'DFG':
    case 'Call': {
      const ends = hugr.boundary(op.kind === 'DFG' ? node : (hugr.staticSource(node) ?? node));
      if (!ends) return lines(node, inputs, outputs);
      const by =
        (inward: boolean) =>
        (passage: Passage): Passage =>
          op.kind === 'Call' ? { ...passage, calls: { call: node, inward } } : passage;
      return [
        ...along(own(0), at(ends.input, 0), inputs.length).map(by(true)),
        ...along(at(ends.output, 0), own(0), outputs.length).map(by(false)),
      ];
    }
    case 'Conditional':
      return hugr.children(node).flatMap((body, tag) => {
        const [ends, held] = [hugr.boundary(body), op.variants[tag]?.length ?? 0];
        if (!ends) return [];
        return [
          ...unpacked(own(0), tag, at(ends.input, 0), held),
          ...along(own(1), at(ends.input, held), op.otherInputs.length),
          ...along(at(ends.output, 0), own(0), outputs.length),
        ];
      });
    case 'TailLoop':
      return throughLoop(hugr, node, op);
    case 'CFG':
      return throughBlocks(hugr, node, inputs.length);
    case 'Tag':
      return packed(node, op.tag, inputs.length);
    case 'Extension':
      if (op.extension === 'prelude' && op.name === 'MakeTuple') return packed(node, 0, inputs.length);
      if (op.extension === 'prelude' && op.name === 'UnpackTuple') return unpacked(own(0), 0, own(0), outputs.length);
      return lines(node, inputs, outputs);
    default:
      return lines(node, inputs, outputs);
  }
}

function throughLoop(hugr: Hugr, node: NodeId, { justInputs, justOutputs, rest }: OpOf<'TailLoop'>): Passage[] {
  const ends = hugr.boundary(node);
  if (!ends) return [];
  const ways = [ends.input, node].flatMap((next, tag) => {
    const held = [justInputs, justOutputs][tag].length;
    return [
      ...unpacked(at(ends.output, 0), tag, at(next, 0), held),
      ...along(at(ends.output, 1), at(next, held), rest.length),
    ];
  });
  return [...along(at(node, 0), at(ends.input, 0), justInputs.length + rest.length), ...ways];
}

function throughBlocks(hugr: Hugr, cfg: NodeId, inputs: number): Passage[] {
  const blocks = hugr.children(cfg);
  const start = blocks.length > 0 ? hugr.boundary(blocks[0])?.input : undefined;
  const branches = blocks.flatMap((block) => {
    const [op, end] = [hugr.op(block), hugr.boundary(block)?.output];
    if (op.kind !== 'DataflowBlock' || end === undefined) return [];
    return hugr.graph.linksOutOf(block).flatMap(({ from, to }) => {
      const [next, held] = [hugr.boundary(to.node)?.input ?? cfg, op.variants[from.offset].length];
      return [
        ...unpacked(at(end, 0), from.offset, at(next, 0), held),
        ...along(at(end, 1), at(next, held), op.otherOutputs.length),
      ];
    });
  });
  return [...(start === undefined ? [] : along(at(cfg, 0), at(start, 0), inputs)), ...branches];
}

/** What cannot be copied is taken to come out of an operation in the order in which it went in. */
function lines(node: NodeId, inputs: readonly Type[], outputs: readonly Type[]): Passage[] {
  const left: (Type | undefined)[] = [...outputs];
  return inputs.flatMap((type, offset) => {
    const twin = type.copyable ? -1 : left.indexOf(type);
    if (twin < 0) return [];
    left[twin] = undefined;
    return [{ input: at(node, offset), output: at(node, twin) }];
  });
}

function along(input: Port, output: Port, count: number): Passage[] {
  return Array.from({ length: count }, (_, index) => ({
    input: at(input.node, input.offset + index),
    output: at(output.node, output.offset + index),
  }));
}

function packed(node: NodeId, tag: number, count: number): Passage[] {
  return Array.from({ length: count }, (_, index) => ({
    input: at(node, index),
    output: at(node, 0),
    packs: { field: `${tag}.${index}`, inward: true },
  }));
}

function unpacked(input: Port, tag: number, first: Port, count: number): Passage[] {
  return Array.from({ length: count }, (_, index) => ({
    input,
    output: at(first.node, first.offset + index),
    packs: { field: `${tag}.${index}`, inward: false },
  }));
}

function at(node: NodeId, offset: number): Port {
  return { node, offset };
}
