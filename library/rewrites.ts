/** Simple replacement, as a value that is checked when it is made and gives a new program when it is applied. */

import { fail, ok } from '../shared/base/result.ts';
import type { Module } from '../shared/document/document.ts';
import type { Port as CorePort, NodeId } from '../shared/graph/ids.ts';
import { Hugr } from '../shared/hugr/hugr.ts';
import {
  applyReplacement,
  type Replacement as CoreReplacement,
  explainReplacementRefusal,
  invalidatedBy,
  type ReplacementRefusal,
  replacementOf,
} from '../shared/rewrite/replacement.ts';
import {
  edgesOf,
  hostInputs,
  hostOutputs,
  replacementInputs,
  replacementOutput,
} from '../shared/rewrite/replacement-edges.ts';
import { applyRewrite } from '../shared/rewrite/rewrite.ts';
import { subgraphOf } from '../shared/rewrite/subgraph.ts';
import type { Failure, Port, Program, Replacement, Result, Site } from './api.ts';
import { documentOf, nodeOf, partsOf, programOf } from './view.ts';

/** Checks that the nodes at `site` can give way to a body in `source`, which may be the host itself. */
export function replacement(host: Program, site: Site, source: Program): Result<Replacement> {
  const [{ module, home }, from] = [partsOf(host), partsOf(source)];
  const { hugr } = module;
  const nodes = site.nodes as readonly NodeId[];
  const strange = nodes.find((node) => !Number.isInteger(node));
  if (strange !== undefined) nodeOf(module, strange);
  const own = subgraphOf(hugr, nodes);
  if (!own.ok) return fail(failureOf(hugr, own.error));
  const inputs = site.inputs?.map((ports) => ports.map(corePort)) ?? own.value.inputs;
  const outputs = site.outputs?.map(corePort) ?? own.value.outputs;
  const subgraph = subgraphOf(hugr, nodes, { inputs, outputs }, { isConvex: true });
  if (!subgraph.ok) return fail(failureOf(hugr, subgraph.error));
  const node = nodeOf(from.module, site.body ?? source.entrypoint);
  const { registry } = documentOf([], [home, from.home]);
  const made = replacementOf(hugr, subgraph.value, { hugr: from.module.hugr, node }, registry);
  return made.ok ? ok(viewOf(host, source, made.value)) : fail(failureOf(hugr, made.error));
}

function viewOf(host: Program, source: Program, core: CoreReplacement): Replacement {
  const { module, home } = partsOf(host);
  const { nodes, inputs, outputs } = core.subgraph;
  const site = { nodes, inputs, outputs, body: core.source.node };
  const copied = (ports: readonly (Port | undefined)[]): Port[] => ports.flatMap((port) => (port ? [{ ...port }] : []));
  return Object.freeze<Replacement>({
    site: { ...site, nodes: [...nodes], inputs: inputs.map(copied), outputs: copied(outputs) },
    edges: edgesOf(module.hugr, core),
    invalidated: invalidatedBy(module.hugr, core),
    toSource: (direction, port) =>
      copied(
        direction === 'input' ? replacementInputs(core, corePort(port)) : [replacementOutput(core, corePort(port))],
      ),
    toHost: (direction, port) => copied((direction === 'input' ? hostInputs : hostOutputs)(core, corePort(port))),
    remap: (other, map) => {
      const lost = [...nodes, ...inputs.flat().map(({ node }) => node)].find((node) => map && !map.has(node));
      if (lost !== undefined)
        return fail({ code: 'no-such-node', message: `Node ${lost} has no number in the other program.`, node: lost });
      const moved = (node: number): number => map?.get(node) ?? node;
      const port = ({ node, offset }: Port): Port => ({ node: moved(node), offset });
      const there = { inputs: inputs.map((ports) => ports.map(port)), outputs: outputs.map(port) };
      return replacement(other, { ...there, nodes: nodes.map(moved), body: site.body }, source);
    },
    apply: () => {
      const copy = cloned(module);
      const homes = [home, partsOf(source).home];
      const own = source === host ? { ...core, source: { ...core.source, hugr: copy.hugr } } : core;
      const applied = applyRewrite(documentOf([copy], homes), 0, (draft) => applyReplacement(draft, own));
      if (!applied.ok) return fail({ code: 'cannot-replace', message: applied.error });
      return ok({ program: programOf(copy, documentOf([], homes)), nodes: applied.value.outcome.copies });
    },
  });
}

function corePort({ node, offset }: Port): CorePort {
  return { node: node as NodeId, offset };
}

function failureOf(hugr: Hugr, refusal: ReplacementRefusal): Failure {
  return {
    code: refusal.kind === 'empty' ? 'no-nodes' : refusal.kind,
    message: explainReplacementRefusal(hugr, refusal),
    ...('node' in refusal && { node: refusal.node }),
    ...('path' in refusal && { nodes: refusal.path }),
  };
}

/** Every node keeps its number. */
function cloned({ hugr, positions }: Module): Module {
  const copy = new Hugr();
  const nodes = hugr.hierarchy.descendants(hugr.root);
  for (const node of nodes) {
    const parent = hugr.parent(node);
    if (parent !== undefined) copy.addNode(parent, hugr.op(node), undefined, node);
    copy.replaceMetadata(node, hugr.metadata(node));
  }
  for (const node of nodes) for (const link of hugr.graph.linksInto(node)) copy.connect(link);
  copy.entrypoint = hugr.entrypoint;
  return { hugr: copy, positions: new Map(positions) };
}
