/** The rules that a circuit has beyond those of a HUGR. */

import type { Document } from '../document/document.ts';
import type { NodeId } from '../graph/ids.ts';
import { isCircuit } from '../hugr/annotations.ts';
import type { Hugr } from '../hugr/hugr.ts';
import type { Problem } from '../hugr/problem.ts';
import { elaborate } from './elaborate.ts';
import { INVALID_GRAPH } from './element.ts';
import { loopProblem, schedule } from './schedule.ts';

/** Whatever stops or weakens the module's circuits, but for what the HUGR validator reports. */
export function circuitProblems(document: Document, module: number): Problem[] {
  const { hugr } = document.modules[module];
  const circuits = circuitsIn(hugr);
  // A subcircuit is checked along with its user, so those that nothing calls go first.
  const isCalled = (node: NodeId): number => Number(hugr.graph.linksOutOf(node).length > 0);
  const checked = new Set<NodeId>();
  const problems: Problem[] = [];
  for (const circuit of circuits.sort((a, b) => isCalled(a) - isCalled(b))) {
    if (checked.has(circuit)) continue;
    const elaboration = elaborate(hugr, document.registry, circuit);
    for (const region of elaboration.functions) checked.add(region);
    for (const problem of elaboration.problems) if (problem.code !== INVALID_GRAPH) problems.push(problem);
    for (const loop of schedule(elaboration.signals).loops) problems.push(loopProblem(hugr, loop));
  }
  return distinctProblems(problems, module);
}

/** The module's circuit functions, in order. */
export function circuitsIn(hugr: Hugr): NodeId[] {
  return hugr.children(hugr.root).filter((node) => isCircuit(hugr, node));
}

/** Each problem once, however many uses of a subcircuit showed it, and marked with its module. */
export function distinctProblems(problems: readonly Problem[], module: number): Problem[] {
  const distinct = new Map<string, Problem>();
  for (const problem of problems) {
    const wires = problem.links?.map(({ to }) => `${to.node}:${to.offset}`).sort();
    const key = `${problem.code} ${wires ?? [problem.node, problem.port?.offset]}`;
    if (!distinct.has(key)) distinct.set(key, { ...problem, module });
  }
  return [...distinct.values()];
}
