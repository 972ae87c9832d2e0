/** The rows of the command table that refactor the selection. */

import { counted } from '../../shared/base/counted.ts';
import { isFree } from '../../shared/circuit/puzzle.ts';
import { withConstants } from '../../shared/document/constants.ts';
import type { Draft } from '../../shared/document/draft.ts';
import { isMovable } from '../../shared/document/regions/reparent.ts';
import type { Link, NodeId } from '../../shared/graph/ids.ts';
import { isCircuit, isInCircuit } from '../../shared/hugr/annotations.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { inlineCall, inlineRegion } from '../../shared/rewrite/inline.ts';
import { outlineFunction, outlineRegion } from '../../shared/rewrite/outline.ts';
import { replaceWithNode, type StandIn } from '../../shared/rewrite/replacement-node.ts';
import { explainSubgraphRefusal, type Subgraph, subgraphOf } from '../../shared/rewrite/subgraph.ts';
import { wrapInConditional, wrapInLoop } from '../../shared/rewrite/wrap.ts';
import { withHidden } from '../canvas/editing.ts';
import { selectionIn } from '../canvas/moving.ts';
import { useScene } from '../canvas/scene-store.ts';
import { collapseInto, spreadOut } from '../canvas/succession.ts';
import { type DialogName, showDialog } from '../state/dialogs.ts';
import { useEditor } from '../state/editor.ts';
import { notify, refuse } from '../state/notices.ts';
import { expand, focusOn, useView } from '../state/view.ts';
import { type Command, on, selected } from './command.ts';

export const REFACTORING_COMMANDS = {
  'refactor.extract': {
    title: 'Extract a function…',
    when: () => hasOperations(false),
    run: () => ask('extract', extractable()),
  },
  'refactor.subcircuit': {
    title: 'Extract a subcircuit…',
    when: () => hasOperations(true),
    run: () => ask('extract', extractable()),
  },
  'refactor.loop': { title: 'Wrap in a loop', when: () => hasOperations(false), run: wrapLoop },
  'refactor.conditional': { title: 'Wrap in a conditional', when: () => hasOperations(false), run: wrapConditional },
  'refactor.inline': {
    title: 'Inline',
    ...on(
      selected((node, hugr) => ['DFG', 'Call'].includes(hugr.op(node).kind)),
      (node) => inline('Inline', node),
    ),
  },
  'refactor.replace': { title: 'Replace with…', when: hasOperations, run: () => ask('replace', selectedSubgraph()) },
} satisfies Record<string, Command>;

let asked: Subgraph | undefined;

/** What the open dialog is about. */
export function subgraphInQuestion(): Subgraph | undefined {
  return asked;
}

export function groupSelection(): void {
  const subgraph = extractable();
  if (subgraph) collapseInto('Group', subgraph, (draft) => outlineRegion(draft, subgraph));
}

export function extract(subgraph: Subgraph, name: string): void {
  const label = isInCircuit(useView.getState().hugr, subgraph.parent) ? 'Extract a subcircuit' : 'Extract a function';
  collapseInto(label, subgraph, (draft) => outlineFunction(draft, subgraph, name).call);
}

export function replace(standIn: StandIn): void {
  collapseInto('Replace', standIn.subgraph, (draft) => replaceWithNode(draft, standIn));
}

export function inline(label: string, node: NodeId): Promise<void> {
  const inlineIt = useView.getState().hugr.op(node).kind === 'Call' ? inlineCall : inlineRegion;
  return spreadOut(label, node, (draft) => inlineIt(draft, node));
}

function wrapLoop(): void {
  wrap('Wrap in a loop', wrapInLoop);
}

function wrapConditional(): void {
  let open = 0;
  const isDone = wrap('Wrap in a conditional', (draft, subgraph) => {
    const wrapped = wrapInConditional(draft, subgraph);
    open = wrapped.open;
    return wrapped.node;
  });
  if (isDone && open > 0)
    notify('info', `Case 0 has ${counted(open, 'port')} left for you to wire, with no value of the type to pass on.`);
}

/** The new region opens, since what it needs next is inside. */
function wrap(label: string, build: (draft: Draft, subgraph: Subgraph) => NodeId): boolean {
  const { hugr } = useView.getState();
  const subgraph = selectedSubgraph();
  const node = subgraph && collapseInto(label, subgraph, (draft) => build(draft, subgraph));
  if (node === undefined) return false;
  expand([node, ...hugr.children(node).filter((child) => hugr.op(child).kind === 'Case')]);
  focusOn([node], true);
  return true;
}

function ask(dialog: DialogName, subgraph: Subgraph | undefined): void {
  asked = subgraph;
  if (subgraph) showDialog(dialog);
}

function hasOperations(inCircuit?: boolean): boolean {
  const { hugr, selectedNodes } = useView.getState();
  const node = [...selectedNodes].find((one) => isMovable(hugr, one));
  return node !== undefined && (inCircuit === undefined || isInCircuit(hugr, node) === inCircuit);
}

/** Switches and displays are the ports by which tests know the circuit, so they stay in it, unless nothing else goes. */
function extractable(): Subgraph | undefined {
  const { hugr } = useView.getState();
  const { registry } = useEditor.getState().document;
  const nodes = selectedOperations();
  const parts = nodes.filter((node) => {
    const op = hugr.op(node);
    const def = op.kind === 'Extension' ? registry.operation(op) : undefined;
    return !(def && isFree(def) && isCircuit(hugr, hugr.parent(node) ?? node));
  });
  return selectedSubgraph(parts.length > 0 ? parts : nodes);
}

/** From the top down, which is the order that their outputs then have. */
function selectedOperations(): NodeId[] {
  const { scene } = useScene.getState();
  const { hugr } = useView.getState();
  const shown = scene ? selectionIn(scene).filter(({ id }) => isMovable(hugr, id)) : [];
  return shown.sort((a, b) => a.y - b.y || a.x - b.x).map(({ id }) => id);
}

/** With their chips and folded tuples. A refusal is shown, and a path that leaves and returns is lit. */
function selectedSubgraph(nodes = selectedOperations()): Subgraph | undefined {
  const { hugr, module } = useView.getState();
  const homes = new Set(nodes.map((node) => hugr.parent(node)));
  const whole = withConstants(useEditor.getState().document.modules[module], withHidden(nodes));
  const subgraph = subgraphOf(
    hugr,
    whole.filter((node) => homes.has(hugr.parent(node))),
  );
  if (subgraph.ok) return subgraph.value;
  refuse(explainSubgraphRefusal(hugr, subgraph.error));
  if (subgraph.error.kind === 'not-convex') useView.setState({ trace: linksAlong(hugr, subgraph.error.path) });
  return undefined;
}

function linksAlong(hugr: Hugr, path: readonly NodeId[]): Link[] {
  return path
    .slice(1)
    .flatMap((next, at) => hugr.graph.linksOutOf(path[at]).filter(({ to }) => hugr.hierarchy.isWithin(to.node, next)));
}
