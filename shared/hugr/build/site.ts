/** What all the builders of one module share: the HUGR, and the handles that they have given out. */

import { counted } from '../../base/counted.ts';
import { fail, ok, type Result } from '../../base/result.ts';
import type { NodeId } from '../../graph/ids.ts';
import { argumentsMismatch } from '../check-term.ts';
import type { Param } from '../extension.ts';
import { Hugr } from '../hugr.ts';
import type { Partly } from '../infer.ts';
import { explainInsertRefusal, type InsertOptions, insertHugr } from '../insert.ts';
import { opTitle } from '../naming.ts';
import { mapOpTerms, type Op, type OpOf } from '../op.ts';
import { printTerm } from '../print.ts';
import type { Registry } from '../registry.ts';
import { childrenOf, type Term, type Type } from '../term.ts';
import type { PolySignature } from '../types.ts';
import type * as api from './api.ts';
import { arrayOf, described } from './arguments.ts';
import { BuildError } from './error.ts';

export interface Wire extends api.Wire {
  readonly node: NodeId;
  readonly type: Type;
}

/** Gives the HUGR behind what a caller passed to `insert`. */
export type Opener = (built: api.Built) => Hugr;

export class Site {
  readonly hugr = new Hugr();
  readonly registry: Registry;
  /** Functions whose outputs wait on their bodies. */
  readonly unsettled = new Set<NodeId>();
  private readonly open: Opener;
  private readonly handles = new WeakSet<api.Handle>();
  private readonly publicNames = new Map<string, NodeId>();
  /** Nodes below this have been looked at for their names. */
  private named = 0 as NodeId;
  private finished = false;

  constructor(registry: Registry, open: Opener) {
    this.registry = registry;
    this.open = open;
  }

  finish(): void {
    this.finished = true;
  }

  /** Runs a step that adds nodes, and removes them again if it throws. */
  atomically<T>(step: () => T): T {
    if (this.finished) throw new BuildError('The module is finished. Use a builder only inside its callback.');
    const { hugr } = this;
    const first = hugr.freshNode;
    try {
      return step();
    } catch (error) {
      for (let node = first; node < hugr.freshNode; node++) {
        const parent = hugr.parent(node);
        if (parent === undefined) continue;
        const around = hugr.op(parent);
        // An inserted function may have given a declaration its body.
        if (around.kind === 'FuncDefn' && hugr.op(node).kind === 'Input')
          hugr.setOp(parent, { ...around, kind: 'FuncDecl' });
        hugr.removeNode(node);
      }
      throw error;
    }
  }

  issue<H extends api.Handle>(handle: H): H {
    this.handles.add(handle);
    return handle;
  }

  outputs(node: NodeId): Wire[] & api.Handle {
    const wires = this.hugr.ports(node).output.values.map((type, offset) => this.issue({ node, offset, type }));
    return this.issue(Object.assign(wires, { node }));
  }

  node(handle: api.Handle, what = 'a node'): NodeId {
    if (typeof handle?.node !== 'number') throw new BuildError(`Expected ${what}, but got ${described(handle)}.`);
    const node = handle.node as NodeId;
    if (!this.handles.has(handle)) throw new BuildError(`Node ${node} belongs to another module. Insert it first.`);
    if (!this.hugr.has(node)) throw new BuildError(`Node ${node} went with the call that failed while making it.`);
    return node;
  }

  wire(given: api.Wire): Wire {
    if (Array.isArray(given)) {
      throw new BuildError('Expected a wire, but got an array. Take its wires out, as in `const [wire] = …`.');
    }
    const node = this.node(given, 'a wire');
    if (given.offset === undefined) throw new BuildError(`Expected a wire, but got ${this.title(node)}.`);
    return given as Wire;
  }

  wires(given: readonly api.Wire[]): Wire[] {
    return arrayOf(given, 'wires').map((wire) => this.wire(wire));
  }

  func(handle: api.Handle): { readonly node: NodeId; readonly op: OpOf<'FuncDefn' | 'FuncDecl'> } {
    const node = this.node(handle, 'a function');
    const op = this.hugr.op(node);
    if (op.kind !== 'FuncDefn' && op.kind !== 'FuncDecl')
      throw new BuildError(`${this.title(node)} is not a function.`);
    if (this.unsettled.has(node)) throw new BuildError(`To use ${op.name} in its own body, give its outputs.`);
    return { node, op };
  }

  hasPublic(name: string): boolean {
    const { hugr, publicNames } = this;
    for (; this.named < hugr.freshNode; this.named++) {
      const op = hugr.has(this.named) ? hugr.op(this.named) : undefined;
      if (op && 'visibility' in op && op.visibility === 'public') publicNames.set(op.name, this.named);
    }
    const owner = publicNames.get(name);
    return owner !== undefined && hugr.has(owner);
  }

  /** The HUGR and the node that a call of `insert` names. */
  source(built: api.Built, node: number | undefined): { readonly source: Hugr; readonly top: NodeId } {
    const source = this.open(built);
    const top = (node ?? source.entrypoint) as NodeId;
    if (!Number.isInteger(top) || !source.has(top)) throw new BuildError(`There is no node ${top} to insert.`);
    return { source, top };
  }

  insert(source: Hugr, parent: NodeId, options: InsertOptions & { readonly top: NodeId }): NodeId {
    const nodes = insertHugr(source, this.hugr, parent, options);
    if (!nodes.ok) throw new BuildError(explainInsertRefusal(nodes.error));
    return nodes.value.get(options.top) ?? parent;
  }

  title(node: NodeId): string {
    return `${opTitle(this.hugr.op(node))} (node ${node})`;
  }

  /** As in `output 0 of H (node 4)`. */
  wireTitle({ node, offset }: Wire): string {
    const region = this.hugr.op(node).kind === 'Input' ? this.hugr.parent(node) : undefined;
    return region === undefined
      ? `output ${offset} of ${this.title(node)}`
      : `input ${offset} of ${this.title(region)}`;
  }
}

/** Refuses an operation with a type variable that is not among the parameters of the function that it is in. */
export function checkVariables(op: Op, kinds: readonly Term[]): void {
  const open = new Set<Term>();
  const note = (term: Term): Term => {
    if (!term.closed) open.add(term);
    return term;
  };
  mapOpTerms(op, note, op.kind === 'FuncDefn' || op.kind === 'FuncDecl' ? note : (term) => term);
  for (const term of open) {
    if (term.kind === 'variable' && kinds[term.index] !== term.of) {
      throw new BuildError(`The type variable ${printTerm(term)} is not among the function's params.`);
    }
    for (const child of childrenOf(term)) note(child);
  }
}

function paramsOf({ params }: PolySignature): Param[] {
  return params.map((kind, index) => ({ name: `#${index}`, kind }));
}

/** The arguments, if there is no gap in them. */
export function complete(name: string, params: readonly Param[], args: Partly<Term>): Result<Term[], string> {
  const missing = params.filter((_, index) => args[index] === undefined).map((param) => param.name);
  if (missing.length === 0) return ok(args.filter((arg) => arg !== undefined));
  const all = `${counted(params.length, 'type argument')}, [${params.map((param) => param.name).join(', ')}]`;
  return fail(`The wires do not settle ${missing.join(' or ')} for ${name}. It takes ${all}.`);
}

/** A function's arguments, if they are all there and of the right kinds. */
export function suitable(
  { name, signature }: OpOf<'FuncDefn' | 'FuncDecl'>,
  given: Partly<Term>,
): Result<Term[], string> {
  const args = complete(name, paramsOf(signature), given);
  const mismatch = args.ok && argumentsMismatch(args.value, paramsOf(signature));
  return mismatch ? fail(`The arguments do not suit ${name}: ${mismatch}.`) : args;
}
