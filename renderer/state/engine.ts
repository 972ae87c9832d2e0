/** Keeps a worker's replica in step with each open document, and the answers about the one in front in the stores. */

import { fail } from '../../shared/base/result.ts';
import type { Document } from '../../shared/document/document.ts';
import { snapshot } from '../../shared/formats/snapshot.ts';
import type { Unsubscribe } from '../../shared/host.ts';
import type { EngineReport } from '../workers/engine.ts';
import { EngineLink } from '../workers/engine-link.ts';
import { useEditor } from './editor.ts';
import { startJob } from './jobs.ts';
import { sendNodeBreakpoints } from './node-breakpoints.ts';
import { notify } from './notices.ts';
import { useProblems } from './problems.ts';
import { attachProgram, currentRun, sendProgramWatch, showProgramFrame } from './program.ts';
import { answerQuestion, attachSimulation, sendWatch, showFrame, useSimulation } from './simulation.ts';
import { openEditors, useTabs } from './tabs.ts';
import { useView } from './view.ts';
import { sendBreakpoints, useWatchState, watches } from './watches.ts';

export function startEngine(): Unsubscribe {
  // A document keeps its worker while another is in front, so that its run waits for it.
  const links = new Map<Document, EngineLink>();
  const watched = new WeakMap<Document, ReturnType<typeof useWatchState.getState>['circuits']>();
  let endJob: (() => void) | undefined;
  const settle = (): void => {
    endJob?.();
    endJob = undefined;
  };
  const halt = (message: string): void => {
    link.close();
    settle();
    attachSimulation(undefined);
    attachProgram(undefined);
    const problem = { severity: 'warning', code: 'not-checked', message } as const;
    useProblems.setState({ problems: [problem], revision: useEditor.getState().revision });
  };
  const expectProblems = (): void => {
    if (!useEditor.getState().file) return;
    endJob ??= startJob('Checking', () => halt('Checking was cancelled. It starts again with the next edit.'));
  };

  const attach = (): void => {
    attachSimulation((request) => link.send(request));
    attachProgram((control) => link.send({ kind: 'program', control }));
    // The view and the document change one after the other, and both must have done so.
    queueMicrotask(sendBreakpoints);
    queueMicrotask(sendNodeBreakpoints);
    expectProblems();
  };
  const load = (): void => {
    const { document, revision } = useEditor.getState();
    link.send({ kind: 'load', revision, snapshot: snapshot(document) });
    attach();
  };
  const report = (answer: EngineReport): void => {
    if (answer.kind === 'answer') {
      const isLate = answer.revision !== useEditor.getState().revision;
      answerQuestion(answer.id, isLate ? fail('The document was changed meanwhile. Try again.') : answer.answer);
      return;
    }
    if (answer.revision !== useEditor.getState().revision) return;
    if (answer.kind === 'frame') {
      showFrame(answer.frame);
      return;
    }
    if (answer.kind === 'program') {
      showProgramFrame(answer.frame);
      return;
    }
    useProblems.setState({ problems: answer.problems, revision: answer.revision });
    settle();
  };
  const connect = (): EngineLink => {
    const made: EngineLink = new EngineLink({
      report: (answer) => made === link && report(answer),
      restarted: () => (made === link ? load() : made.close()),
      gaveUp: (cause) => {
        if (made !== link) return;
        const message = `Checking and simulation have stopped (${cause}). Your document is safe and can be saved; they start again with the next edit.`;
        halt(message);
        notify('error', message);
      },
    });
    return made;
  };
  const isOpen = (document: Document): boolean => openEditors().some((editor) => editor.document === document);
  const bringToFront = (document: Document, revision: number, left: Document): void => {
    watched.set(left, useWatchState.getState().circuits);
    useWatchState.setState({ circuits: watched.get(document) ?? new Map() });
    useProblems.setState({ problems: [] });
    if (useSimulation.getState().frame.running) link.send({ kind: 'pause' });
    if (currentRun()?.phase === 'running') link.send({ kind: 'program', control: { kind: 'pause' } });
    const own = links.get(document);
    links.delete(document);
    if (isOpen(left)) links.set(left, link);
    else if (own) link.close();
    link = own ?? (isOpen(left) ? connect() : link);
    if (!link.alive) link.restart();
    else if (!own) load();
    else {
      link.send({ kind: 'edits', revision, edits: [] });
      attach();
    }
  };
  let link = connect();

  const stops = [
    useEditor.subscribe(({ document, revision, edits }, before) => {
      if (revision === before.revision) return;
      if (!edits) {
        bringToFront(document, revision, before.document);
        return;
      }
      if (!link.alive) link.restart();
      else if (edits.every(({ kind }) => kind !== 'set-embedded')) link.send({ kind: 'edits', revision, edits });
      else load();
      // A CPU's lines may have moved.
      if (watches().stops.length > 0) sendBreakpoints();
      expectProblems();
    }),
    useView.subscribe((view, before) => {
      if (view.region !== before.region || view.module !== before.module || view.calls !== before.calls) sendWatch();
      if (view.module !== before.module || view.raw !== before.raw || view.foldTuples !== before.foldTuples)
        sendProgramWatch();
    }),
    useTabs.subscribe(() => {
      for (const [document, waiting] of links) {
        // A tab on its way to the front is, for a moment, neither parked nor in the editor.
        queueMicrotask(
          () => links.get(document) === waiting && !isOpen(document) && links.delete(document) && waiting.close(),
        );
      }
    }),
  ];
  return () => {
    for (const stop of stops) stop();
    settle();
    for (const one of [link, ...links.values()]) one.close();
  };
}
