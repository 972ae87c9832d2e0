/** The choices that control flow makes: a conditional's cases, a block's branches and a loop's two ways on. */

import { type Link, link, type NodeId } from '../../graph/ids.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { type Row, sameRow } from '../../hugr/types.ts';
import type { Draft } from '../draft.ts';
import { addBody } from './create.ts';
import { followSignature, portsOfRow, setPorts } from './ports.ts';
import { type PortRow, typesOf } from './rows.ts';

/** The variants of the sum that the region chooses by. */
export function choicesOf(hugr: Hugr, node: NodeId): readonly Row[] | undefined {
  const op = hugr.op(node);
  if (op.kind === 'TailLoop') return [op.justInputs, op.justOutputs];
  return op.kind === 'Conditional' || op.kind === 'DataflowBlock' ? op.variants : undefined;
}

/** Adds a last case or branch. A new case passes on what it is given. */
export function addChoice(draft: Draft, node: NodeId): void {
  const { hugr } = draft;
  const op = hugr.op(node);
  if (op.kind !== 'Conditional' && op.kind !== 'DataflowBlock') return;
  draft.setOp(node, { ...op, variants: [...op.variants, []] });
  followSignature(draft, node);
  if (op.kind === 'Conditional') {
    const body = addBody(draft, node, { kind: 'Case', signature: { inputs: op.otherInputs, outputs: op.outputs } });
    for (const offset of op.outputs.keys()) passThrough(draft, body, offset);
  }
  retag(draft, node, (tag) => tag);
}

/** Removes a case with all that is in it, or a branch. The later ones move up. */
export function removeChoice(draft: Draft, node: NodeId, tag: number): void {
  const { hugr } = draft;
  const op = hugr.op(node);
  if (op.kind !== 'Conditional' && op.kind !== 'DataflowBlock') return;
  if (op.variants.length <= 1)
    draft.decline(op.kind === 'Conditional' ? 'A conditional needs a case.' : 'A block needs a branch.');
  const branches = op.kind === 'DataflowBlock' ? hugr.graph.linksOutOf(node) : [];
  for (const branch of branches) draft.disconnect(branch);
  if (op.kind === 'Conditional') draft.removeNodes(hugr.children(node).slice(tag, tag + 1));
  draft.setOp(node, { ...op, variants: op.variants.toSpliced(tag, 1) });
  followSignature(draft, node);
  const renumbered = (old: number): number => (old > tag ? old - 1 : old);
  for (const { from, to } of branches)
    if (from.offset !== tag) draft.connect({ from: { node, offset: renumbered(from.offset) }, to });
  retag(draft, node, (old) => Math.min(renumbered(old), op.variants.length - 2));
}

/** Whether `setChoices` would lose nothing that the user made. */
export function canChoose(hugr: Hugr, node: NodeId, variants: readonly Row[]): boolean {
  const [now, { kind }] = [choicesOf(hugr, node), hugr.op(node)];
  if (!now || variants.length === 0 || (kind === 'TailLoop' && variants.length !== 2)) return false;
  return now.every((row, tag) => {
    if (tag < variants.length) return row.length === 0 || sameRow(row, variants[tag]);
    const body = hugr.children(node).at(tag);
    if (kind === 'Conditional') return body === undefined || hugr.children(body).length <= 2;
    return hugr.graph.linksOutOf(node, tag).length === 0;
  });
}

/** Makes the region choose by a sum of these variants. */
export function setChoices(draft: Draft, node: NodeId, variants: readonly Row[]): void {
  const { hugr } = draft;
  const count = choicesOf(hugr, node)?.length ?? variants.length;
  for (let tag = count; tag < variants.length; tag++) addChoice(draft, node);
  for (let tag = count - 1; tag >= variants.length; tag--) removeChoice(draft, node, tag);
  const op = hugr.op(node);
  if (op.kind === 'DataflowBlock') {
    draft.setOp(node, { ...op, variants });
    followSignature(draft, node);
    return;
  }
  const rows: PortRow[] =
    op.kind === 'TailLoop'
      ? (['inputs', 'outputs'] as const).map((name) => ({ node, name }))
      : hugr.children(node).map((body) => ({ node: body, name: 'inputs' }));
  for (const [tag, row] of rows.slice(0, variants.length).entries()) retype(draft, row, variants[tag]);
}

/** Draws a branch. Whichever of its two ends has no ports yet takes those of the other. */
export function addBranch(draft: Draft, branch: Link): void {
  const { hugr } = draft;
  const { from, to } = branch;
  const source = hugr.op(from.node);
  for (const old of hugr.graph.linksOutOf(from.node, from.offset)) draft.disconnect(old);
  if (source.kind === 'DataflowBlock') {
    const [given, taken] = [{ node: from.node, name: 'outputs' } as const, { node: to.node, name: 'inputs' } as const];
    const [own, wanted] = [source.variants[from.offset], typesOf(hugr, taken)];
    if (wanted.length === 0) retype(draft, taken, [...own, ...source.otherOutputs]);
    else if (own.length + source.otherOutputs.length === 0) {
      retype(draft, given, wanted);
      for (const offset of wanted.keys()) passThrough(draft, from.node, offset + 1);
    }
  }
  draft.connect(branch);
}

/** Feeds an open port of a region's Output from the first port of its Input that has the type and is unused. */
export function passThrough(draft: Draft, body: NodeId, offset: number): void {
  const { hugr } = draft;
  const ends = hugr.boundary(body);
  if (!ends || hugr.sourceOf(ends.output, offset)) return;
  const type = hugr.ports(ends.output).input.values[offset];
  const source = hugr
    .ports(ends.input)
    .output.values.findIndex((other, at) => other === type && hugr.graph.linksOutOf(ends.input, at).length === 0);
  if (source >= 0) draft.connect(link(ends.input, source, ends.output, offset));
}

function retype(draft: Draft, row: PortRow, types: Row): void {
  if (sameRow(typesOf(draft.hugr, row), types)) return;
  const old = portsOfRow(draft.hugr, row);
  setPorts(
    draft,
    row,
    types.map((type, at) => ({ name: undefined, ...old.at(at), type })),
  );
}

/** A tag that makes this choice and nothing else keeps up with the variants. */
function retag(draft: Draft, node: NodeId, renumbered: (tag: number) => number): void {
  const { hugr } = draft;
  const chooser = hugr.op(node).kind === 'Conditional' ? node : hugr.boundary(node)?.output;
  const source = chooser === undefined ? undefined : hugr.sourceOf(chooser, 0);
  const [op, variants] = [source && hugr.op(source.node), choicesOf(hugr, node)];
  if (source && op?.kind === 'Tag' && variants && hugr.graph.linksOutOf(source.node, 0).length === 1)
    draft.setOp(source.node, { kind: 'Tag', tag: renumbered(op.tag), variants });
}
