/** Putting a node into a wire, and taking nodes out. */

import type { Link, NodeId, Port } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle } from '../hugr/naming.ts';
import type { Op } from '../hugr/op.ts';
import { portKind, portsOf } from '../hugr/ports.ts';
import type { Registry } from '../hugr/registry.ts';
import type { Type } from '../hugr/term.ts';
import { withConstants } from './constants.ts';
import type { Draft } from './draft.ts';
import { wireToNewPort } from './growing.ts';
import { fitOp } from './refit.ts';
import { passThrough, removeChoice } from './regions/choices.ts';
import { Threader } from './regions/crossing.ts';
import { usersOf } from './regions/rows.ts';
import { drawLink, typeAt } from './wiring.ts';

/** An operation, with its arguments changed if they must be, and its port that has some type. */
export interface Fit {
  readonly op: Op;
  readonly offset: number;
}

/** How many ports of a side are tried. */
const MOST_TRIED = 8;

/** The first port on one side of an operation that has the type, or can take it. */
export function portFor(op: Op, registry: Registry, direction: 'input' | 'output', type: Type): Fit | undefined {
  const { values } = portsOf(op)[direction];
  if (values.includes(type)) return { op, offset: values.indexOf(type) };
  for (let offset = 0; offset < Math.max(1, Math.min(values.length, MOST_TRIED)); offset++) {
    const fitted = fitOp(op, registry, { direction, offset, type });
    if (fitted) return { op: fitted, offset };
  }
  return undefined;
}

/** Whether the node has no wire but to its function or constant. */
export function isBare(hugr: Hugr, node: NodeId): boolean {
  return hugr.linksOf(node).every(({ from }) => portKind(hugr.ports(from.node).output, from.offset) === 'static');
}

/** Whether an operation could take in a wire of the type, and give it out again. */
export function passesOn(op: Op, registry: Registry, type: Type): boolean {
  const fit = portFor(op, registry, 'input', type);
  return fit !== undefined && portsOf(fit.op).output.values.includes(type);
}

export function canSplice(hugr: Hugr, registry: Registry, node: NodeId, link: Link): boolean {
  const type = typeAt(hugr, link.from, 'output');
  if (!isBare(hugr, node) || !type || [link.from, link.to].some((end) => hugr.parent(end.node) !== hugr.parent(node)))
    return false;
  return carriesThrough(hugr.op(node).kind) || passesOn(hugr.op(node), registry, type);
}

export function splice(draft: Draft, node: NodeId, link: Link): void {
  const { hugr, document } = draft;
  if (!canSplice(hugr, document.registry, node, link))
    draft.decline(`${nodeTitle(hugr, node)} does not fit into that wire.`);
  const type = typeAt(hugr, link.from, 'output');
  draft.disconnect(link);
  const fit = portFor(hugr.op(node), document.registry, 'input', type);
  if (carriesThrough(hugr.op(node).kind)) {
    wireToNewPort(draft, link.from, node, 'input');
    if (hugr.op(node).kind === 'TailLoop')
      drawLink(draft, { from: { node, offset: hugr.ports(node).output.values.length - 1 }, to: link.to });
    else wireToNewPort(draft, link.to, node, 'output');
    const output = hugr.boundary(node)?.output;
    if (output !== undefined) passThrough(draft, node, hugr.ports(output).input.values.length - 1);
  } else if (fit) {
    draft.setOp(node, fit.op);
    drawLink(draft, { from: link.from, to: { node, offset: fit.offset } });
    drawLink(draft, { from: { node, offset: portsOf(fit.op).output.values.indexOf(type) }, to: link.to });
  }
}

/** Whether a node of this kind gains the ports for any wire that it is spliced into. */
export function carriesThrough(kind: Op['kind'] | undefined): boolean {
  return kind === 'DFG' || kind === 'TailLoop' || kind === 'Conditional';
}

/** Whether the node goes only with its region. */
export function isFixture(hugr: Hugr, node: NodeId): boolean {
  const parent = hugr.parent(node) ?? node;
  const isEntry = hugr.op(parent).kind === 'CFG' && hugr.hierarchy.firstChild(parent) === node;
  return isEntry || ['Module', 'Input', 'Output', 'ExitBlock'].includes(hugr.op(node).kind);
}

/** Deletes nodes with their chips. To `heal`, what fed each is wired to what it fed, where the types allow. */
export function deleteNodes(draft: Draft, chosen: readonly NodeId[], heal = false): void {
  const { hugr, document, module } = draft;
  const loads = chosen.flatMap((node) => (hugr.op(node).kind === 'Const' ? usersOf(hugr, node) : []));
  const nodes = [...chosen, ...loads].filter((node) => !isFixture(hugr, node));
  const chips = withConstants(document.modules[module], nodes).slice(new Set(nodes).size);
  for (const node of nodes) {
    if (!hugr.has(node)) continue;
    const parent = hugr.parent(node) ?? node;
    const joined = heal ? bridges(hugr, node) : [];
    if (hugr.op(parent).kind === 'Conditional') removeChoice(draft, parent, hugr.children(parent).indexOf(node));
    draft.removeNodes([node]);
    const threader = new Threader(draft);
    for (const link of joined) threader.connect(link);
    threader.finish();
  }
  for (const chip of chips)
    if (hugr.has(chip) && hugr.graph.linksOutOf(chip, 0).length === 0) draft.removeNodes([chip]);
}

/** The nth wired input of a type is joined to whatever the nth output of that type feeds. */
function bridges(hugr: Hugr, node: NodeId): Link[] {
  const { input, output } = hugr.ports(node);
  const sources = input.values.flatMap((_, offset): Port[] => {
    const source = hugr.sourceOf(node, offset);
    return source && source.node !== node ? [source] : [];
  });
  return output.values.flatMap((type, offset) => {
    const index = sources.findIndex((source) => typeAt(hugr, source, 'output') === type);
    const targets = hugr.graph.linksOutOf(node, offset).filter(({ to }) => to.node !== node);
    // An unused qubit still takes its turn, or the lines would be crossed.
    if (index < 0 || (targets.length === 0 && type.copyable)) return [];
    const [from] = sources.splice(index, 1);
    return targets.map(({ to }) => ({ from, to }));
  });
}
