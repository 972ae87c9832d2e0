/** Problems, gathered onto the things in a scene that show them. */

import { portId, type Scene, standIn } from '../../shared/diagram/scene.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { linkId } from '../../shared/graph/ids.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import type { Problem } from '../../shared/hugr/problem.ts';

export interface Mark {
  readonly severity: 'error' | 'warning';
  /** The first few, worst first. */
  readonly messages: readonly string[];
  readonly count: number;
}

export interface NodeMarks {
  readonly node: Mark;
  readonly ports: readonly (readonly [id: string, mark: Mark])[];
}

export interface Marks {
  readonly nodes: ReadonlyMap<NodeId, NodeMarks>;
  readonly wires: ReadonlyMap<string, Mark>;
}

const MOST_MESSAGES = 4;

export function marksOf(scene: Scene, hugr: Hugr, module: number, problems: readonly Problem[]): Marks {
  const nodes = new Map<NodeId, Mark>();
  const ports = new Map<NodeId, Map<string, Mark>>();
  const wires = new Map<string, Mark>();
  for (const severity of ['error', 'warning'] as const) {
    for (const problem of problems) {
      if (problem.severity !== severity || (problem.module ?? 0) !== module || problem.node === undefined) continue;
      const add = <Key>(marks: Map<Key, Mark>, key: Key): void => {
        const mark = marks.get(key) ?? { severity, messages: [], count: 0 };
        const messages = [...mark.messages, problem.message].slice(0, MOST_MESSAGES);
        marks.set(key, { ...mark, messages, count: mark.count + 1 });
      };
      const bearers = [problem.node, ...(problem.nodes ?? [])].flatMap((node) => standIn(scene, hugr, node)?.id ?? []);
      for (const node of new Set(bearers)) add(nodes, node);
      for (const link of problem.links ?? []) add(wires, linkId(link));
      if (problem.port && scene.nodes.has(problem.node)) {
        const marks = ports.get(problem.node) ?? new Map<string, Mark>();
        ports.set(problem.node, marks);
        for (const offset of problem.offsets ?? [problem.port.offset])
          add(marks, portId(problem.port.direction, offset));
      }
    }
  }
  return { nodes: new Map([...nodes].map(([id, node]) => [id, { node, ports: [...(ports.get(id) ?? [])] }])), wires };
}

export function markText({ messages, count }: Mark): string {
  return [...messages, ...(count > messages.length ? [`And ${count - messages.length} more.`] : [])].join('\n');
}
