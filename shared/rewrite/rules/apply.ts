/** Finding rules' matches and replacing them: one, each that there is now, or all until none is left. */

import { counted } from '../../base/counted.ts';
import { foldsIntoChips } from '../../document/constants.ts';
import type { Draft } from '../../document/draft.ts';
import type { NodeId, Port } from '../../graph/ids.ts';
import { givenName } from '../../hugr/annotations.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import type { Registry } from '../../hugr/registry.ts';
import { applyReplacement, explainReplacementRefusal, replacementOf } from '../replacement.ts';
import { explainSubgraphRefusal, subgraphOf } from '../subgraph.ts';
import type { Rule } from './check.ts';
import { Detours } from './detours.ts';
import { type Match, Matcher } from './matcher.ts';
import { isConstant, type Pin } from './pattern.ts';
import { Places } from './places.ts';

export interface Extent {
  /** Replaces only the matches that there are at the start of each rule's turn. */
  readonly once?: boolean | undefined;
  /** How many rewrites may be made before the rules are taken to go on for ever. By default `boundFor` the graph. */
  readonly bound?: number | undefined;
}

/** Whatever the bound, rules may not add more nodes than this, for every one is held in the undo step. */
const MOST_ADDED = 500_000;

function boundFor({ nodeCount }: Hugr): number {
  return Math.min(1000 + 10 * nodeCount, 100_000);
}

export function findMatches(hugr: Hugr, registry: Registry, rule: Rule): Match[] {
  return matcherOf(hugr, new Detours(hugr, registry), rule).all();
}

/** Gives the new nodes. Declines if the graph has changed so that they no longer match. */
export function applyMatch(draft: Draft, rule: Rule, match: Match): readonly NodeId[] {
  const { hugr, document } = draft;
  const current = matcherOf(hugr, new Detours(hugr, document.registry), rule).again(match);
  if (!current) return draft.decline(`The rule "${rule.name}" no longer matches there.`);
  const places = new Places(draft);
  const added = replace(draft, rule, current, places);
  places.settle();
  return added;
}

/**
 * Gives how often each rule was applied, or declines at the bound. After each rewrite only the nodes beside it are
 * looked at again, so a cascade takes time in proportion to its length. The graph is swept until a sweep finds nothing.
 */
export function applyRules(draft: Draft, rules: readonly Rule[], extent: Extent = {}): number[] {
  const { hugr } = draft;
  const { once = false, bound = once ? Infinity : boundFor(hugr) } = extent;
  const detours = new Detours(hugr, draft.document.registry);
  const matchers = rules.map((rule) => matcherOf(hugr, detours, rule));
  const [counts, places] = [rules.map(() => 0), new Places(draft)];
  const [pending, firstNew] = [[] as NodeId[], hugr.freshNode];
  let total = 0;

  const rewrite = (index: number, match: Match): void => {
    if (total >= bound) draft.decline(endless(rules, counts, `the bound of ${counted(bound, 'rewrite')}`));
    if (hugr.freshNode - firstNew > MOST_ADDED && !once)
      draft.decline(endless(rules, counts, `the bound of ${counted(MOST_ADDED, 'new node')}`));
    const region = hugr.parent(match.nodes[0]) ?? hugr.root;
    const [sources, targets] = (['input', 'output'] as const).map((side) =>
      match.parts.flatMap((node) => hugr.graph.neighbours(node, side)),
    );
    const added = replace(draft, rules[index], match, places).flatMap((node) => hugr.hierarchy.descendants(node));
    const relinked = [...added, ...new Set(targets.filter((node) => hugr.has(node)))];
    detours.relinked(region, relinked);
    if (!once) for (const node of [...sources, ...relinked]) pending.push(node);
    counts[index]++;
    total++;
  };
  const followUp = (node: NodeId): void => {
    const top = hugr.hierarchy.ancestors(node).at(-2);
    for (const [index, matcher] of matchers.entries()) {
      const match = top !== undefined && matcher.looksIn(top) && matcher.around(node);
      if (!match) continue;
      rewrite(index, match);
      return;
    }
  };

  for (let before = -1; before < total && !(once && before >= 0); ) {
    before = total;
    for (const [index, matcher] of matchers.entries()) {
      for (const found of matcher.all()) {
        const match = matcher.again(found);
        if (match) rewrite(index, match);
        for (let node = pending.pop(); node !== undefined; node = pending.pop()) if (hugr.has(node)) followUp(node);
      }
    }
  }
  places.settle();
  return counts;
}

function endless(rules: readonly Rule[], counts: readonly number[], bound: string): string {
  const most = Math.max(...counts);
  const names = rules.filter((_, index) => counts[index] * 10 >= most).map(({ name }) => `"${name}"`);
  return `Rewriting with ${names.join(', ')} stopped at ${bound} with matches still left, so it may never end. Nothing was changed.`;
}

/** A function that only the replacement calls is left alone, or it could come to call itself in place of its body. */
function matcherOf(hugr: Hugr, detours: Detours, { pattern, replacement }: Rule): Matcher {
  if (replacement.hugr !== hugr) return new Matcher(pattern, hugr, detours);
  const barred = calledFrom(hugr, [replacement.node]);
  for (const node of calledFrom(hugr, [pattern.region])) barred.delete(node);
  return new Matcher(pattern, hugr, detours, barred);
}

/** The nodes, with the functions and constants that they refer to at any remove. */
export function calledFrom(hugr: Hugr, tops: readonly NodeId[]): Set<NodeId> {
  const reached = new Set(tops);
  for (const top of reached) {
    for (const node of hugr.hierarchy.descendants(top)) reached.add(hugr.staticSource(node) ?? top);
  }
  return reached;
}

function replace(
  draft: Draft,
  { pattern, replacement }: Rule,
  { nodes, parts, args }: Match,
  places: Places,
): readonly NodeId[] {
  const { hugr, document } = draft;
  const portOf = ({ part, offset }: Pin): Port => ({ node: parts[part], offset });
  const constants = new Set<NodeId>();
  for (const [part, { feeds }] of pattern.parts.entries()) {
    for (const [offset, { kind }] of feeds.entries()) {
      for (const link of kind === 'constant' ? hugr.graph.linksInto(parts[part], offset) : []) {
        draft.disconnect(link);
        constants.add(link.from.node);
      }
    }
  }
  const idle = [...constants].filter((node) => isIdle(hugr, node));
  const [slots, constantSlots] = [places.vacate(nodes), places.vacate(idle)];

  const boundary = { inputs: pattern.inputs.map((pins) => pins.map(portOf)), outputs: pattern.outputs.map(portOf) };
  const subgraph = subgraphOf(hugr, nodes, boundary, { isConvex: true });
  if (!subgraph.ok) return draft.decline(explainSubgraphRefusal(hugr, subgraph.error));
  const made = replacementOf(hugr, subgraph.value, { ...replacement, args }, document.registry);
  if (!made.ok) return draft.decline(explainReplacementRefusal(hugr, made.error));
  const names = nodes.flatMap((node) => givenName(hugr, node) ?? []);
  const { nodes: added, copies } = applyReplacement(draft, made.value, { isConvex: true });
  for (const node of idle) removeConstant(draft, node);
  passOnNames(draft, names, added);

  if (slots.length === 0) return added;
  // They take the old places in the order in which they are drawn. A constant goes only where a constant was.
  const drawn = document.modules.find((module) => module.hugr === replacement.hugr)?.positions;
  const shown = replacement.hugr
    .children(replacement.node)
    .sort((a, b) => (drawn?.get(a)?.x ?? 0) - (drawn?.get(b)?.x ?? 0))
    .flatMap((top) => copies.get(top) ?? [])
    .filter((node) => !foldsIntoChips(document.modules[draft.module], node));
  const isFixed = (node: NodeId): boolean => isConstant(hugr, document.registry, node);
  const working = shown.filter((node) => !isFixed(node));
  places.fill(slots, working.length > 0 ? working : shown);
  if (working.length > 0) places.fill(constantSlots, shown.filter(isFixed));
  return added;
}

/** A rule is applied in many places, so its own names would repeat. Where it is clear which node is meant, a name stays. */
function passOnNames(draft: Draft, names: readonly string[], added: readonly NodeId[]): void {
  const { hugr, document } = draft;
  const working = added.filter(
    (node) => hugr.op(node).kind === 'Extension' && !isConstant(hugr, document.registry, node),
  );
  for (const node of working) draft.setName(node, working.length === 1 && names.length === 1 ? names[0] : '');
}

/** Whether nothing reads the node or waits for it. */
function isIdle({ graph }: Hugr, node: NodeId): boolean {
  for (let offset = 0; offset < graph.outputCount(node); offset++) {
    if (graph.isLinked(graph.output(node, offset))) return false;
  }
  return true;
}

function removeConstant(draft: Draft, node: NodeId): void {
  const { hugr } = draft;
  const held = hugr.staticSource(node);
  draft.removeNodes([node]);
  if (held === undefined || hugr.op(held).kind !== 'Const' || hugr.parent(held) === hugr.root) return;
  if (isIdle(hugr, held)) draft.removeNodes([held]);
}
