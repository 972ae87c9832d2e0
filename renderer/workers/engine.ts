/** The worker's side: a replica of the page's document, fed the same edits, on which all checking and simulation run. */

import { builtinRegistry } from '../../assets/builtins.ts';
import { Checker } from '../../shared/analysis/checker.ts';
import { carriesLowerings } from '../../shared/analysis/lowerings.ts';
import { fail, unwrap } from '../../shared/base/result.ts';
import type { Document } from '../../shared/document/document.ts';
import { applyAll, type Edit } from '../../shared/document/edit.ts';
import { prepareFormats } from '../../shared/formats/read.ts';
import { restore, reviveEdits, type Snapshot } from '../../shared/formats/snapshot.ts';
import type { Problem } from '../../shared/hugr/problem.ts';
import type { Control, Frame } from './circuit-protocol.ts';
import { CircuitRunner } from './circuit-runner.ts';
import type { ProgramControl, ProgramFrame } from './program-protocol.ts';
import { ProgramRunner } from './program-runner.ts';
import type { Answer, Question } from './questions.ts';

export type EngineRequest =
  | { readonly kind: 'load'; readonly revision: number; readonly snapshot: Snapshot }
  | { readonly kind: 'edits'; readonly revision: number; readonly edits: readonly Edit[] }
  | { readonly kind: 'ask'; readonly id: number; readonly question: Question }
  | { readonly kind: 'program'; readonly control: ProgramControl }
  | Control;

/** Each names the revision that it is about, so that the page can drop a late one. */
export type EngineReport = { readonly revision: number } & (
  | { readonly kind: 'problems'; readonly problems: readonly Problem[] }
  | { readonly kind: 'frame'; readonly frame: Frame }
  | { readonly kind: 'program'; readonly frame: ProgramFrame }
  | { readonly kind: 'answer'; readonly id: number; readonly answer: Answer }
);

interface Replica {
  readonly document: Document;
  readonly checker: Checker;
  readonly runner: CircuitRunner;
  readonly programs: ProgramRunner;
}

export class Engine {
  private readonly report: (report: EngineReport) => void;
  private replica: Replica | undefined;
  private revision = 0;
  private checkDue = false;

  constructor(report: (report: EngineReport) => void) {
    this.report = report;
  }

  handle(request: EngineRequest): void {
    if (request.kind === 'load') this.load(request.snapshot);
    else if (request.kind === 'edits') this.edit(reviveEdits(request.edits));
    else if (request.kind === 'ask') {
      const reply = (): void =>
        this.report({ kind: 'answer', revision: this.revision, id: request.id, answer: this.answer(request.question) });
      const mayDecompress =
        request.question.kind === 'launch' && this.replica && carriesLowerings(this.replica.document);
      if (mayDecompress) void prepareFormats().then(reply);
      else reply();
      return;
    } else {
      if (request.kind === 'program') this.replica?.programs.handle(request.control);
      else this.replica?.runner.handle(request);
      return;
    }
    this.revision = request.revision;
    this.checkSoon();
  }

  private answer(question: Question): Answer {
    if (!this.replica) return fail('No document is open.');
    const { runner, programs } = this.replica;
    if (question.kind === 'launch') return programs.launch(question);
    return question.kind === 'shots-csv' ? programs.csv(question.of) : runner.answer(question);
  }

  private load(snapshot: Snapshot): void {
    this.replica?.runner.stop();
    this.replica?.programs.stop();
    const document = restore(snapshot, builtinRegistry());
    const runner = new CircuitRunner(document, (frame) =>
      this.report({ kind: 'frame', revision: this.revision, frame }),
    );
    const checker = new Checker(document);
    const programs = new ProgramRunner(document, checker, (frame) =>
      this.report({ kind: 'program', revision: this.revision, frame }),
    );
    this.replica = { document, checker, runner, programs };
  }

  private edit(edits: readonly Edit[]): void {
    if (!this.replica) return;
    unwrap(applyAll(this.replica.document, edits));
    this.replica.checker.update(edits);
    this.replica.runner.edited(edits);
    this.replica.programs.edited(edits);
  }

  /** Waits for the edits already queued, so a burst of them is checked once. */
  private checkSoon(): void {
    if (this.checkDue) return;
    this.checkDue = true;
    setTimeout(() => {
      this.checkDue = false;
      this.report({ kind: 'problems', revision: this.revision, problems: this.replica?.checker.problems() ?? [] });
    });
  }
}
