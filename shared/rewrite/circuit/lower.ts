/** Turns a module's circuits into functions in the standard extensions alone. */

import { counted } from '../../base/counted.ts';
import { compileCircuit } from '../../circuit/compile.ts';
import type { Design } from '../../circuit/netlist/netlist.ts';
import { circuitsIn } from '../../circuit/problems.ts';
import type { Draft } from '../../document/draft.ts';
import type { NodeId } from '../../graph/ids.ts';
import { isRuleSide, PORT_NAMES_KEY } from '../../hugr/annotations.ts';
import { buildModule } from '../../hugr/build/module.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { explainInsertRefusal, insertHugr } from '../../hugr/insert.ts';
import { opTitle } from '../../hugr/naming.ts';
import type { Report } from '../rewrite.ts';
import { defineCircuit } from './functions.ts';
import { Helpers } from './helpers.ts';

interface Top {
  readonly name: string;
  readonly design: Design;
  readonly isEntrypoint: boolean;
}

/** Each circuit that nothing uses is lowered, with its subcircuits flattened into it. So is the entrypoint. */
export function lowerCircuits(draft: Draft): Report {
  const { hugr, document } = draft;
  const circuits = circuitsIn(hugr);
  if (circuits.every((node) => isRuleSide(hugr, node))) return { changes: [], remarks: [] };
  const isTop = (node: NodeId): boolean =>
    !isRuleSide(hugr, node) &&
    (hugr.hierarchy.isWithin(hugr.entrypoint, node) || hugr.graph.linksOutOf(node).length === 0);
  const names = new Set(
    hugr.children(hugr.root).flatMap((node) => (circuits.includes(node) ? [] : opTitle(hugr.op(node)))),
  );
  const tops = circuits.filter(isTop).map((node) => topOf(draft, node, names));
  const rules = circuits.filter((node) => isRuleSide(hugr, node));

  const made: number[] = [];
  const source = buildModule((m) => {
    const helpers = new Helpers(m);
    for (const { name, design } of tops) made.push(defineCircuit(m, helpers, name, design).node);
  });
  draft.removeNodes(circuits);
  const copies = insertHugr(source, draft, hugr.root, { top: source.root });
  if (!copies.ok) return draft.decline(explainInsertRefusal(copies.error));
  for (const [at, top] of tops.entries()) describe(draft, copies.value.get(made[at] as NodeId) ?? hugr.root, top);

  const changes = tops.map(({ name }) => `Lowered the circuit ${name}. Its first state comes from ${name}.initial.`);
  if (rules.length > 0) changes.push('Removed the rules for circuits, as no device is left.');
  if (document.tests.length > 0 && !document.modules.some((module) => hasCircuit(module.hugr))) {
    changes.push(`Removed ${counted(document.tests.length, 'stored test')}, which only a circuit can run.`);
    draft.apply({ kind: 'set-tests', tests: [] });
  }
  return { changes, remarks: [] };
}

/** Adds its name to those that are taken. */
function topOf(draft: Draft, node: NodeId, taken: Set<string>): Top {
  const { hugr } = draft;
  let name = opTitle(hugr.op(node));
  const compiled = compileCircuit(draft.document, draft.module, node);
  if (!compiled.ok) return draft.decline(`${name} cannot be lowered. ${compiled.error[0].message}`);
  while (taken.has(name) || taken.has(`${name}.initial`)) name += '_';
  taken.add(name).add(`${name}.initial`);
  return { name, design: compiled.value, isEntrypoint: hugr.hierarchy.isWithin(hugr.entrypoint, node) };
}

function describe(draft: Draft, func: NodeId, { design, isEntrypoint }: Top): void {
  const [input, output] = draft.hugr.children(func);
  draft.setValue(input, PORT_NAMES_KEY, ['state', ...design.inputs.map(({ name }) => name)]);
  draft.setValue(output, PORT_NAMES_KEY, ['state', ...design.outputs.map(({ name }) => name)]);
  if (isEntrypoint) draft.apply({ kind: 'set-entrypoint', module: draft.module, node: func });
}

function hasCircuit(hugr: Hugr): boolean {
  return circuitsIn(hugr).length > 0;
}
