/** From findings to problems: one for each cause, however many nodes it shows on. */

import type { Link, NodeId } from '../../graph/ids.ts';
import type { Hugr } from '../hugr.ts';
import type { Problem } from '../problem.ts';
import type { Registry } from '../registry.ts';
import type { Fault, Finding } from './fault.ts';
import { Subjects } from './subjects.ts';
import { messageOf } from './wording.ts';

export function report(hugr: Hugr, registry: Registry, findings: readonly Finding[]): Problem[] {
  const causes = new Map<string | Finding, { readonly first: Finding; readonly nodes: Set<NodeId> }>();
  for (const finding of findings.map(withLinksInOrder).sort(byPlace)) {
    const key = sharedCause(finding.fault) ?? finding;
    const cause = causes.get(key);
    if (cause) cause.nodes.add(finding.node);
    else causes.set(key, { first: finding, nodes: new Set([finding.node]) });
  }
  const subjects = new Subjects(hugr, registry);
  return [...causes.values()].map(({ first, nodes }) => {
    const { fault, ...place } = first;
    const tolerated = fault.code === 'callee-ambiguous' || ('tolerated' in fault && fault.tolerated);
    return {
      severity: tolerated ? 'warning' : 'error',
      code: fault.code,
      message: messageOf(first, nodes.size - 1, subjects),
      ...place,
      ...(nodes.size > 1 && { nodes: [...nodes] }),
    };
  });
}

// The order in which links were made must not show: a graph has the same problems however it was arrived at.
function withLinksInOrder(finding: Finding): Finding {
  return finding.links && finding.fault.code !== 'cycle'
    ? { ...finding, links: finding.links.toSorted(byEnds) }
    : finding;
}

function byPlace(a: Finding, b: Finding): number {
  const [left, right] = [a.fault, b.fault];
  const onLinks =
    'link' in left && 'link' in right
      ? byEnds(left.link, right.link)
      : Number('link' in left) - Number('link' in right);
  return a.node - b.node || onLinks;
}

function byEnds(a: Link, b: Link): number {
  return (
    a.to.node - b.to.node || a.to.offset - b.to.offset || a.from.node - b.from.node || a.from.offset - b.from.offset
  );
}

/** A missing definition or a faulty type is one problem, though it is found on every node that uses it. */
function sharedCause(fault: Fault): string | undefined {
  if ('term' in fault && fault.code !== 'constant-generic') {
    const declared = fault.code === 'variable-kind' ? fault.declared.uid : 'declared' in fault ? fault.declared : '';
    return `${fault.code} ${fault.term.uid} ${declared}`;
  }
  if (!('extension' in fault)) return undefined;
  return JSON.stringify([
    fault.code,
    fault.extension,
    'name' in fault ? fault.name : 'wanted' in fault && fault.wanted,
  ]);
}
