/** Standard operations whose arguments or ports have changed, while what they compute has not. */

import type { NodeId, Port } from '../../graph/ids.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { instantiateOp } from '../../hugr/instantiate.ts';
import type { OpOf } from '../../hugr/op.ts';
import type { Registry } from '../../hugr/registry.ts';
import { isReferenceBuiltin } from '../../hugr/std/registry.ts';
import { list, nat, type Term, type Type } from '../../hugr/term.ts';
import { boolType, type Row, sameRow, sameSignature, sumOf } from '../../hugr/types.ts';
import type { Upgrades } from './upgrades.ts';
import { VALUE_ARRAY } from './value-array.ts';

type Operation = OpOf<'Extension'>;

/** These gave success as the first of two variants, and now give it as the second. */
const FLIPPED = /^(arithmetic\.\w+\.(trunc_|inarrow_|i\w+_checked_)[su]|collections\.list\.(get|pop|insert))$/;
/** These now hand back their collection, or hand it back at another port. */
const REORDERED = /^collections\.(value_array\.get|list\.length|borrow_arr\.(borrow|is_borrowed))$/;

/** An operation that fits in none of the known ways stays as it is, for the validator to report. */
export function refitOperations(hugr: Hugr, registry: Registry, upgrades: Upgrades): void {
  const settled = new Set<Operation>();
  for (const node of hugr.hierarchy.descendants(hugr.root)) {
    const op = hugr.op(node);
    if (op.kind !== 'Extension' || settled.has(op)) continue;
    const isStandard = isReferenceBuiltin(op.extension) || op.extension === VALUE_ARRAY;
    const forms = isStandard ? formsToday(op, registry) : [];
    const isCurrent = forms.some((form) => sameRow(form.args, op.args) && sameSignature(form.signature, op.signature));
    if (!isCurrent && forms.some((form) => FITS.some((refit) => refit(hugr, node, op, form))))
      upgrades.record('signatures');
    else settled.add(op);
  }
}

/** Today's operation of that name, with each list of arguments that the old node may have meant. */
function formsToday(op: Operation, registry: Registry): Operation[] {
  const definition = registry.operation(op);
  if (!definition) return [];
  const { inputs, outputs } = op.signature;
  const guesses: (readonly Term[])[] = [op.args, op.args.slice(0, definition.params.length)];
  if (op.extension === 'prelude' && op.name === 'panic') guesses.push([list(inputs.slice(1)), list(outputs)]);
  if (op.extension.startsWith('arithmetic.')) guesses.push(...[...inputs, ...outputs].flatMap(widthOf));
  return guesses.flatMap((args) => {
    const made = instantiateOp(definition, args, registry);
    return made.ok ? [made.value] : [];
  });
}

function widthOf(type: Type): Row[] {
  return type.kind === 'extension' && type.name === 'int' ? [type.args] : [];
}

/** Puts `today` in the place of `old` and says so, or else changes nothing. */
type Fit = (hugr: Hugr, node: NodeId, old: Operation, today: Operation) => boolean;

const newArguments: Fit = (hugr, node, old, today) => {
  if (!sameSignature(old.signature, today.signature)) return false;
  hugr.setOp(node, today);
  return true;
};

const reorderedOutputs: Fit = (hugr, node, old, today) => {
  if (!REORDERED.test(`${old.extension}.${old.name}`) || !sameRow(old.signature.inputs, today.signature.inputs))
    return false;
  const { outputs } = today.signature;
  const offsets = old.signature.outputs.map((type) => outputs.indexOf(type));
  if (offsets.includes(-1) || outputs.some((type, offset) => !offsets.includes(offset) && !type.copyable)) return false;
  const users = offsets.map((_, offset) => detachUsers(hugr, { node, offset }));
  hugr.setOp(node, today);
  for (const [at, offset] of offsets.entries()) connect(hugr, { node, offset }, users[at]);
  return true;
};

/** A Conditional after the node turns the variants back, so that what follows is untouched. */
const flippedVariants: Fit = (hugr, node, old, today) => {
  const [before, after] = [old.signature, today.signature];
  const offset = after.outputs.length - 1;
  const result = after.outputs[offset];
  if (!FLIPPED.test(`${old.extension}.${old.name}`) || result?.kind !== 'sum') return false;
  const variants = result.rows.map((row) => (row.kind === 'list' ? row.items : []));
  const flipped = [...variants].reverse();
  const outputs = [sumOf(flipped)];
  if (!sameSignature(before, { inputs: after.inputs, outputs: [...after.outputs.slice(0, offset), ...outputs] }))
    return false;

  const users = detachUsers(hugr, { node, offset });
  hugr.setOp(node, today);
  const flip = hugr.addNode(hugr.parent(node) ?? hugr.root, {
    kind: 'Conditional',
    variants,
    otherInputs: [],
    outputs,
  });
  for (const [index, inputs] of variants.entries()) {
    const branch = hugr.addNode(flip, { kind: 'Case', signature: { inputs, outputs } });
    const input = hugr.addNode(branch, { kind: 'Input', types: inputs });
    const output = hugr.addNode(branch, { kind: 'Output', types: outputs });
    const tag = hugr.addNode(branch, { kind: 'Tag', tag: 1 - index, variants: flipped });
    for (const at of inputs.keys()) connect(hugr, { node: input, offset: at }, [{ node: tag, offset: at }]);
    connect(hugr, { node: tag, offset: 0 }, [{ node: output, offset: 0 }]);
  }
  connect(hugr, { node, offset }, [{ node: flip, offset: 0 }]);
  connect(hugr, { node: flip, offset: 0 }, users);
  return true;
};

/** And and Or once took any number of inputs. The node becomes a graph that chains today's, which take two. */
const chainedLogic: Fit = (hugr, node, old, today) => {
  const { inputs, outputs } = old.signature;
  const isVariadic =
    old.extension === 'logic' && ['And', 'Or'].includes(old.name) && old.args[0] === nat(inputs.length);
  if (!isVariadic || inputs.length === 0 || !sameRow(outputs, [boolType()])) return false;
  if (inputs.some((type) => type !== boolType())) return false;
  hugr.setOp(node, { kind: 'DFG', signature: old.signature });
  const input = hugr.addNode(node, { kind: 'Input', types: inputs });
  const output = hugr.addNode(node, { kind: 'Output', types: outputs });
  let last = input;
  for (let offset = 1; offset < inputs.length; offset++) {
    const gate = hugr.addNode(node, today);
    connect(hugr, { node: last, offset: 0 }, [{ node: gate, offset: 0 }]);
    connect(hugr, { node: input, offset }, [{ node: gate, offset: 1 }]);
    last = gate;
  }
  connect(hugr, { node: last, offset: 0 }, [{ node: output, offset: 0 }]);
  return true;
};

const FITS = [newArguments, reorderedOutputs, flippedVariants, chainedLogic];

function detachUsers(hugr: Hugr, { node, offset }: Port): Port[] {
  const links = hugr.graph.linksOutOf(node).filter(({ from }) => from.offset === offset);
  for (const link of links) hugr.graph.unlink(link);
  return links.map(({ to }) => to);
}

function connect(hugr: Hugr, from: Port, targets: readonly Port[]): void {
  for (const to of targets)
    hugr.graph.linkPorts(hugr.graph.output(from.node, from.offset), hugr.graph.input(to.node, to.offset));
}
