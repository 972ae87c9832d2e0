/** A module whose functions are compiled as they are called, once for each set of type arguments. */

import { LIMITS } from '../base/limits.ts';
import { fail, ok, type Result } from '../base/result.ts';
import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle } from '../hugr/naming.ts';
import { mapOpTerms, type Op, type OpOf } from '../hugr/op.ts';
import { printSignature } from '../hugr/print.ts';
import type { Registry } from '../hugr/registry.ts';
import { substitute, substituteSignature } from '../hugr/substitute.ts';
import { list, type Term } from '../hugr/term.ts';
import { functionOf, type PolySignature, sameRow } from '../hugr/types.ts';
import { compileRoutine } from './compile.ts';
import type { Linker } from './leaves.ts';
import { semanticsOf } from './ops/table.ts';
import { representationOf } from './representation.ts';
import { Instance, type Routine } from './routine.ts';
import type { Semantics } from './semantics.ts';
import { fault } from './stop.ts';

/** A valid function, or another node with ports, that can stand in for an operation. */
export interface Replacement {
  readonly hugr: Hugr;
  readonly node: NodeId;
  readonly signature: PolySignature;
}

/** Absent when the operation has no lowering. A refusal is a sentence. */
export type Lowerings = (op: OpOf<'Extension'>) => Result<Replacement, string> | undefined;

export class Program implements Linker {
  readonly hugr: Hugr;
  readonly registry: Registry;
  private readonly lowerings: Lowerings;
  private readonly instances = new Map<Hugr, Map<string, Instance>>();
  private readonly meanings = new Map<string, Result<Semantics | Instance, string>>();

  /** Whatever gets called must be valid, and the graph must not change while the program is in use. */
  constructor(hugr: Hugr, registry: Registry, lowerings: Lowerings = () => undefined) {
    this.hugr = hugr;
    this.registry = registry;
    this.lowerings = lowerings;
  }

  isOwn(hugr: Hugr): boolean {
    return hugr === this.hugr;
  }

  applied(op: Op, args: readonly Term[]): Op {
    if (args.length === 0) return op;
    return mapOpTerms(
      op,
      (term) => substitute(term, args, this.registry),
      (term) => term,
    );
  }

  instance(hugr: Hugr, node: NodeId, args: readonly Term[]): Instance {
    const known = this.instances.get(hugr) ?? new Map<string, Instance>();
    const key = `${node} ${list(args).uid}`;
    const instance = known.get(key) ?? new Instance(nodeTitle(hugr, node), hugr, node, args, (it) => this.compile(it));
    this.instances.set(hugr, known.set(key, instance));
    return instance;
  }

  meaningOf(op: OpOf<'Extension'>): Result<Semantics | Instance, string> {
    const key = `${list(op.args).uid} ${functionOf(op.signature).uid} ${op.extension} ${op.name}`;
    const meaning = this.meanings.get(key) ?? this.findMeaning(op);
    this.meanings.set(key, meaning);
    return meaning;
  }

  private findMeaning(op: OpOf<'Extension'>): Result<Semantics | Instance, string> {
    const refusal = `${op.extension}.${op.name} cannot be run`;
    // Only a region that is run without its function can leave a variable open.
    if (!list(op.args).closed) return fail(`${refusal} without the type arguments of its function. Run the function.`);
    const semantics = semanticsOf(op);
    if (semantics.ok) return semantics;
    const lowering = this.lowerings(op);
    if (!lowering) return fail(`${refusal}: ${semantics.error}, and it has no lowering.`);
    if (!lowering.ok) return fail(`${refusal} through its lowering. ${lowering.error}`);

    const { hugr, node, signature } = lowering.value;
    const args = signature.params.length > 0 ? op.args : [];
    const applied = substituteSignature(signature, args, this.registry);
    const [has, needs] = [applied, op.signature].map((one) => [representationOf(functionOf(one))]);
    if (args.length === signature.params.length && sameRow(has, needs)) return ok(this.instance(hugr, node, args));
    return fail(`${refusal}: it has ${printSignature(op.signature)}, but its lowering has ${printSignature(applied)}.`);
  }

  private compile(instance: Instance): Routine {
    const { hugr, node, name, args } = instance;
    if (hugr.op(node).kind === 'FuncDecl') fault(`${name} is only declared, so there is no body to run.`);
    if (args.some(({ depth }) => depth > LIMITS.termDepth)) {
      fault(`The type arguments of ${name} have grown more than ${LIMITS.termDepth} levels deep.`);
    }
    return compileRoutine(instance, this);
  }
}
