/** Array comprehensions in the editor. The user edits the size and the body, and the loop between them follows. */

import { unwrap } from '../../base/result.ts';
import type { Link, NodeId } from '../../graph/ids.ts';
import { COMPREHENSION_KEY, PORT_NAMES_KEY } from '../../hugr/annotations.ts';
import { buildModule } from '../../hugr/build/module.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { insertHugr } from '../../hugr/insert.ts';
import { instantiateOp } from '../../hugr/instantiate.ts';
import { arrayType, borrowArrayType, intType } from '../../hugr/std/types.ts';
import type { Term, Type } from '../../hugr/term.ts';
import type { Draft } from '../draft.ts';
import { checkHoldsDataflow } from './create.ts';
import { portsOfRow, setPorts } from './ports.ts';
import type { PortRow } from './rows.ts';

export interface Comprehension {
  readonly node: NodeId;
  /** The nested graph that gives an element. */
  readonly body: NodeId;
  readonly size: Term;
  /** That of the array, which may be behind the body's. */
  readonly element: Term;
  readonly loop: NodeId;
  readonly choice: NodeId;
  readonly count: NodeId;
  /** The operations that take the size and the element type. */
  readonly arrayNodes: readonly NodeId[];
}

const FIRST_SIZE = 4;

/** It starts as the numbers from 0 to 3. */
export function addComprehension(draft: Draft, parent: NodeId): NodeId {
  checkHoldsDataflow(draft, parent, 'An array comprehension');
  const source = buildModule((m) =>
    m.func('main', {}, (f) => f.comprehension(FIRST_SIZE, intType(6), [], (_, index) => [index])),
  );
  const [top] = source.nodesWithMetadata(COMPREHENSION_KEY);
  const node = unwrap(insertHugr(source, draft, parent, { top })).get(top) ?? parent;
  const body = comprehensionAt(draft.hugr, node)?.body ?? node;
  const [input, output] = draft.hugr.children(body);
  draft.setName(body, 'Each element');
  draft.setValue(input, PORT_NAMES_KEY, ['index']);
  draft.setValue(output, PORT_NAMES_KEY, ['element']);
  draft.setValue(draft.hugr.children(node)[1], PORT_NAMES_KEY, ['array']);
  return node;
}

/** Absent once its loop has been taken apart, which leaves an ordinary nested graph. */
export function comprehensionAt(hugr: Hugr, node: NodeId): Comprehension | undefined {
  if (!hugr.metadata(node).has(COMPREHENSION_KEY)) return undefined;
  const child = (parent: NodeId | undefined, name: string): NodeId | undefined =>
    (parent === undefined ? [] : hugr.children(parent)).find((one) => {
      const op = hugr.op(one);
      return name === (op.kind === 'Extension' ? op.name : op.kind);
    });
  const [count, start, loop, end] = ['load_nat', 'new_all_borrowed', 'TailLoop', 'to_array'].map((name) =>
    child(node, name),
  );
  const choice = child(loop, 'Conditional');
  const filling = choice === undefined ? undefined : hugr.children(choice).at(1);
  const [body, store] = [child(filling, 'DFG'), child(filling, 'return')];
  if (count === undefined || start === undefined || loop === undefined || end === undefined) return undefined;
  if (choice === undefined || body === undefined || store === undefined) return undefined;
  const op = hugr.op(start);
  if (op.kind !== 'Extension' || op.args.length !== 2) return undefined;
  return { node, body, size: op.args[0], element: op.args[1], loop, choice, count, arrayNodes: [start, store, end] };
}

/** The comprehension that the node is, or is the body of. */
export function comprehensionOf(hugr: Hugr, node: NodeId): Comprehension | undefined {
  const outer = hugr.hierarchy.ancestors(node).at(3);
  const around = outer === undefined ? undefined : comprehensionAt(hugr, outer);
  return around?.body === node ? around : comprehensionAt(hugr, node);
}

export function setElementType(draft: Draft, { body }: Comprehension, type: Type): void {
  retype(draft, { node: body, name: 'outputs' }, 0, type);
  followBodies(draft);
}

/** Gives every comprehension the element type that its body now has.  */
export function followBodies(draft: Draft): void {
  for (const node of draft.hugr.nodesWithMetadata(COMPREHENSION_KEY)) {
    const found = comprehensionAt(draft.hugr, node);
    if (found && (elementOf(draft.hugr, found) ?? found.element) !== found.element) setSize(draft, found, found.size);
  }
}

export function setSize(draft: Draft, comprehension: Comprehension, size: Term): void {
  const { node, loop, choice, count, arrayNodes } = comprehension;
  const { hugr, document } = draft;
  const element = elementOf(hugr, comprehension) ?? draft.decline('The body must have an output, for the element.');
  for (const part of [count, ...arrayNodes]) {
    const old = hugr.op(part);
    const def = old.kind === 'Extension' ? document.registry.operation(old) : undefined;
    const op = def && instantiateOp(def, part === count ? [size] : [size, element], document.registry);
    if (op) draft.setOp(part, op.ok ? op.value : draft.decline(op.error));
  }
  const filling = borrowArrayType(size, element);
  retype(draft, { node: loop, name: 'carried' }, 0, filling);
  retype(draft, { node: choice, name: 'inputs' }, 1, filling);
  retype(draft, { node: choice, name: 'outputs' }, 1, filling);
  retype(draft, { node, name: 'outputs' }, 0, arrayType(size, element));

  const isElement = ({ to }: Link): boolean => to.offset === 0 && hugr.op(to.node).kind === 'Output';
  const outer = comprehensionOf(hugr, hugr.parent(node) ?? node);
  if (outer && outer.body === hugr.parent(node) && hugr.graph.linksOutOf(node, 0).some(isElement)) {
    setElementType(draft, outer, arrayType(size, element));
  }
}

function elementOf(hugr: Hugr, { body }: Comprehension): Type | undefined {
  return hugr.ports(body).output.values.at(0);
}

function retype(draft: Draft, row: PortRow, at: number, type: Type): void {
  setPorts(
    draft,
    row,
    portsOfRow(draft.hugr, row).map((port, place) => (place === at ? { ...port, type } : port)),
  );
}
