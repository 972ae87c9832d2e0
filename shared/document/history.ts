/** Undo and redo. It holds edits, not copies of the document, and knows whether the document is as it was saved. */

import { unwrap } from '../base/result.ts';
import type { Document } from './document.ts';
import type { Change } from './draft.ts';
import { applyAll, type Edit } from './edit.ts';

interface Step {
  readonly label: string;
  /** What takes the document across this step, from the side that it is on now. */
  readonly edits: readonly Edit[];
  /** Names the state after the step. */
  readonly state: number;
}

export class History {
  private readonly document: Document;
  private readonly done: Step[] = [];
  private undone: Step[] = [];
  private states = 0;
  private savedState = 0;
  private mergeKey: string | undefined;

  constructor(document: Document) {
    this.document = document;
  }

  /** Names the document's present content: undoing back to it gives the same number. */
  get state(): number {
    return this.done.at(-1)?.state ?? 0;
  }

  get dirty(): boolean {
    return this.state !== this.savedState;
  }

  get undoLabel(): string | undefined {
    return this.done.at(-1)?.label;
  }

  get redoLabel(): string | undefined {
    return this.undone.at(-1)?.label;
  }

  /** Notes a change that has been applied. Changes in a row with the same `merge` key make one step. */
  record(label: string, change: Change, merge?: string): void {
    if (change.edits.length === 0) return;
    const earlier = merge !== undefined && merge === this.mergeKey && this.dirty ? this.done.pop() : undefined;
    this.done.push({ label, edits: [...change.inverse, ...(earlier?.edits ?? [])], state: ++this.states });
    this.undone = [];
    this.mergeKey = merge;
  }

  /** Gives the edits that it applied, for the replica. */
  undo(): readonly Edit[] {
    return this.cross(this.done, this.undone);
  }

  redo(): readonly Edit[] {
    return this.cross(this.undone, this.done);
  }

  /** `state` is the one that was written, which need not be the present one by the time the disk answers. */
  markSaved(state: number): void {
    this.savedState = state;
  }

  /** For a document that came from a backup: no state that it can be undone to is the saved one. */
  markUnsaved(): void {
    this.savedState = -1;
  }

  private cross(from: Step[], to: Step[]): readonly Edit[] {
    const step = from.pop();
    if (!step) return [];
    to.push({ ...step, edits: unwrap(applyAll(this.document, step.edits)) });
    this.mergeKey = undefined;
    return step.edits;
  }
}
