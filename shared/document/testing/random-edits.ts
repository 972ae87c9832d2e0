/** The editor's gestures, with their targets chosen by a list of numbers. Many are refused, as a user's would be. */

import { link, type NodeId } from '../../graph/ids.ts';
import { boolValue } from '../../hugr/build/values.ts';
import { newOperation } from '../../hugr/default-args.ts';
import type { Op } from '../../hugr/op.ts';
import { innerSignature, isRegion } from '../../hugr/ports.ts';
import { floatType, qubitType } from '../../hugr/std/types.ts';
import { boolType } from '../../hugr/types.ts';
import { commentsOf, setComment } from '../comments.ts';
import { addConstant } from '../constants.ts';
import type { Draft } from '../draft.ts';
import { fragmentOf, paste } from '../fragment.ts';
import { canGrow, wireToNewPort } from '../growing.ts';
import { addChoice, choicesOf, removeChoice } from '../regions/choices.ts';
import { addBlock, addCall, addFunction, addRegion } from '../regions/create.ts';
import { appendPort, portsOfRow, setPorts } from '../regions/ports.ts';
import { isMovable, reparent } from '../regions/reparent.ts';
import { rowsOf } from '../regions/rows.ts';
import { deleteNodes, splice } from '../splice.ts';
import { drawLink } from '../wiring.ts';
import { group, ungroup } from './grouping.ts';

const OPERATIONS = [
  'tket.quantum H',
  'tket.quantum CX',
  'tket.quantum Measure',
  'prelude MakeTuple',
  'prelude Noop',
  'portloom.devices Adder',
];

/** Does one gesture, and gives its name. */
export function randomEdit(draft: Draft, dice: readonly number[]): string {
  const { hugr, document, module } = draft;
  let thrown = 0;
  const pick = <T>(items: readonly T[]): T =>
    items[dice[thrown++ % dice.length] % items.length] ?? draft.decline('Nothing to choose.');
  const node = (test: (op: Op, id: NodeId) => unknown = () => true): NodeId =>
    pick([...hugr.graph.nodes()].filter((id) => test(hugr.op(id), id)));
  const body = (): NodeId => node(innerSignature);
  const beside = (one: NodeId): NodeId[] => hugr.children(hugr.parent(one) ?? one);
  const row = (): ReturnType<typeof rowsOf>[number] => pick(rowsOf(hugr, node(isRegion)));
  const point = (): { x: number; y: number } => ({ x: pick([0, 100, 250]), y: pick([-40, 0, 90]) });
  const operation = (parent: NodeId): NodeId => {
    const [extension, name] = pick(OPERATIONS).split(' ');
    const def = document.registry.operation({ extension, name });
    const op = def && newOperation(def, document.registry);
    return op?.ok ? draft.addNode(parent, op.value) : draft.decline('No such operation.');
  };
  const gestures: Record<string, () => unknown> = {
    add: () => operation(body()),
    constant: () => addConstant(draft, body(), boolValue(true), point()),
    region: () => addRegion(draft, body(), pick(['DFG', 'Conditional', 'TailLoop', 'CFG']), point()),
    block: () =>
      addBlock(
        draft,
        node(({ kind }) => kind === 'CFG'),
      ),
    call: () => addCall(draft, body(), pick([true, false]) ? addFunction(draft, 'f') : pick(hugr.children(hugr.root))),
    wire: () => {
      const from = node((_, id) => hugr.graph.outputCount(id));
      const to = pick([true, false]) ? node() : pick(beside(from));
      drawLink(draft, link(from, pick([0, 0, 1]), to, pick([0, 0, 1])));
    },
    grow: () => {
      const from = node((_, id) => hugr.ports(id).output.values.length);
      wireToNewPort(
        draft,
        { node: from, offset: 0 },
        pick(beside(from).filter((id) => canGrow(hugr, id, 'input'))),
        'input',
      );
    },
    splice: () => {
      const wire = pick(hugr.linksOf(node((_, id) => isMovable(hugr, id))));
      splice(draft, operation(hugr.parent(wire.to.node) ?? hugr.root), wire);
    },
    unwire: () => draft.disconnect(pick(hugr.linksOf(node()))),
    delete: () => deleteNodes(draft, [node()], pick([true, false])),
    move: () => draft.move(node(), point()),
    reparent: () => reparent(draft, [node((_, id) => isMovable(hugr, id))], body()),
    group: () => group(draft, beside(node()).slice(pick([0, 2, 3]), pick([4, 6]))),
    ungroup: () =>
      ungroup(
        draft,
        node(({ kind }) => kind === 'DFG'),
      ),
    addPort: () => appendPort(draft, row(), pick([qubitType(), boolType(), floatType()]), pick(['a', 'b'])),
    changePorts: () => {
      const chosen = row();
      setPorts(
        draft,
        chosen,
        portsOfRow(hugr, chosen)
          .toReversed()
          .slice(pick([0, 1])),
      );
    },
    addChoice: () =>
      addChoice(
        draft,
        node((_, id) => choicesOf(hugr, id)),
      ),
    removeChoice: () =>
      removeChoice(
        draft,
        node((_, id) => choicesOf(hugr, id)),
        0,
      ),
    paste: () => {
      const fragment = fragmentOf(
        document,
        module,
        [node((_, id) => hugr.hierarchy.descendants(id).length < 30)],
        point,
      );
      if (fragment) paste(draft, fragment, body(), point());
    },
    rename: () => draft.setName(node(), pick(['', 'x', 'y'])),
    metadata: () => {
      const bearer = node((_, id) => hugr.metadata(id).size);
      draft.setValue(bearer, pick([...hugr.metadata(bearer).keys(), 'note']), pick([true, false]) ? 1 : undefined);
    },
    comment: () => {
      const region = body();
      setComment(
        draft,
        { region, index: commentsOf(hugr, region).length },
        { ...point(), width: 90, height: 40, text: 'é' },
      );
    },
    entrypoint: () => draft.apply({ kind: 'set-entrypoint', module, node: node(isRegion) }),
  };
  const [name, gesture] = pick(Object.entries(gestures));
  gesture();
  return name;
}
