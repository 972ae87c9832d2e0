/** A blank program to edit in tests, in the words of the gestures. */

import { builtinRegistry } from '../../../assets/builtins.ts';
import { Checker } from '../../analysis/checker.ts';
import { unwrap } from '../../base/result.ts';
import { link, type NodeId } from '../../graph/ids.ts';
import { newOperation } from '../../hugr/default-args.ts';
import { nodeTitle } from '../../hugr/naming.ts';
import type { Op } from '../../hugr/op.ts';
import { blankProgram } from '../blank.ts';
import { type Draft, transact } from '../draft.ts';
import { explainRefusal } from '../edit.ts';
import { addRegion, type RegionKind } from '../regions/create.ts';
import { drawLink } from '../wiring.ts';
import { Bench } from './bench.ts';

export class Workshop extends Bench {
  constructor(document = blankProgram(builtinRegistry())) {
    super(document);
  }

  do<T>(build: (draft: Draft) => T): T {
    const made: T[] = [];
    this.change((draft) => made.push(build(draft)));
    return made[0];
  }

  refusal(build: (draft: Draft) => unknown): string | undefined {
    const change = transact(this.document, 0, build);
    return change.ok ? undefined : explainRefusal(change.error);
  }

  /** By its qualified name, or a gate by its own. */
  operation(name: string): Op {
    const { registry } = this.document;
    const dot = name.lastIndexOf('.');
    const def = registry.operation({
      extension: dot < 0 ? 'tket.quantum' : name.slice(0, dot),
      name: name.slice(dot + 1),
    });
    if (!def) throw new Error(`No operation ${name}`);
    return unwrap(newOperation(def, registry));
  }

  op(name: string, parent = this.main): NodeId {
    return this.add(this.operation(name), parent);
  }

  /** Operations in a row, each wired to the next by its first port. */
  line(...names: string[]): NodeId[] {
    const nodes = names.map((name) => this.op(name));
    for (const [at, node] of nodes.slice(1).entries()) this.wire(nodes[at], 0, node, 0);
    return nodes;
  }

  region(kind: RegionKind, parent = this.main): NodeId {
    return this.do((draft) => addRegion(draft, parent, kind));
  }

  wire(from: NodeId, output: number, to: NodeId, input: number): void {
    this.change((draft) => drawLink(draft, link(from, output, to, input)));
  }

  /** The titles of the nodes that a wire passes, going on from each by its first output. */
  path(start: NodeId): string {
    const nodes = [start];
    for (const node of nodes) nodes.push(...this.hugr.graph.linksOutOf(node, 0).map(({ to }) => to.node));
    return nodes.map((node) => nodeTitle(this.hugr, node)).join(' ');
  }

  errors(): string[] {
    return new Checker(this.document).problems().flatMap(({ severity, code }) => (severity === 'error' ? [code] : []));
  }
}
