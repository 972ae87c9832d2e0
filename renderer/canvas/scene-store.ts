/** The scene on the canvas, kept in step with the document and the view. */

import { create } from 'zustand';
import { withComments } from '../../shared/diagram/comments.ts';
import { partOfPlan } from '../../shared/diagram/placing.ts';
import { planDiagram, planInSteps } from '../../shared/diagram/plan.ts';
import type { Scene } from '../../shared/diagram/scene.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import type { Unsubscribe } from '../../shared/host.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { useEditor } from '../state/editor.ts';
import { startJob } from '../state/jobs.ts';
import { notify } from '../state/notices.ts';
import { useView } from '../state/view.ts';
import { layoutWorker } from '../workers/layout.ts';
import { compose, hurry } from './composing.ts';
import { nextTask } from './next-task.ts';

interface SceneState {
  /** It stays up while the next is laid out, so it may show nodes that are gone. */
  readonly scene: Scene | undefined;
  /** The graph that the scene is of. */
  readonly hugr: Hugr | undefined;
  /** Whether the scene is that of the present document and view. */
  readonly settled: boolean;
}

export const useScene = create<SceneState>(() => ({ scene: undefined, hugr: undefined, settled: false }));

/** Planning gives the page its thread back this often. */
const SLICE_MS = 20;
/** ELK loads once the first picture has been painted. */
const WARM_UP_MS = 300;

/** Some siblings of the present view, laid out by themselves. */
export function layOutApart(parent: NodeId, nodes: ReadonlySet<NodeId>): Promise<Scene> {
  return compose(partOfPlan(planDiagram(useEditor.getState().document, useView.getState()), parent, nodes));
}

export function followScene(): Unsubscribe {
  let latest = new AbortController();

  const draw = async (signal: AbortSignal): Promise<void> => {
    // The document and the view change one after the other, and both must have done so.
    await nextTask();
    if (signal.aborted) return;
    const view = useView.getState();
    const { document } = useEditor.getState();
    const finish = startJob('Laying out', hurry);
    signal.addEventListener('abort', finish);
    try {
      const scene = await compose(
        await inSlices(planInSteps(document, view), signal),
        signal,
        useScene.getState().scene,
      );
      if (!signal.aborted) useScene.setState({ scene: withComments(scene, view.hugr), hugr: view.hugr, settled: true });
      setTimeout(() => layoutWorker.warmUp(), WARM_UP_MS);
    } catch (error) {
      if (signal.aborted) return;
      useScene.setState({ scene: undefined, settled: true });
      notify('error', `This region could not be drawn: ${error instanceof Error ? error.message : error}`);
    } finally {
      finish();
    }
  };
  const redraw = (): void => {
    latest.abort();
    latest = new AbortController();
    // Another graph's nodes must not stay on the canvas, where their numbers would now mean something else.
    const isOther = useScene.getState().hugr !== useView.getState().hugr;
    useScene.setState({ settled: false, ...(isOther && { scene: undefined }) });
    void draw(latest.signal);
  };

  const stops = [
    useEditor.subscribe((now, before) => now.revision !== before.revision && redraw()),
    useView.subscribe((now, before) => {
      if (
        (['hugr', 'region', 'expanded', 'raw', 'foldTuples', 'withValues', 'layouts'] as const).some(
          (key) => now[key] !== before[key],
        )
      )
        redraw();
    }),
  ];
  return () => {
    for (const stop of stops) stop();
    latest.abort();
  };
}

async function inSlices<T>(steps: Generator<void, T>, signal: AbortSignal): Promise<T> {
  for (let since = performance.now(); ; ) {
    const step = steps.next();
    if (performance.now() - since > SLICE_MS) {
      await nextTask();
      signal.throwIfAborted();
      since = performance.now();
    }
    if (step.done) return step.value;
  }
}

/** The scene of the present document and view, once it is laid out; absent when it could not be. */
export function settledScene(): Promise<Scene | undefined> {
  return new Promise((resolve) => {
    const check = ({ scene, settled }: SceneState): void => {
      if (!settled) return;
      stop();
      resolve(scene);
    };
    const stop = useScene.subscribe(check);
    check(useScene.getState());
  });
}
