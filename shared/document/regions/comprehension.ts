/** Array comprehensions in the editor. The user edits the size and the body, and the loop between them follows. */

import { unwrap } from '../../base/result.ts';
import type { Direction, Link, NodeId, Port } from '../../graph/ids.ts';
import { COMPREHENSION_KEY } from '../../hugr/annotations.ts';
import { buildModule } from '../../hugr/build/module.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { insertHugr } from '../../hugr/insert.ts';
import { instantiateOp } from '../../hugr/instantiate.ts';
import { arrayType, borrowArrayType, intType } from '../../hugr/std/types.ts';
import type { Term, Type } from '../../hugr/term.ts';
import type { Draft } from '../draft.ts';
import { checkHoldsDataflow } from './create.ts';
import { appendPort, portsOfRow, type RegionPort, setPorts } from './ports.ts';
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
  draft.move(input, { x: 0, y: 0 });
  draft.move(output, { x: 400, y: 0 });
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

/** A path of regions, without those between a comprehension and its body. */
export function withoutLoops(hugr: Hugr, path: readonly NodeId[]): NodeId[] {
  const hidden = path.flatMap((node, at) => {
    const end = path.indexOf(comprehensionAt(hugr, node)?.body ?? node);
    return path.slice(at + 1, Math.max(at, end));
  });
  return path.filter((node) => !hidden.includes(node));
}

export function setElementType(draft: Draft, { body }: Comprehension, type: Type): void {
  retype(draft, { node: body, name: 'outputs' }, 0, type);
  followBodies(draft);
}

/** Gives every comprehension the element type that its body now has, and its body any new inputs. */
export function followBodies(draft: Draft): void {
  for (const node of draft.hugr.nodesWithMetadata(COMPREHENSION_KEY)) {
    const found = comprehensionAt(draft.hugr, node);
    if (!found) continue;
    if ((elementOf(draft.hugr, found) ?? found.element) !== found.element) setSize(draft, found, found.size);
    const known = draft.hugr.ports(found.body).input.values.length - 1;
    for (const [offset, port] of portsOfRow(draft.hugr, { node, name: 'inputs' }).entries()) {
      const from = { node: draft.hugr.children(node)[0], offset };
      if (offset >= known && draft.hugr.graph.linksOutOf(from.node, offset).length === 0)
        passIn(draft, found, from, port);
    }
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

/** A value that can be copied is read from the body. Any other goes round the loop, and out again. */
function passIn(
  draft: Draft,
  { node, body, loop, choice }: Comprehension,
  from: Port,
  { type, name }: RegionPort,
): void {
  const { hugr } = draft;
  const add = (owner: NodeId, row: PortRow['name']): number =>
    appendPort(draft, { node: owner, name: row }, type, name);
  const taken = { node: body, offset: add(body, 'inputs') };
  if (type.copyable) {
    draft.connect({ from, to: taken });
    return;
  }
  add(loop, 'carried');
  add(choice, 'inputs');
  for (const owner of [body, choice, node]) add(owner, 'outputs');
  const last = (owner: NodeId, side: Direction): Port => ({
    node: owner,
    offset: hugr.ports(owner)[side].values.length - 1,
  });
  const through = (region: NodeId, ...stops: NodeId[]): void => {
    const [input, output] = hugr.children(region);
    const ends = [...stops, output];
    for (const [at, start] of [input, ...stops].entries()) {
      const source = region === node && at === 0 ? from : last(start, 'output');
      draft.connect({ from: source, to: last(ends[at], 'input') });
    }
  };
  const [done, filling] = hugr.children(choice);
  through(node, loop);
  through(loop, choice);
  through(done);
  through(filling, body);
  through(body);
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
