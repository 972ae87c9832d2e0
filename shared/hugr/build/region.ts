/** A dataflow region while it is being filled, with the rules for wiring in it. */

import { counted } from '../../base/counted.ts';
import { link, type NodeId } from '../../graph/ids.ts';
import { opTitle } from '../naming.ts';
import type { Op } from '../op.ts';
import { portsOf } from '../ports.ts';
import { printRow, printTerm } from '../print.ts';
import { followersOf } from '../schedule.ts';
import type { Term } from '../term.ts';
import type { Row } from '../types.ts';
import { BuildError } from './error.ts';
import { checkVariables, type Site, type Wire } from './site.ts';

/** What the regions around one mean for it. */
export interface Scope {
  readonly site: Site;
  /** The kinds of the enclosing function's parameters. */
  readonly params: readonly Term[];
  /** For each enclosing CFG, the wires that cross between its blocks. They are judged when it has all its branches. */
  readonly crossings: ReadonlyMap<NodeId, Crossing[]>;
}

export interface Crossing {
  readonly wire: Wire;
  readonly reader: NodeId;
  readonly from: NodeId;
  readonly to: NodeId;
}

export function typesOf(wires: readonly Wire[]): Row {
  return wires.map((wire) => wire.type);
}

export class Region {
  readonly scope: Scope;
  readonly node: NodeId;
  readonly inputs: readonly Wire[];
  private readonly output: NodeId;
  private closed = false;

  constructor(scope: Scope, node: NodeId, inputs: Row) {
    const { site } = scope;
    this.scope = scope;
    this.node = node;
    this.inputs = site.outputs(site.hugr.addNode(node, { kind: 'Input', types: inputs }));
    this.output = site.hugr.addNode(node, { kind: 'Output', types: [] });
  }

  /** Runs one call of a builder, which then adds all its nodes or none. */
  step<T>(run: () => T): T {
    const { site } = this.scope;
    if (this.closed || !site.hugr.has(this.node)) {
      throw new BuildError('This region is finished. Use a builder only inside its callback.');
    }
    return site.atomically(run);
  }

  add(op: Op, inputs: readonly Wire[], name: string = opTitle(op)): NodeId {
    checkVariables(op, this.scope.params);
    checkRow(name, 'input', portsOf(op).input.values, typesOf(inputs));
    const node = this.scope.site.hugr.addNode(this.node, op);
    this.feed(node, inputs);
    return node;
  }

  feed(node: NodeId, wires: readonly Wire[]): void {
    const { site } = this.scope;
    const { hugr } = site;
    for (const [offset, wire] of wires.entries()) {
      if (hugr.parent(wire.node) !== this.node) this.admit(wire, node);
      const [use] = wire.type.copyable ? [] : hugr.graph.linksOutOf(wire.node, wire.offset);
      if (use) {
        throw new BuildError(
          `The ${printTerm(wire.type)} at ${site.wireTitle(wire)} is already used by ${site.title(use.to.node)}, and cannot be copied. ` +
            'Use the wire that came out of there.',
        );
      }
      hugr.connect(link(wire.node, wire.offset, node, offset));
    }
  }

  /** Ends the region with these outputs, and gives their types. */
  close(outputs: readonly Wire[]): Row {
    const { site } = this.scope;
    const { hugr } = site;
    const types = typesOf(outputs);
    hugr.setOp(this.output, { kind: 'Output', types });
    this.feed(this.output, outputs);
    for (const node of hugr.children(this.node)) {
      for (const [offset, type] of hugr.ports(node).output.values.entries()) {
        if (type.copyable || hugr.graph.isLinked(hugr.graph.output(node, offset))) continue;
        throw new BuildError(
          `The ${printTerm(type)} at ${site.wireTitle({ node, offset, type })} is never used, and cannot be dropped. Consume it or return it.`,
        );
      }
    }
    this.closed = true;
    return types;
  }

  order(nodes: readonly NodeId[]): void {
    const { site } = this.scope;
    const { hugr } = site;
    const stray = nodes.find((node) => hugr.parent(node) !== this.node);
    if (stray !== undefined)
      throw new BuildError(`An order edge stays in its region, and ${site.title(stray)} is in another.`);
    const links = nodes.slice(1).map((after, index) => {
      const before = nodes[index];
      const [from, to] = [hugr.ports(before).output.order, hugr.ports(after).input.order];
      if (from === undefined || to === undefined || this.leadsTo(after, new Set(nodes.slice(0, index + 1)))) {
        throw new BuildError(`${site.title(after)} cannot wait for ${site.title(before)}: that would make a cycle.`);
      }
      return link(before, from, after, to);
    });
    for (const made of links) {
      const known = hugr.graph.linksInto(made.to.node, made.to.offset).some(({ from }) => from.node === made.from.node);
      if (!known) hugr.connect(made);
    }
  }

  private leadsTo(start: NodeId, goals: ReadonlySet<NodeId>): boolean {
    const reached = new Set([start]);
    for (const node of reached) {
      if (goals.has(node)) return true;
      for (const follower of followersOf(this.scope.site.hugr, node)) reached.add(follower);
    }
    return false;
  }

  /** Refuses a wire from another region unless it can be read here. */
  private admit(wire: Wire, reader: NodeId): void {
    const { site, crossings } = this.scope;
    const { hugr } = site;
    const home = hugr.parent(wire.node) ?? hugr.root;
    const around = [this.node, ...hugr.hierarchy.ancestors(this.node)];
    const cfg = hugr.parent(home) ?? hugr.root;
    const what = `The ${printTerm(wire.type)} at ${site.wireTitle(wire)}`;
    if (!around.includes(home) && !crossings.has(cfg)) {
      throw new BuildError(
        `${what} is inside ${site.title(home)}, and cannot be seen from here. Return it from there.`,
      );
    }
    if (!wire.type.copyable) {
      throw new BuildError(
        `${what} cannot be copied, so it cannot be read from another region. Pass it in as an input.`,
      );
    }
    if (!around.includes(home))
      crossings.get(cfg)?.push({ wire, reader, from: home, to: around[around.indexOf(cfg) - 1] });
  }
}

export function checkRow(name: string, side: 'input' | 'output', expected: Row, actual: Row): void {
  if (expected.length !== actual.length) {
    const listed = expected.length > 0 ? ` (${printRow(expected)})` : '';
    throw new BuildError(`${name} has ${counted(expected.length, side)}${listed}, but was given ${actual.length}.`);
  }
  const offset = expected.findIndex((type, index) => type !== actual[index]);
  if (offset < 0) return;
  const [wanted, found] = [printTerm(expected[offset]), printTerm(actual[offset])];
  const hint = wanted === found ? ' of another version of its extension' : '';
  throw new BuildError(`${name} needs ${wanted} at ${side} ${offset}, but was given ${found}${hint}.`);
}
