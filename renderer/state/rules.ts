/** The rules of the module in view, with their matches, and what the user does with them. */

import { create } from 'zustand';
import { counted } from '../../shared/base/counted.ts';
import type { Result } from '../../shared/base/result.ts';
import type { Draft } from '../../shared/document/draft.ts';
import { homeRegion } from '../../shared/document/home.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { isInCircuit } from '../../shared/hugr/annotations.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { applyMatch, applyRules, findMatches } from '../../shared/rewrite/rules/apply.ts';
import { checkRule, type Rule } from '../../shared/rewrite/rules/check.ts';
import { addRule, ruleFromNodes } from '../../shared/rewrite/rules/editing.ts';
import type { Match } from '../../shared/rewrite/rules/matcher.ts';
import type { RuleFault } from '../../shared/rewrite/rules/pattern.ts';
import { markAround, rulesIn, type Side, type StoredRule } from '../../shared/rewrite/rules/rule.ts';
import { editCanvas, withHidden } from '../canvas/editing.ts';
import { edit, useEditor } from './editor.ts';
import { notify } from './notices.ts';
import { enter, focusOn, reveal, select, showDock, useView } from './view.ts';

export interface Listed {
  readonly stored: StoredRule;
  readonly rule: Result<Rule, RuleFault>;
  readonly matches: readonly Match[];
}

interface RulesState {
  /** The name of the rule that was last used. */
  readonly chosen: string | undefined;
  /** The match that was last shown. It is half way between two once that one is replaced. */
  readonly last: number | undefined;
}

export const useRules = create<RulesState>(() => ({ chosen: undefined, last: undefined }));

const listings = new WeakMap<Hugr, { readonly revision: number; readonly rules: readonly Listed[] }>();

/** The same list until the document changes. */
export function listedRules(): readonly Listed[] {
  const [{ document, revision }, { hugr }] = [useEditor.getState(), useView.getState()];
  const known = listings.get(hugr);
  if (known?.revision === revision) return known.rules;
  const rules = rulesIn(hugr).map((stored) => {
    const rule = checkRule(hugr, document.registry, stored);
    return { stored, rule, matches: rule.ok ? findMatches(hugr, document.registry, rule.value) : [] };
  });
  listings.set(hugr, { revision, rules });
  return rules;
}

/** The name of the rule that commands act on: the one in view, else the one last used, else the first. */
export function currentRuleName(): string | undefined {
  const { hugr, region } = useView.getState();
  const names = rulesIn(hugr).map(({ name }) => name);
  return markAround(hugr, region)?.name ?? names.find((name) => name === useRules.getState().chosen) ?? names.at(0);
}

/** The place of the match whose nodes are just those selected. */
export function litMatch({ matches }: Listed, selected: ReadonlySet<NodeId>): number | undefined {
  const at = matches.findIndex(
    ({ nodes }) => nodes.length === selected.size && nodes.every((one) => selected.has(one)),
  );
  return at < 0 ? undefined : at;
}

export function makeRule(): void {
  const nodes = withHidden(useView.getState().selectedNodes);
  addAndOpen('Make a rule', 'replacement', (draft) => ruleFromNodes(draft, nodes));
}

export function newRule(): void {
  const { hugr, region } = useView.getState();
  const inCircuit = isInCircuit(hugr, region === hugr.root ? homeRegion(hugr) : region);
  addAndOpen('New rule', 'pattern', (draft) => addRule(draft, 'Rule', inCircuit));
}

function addAndOpen(label: string, side: Side, make: (draft: Draft) => StoredRule): void {
  const made: StoredRule[] = [];
  if (!edit(label, (draft) => made.push(make(draft)))) return;
  openSide(made[0], side);
  showDock('rules');
}

export function openSide(rule: StoredRule, side: Side): void {
  useRules.setState({ chosen: rule.name, last: undefined });
  enter(rule[side][0]);
}

export function stepMatch(listed: Listed, by: 1 | -1): void {
  const { stored, matches } = listed;
  const { chosen, last } = useRules.getState();
  const from = litMatch(listed, useView.getState().selectedNodes) ?? (chosen === stored.name ? last : undefined);
  const next = by > 0 ? Math.floor(from ?? -1) + 1 : Math.ceil(from ?? 0) - 1;
  const at = (next + matches.length) % matches.length;
  useRules.setState({ chosen: stored.name, last: at });
  const { nodes } = matches[at];
  const { hugr } = useView.getState();
  const inside = new Set(nodes);
  reveal(nodes[0]);
  select(
    nodes,
    nodes.flatMap((node) => hugr.graph.linksInto(node).filter(({ from }) => inside.has(from.node))),
  );
  focusOn(nodes, true);
}

export function applyOne({ stored, rule, matches }: Listed, at: number): void {
  if (!rule.ok) return;
  let added: readonly NodeId[] = [];
  const done = editCanvas('Apply a rule', matches[at].nodes, (draft) => {
    added = applyMatch(draft, rule.value, matches[at]);
  });
  if (!done) return;
  useRules.setState({ chosen: stored.name, last: at - 0.5 });
  select(added);
}

/** Rules that stop at the bound can still be applied once to each match. */
export function applyEverywhere(names: readonly string[], once = false): void {
  const listed = listedRules().filter(({ stored }) => names.includes(stored.name));
  const rules = listed.flatMap(({ rule }) => (rule.ok ? [rule.value] : []));
  const touched = listed.flatMap(({ matches }) => matches.map(({ nodes }) => nodes[0]));
  let counts: number[] = [];
  const build = (draft: Draft): void => {
    counts = applyRules(draft, rules, { once });
  };
  const instead = once ? undefined : { title: 'Apply once to each match', run: () => applyEverywhere(names, true) };
  if (!editCanvas(rules.length > 1 ? 'Apply rules' : 'Apply a rule everywhere', touched, build, { instead })) return;
  useRules.setState({ last: undefined });
  const told = rules.flatMap(({ name }, at) => (counts[at] > 0 ? `"${name}" ${counted(counts[at], 'time')}` : []));
  notify('info', told.length > 0 ? `Applied ${told.join(', ')}.` : 'Nothing matches.');
  const { hugr, region, past } = useView.getState();
  if (!markAround(hugr, region)) return;
  // The change is not to be seen from inside a rule.
  const outside = past.findLast(
    (place) => place.hugr === hugr && hugr.has(place.region) && !markAround(hugr, place.region),
  );
  enter(outside?.region ?? homeRegion(hugr));
}
