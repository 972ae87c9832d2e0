/** The scene that an export draws. Where it can be, it is the very one on the canvas. */

import { fail, ok, type Result } from '../../shared/base/result.ts';
import { withComments } from '../../shared/diagram/comments.ts';
import { regionsToDepth } from '../../shared/diagram/depth.ts';
import { excerpt } from '../../shared/diagram/excerpt.ts';
import type { Annotations } from '../../shared/diagram/figure.ts';
import { planDiagram } from '../../shared/diagram/plan.ts';
import type { Scene } from '../../shared/diagram/scene.ts';
import { readingsOf } from '../../shared/diagram/values.ts';
import { compose } from '../canvas/composing.ts';
import { settledScene } from '../canvas/scene-store.ts';
import { useEditor } from '../state/editor.ts';
import { askEngine, shownCircuit } from '../state/simulation.ts';
import { useView } from '../state/view.ts';
import type { Subject } from './choices.ts';

export interface Diagram {
  readonly scene: Scene;
  readonly annotations: Annotations;
}

/** A refusal is a sentence. */
export async function diagramOf(subject: Subject, signal?: AbortSignal): Promise<Result<Diagram, string>> {
  const { hugr, selectedNodes } = useView.getState();
  const { scope, types, numbers, values } = subject;
  try {
    const whole = await sceneOf(subject, signal);
    if (!whole) return fail('The canvas has no diagram to export.');
    const scene = scope === 'selection' ? excerpt(whole, selectedNodes) : whole;
    if (scope === 'selection' && scene.nodes.size === 0) return fail('None of the selected nodes is drawn.');
    if (!values || !shownCircuit()) return ok({ scene, annotations: { types, numbers } });
    const answer = await askEngine({ kind: 'values', readings: readingsOf(scene, hugr) });
    if (!answer.ok) return fail(`There are no values to show. ${answer.error}`);
    return ok({ scene, annotations: { types, numbers, values: answer.value } });
  } catch (error) {
    return fail(`This could not be drawn: ${error instanceof Error ? error.message : error}`);
  }
}

async function sceneOf({ scope, depth, types }: Subject, signal: AbortSignal | undefined): Promise<Scene | undefined> {
  const shown = await settledScene();
  const view = useView.getState();
  const { hugr } = view;
  const region = scope === 'module' ? hugr.root : view.region;
  if (region === view.region && depth === 'shown' && !types) return shown;

  const opened =
    depth === 'shown' ? view.expanded : regionsToDepth(hugr, region, depth === 'readable' ? undefined : depth);
  const around = scope === 'selection' ? [...view.selectedNodes].flatMap((node) => hugr.hierarchy.ancestors(node)) : [];
  // A list of closed functions says little, so each is opened, as is the way to the region in view.
  const inView =
    depth === 'shown' && scope === 'module'
      ? [...hugr.children(hugr.root), view.region, ...hugr.hierarchy.ancestors(view.region)]
      : [];
  const expanded = new Set([...opened, ...around, ...inView]);
  const plan = planDiagram(useEditor.getState().document, { ...view, region, expanded, withTypes: types });
  return withComments(await compose(plan, signal, shown), hugr);
}
