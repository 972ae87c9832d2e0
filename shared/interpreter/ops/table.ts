/** Finds the meaning of a node's operation, once its ports are seen to be the ones that the meaning expects. */

import { fail, ok, type Result } from '../../base/result.ts';
import { instantiateOp } from '../../hugr/instantiate.ts';
import type { OpOf } from '../../hugr/op.ts';
import { printSignature } from '../../hugr/print.ts';
import { standardRegistry } from '../../hugr/std/registry.ts';
import { functionType, list, listConcat, type Term } from '../../hugr/term.ts';
import { type Row, sameRow } from '../../hugr/types.ts';
import { representationOf } from '../representation.ts';
import { general, type Meanings, type Semantics } from '../semantics.ts';
import { ARRAYS, BORROW_ARRAYS, LISTS, STATIC_ARRAYS } from './collections.ts';
import { CONVERSIONS, FLOATS, MATHS, ROTATIONS } from './floats.ts';
import { INTEGERS } from './integers.ts';
import { MODIFIERS } from './modifiers.ts';
import { CLOSURE, FUTURES, GUPPY, LOGIC, MEASUREMENTS, OPAQUE_BOOLS, POINTERS, PRELUDE } from './prelude.ts';
import { GLOBAL_PHASE, QSYSTEM, QUANTUM } from './quantum.ts';
import { RANDOM, SHOTS } from './random.ts';
import { DEBUG, RESULTS } from './results.ts';

const EXTENSIONS: ReadonlyMap<string, Meanings> = new Map([
  ['prelude', PRELUDE],
  ['logic', LOGIC],
  ['ptr', POINTERS],
  ['arithmetic.int', INTEGERS],
  ['arithmetic.float', FLOATS],
  ['arithmetic.math', MATHS],
  ['arithmetic.conversions', CONVERSIONS],
  ['collections.array', ARRAYS],
  ['collections.borrow_arr', BORROW_ARRAYS],
  ['collections.static_array', STATIC_ARRAYS],
  ['collections.list', LISTS],
  ['tket.quantum', QUANTUM],
  ['tket.rotation', ROTATIONS],
  ['tket.measurement', MEASUREMENTS],
  ['tket.futures', FUTURES],
  ['tket.bool', OPAQUE_BOOLS],
  ['tket.result', RESULTS],
  ['tket.debug', DEBUG],
  ['tket.guppy', GUPPY],
  ['tket.modifier', MODIFIERS],
  ['tket.global_phase', GLOBAL_PHASE],
  ['tket.qsystem', QSYSTEM],
  ['tket.qsystem.helios', QSYSTEM],
  ['tket.qsystem.sol', QSYSTEM],
  ['tket.qsystem.random', RANDOM],
  ['tket.qsystem.utils', SHOTS],
]);

/** Retired extensions whose operations live on in another. */
const SUCCESSORS: ReadonlyMap<string, string> = new Map([['collections.value_array', 'collections.borrow_arr']]);

/** The operation has no variables. A refusal is a clause. */
export function semanticsOf(op: OpOf<'Extension'>): Result<Semantics, string> {
  const extension = SUCCESSORS.get(op.extension) ?? op.extension;
  const meanings = EXTENSIONS.get(extension);
  const registry = standardRegistry();
  // Later versions of `tket.qsystem` have what `tket.qsystem.helios` has.
  const definition =
    registry.operation({ extension, name: op.name }) ??
    (meanings === QSYSTEM ? registry.operation({ extension: 'tket.qsystem.helios', name: op.name }) : undefined);
  if (isClosure(op)) return ok(CLOSURE);
  if (!definition || !meanings || !Object.hasOwn(meanings, op.name)) return fail('Portloom does not know what it does');

  const known = instantiateOp(definition, op.args, registry);
  if (!known.ok) return fail('its arguments are not those of the version that Portloom knows');
  const { inputs, outputs } = known.value.signature;
  const taken = sameRow(represented(inputs), represented(op.signature.inputs));
  const semantics = taken ? fitted(meanings[op.name](op), outputs, op.signature.outputs) : undefined;
  if (semantics) return ok(semantics);
  return fail(`the version that Portloom knows has the signature ${printSignature(known.value.signature)}`);
}

/** Guppy's own extension is not built in, so the node's ports are checked here: a function, and its first inputs. */
function isClosure({ extension, name, signature: { inputs, outputs } }: OpOf<'Extension'>): boolean {
  const [[whole, ...held], [made]] = [inputs, outputs];
  if (extension !== 'guppylang' || name !== 'partial' || outputs.length !== 1 || made.kind !== 'function') return false;
  return whole === functionType(listConcat([list(held), made.input]), made.output);
}

function represented(row: Row): Term[] {
  return row.map(representationOf);
}

/** Earlier versions of some operations give fewer outputs, or give them in another order. Types tell which is which. */
function fitted(semantics: Semantics, known: Row, actual: Row): Semantics | undefined {
  const [given, wanted] = [represented(known), represented(actual)];
  if (sameRow(given, wanted)) return semantics;
  const order = wanted.map((type) => given.indexOf(type));
  const isClear = new Set(given).size === given.length && new Set(order).size === order.length && !order.includes(-1);
  if (!isClear || semantics.kind !== 'general') return undefined;
  return general((inputs, world) => {
    const outputs = semantics.run(inputs, world);
    return order.map((offset) => outputs[offset]);
  }, semantics.luck);
}
