/** Making, renaming and mending the rules of a project. */

import { foldsIntoChips } from '../../document/constants.ts';
import type { Draft } from '../../document/draft.ts';
import { addBody } from '../../document/regions/create.ts';
import { portsOfRow, setPorts } from '../../document/regions/ports.ts';
import { link, type NodeId, type Port } from '../../graph/ids.ts';
import { CIRCUIT_KEY, isInCircuit, RULE_KEY } from '../../hugr/annotations.ts';
import { addCopies, linkCopies, type NodeMap } from '../../hugr/copy.ts';
import { nodeTitle } from '../../hugr/naming.ts';
import { substituteSignature } from '../../hugr/substitute.ts';
import { type Term, variable } from '../../hugr/term.ts';
import { type PolySignature, sameRow } from '../../hugr/types.ts';
import { type Boundary, contentsOf, explainSubgraphRefusal, subgraphOf } from '../subgraph.ts';
import { paramsAround, substituted, variablesIn } from '../subgraph-variables.ts';
import { checkRule } from './check.ts';
import { isConstant } from './pattern.ts';
import { rulesIn, SIDES, type Side, type StoredRule } from './rule.ts';

/** What says where one node came from, or how it stood in one run. */
const UNCOPIED_KEYS = ['core.debug_info', 'portloom.state'];
/** Where the Output of a side with no nodes lies: far enough from its Input to drop a few between them. */
const OUTPUT_AT = { x: 480, y: 0 };
const MOST_IN_NAME = 4;

/** A rule with two empty sides. A number is added to its name if another has it. */
export function addRule(
  draft: Draft,
  stem: string,
  inCircuit: boolean,
  signature: PolySignature = { params: [], inputs: [], outputs: [] },
): StoredRule {
  const { hugr } = draft;
  const taken = new Set(rulesIn(hugr).map((rule) => rule.name));
  let name = stem;
  for (let count = 2; taken.has(name); count++) name = `${stem} ${count}`;
  const [pattern, replacement] = SIDES.map((side) => {
    const node = addBody(draft, hugr.root, { kind: 'FuncDefn', name, signature, visibility: 'private' });
    mark(draft, node, name, side);
    if (inCircuit) draft.setValue(node, CIRCUIT_KEY, true);
    draft.move(hugr.children(node)[1], OUTPUT_AT);
    return [node];
  });
  return { name, pattern, replacement };
}

/**
 * The pattern is a copy of the nodes, with the constants that are among them or show as chips on them. The replacement
 * is bare wires where what goes in is what comes out, and otherwise another copy.
 */
export function ruleFromNodes(draft: Draft, chosen: readonly NodeId[]): StoredRule {
  const { hugr, document } = draft;
  const { registry } = document;
  const picked = chosen.filter((node) => !['Input', 'Output', 'Const'].includes(hugr.op(node).kind));
  const working = picked.filter((node) => !isConstant(hugr, registry, node));
  const found = subgraphOf(hugr, working.length > 0 ? working : picked);
  if (!found.ok) return draft.decline(explainSubgraphRefusal(hugr, found.error));
  const { parent, nodes, outputs } = found.value;
  const inCircuit = isInCircuit(hugr, parent);

  const constants = new Set<NodeId>();
  const wired = found.value.inputs.filter(([{ node, offset }]) => {
    const source = hugr.sourceOf(node, offset)?.node ?? node;
    const isOwn = picked.includes(source) || foldsIntoChips(document.modules[draft.module], source);
    if (isOwn) constants.add(source);
    return !isOwn;
  });
  // In a circuit an open input reads 0. In a program it only waits for a wire.
  const open = (inCircuit ? [] : nodes).flatMap((node) =>
    hugr.ports(node).input.values.flatMap((_, offset) => (hugr.sourceOf(node, offset) ? [] : [[{ node, offset }]])),
  );
  const boundary = { inputs: [...wired, ...open], outputs };
  const body = contentsOf(hugr, [...nodes, ...constants]);
  for (const node of body) {
    const held = hugr.staticSource(node);
    if (held !== undefined && hugr.op(held).kind === 'Const') body.add(held);
  }

  // The rule is generic in just those type variables that the nodes use.
  const used = variablesIn(hugr, body);
  const args = paramsAround(hugr, parent).map((kind, index) =>
    variable(
      Math.max(
        0,
        used.findIndex((one) => one.index === index),
      ),
      kind,
    ),
  );
  const ports = {
    inputs: boundary.inputs.map(([{ node, offset }]) => hugr.ports(node).input.values[offset]),
    outputs: found.value.signature.outputs,
  };
  const signature = { params: used.map(({ of }) => of), ...substituteSignature(ports, args, registry) };
  const titles = nodes.map((node) => nodeTitle(hugr, node));
  const stem = titles.length > MOST_IN_NAME ? `${titles[0]} and ${titles.length - 1} more` : titles.join(' ');
  const rule = addRule(draft, stem, inCircuit, signature);

  const [[pattern], [replacement]] = [rule.pattern, rule.replacement];
  copyInto(draft, pattern, [...body], boundary, args);
  if (signature.inputs.length > 0 && sameRow(signature.inputs, signature.outputs)) {
    const [input, output] = hugr.children(replacement);
    for (const offset of signature.inputs.keys()) draft.connect(link(input, offset, output, offset));
  } else copyInto(draft, replacement, [...body], boundary, args);
  const checked = checkRule(hugr, registry, rule);
  return checked.ok ? rule : draft.decline(`These nodes cannot make a rule. ${checked.error.message}`);
}

export function renameRule(draft: Draft, rule: StoredRule, name: string): void {
  if (name === '' || rulesIn(draft.hugr).some((other) => other.name === name && name !== rule.name))
    draft.decline('A rule needs a name that no other has.');
  for (const side of SIDES) for (const node of rule[side]) mark(draft, node, name, side);
}

/** Gives the replacement the pattern's ports. Its wires keep their offsets. */
export function followPattern(draft: Draft, { pattern: [pattern], replacement: [node] }: StoredRule): void {
  for (const name of ['inputs', 'outputs'] as const)
    setPorts(draft, { node, name }, portsOfRow(draft.hugr, { node: pattern, name }));
}

function mark(draft: Draft, node: NodeId, name: string, side: Side): void {
  const op = draft.hugr.op(node);
  draft.setValue(node, RULE_KEY, { name, side });
  if (op.kind === 'FuncDefn') draft.setOp(node, { ...op, name: `${name} (${side})` });
}

function copyInto(
  draft: Draft,
  side: NodeId,
  body: readonly NodeId[],
  boundary: Boundary,
  args: readonly Term[],
): void {
  const { hugr, document } = draft;
  const [input, output] = hugr.children(side);
  const copies: NodeMap = new Map();
  addCopies(hugr, body, draft, side, copies, { op: (node) => substituted(hugr.op(node), args, document.registry) });
  linkCopies(hugr, body, draft, copies, {
    outside: ({ from }) => (hugr.parent(from.node) === hugr.root ? from : undefined),
  });
  const copyOf = ({ node, offset }: Port): Port => ({ node: copies.get(node) ?? node, offset });
  for (const [offset, readers] of boundary.inputs.entries()) {
    for (const reader of readers) draft.connect({ from: { node: input, offset }, to: copyOf(reader) });
  }
  for (const [offset, port] of boundary.outputs.entries())
    draft.connect({ from: copyOf(port), to: { node: output, offset } });
  const { positions } = document.modules[draft.module];
  for (const [node, copy] of copies) {
    for (const key of UNCOPIED_KEYS) draft.setMetadata(copy, key, undefined);
    if (hugr.parent(copy) !== side) draft.move(copy, positions.get(node));
  }
  for (const end of [input, output]) draft.move(end, undefined);
}
