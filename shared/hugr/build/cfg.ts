/** The builder of a control-flow graph. */

import { counted } from '../../base/counted.ts';
import { dominatorsOf } from '../../graph/dominators.ts';
import { link, type NodeId } from '../../graph/ids.ts';
import type { Op } from '../op.ts';
import { printTerm } from '../print.ts';
import { scheduleOf } from '../schedule.ts';
import type { Row, Signature } from '../types.ts';
import type * as api from './api.ts';
import { arrayOf, described, rowOf } from './arguments.ts';
import { BuildError } from './error.ts';
import { type Crossing, checkRow, Region, type Scope, typesOf } from './region.ts';
import { checkVariables } from './site.ts';
import { variantsOf } from './values.ts';

export function buildCfg(
  outer: Scope,
  cfg: NodeId,
  { inputs, outputs }: Signature,
  builderOf: (region: Region) => api.DataflowBuilder,
  body: (builder: api.CfgBuilder) => void,
): void {
  const { site } = outer;
  const { hugr } = site;
  const crossings: Crossing[] = [];
  const scope = { ...outer, crossings: new Map(outer.crossings).set(cfg, crossings) };
  const rows = new Map<NodeId, Row>();
  const pending = new Set<NodeId>();
  let finished = false;

  const step = <T>(run: () => T): T => {
    if (finished || !hugr.has(cfg))
      throw new BuildError('This CFG is finished. Use a builder only inside its callback.');
    return site.atomically(run);
  };
  const add = (op: Op, inputs: Row): api.Block & { readonly node: NodeId } => {
    checkVariables(op, scope.params);
    const node = hugr.addNode(cfg, op);
    rows.set(node, inputs);
    if (op.kind === 'DataflowBlock') pending.add(node);
    return site.issue({ node, inputs });
  };
  const blockFor = (inputs: Row) => add({ kind: 'DataflowBlock', inputs, variants: [], otherOutputs: [] }, inputs);
  const own = (block: api.Block): { readonly node: NodeId; readonly inputs: Row } => {
    const node = site.node(block, 'a block');
    const inputs = rows.get(node);
    if (!inputs) throw new BuildError(`${site.title(node)} is not a block of this CFG.`);
    return { node, inputs };
  };

  const define: api.CfgBuilder['define'] = (block, blockBody) => {
    const { node, inputs } = own(block);
    if (!pending.has(node) || hugr.hierarchy.firstChild(node) !== undefined) {
      throw new BuildError(`${site.title(node)} ${node === exit.node ? 'has no body' : 'is already defined'}.`);
    }
    const region = new Region(scope, node, inputs);
    const branch = blockBody(builderOf(region), ...region.inputs);
    if (!branch?.to)
      throw new BuildError(`A block's body must return where it goes, but returned ${described(branch)}.`);
    const on =
      'on' in branch ? site.wire(branch.on) : site.outputs(region.add({ kind: 'Tag', tag: 0, variants: [[]] }, []))[0];
    const targets = ('on' in branch ? arrayOf(branch.to, 'blocks') : [branch.to]).map(own);
    const values = site.wires(branch.values ?? []);
    const [variants, otherOutputs] = [variantsOf(on.type), typesOf(values)];
    if (variants.length !== targets.length) {
      const has = counted(variants.length, 'variant');
      throw new BuildError(
        `${printTerm(on.type)} has ${has}, but the branch goes to ${counted(targets.length, 'block')}.`,
      );
    }
    for (const [tag, target] of targets.entries()) {
      checkRow(site.title(target.node), 'input', target.inputs, [...variants[tag], ...otherOutputs]);
    }
    region.close([on, ...values]);
    hugr.setOp(node, { kind: 'DataflowBlock', inputs, variants, otherOutputs });
    for (const [tag, target] of targets.entries()) hugr.connect(link(node, tag, target.node, 0));
    pending.delete(node);
  };

  const [entry, exit] = [blockFor(inputs), add({ kind: 'ExitBlock', outputs }, outputs)];
  body(
    site.issue<api.CfgBuilder>({
      node: cfg,
      entry,
      exit,
      block: (types = []) => step(() => blockFor(rowOf(types))),
      define: (block, blockBody) => step(() => define(block, blockBody)),
    }),
  );
  finished = true;

  for (const node of pending) if (hugr.has(node)) throw new BuildError(`${site.title(node)} was never defined.`);
  if (!hugr.graph.isLinked(hugr.graph.input(exit.node, 0))) throw new BuildError('No block branches to the exit.');
  const dominators = dominatorsOf(scheduleOf(hugr, cfg), entry.node);
  for (const { wire, reader, from, to } of crossings) {
    if (!hugr.has(reader) || dominators.dominates(from, to)) continue;
    throw new BuildError(
      `${site.title(to)} reads ${site.wireTitle(wire)}, but can be reached without going through ${site.title(from)}. Pass the value along the branches.`,
    );
  }
}
