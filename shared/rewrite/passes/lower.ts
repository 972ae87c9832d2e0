/** Replaces each operation that has a lowering by that graph, and so on through the operations in it. */

import { extensionsBeside, loweringOf } from '../../analysis/lowerings.ts';
import { counted } from '../../base/counted.ts';
import type { Draft } from '../../document/draft.ts';
import { extensionJson, readExtensions } from '../../formats/json/extensions.ts';
import { link, type NodeId } from '../../graph/ids.ts';
import { isCircuit } from '../../hugr/annotations.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { explainInsertRefusal, insertHugr } from '../../hugr/insert.ts';
import type { OpOf } from '../../hugr/op.ts';
import { printSignature } from '../../hugr/print.ts';
import { substituteSignature } from '../../hugr/substitute.ts';
import { type PolySignature, sameSignature } from '../../hugr/types.ts';
import type { Replacement } from '../../interpreter/program.ts';
import { Inliner } from '../inline.ts';
import type { Report } from '../rewrite.ts';
import { functionsOf } from './scope.ts';
import { Tally } from './tally.ts';

/** Lowerings that each use the next twice double at every step. */
const MOST_ADDED = 1_000_000;

/** A region of the module to copy from. */
interface Template {
  readonly node: NodeId;
  readonly signature: PolySignature;
}

export function lowerOperations(draft: Draft): Report {
  return new Lowerer(draft).run();
}

class Lowerer {
  private readonly draft: Draft;
  private readonly hugr: Hugr;
  private readonly templates = new Map<string, Template | undefined>();
  /** Templates that were brought into the module only to be copied. */
  private readonly borrowed: NodeId[] = [];
  /** Each node with the names of the operations that were lowered to make it. */
  private readonly pending: { readonly node: NodeId; readonly through: readonly string[] }[] = [];

  constructor(draft: Draft) {
    this.draft = draft;
    this.hugr = draft.hugr;
  }

  run(): Report {
    const { draft, hugr, pending } = this;
    const inliner = new Inliner(draft);
    const lowered = new Tally();
    const remarks: string[] = [];
    const limit = hugr.nodeCount + MOST_ADDED;
    this.enqueue(
      functionsOf(hugr).filter((node) => !isCircuit(hugr, node)),
      [],
    );
    let current: NodeId | undefined;
    // Depth first, so that a cycle is met before the graph has grown.
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { node, through } = next;
      const op = hugr.op(node);
      const template = op.kind === 'Extension' ? this.templateOf(op) : undefined;
      if (op.kind !== 'Extension' || !template) continue;
      // The function just left may be copied as a lowering.
      const around = hugr.hierarchy.ancestors(node).at(-2);
      if (around !== current) inliner.ordering.finish();
      current = around;
      const name = `${op.extension}.${op.name}`;
      if (through.includes(name)) {
        const cycle = [...through.slice(through.indexOf(name)), name].join(' → ');
        draft.decline(`The lowerings go round in a cycle (${cycle}), so lowering would never end.`);
      }
      if (node === hugr.entrypoint) {
        remarks.push(`Left the ${op.name} that is the entrypoint.`);
        continue;
      }
      const args = template.signature.params.length > 0 ? op.args : [];
      const applied = substituteSignature(template.signature, args, draft.document.registry);
      if (args.length !== template.signature.params.length || !sameSignature(applied, op.signature)) {
        const [has, needs] = [printSignature(applied), printSignature(op.signature)];
        draft.decline(`${name} (node ${node}) has the signature ${needs}, but its lowering has ${has}.`);
      }
      this.enqueue(inliner.copy(node, template.node, args), [...through, name]);
      lowered.add(op.name);
      if (hugr.nodeCount > limit)
        draft.decline(`Lowering ${name} passes the bound of ${counted(MOST_ADDED, 'added node')}.`);
    }
    inliner.ordering.finish();
    draft.removeNodes(this.borrowed);
    return { changes: lowered.sentences('operation', (things) => `Lowered ${things}`), remarks };
  }

  private enqueue(tops: readonly NodeId[], through: readonly string[]): void {
    for (const node of tops.flatMap((top) => this.hugr.hierarchy.descendants(top)).reverse()) {
      if (this.hugr.op(node).kind === 'Extension') this.pending.push({ node, through });
    }
  }

  private templateOf(op: OpOf<'Extension'>): Template | undefined {
    const key = `${op.extension} ${op.version} ${op.name}`;
    if (!this.templates.has(key)) {
      const found = loweringOf(this.draft.document, op);
      if (found && !found.ok) this.draft.decline(`${op.extension}.${op.name} cannot be lowered. ${found.error}`);
      this.templates.set(key, found && { node: this.borrow(op, found.value), signature: found.value.signature });
    }
    return this.templates.get(key);
  }

  /** Brings a lowering into the module, with the functions and the extensions that it uses. */
  private borrow(op: OpOf<'Extension'>, { hugr: source, node: top, signature }: Replacement): NodeId {
    const { draft, hugr } = this;
    if (source === hugr) return top;
    const missing = extensionsBeside(source).filter(({ name, version }) => {
      const known = draft.document.registry.get(name, version);
      return !known || known.standIn;
    });
    if (missing.length > 0) draft.embed(readExtensions(missing.map(extensionJson), draft.document.registry));

    const { inputs, outputs } = signature;
    const frame = draft.addNode(hugr.root, { kind: 'DFG', signature: { inputs, outputs } });
    const input = draft.addNode(frame, { kind: 'Input', types: inputs });
    const output = draft.addNode(frame, { kind: 'Output', types: outputs });
    const inserted = insertHugr(source, draft, frame, { top });
    if (!inserted.ok)
      return draft.decline(`${op.extension}.${op.name} cannot be lowered. ${explainInsertRefusal(inserted.error)}`);
    const copy = inserted.value.get(top) ?? frame;
    const isUsed = hugr.op(copy).kind === 'FuncDefn' && (copy < frame || hugr.graph.linksOutOf(copy).length > 0);
    for (const node of inserted.value.values()) {
      const item = hugr.op(node);
      if (item.kind !== 'FuncDefn') continue;
      // What only a lowering calls is no part of the module's interface.
      if (node > frame) draft.setOp(node, { ...item, visibility: 'private' });
      if (node !== copy || isUsed) this.enqueue([node], []);
    }
    this.borrowed.push(frame, ...(isUsed ? [] : [copy]));
    if (['FuncDefn', 'DFG'].includes(hugr.op(copy).kind)) return copy;
    for (const offset of inputs.keys()) draft.connect(link(input, offset, copy, offset));
    for (const offset of outputs.keys()) draft.connect(link(copy, offset, output, offset));
    return frame;
  }
}
