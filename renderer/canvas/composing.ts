/** Where the canvas's layouts are worked out: by ELK in its worker, on the page, or in the arranger's worker. */

import { composeScene } from '../../shared/diagram/compose.ts';
import type { Brief } from '../../shared/diagram/layout/arranger.ts';
import { Arranger } from '../../shared/diagram/layout/arranger.ts';
import type { Arrangement } from '../../shared/diagram/layout/sketch.ts';
import type { Plan } from '../../shared/diagram/plan.ts';
import { isLarge } from '../../shared/diagram/plan.ts';
import type { Scene } from '../../shared/diagram/scene.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { useView } from '../state/view.ts';
import { arrangeInWorker } from '../workers/arranger.ts';
import { layoutWorker } from '../workers/layout.ts';
import { nextTask } from './next-task.ts';

/** Wires are routed among more boxes than these only off the page's thread. */
const MOST_ON_PAGE = 250;

let waitsForElk = true;
let withElk = newArranger();
const withoutElk = new Arranger(async () => undefined);
/** The regions that were laid out in a hurry. ELK would move all their nodes, so it is not asked about them later. */
const hurried = new WeakMap<Hugr, Set<NodeId>>();

function newArranger(): Arranger {
  return new Arranger(async (graph) => (waitsForElk ? layoutWorker.layOut(graph) : undefined));
}

/** What is being laid out, or is laid out next, takes the layered layout. It keeps that until `forgetLayouts`. */
export function hurry(): void {
  waitsForElk = false;
  layoutWorker.stop();
}

export function forgetLayouts(): void {
  withElk = newArranger();
  hurried.delete(useView.getState().hugr);
}

/** Lays a new version of a graph out as the old was. `again` finds nodes of the old in the new. */
export function carryLayouts(old: Hugr, hugr: Hugr, again: (nodes: NodeId[]) => NodeId[]): void {
  hurried.set(hugr, new Set(again([...(hurried.get(old) ?? [])])));
}

/** The plan is of the graph in view. */
export async function compose(plan: Plan, signal?: AbortSignal, previous?: Scene): Promise<Scene> {
  const { hugr } = useView.getState();
  const isFar = isLarge(plan);
  const arrange = async (brief: Brief, region: NodeId): Promise<Arrangement> => {
    if (isFar || brief.sketch.boxes.length > MOST_ON_PAGE) return arrangeInWorker(brief);
    const arrangement = await (waitsForElk && !hurried.get(hugr)?.has(region) ? withElk : withoutElk).arrange(brief);
    if (!waitsForElk) hurried.set(hugr, (hurried.get(hugr) ?? new Set<NodeId>()).add(region));
    return arrangement;
  };
  const scene = await composeScene(plan, { arrange }, signal, previous);
  waitsForElk = true;
  if (isFar) await nextTask();
  return scene;
}
