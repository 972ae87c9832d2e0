/** Marks what a module needs, from its public functions and its entrypoint inwards, and removes the rest. */

import { entryOf } from '../../analysis/runs.ts';
import { counted } from '../../base/counted.ts';
import type { Draft } from '../../document/draft.ts';
import { homeRegion } from '../../document/home.ts';
import { isLowered } from '../../extensions/lowering.ts';
import type { NodeId } from '../../graph/ids.ts';
import { isInCircuit, isRuleSide } from '../../hugr/annotations.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { nodeTitle } from '../../hugr/naming.ts';
import { runningOrder } from '../../interpreter/order.ts';
import type { Effects } from '../effects.ts';
import { Ordering } from '../ordering.ts';
import type { Report } from '../rewrite.ts';
import { callOrder, functionsOf, reachableBlocks } from './scope.ts';
import { Tally } from './tally.ts';

export function removeDead(draft: Draft): Report {
  const { hugr } = draft;
  const blocks = removeUnreachable(draft);
  const ordering = new Ordering(draft);
  for (const node of callOrder(hugr).order) ordering.effects.of(node);
  const live = liveNodes(draft, ordering.effects);
  const [operations, functions] = [new Tally(), new Tally()];
  let constants = 0;

  const deadIn = (region: NodeId): NodeId[] => hugr.children(region).filter((node) => !live.has(node));
  // Inner regions go first, and in each the readers of a value before its source, so that order is handed back.
  const regions = hugr.hierarchy.descendants(hugr.root).filter((node) => live.has(node));
  for (const region of regions.reverse()) {
    const dead = deadIn(region);
    if (dead.length === 0) continue;
    const running = region === hugr.root || isInCircuit(hugr, region) ? [] : runningOrder(hugr, region);
    for (const node of dead) {
      const { kind } = hugr.op(node);
      if (kind === 'Const') constants++;
      else (region === hugr.root ? functions : operations).add(nodeTitle(hugr, node));
    }
    for (const node of running.reverse()) if (!live.has(node)) ordering.remove(node);
    draft.removeNodes(dead);
  }
  ordering.finish();
  const changes = [
    ...operations.sentences('unused node', (nodes) => `Removed ${nodes}`),
    ...functions.sentences('unused function', (nodes) => `Removed ${nodes}`),
    ...(constants > 0 ? [`Removed ${counted(constants, 'unused constant')}.`] : []),
    ...(blocks > 0 ? [`Removed ${counted(blocks, 'unreachable block')}.`] : []),
  ];
  return { changes, remarks: [] };
}

/** Gives how many blocks went. */
function removeUnreachable(draft: Draft): number {
  const { hugr } = draft;
  let count = 0;
  for (const cfg of functionsOf(hugr).flatMap((node) => hugr.hierarchy.descendants(node))) {
    if (!hugr.has(cfg) || hugr.op(cfg).kind !== 'CFG') continue;
    const reached = reachableBlocks(hugr, cfg);
    const lost = hugr.children(cfg).filter((node) => !reached.has(node) && hugr.op(node).kind === 'DataflowBlock');
    if (lost.some((block) => hugr.hierarchy.isWithin(hugr.entrypoint, block))) continue;
    draft.removeNodes(lost);
    count += lost.length;
  }
  return count;
}

function liveNodes(draft: Draft, effects: Effects): Set<NodeId> {
  const { hugr } = draft;
  const named = loweringNames(draft);
  const isNeeded = (node: NodeId): boolean => {
    const op = hugr.op(node);
    if (op.kind === 'Const') return false;
    if (op.kind === 'FuncDefn' || op.kind === 'FuncDecl') return op.visibility === 'public' || named.has(op.name);
    const { input, output } = hugr.ports(node);
    if (input.order === undefined || output.order === undefined) return true;
    return effects.of(node) !== 'pure' || [...input.values, ...output.values].some(({ copyable }) => !copyable);
  };
  const rules = hugr.children(hugr.root).filter((node) => isRuleSide(hugr, node));
  const live = new Set([
    hugr.root,
    hugr.entrypoint,
    ...hugr.hierarchy.ancestors(hugr.entrypoint),
    entryOf(hugr) ?? hugr.root,
    homeRegion(hugr),
    ...rules.flatMap((node) => hugr.hierarchy.descendants(node)),
  ]);
  for (const node of live) {
    for (const source of suppliersOf(hugr, node)) live.add(source);
    for (const child of hugr.children(node)) if (isNeeded(child)) live.add(child);
  }
  return live;
}

function suppliersOf(hugr: Hugr, node: NodeId): NodeId[] {
  const { order } = hugr.ports(node).input;
  return hugr.graph.linksInto(node).flatMap(({ from, to }) => (to.offset === order ? [] : [from.node]));
}

/** The project's functions that an operation's YAML names as its lowering. */
function loweringNames({ document }: Draft): Set<string> {
  const lowered = [...document.loadedSources.owners.keys()].flatMap(({ operations }) =>
    [...operations.values()].filter(isLowered),
  );
  return new Set(lowered.flatMap(({ lowering }) => (lowering.file === undefined ? (lowering.function ?? []) : [])));
}
