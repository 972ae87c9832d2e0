/** Which nodes do more than compute their outputs. Whatever is not known to be harmless counts as an effect. */

import { deviceOf } from '../extensions/device/device.ts';
import { isGate } from '../extensions/device/face.ts';
import type { NodeId } from '../graph/ids.ts';
import { topologicalSort } from '../graph/topological-sort.ts';
import type { Hugr } from '../hugr/hugr.ts';
import type { OpOf } from '../hugr/op.ts';
import type { Registry } from '../hugr/registry.ts';
import { standardRegistry } from '../hugr/std/registry.ts';
import { qualifiedName } from '../interpreter/representation.ts';

/**
 * A `pure` operation always gives its outputs and does nothing else. A `partial` one may panic instead. A `gate` acts
 * only on the qubits that pass through it, so its wires say all there is to say about its order.
 */
export type Conduct = 'pure' | 'partial' | 'gate' | 'effect';

const ALL = /^/;
const PURE: ReadonlyMap<string, RegExp> = new Map([
  ['prelude', /^(MakeTuple|UnpackTuple|Noop|load_nat|MakeError)$/],
  ['logic', ALL],
  ['arithmetic.int', ALL],
  ['arithmetic.float', ALL],
  ['arithmetic.math', ALL],
  ['arithmetic.conversions', ALL],
  ['collections.array', /^(?!repeat$|scan$)/],
  ['collections.borrow_arr', /^(new_array|new_all_borrowed|from_array)$/],
  ['collections.static_array', ALL],
  ['collections.list', ALL],
  ['tket.rotation', ALL],
  ['tket.bool', ALL],
  ['tket.modifier', ALL],
]);
const PARTIAL = /^(i(div|mod|divmod)_[us]|is_to_u|iu_to_s|from_halfturns_unchecked)$/;
const QUANTUM = /^tket\.(quantum|qsystem(\.helios|\.sol)?)$/;

export function conductOf(op: OpOf<'Extension'>, registry: Registry): Conduct {
  const { extension, name, signature } = op;
  if (standardRegistry().operation({ extension, name })) {
    if (PURE.get(extension)?.test(name)) return PARTIAL.test(name) ? 'partial' : 'pure';
    const [taken, given] = [signature.inputs, signature.outputs].map(
      (row) => row.filter((type) => qualifiedName(type) === 'prelude.qubit').length,
    );
    if (QUANTUM.test(extension) && taken > 0 && taken === given) return 'gate';
  }
  const found = deviceOf(op, registry);
  if (!found || found.device.outputs.length === 0) return 'effect';
  // Any other face is a control, a display, a probe or a CPU, which the user sees whether or not a wire leaves it.
  return found.face === undefined || found.face === 'constant' || isGate(found.face) ? 'pure' : 'effect';
}

/** The conduct of whole nodes. Answers are kept, so a region must not gain an effect while this is in use. */
export class Effects {
  private readonly hugr: Hugr;
  private readonly registry: Registry;
  private readonly known = new Map<NodeId, Conduct>();

  constructor(hugr: Hugr, registry: Registry) {
    this.hugr = hugr;
    this.registry = registry;
  }

  /** A call counts as an effect until its function has been asked about, so ask about callees first. */
  of(node: NodeId): Conduct {
    const conduct = this.known.get(node) ?? this.workOut(node);
    this.known.set(node, conduct);
    return conduct;
  }

  /** Whether it matters when the node runs, beyond what its wires say. */
  isOrdered(node: NodeId): boolean {
    const conduct = this.of(node);
    return conduct === 'effect' || conduct === 'partial';
  }

  private workOut(node: NodeId): Conduct {
    const { hugr } = this;
    const op = hugr.op(node);
    if (op.kind === 'Extension') return conductOf(op, this.registry);
    if (op.kind === 'Call') return this.known.get(hugr.staticSource(node) ?? node) ?? 'effect';
    // A loop may never end.
    if (op.kind === 'TailLoop' || op.kind === 'CallIndirect' || op.kind === 'FuncDecl') return 'effect';
    const nodes = hugr.children(node);
    const successors = (block: NodeId): NodeId[] => hugr.graph.neighbours(block, 'output');
    if (op.kind === 'CFG' && !topologicalSort({ nodes, successors }).ok) return 'effect';
    let conduct: Conduct = 'pure';
    for (const child of nodes) {
      if (this.isOrdered(child)) return 'effect';
      if (this.of(child) === 'gate') conduct = 'gate';
    }
    return conduct;
  }
}
