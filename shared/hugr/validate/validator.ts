/**
 * Runs every rule over a HUGR, and after an edit runs again only those that the edit can affect.
 *
 * What the rules find is filed under the node that was checked. A node's own rules read its operation, its links, the
 * nodes at their far ends and the regions around it. A region's rules read its children's operations and order.
 */

import type { NodeId } from '../../graph/ids.ts';
import { SideTable } from '../../graph/side-table.ts';
import { isCircuit } from '../annotations.ts';
import type { Hugr } from '../hugr.ts';
import { isRegion } from '../ports.ts';
import type { Problem } from '../problem.ts';
import type { Registry } from '../registry.ts';
import type { Term } from '../term.ts';
import { checkChildren } from './children.ts';
import { checkInputs, checkOutputs } from './connections.ts';
import { CycleRule } from './cycles.ts';
import { Dominance } from './dominance.ts';
import type { Finding } from './fault.ts';
import { checkLinks } from './links.ts';
import { OperationRules } from './operations.ts';
import { report } from './report.ts';

/** What happened to a HUGR since it was last validated. Nodes that are gone may be among these. */
export interface Changes {
  /** Both ends of every link that was made or lost. */
  readonly relinked: Iterable<NodeId>;
  /** Nodes that were added, removed or moved, that have a new operation, or that became or ceased to be a circuit. */
  readonly reshaped: Iterable<NodeId>;
}

/** What the regions around a node mean for it. */
interface Scope {
  /** The kinds of the enclosing function's parameters. */
  readonly params: readonly Term[];
  readonly inCircuit: boolean;
}

export class Validator {
  private readonly hugr: Hugr;
  private readonly registry: Registry;
  private readonly operations: OperationRules;
  private readonly dominance: Dominance;
  private readonly cycles: CycleRule;
  private readonly ofNodes = new Map<NodeId, readonly Finding[]>();
  private readonly ofRegions = new Map<NodeId, readonly Finding[]>();
  /** Where each node was when it was last checked, for the region that loses it must be checked too. */
  private readonly parents = new SideTable<NodeId, NodeId | undefined>(undefined);
  /** Empty between nodes, so that a sound node costs no allocation. */
  private readonly found: Finding[] = [];

  constructor(hugr: Hugr, registry: Registry) {
    this.hugr = hugr;
    this.registry = registry;
    this.operations = new OperationRules(registry);
    this.dominance = new Dominance(hugr);
    this.cycles = new CycleRule(hugr);
    const { hierarchy } = hugr;
    const regions = [hugr.root];
    for (const region of regions) {
      const scope = this.scopeInside(region);
      for (let node = hierarchy.firstChild(region); node !== undefined; node = hierarchy.nextSibling(node)) {
        this.checkNode(node, scope);
        if (this.isContainer(node)) regions.push(node);
      }
      this.checkRegion(region);
      this.cycles.checkRegion(region);
    }
  }

  /** In the order of their nodes. */
  problems(): Problem[] {
    const { hugr } = this;
    const findings = [this.ofRegions, this.ofNodes, this.cycles.findings].flatMap((filed) =>
      [...filed].sort(([a], [b]) => a - b).flatMap(([, found]) => found),
    );
    const { entrypoint } = hugr;
    if (hugr.has(entrypoint) && !isRegion(hugr.op(entrypoint))) {
      findings.push({ fault: { code: 'entrypoint-not-region' }, node: entrypoint });
    }
    return report(hugr, this.registry, findings);
  }

  update({ relinked, reshaped }: Changes): void {
    const { hugr } = this;
    const nodes = new Set(relinked);
    const inside = this.withDescendants(reshaped);
    const containers = [...inside].filter((node) => !hugr.has(node) || this.isContainer(node));
    const regions = new Set(inside);
    for (const node of inside) {
      nodes.add(node);
      for (const parent of [this.parents.get(node), hugr.parent(node)]) if (parent !== undefined) regions.add(parent);
      if (!hugr.has(node)) continue;
      for (const neighbour of hugr.graph.neighbours(node, 'input')) nodes.add(neighbour);
      for (const neighbour of hugr.graph.neighbours(node, 'output')) nodes.add(neighbour);
    }
    for (const region of [...regions, ...[...nodes].flatMap((node) => hugr.parent(node) ?? [])]) {
      for (const reader of this.dominance.forget(region)) nodes.add(reader);
    }
    this.checkNodes(nodes);
    for (const region of regions) this.checkRegion(region);
    this.cycles.update(
      [...nodes].filter((node) => hugr.has(node)),
      containers,
    );
  }

  private withDescendants(tops: Iterable<NodeId>): Set<NodeId> {
    const all = new Set<NodeId>();
    for (const top of tops) if (!all.has(top)) for (const node of this.hugr.hierarchy.descendants(top)) all.add(node);
    return all;
  }

  private checkNodes(nodes: Iterable<NodeId>): void {
    const scopes = new Map<NodeId, Scope>();
    for (const node of nodes) {
      this.ofNodes.delete(node);
      const region = this.hugr.parent(node);
      if (region === undefined) continue;
      const scope = scopes.get(region) ?? this.scopeInside(region);
      scopes.set(region, scope);
      this.checkNode(node, scope);
    }
  }

  private checkNode(node: NodeId, { params, inCircuit }: Scope): void {
    const { hugr, found } = this;
    const faults = this.operations.faults(hugr.op(node), params);
    if (faults.length > 0) for (const fault of faults) found.push({ fault, node });
    checkInputs(hugr, node, inCircuit, found);
    checkLinks(hugr, node, this.dominance.dominates, found);
    checkOutputs(hugr, node, found);
    if (found.length > 0) this.ofNodes.set(node, found.splice(0));
    this.parents.set(node, hugr.parent(node));
  }

  private checkRegion(region: NodeId): void {
    const found: Finding[] = [];
    if (this.hugr.has(region)) checkChildren(this.hugr, region, found);
    if (found.length > 0) this.ofRegions.set(region, found);
    else this.ofRegions.delete(region);
  }

  /** Whether the node has children or ought to. */
  private isContainer(node: NodeId): boolean {
    return this.hugr.hierarchy.firstChild(node) !== undefined || isRegion(this.hugr.op(node));
  }

  private scopeInside(region: NodeId): Scope {
    const { hugr } = this;
    let params: readonly Term[] | undefined;
    let inCircuit = false;
    for (let at: NodeId | undefined = region; at !== undefined; at = hugr.parent(at)) {
      const op = hugr.op(at);
      if (op.kind === 'FuncDefn') params ??= op.signature.params;
      inCircuit ||= isCircuit(hugr, at);
    }
    return { params: params ?? [], inCircuit };
  }
}
