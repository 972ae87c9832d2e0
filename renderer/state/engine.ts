/** Keeps the engine worker's replica in step with the document, and its answers in the stores. */

import { snapshot } from '../../shared/formats/snapshot.ts';
import type { Unsubscribe } from '../../shared/host.ts';
import type { EngineReport } from '../workers/engine.ts';
import { EngineLink } from '../workers/engine-link.ts';
import { useEditor } from './editor.ts';
import { startJob } from './jobs.ts';
import { notify } from './notices.ts';
import { useProblems } from './problems.ts';
import { attachSimulation, sendWatch, useSimulation } from './simulation.ts';
import { useView } from './view.ts';

export function startEngine(): Unsubscribe {
  let endJob: (() => void) | undefined;
  const settle = (): void => {
    endJob?.();
    endJob = undefined;
  };
  const halt = (message: string): void => {
    link.close();
    settle();
    attachSimulation(() => {});
    const problem = { severity: 'warning', code: 'not-checked', message } as const;
    useProblems.setState({ problems: [problem], revision: useEditor.getState().revision });
  };
  const expectProblems = (): void => {
    if (!useEditor.getState().file) return;
    endJob ??= startJob('Checking', () => halt('Checking was cancelled. It starts again with the next edit.'));
  };

  const load = (): void => {
    const { document, revision } = useEditor.getState();
    link.send({ kind: 'load', revision, snapshot: snapshot(document) });
    attachSimulation((control) => link.send(control));
    expectProblems();
  };
  const report = (answer: EngineReport): void => {
    if (answer.revision !== useEditor.getState().revision) return;
    if (answer.kind === 'frame') {
      useSimulation.setState({ frame: answer.frame });
      return;
    }
    useProblems.setState({ problems: answer.problems, revision: answer.revision });
    settle();
  };
  const link = new EngineLink({
    report,
    restarted: load,
    gaveUp: (cause) => {
      const message = `Checking and simulation have stopped (${cause}). Your document is safe and can be saved; they start again with the next edit.`;
      halt(message);
      notify('error', message);
    },
  });
  load();

  const stopEditor = useEditor.subscribe(({ revision, edits }, before) => {
    if (revision === before.revision) return;
    if (!edits) useProblems.setState({ problems: [] });
    if (!link.alive) link.restart();
    else if (edits?.every(({ kind }) => kind !== 'set-embedded')) link.send({ kind: 'edits', revision, edits });
    else load();
    expectProblems();
  });
  const stopView = useView.subscribe((view, before) => {
    if (view.region !== before.region || view.module !== before.module) sendWatch();
  });
  return () => {
    stopEditor();
    stopView();
    settle();
    link.close();
  };
}
