/** Putting a subgraph under control flow that, until the user changes it, runs it exactly once. */

import { addConstant } from '../document/constants.ts';
import type { Draft } from '../document/draft.ts';
import { link, type NodeId } from '../graph/ids.ts';
import { givenPortNames, isInCircuit, PORT_NAMES_KEY } from '../hugr/annotations.ts';
import { boolValue } from '../hugr/build/values.ts';
import type { Signature } from '../hugr/types.ts';
import { addBareBody, current, enclose, type Gate, straight } from './outline.ts';
import type { Subgraph } from './subgraph.ts';

/**
 * A tail loop that stops after its first turn. An output is carried round to an input of its type, and a copyable
 * input with no such output goes round unchanged. When all are carried, the loop's `stop` is a plain boolean.
 */
export function wrapInLoop(draft: Draft, given: Subgraph): NodeId {
  const subgraph = inProgram(draft, given);
  const { inputs, outputs } = subgraph.signature;
  const partners = partnersOf(subgraph.signature);
  const carried = [...inputs.keys()].filter((index) => inputs[index].copyable || partners.includes(index));
  const consumed = [...inputs.keys()].filter((index) => !carried.includes(index));
  const made = [...outputs.keys()].filter((index) => partners[index] === undefined);
  const [justInputs, justOutputs] = [consumed.map((index) => inputs[index]), made.map((index) => outputs[index])];
  const rest = carried.map((index) => inputs[index]);
  const body = addBareBody(draft, subgraph.parent, { kind: 'TailLoop', justInputs, justOutputs, rest });
  const { node, input, output } = body;
  const stop =
    consumed.length + made.length === 0
      ? addConstant(draft, node, boolValue(true))
      : draft.addNode(node, { kind: 'Tag', tag: 1, variants: [justInputs, justOutputs] });
  draft.connect(link(stop, 0, output, 0));
  for (const [at, index] of carried.entries())
    if (!partners.includes(index)) draft.connect(link(input, consumed.length + at, output, 1 + at));

  const entry = (index: number): Gate => {
    const offset = [...consumed, ...carried].indexOf(index);
    return { outer: { node, offset }, inner: { node: input, offset } };
  };
  const exit = (index: number): Gate => {
    const partner = partners[index];
    const at = partner === undefined ? made.indexOf(index) : carried.indexOf(partner);
    return partner === undefined
      ? { outer: { node, offset: at }, inner: { node: stop, offset: at } }
      : { outer: { node, offset: made.length + at }, inner: { node: output, offset: 1 + at } };
  };
  enclose(draft, subgraph, {
    node,
    body,
    inputs: [...inputs.keys()].map(entry),
    outputs: [...outputs.keys()].map(exit),
  });
  draft.setValue(output, PORT_NAMES_KEY, ['stop', ...givenPortNames(draft.hugr, output).slice(1)].map(orBlank));
  return node;
}

/**
 * A conditional on the constant true, with the nodes in case 1. Case 0 passes inputs on to outputs of their types, and
 * `open` counts the ports that it leaves for the user: outputs with no such input, and linear inputs with no output.
 */
export function wrapInConditional(draft: Draft, given: Subgraph): { node: NodeId; open: number } {
  const { hugr } = draft;
  const subgraph = inProgram(draft, given);
  const { parent, signature } = subgraph;
  const { inputs, outputs } = signature;
  const node = draft.addNode(parent, { kind: 'Conditional', variants: [[], []], otherInputs: inputs, outputs });
  const [otherwise, taken] = [false, true].map(() => addBareBody(draft, node, { kind: 'Case', signature }));
  draft.connect(link(addConstant(draft, parent, boolValue(true)), 0, node, 0));
  enclose(draft, subgraph, straight(subgraph, node, taken, 1));
  for (const end of ['input', 'output'] as const)
    draft.setMetadata(otherwise[end], PORT_NAMES_KEY, hugr.metadata(taken[end]).get(PORT_NAMES_KEY));

  const partners = partnersOf(signature);
  let open = inputs.filter(({ copyable }, index) => !copyable && !partners.includes(index)).length;
  for (const [offset, type] of outputs.entries()) {
    const from = partners[offset] ?? (type.copyable ? inputs.indexOf(type) : -1);
    if (from < 0) open++;
    else draft.connect(link(otherwise.input, from, otherwise.output, offset));
  }
  return { node, open };
}

function inProgram(draft: Draft, given: Subgraph): Subgraph {
  const subgraph = current(draft, given);
  if (isInCircuit(draft.hugr, subgraph.parent)) draft.decline('A circuit has no control flow. Use a multiplexer.');
  return subgraph;
}

/** For each output, an input: the nth of a type goes with the nth of that type. */
function partnersOf({ inputs, outputs }: Signature): (number | undefined)[] {
  const free = [...inputs.keys()];
  return outputs.map((type) => {
    const at = free.findIndex((index) => inputs[index] === type);
    return at < 0 ? undefined : free.splice(at, 1)[0];
  });
}

function orBlank(name: string | undefined): string {
  return name ?? '';
}
