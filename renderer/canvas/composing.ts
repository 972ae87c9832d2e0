/** Where the canvas's layouts are worked out: by ELK in its worker, on the page, or in the arranger's worker. */

import { composeScene } from '../../shared/diagram/compose.ts';
import type { Brief } from '../../shared/diagram/layout/arranger.ts';
import { Arranger } from '../../shared/diagram/layout/arranger.ts';
import type { Arrangement } from '../../shared/diagram/layout/sketch.ts';
import type { Plan } from '../../shared/diagram/plan.ts';
import { isLarge } from '../../shared/diagram/plan.ts';
import type { Scene } from '../../shared/diagram/scene.ts';
import { arrangeInWorker } from '../workers/arranger.ts';
import { layoutWorker } from '../workers/layout.ts';
import { nextTask } from './next-task.ts';

/** Wires are routed among more boxes than these only off the page's thread. */
const MOST_ON_PAGE = 250;

let waitsForElk = true;
let onPage = newArranger();

function newArranger(): Arranger {
  return new Arranger(async (graph) => (waitsForElk ? layoutWorker.layOut(graph) : undefined));
}

/** What is being laid out, or is laid out next, takes the layered layout. It keeps that until `forgetLayouts`. */
export function hurry(): void {
  waitsForElk = false;
  layoutWorker.stop();
}

export function forgetLayouts(): void {
  onPage = newArranger();
}

export async function compose(plan: Plan, signal?: AbortSignal, previous?: Scene): Promise<Scene> {
  const isFar = isLarge(plan);
  const arrange = (brief: Brief): Promise<Arrangement> =>
    isFar || brief.sketch.boxes.length > MOST_ON_PAGE ? arrangeInWorker(brief) : onPage.arrange(brief);
  const scene = await composeScene(plan, { arrange }, signal, previous);
  waitsForElk = true;
  if (isFar) await nextTask();
  return scene;
}
