/** Keeps the engine worker's replica in step with the document, and its answers in the stores. */

import { fail } from '../../shared/base/result.ts';
import { snapshot } from '../../shared/formats/snapshot.ts';
import type { Unsubscribe } from '../../shared/host.ts';
import type { EngineReport } from '../workers/engine.ts';
import { EngineLink } from '../workers/engine-link.ts';
import { useEditor } from './editor.ts';
import { startJob } from './jobs.ts';
import { notify } from './notices.ts';
import { useProblems } from './problems.ts';
import { answerQuestion, attachSimulation, sendWatch, useSimulation } from './simulation.ts';
import { useView } from './view.ts';
import { sendBreakpoints, useWatchState, watches } from './watches.ts';

export function startEngine(): Unsubscribe {
  let endJob: (() => void) | undefined;
  const settle = (): void => {
    endJob?.();
    endJob = undefined;
  };
  const halt = (message: string): void => {
    link.close();
    settle();
    attachSimulation(undefined);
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
    attachSimulation((request) => link.send(request));
    // The view and the document change one after the other, and both must have done so.
    queueMicrotask(sendBreakpoints);
    expectProblems();
  };
  const report = (answer: EngineReport): void => {
    if (answer.kind === 'answer') {
      const isLate = answer.revision !== useEditor.getState().revision;
      answerQuestion(answer.id, isLate ? fail('The circuit was changed meanwhile. Try again.') : answer.answer);
      return;
    }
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
    if (!edits) useWatchState.setState({ circuits: new Map() });
    if (!link.alive) link.restart();
    else if (edits?.every(({ kind }) => kind !== 'set-embedded')) link.send({ kind: 'edits', revision, edits });
    else load();
    // A CPU's lines may have moved.
    if (edits && watches().stops.length > 0) sendBreakpoints();
    expectProblems();
  });
  const stopView = useView.subscribe((view, before) => {
    if (view.region !== before.region || view.module !== before.module || view.calls !== before.calls) sendWatch();
  });
  return () => {
    stopEditor();
    stopView();
    settle();
    link.close();
  };
}
