/** Works out ahead whatever a program computes from constants alone, in one sweep from sources to readers. */

import { counted } from '../../base/counted.ts';
import { addConstant, loadedConstant } from '../../document/constants.ts';
import type { Draft } from '../../document/draft.ts';
import type { NodeId, Port } from '../../graph/ids.ts';
import { COMPREHENSION_KEY, isCircuit } from '../../hugr/annotations.ts';
import { copyMetadata } from '../../hugr/copy.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { opTitle } from '../../hugr/naming.ts';
import type { Op } from '../../hugr/op.ts';
import type { Value } from '../../hugr/value.ts';
import { datumOf } from '../../interpreter/constants.ts';
import type { Datum } from '../../interpreter/datum.ts';
import { runningOrder } from '../../interpreter/order.ts';
import { Inliner, sourcesOf } from '../inline.ts';
import { orderedWith } from '../ordering.ts';
import type { Report } from '../rewrite.ts';
import { Evaluator } from './evaluate.ts';
import { foldDevices } from './fold-devices.ts';
import { functionsOf, reachableBlocks } from './scope.ts';
import { Tally } from './tally.ts';

export function foldConstants(draft: Draft): Report {
  const folder = new Folder(draft);
  const devices = new Tally();
  for (const node of functionsOf(draft.hugr)) {
    if (isCircuit(draft.hugr, node)) foldDevices(draft, node, devices);
    else folder.fold(node);
  }
  const { operations, panics, conditionals, tuples } = folder;
  return {
    changes: [
      ...operations.sentences('operation', (things) => `Folded ${things}`),
      ...devices.sentences('device', (things) => `Folded ${things}`),
      ...(conditionals > 0 ? [`Chose the case of ${counted(conditionals, 'conditional')}.`] : []),
      ...(tuples > 0 ? [`Wired past ${counted(tuples, 'tuple')} made only to be unpacked.`] : []),
    ],
    remarks: panics.sentences('operation', (things) => `Left ${things} that would panic`),
  };
}

class Folder {
  readonly operations = new Tally();
  readonly panics = new Tally();
  conditionals = 0;
  tuples = 0;
  private readonly draft: Draft;
  private readonly hugr: Hugr;
  private readonly inliner: Inliner;
  private readonly evaluator: Evaluator;
  private readonly data = new Map<Value, Datum | undefined>();

  constructor(draft: Draft) {
    this.draft = draft;
    this.hugr = draft.hugr;
    this.inliner = new Inliner(draft);
    this.evaluator = new Evaluator(draft.document.registry);
  }

  fold(top: NodeId): void {
    const pending = [top];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (this.hugr.has(node)) for (const next of this.visit(node).reverse()) pending.push(next);
    }
    this.inliner.ordering.finish();
  }

  /** Gives the nodes to visit next, in order. */
  private visit(node: NodeId): NodeId[] {
    const { hugr } = this;
    const op = hugr.op(node);
    if (op.kind === 'Conditional') return this.choose(node) ?? hugr.children(node);
    if (op.kind === 'CFG') return [...reachableBlocks(hugr, node)];
    if (op.kind !== 'Extension' && op.kind !== 'Tag') return hugr.boundary(node) ? runningOrder(hugr, node) : [];
    // The editor finds a comprehension's size there.
    if (isPrelude(op, 'load_nat') && hugr.metadata(hugr.parent(node) ?? node).has(COMPREHENSION_KEY)) return [];
    if (node !== hugr.entrypoint && !isLiteral(op) && !this.compute(node) && isPrelude(op, 'UnpackTuple'))
      this.unpack(node);
    return [];
  }

  private compute(node: NodeId): boolean {
    const { draft, hugr } = this;
    const [op, sources] = [hugr.op(node), sourcesOf(hugr, node)];
    const inputs = sources.map((source) => this.known(source));
    const values = inputs.every((input) => input !== undefined) ? this.evaluator.outputs(op, inputs) : undefined;
    if (values === 'panics') this.panics.add(opTitle(op));
    if (values === undefined || values === 'panics') return false;
    const position = draft.document.modules[draft.module].positions.get(node);
    this.replace(node, sources, (offset) => {
      const load = addConstant(draft, hugr.parent(node) ?? node, values[offset], offset === 0 ? position : undefined);
      copyMetadata(hugr, node, draft, load);
      return { node: load, offset: 0 };
    });
    this.operations.add(opTitle(op));
    return true;
  }

  private unpack(node: NodeId): void {
    const { hugr } = this;
    const { ordering } = this.inliner;
    const [source] = sourcesOf(hugr, node);
    const items = this.made(source)?.items;
    if (!items) return;
    // The reader of one item waited for them all.
    const makers = items.flatMap((item) => (item && hugr.parent(item.node) === hugr.parent(node) ? [item.node] : []));
    for (const first of ordering.looseEffects(makers)) ordering.order(first, node);
    this.replace(node, [source], (offset) => items[offset]);
    this.tuples++;
  }

  /** Replaces a conditional by the case that it is known to take, and gives the nodes of that. */
  private choose(node: NodeId): NodeId[] | undefined {
    const { hugr } = this;
    if (hugr.hierarchy.isWithin(hugr.entrypoint, node)) return undefined;
    const [source, ...others] = sourcesOf(hugr, node);
    const choice = this.made(source) ?? this.loaded(source, hugr.parent(node) ?? node);
    if (!choice) return undefined;
    const inputs = [...choice.items, ...others];
    this.inherit(node, [source]);
    const nodes = this.inliner.dissolve(node, hugr.children(node)[choice.tag], { inputs });
    for (const port of [source, ...inputs]) this.release(port);
    this.conditionals++;
    return nodes;
  }

  /** The variant and the wires from which a sum was made, if a tag or a tuple made it. */
  private made(port: Port | undefined): Choice | undefined {
    const op = port && this.hugr.op(port.node);
    if (!port || !op || !isMaker(op) || port.node === this.hugr.entrypoint) return undefined;
    return { tag: op.kind === 'Tag' ? op.tag : 0, items: sourcesOf(this.hugr, port.node) };
  }

  /** The variant of a constant sum, with a new constant for each of its items. */
  private loaded(port: Port | undefined, parent: NodeId): Choice | undefined {
    const value = this.constantAt(port);
    if (value?.kind !== 'sum') return undefined;
    const items = value.values.map((item) => ({ node: addConstant(this.draft, parent, item), offset: 0 }));
    return { tag: value.tag, items };
  }

  private replace(
    node: NodeId,
    sources: readonly (Port | undefined)[],
    by: (offset: number) => Port | undefined,
  ): void {
    const { draft, hugr } = this;
    this.inherit(node, sources);
    this.inliner.ordering.remove(node, () => {
      for (const offset of hugr.ports(node).output.values.keys()) {
        const readers = hugr.graph.linksOutOf(node, offset);
        const from = readers.length > 0 ? by(offset) : undefined;
        if (from) for (const { to } of readers) draft.connect({ from, to });
      }
    });
    for (const source of sources) this.release(source);
  }

  /** A node that is about to be cut off from its sources must still come after whatever they were put after. */
  private inherit(node: NodeId, sources: readonly (Port | undefined)[]): void {
    const { hugr } = this;
    const { ordering } = this.inliner;
    for (const source of sources) {
      if (!source || hugr.parent(source.node) !== hugr.parent(node)) continue;
      const earlier = ordering.nearEffects(orderedWith(hugr, source.node, 'input'), 'input');
      for (const first of earlier) ordering.order(first, node);
    }
  }

  /** Removes the constant, tag or tuple at a port once nothing reads it. */
  private release(port: Port | undefined): void {
    const { draft, hugr } = this;
    const isIdle = (node: NodeId): boolean =>
      node !== hugr.entrypoint && !hugr.graph.isLinked(hugr.graph.output(node, 0));
    if (!port || !hugr.has(port.node)) return;
    const constant = loadedConstant(hugr, port.node);
    if ((constant === undefined && !isMaker(hugr.op(port.node))) || !isIdle(port.node)) return;
    this.inliner.ordering.remove(port.node);
    if (constant !== undefined && isIdle(constant)) draft.removeNodes([constant]);
  }

  private known(port: Port | undefined): Datum | undefined {
    const value = this.constantAt(port);
    if (value && !this.data.has(value)) this.data.set(value, datumOf(value));
    return value && this.data.get(value);
  }

  /** A copyable constant is followed inwards through the borders that it crosses unchanged. */
  private constantAt(port: Port | undefined): Value | undefined {
    const { hugr } = this;
    let at = port;
    while (at && hugr.op(at.node).kind === 'Input') at = outerSource(hugr, at);
    if (!at) return undefined;
    const [op, type] = [
      hugr.op(loadedConstant(hugr, at.node) ?? at.node),
      hugr.ports(at.node).output.values[at.offset],
    ];
    if (!type.copyable) return undefined;
    if (op.kind === 'Tag' && isLiteral(op)) return { kind: 'sum', type, tag: op.tag, values: [] };
    return op.kind === 'Const' ? op.value : undefined;
  }
}

interface Choice {
  readonly tag: number;
  readonly items: (Port | undefined)[];
}

/** What an Input's port always repeats. A loop's does not, nor a block's that can be branched to. */
function outerSource(hugr: Hugr, { node, offset }: Port): Port | undefined {
  const body = hugr.parent(node) ?? node;
  const around = hugr.parent(body) ?? body;
  // The entrypoint may be run by itself, on other inputs.
  if (hugr.entrypoint === body || (hugr.entrypoint === around && hugr.op(body).kind !== 'DFG')) return undefined;
  switch (hugr.op(body).kind) {
    case 'DFG':
      return hugr.sourceOf(body, offset);
    case 'Case': {
      const outer = offset - hugr.ports(node).output.values.length + hugr.ports(around).input.values.length;
      return outer > 0 ? hugr.sourceOf(around, outer) : undefined;
    }
    case 'DataflowBlock': {
      const isEnteredOnce = hugr.hierarchy.firstChild(around) === body && !hugr.sourceOf(body, 0);
      return isEnteredOnce ? hugr.sourceOf(around, offset) : undefined;
    }
    default:
      return undefined;
  }
}

function isPrelude(op: Op, name: string): boolean {
  return op.kind === 'Extension' && op.extension === 'prelude' && op.name === name;
}

function isMaker(op: Op): boolean {
  return op.kind === 'Tag' || isPrelude(op, 'MakeTuple');
}

/** A tag with nothing in it is as plain as a constant. */
function isLiteral(op: Op): boolean {
  return op.kind === 'Tag' && op.variants[op.tag].length === 0;
}
