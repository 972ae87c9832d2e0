/** All of a document's problems, kept up to date as it is edited: its extension files, HUGR's rules and a circuit's. */

import { circuitProblems } from '../circuit/problems.ts';
import type { Document } from '../document/document.ts';
import type { Edit, ModuleEdit } from '../document/edit.ts';
import type { NodeId } from '../graph/ids.ts';
import { CIRCUIT_KEY } from '../hugr/annotations.ts';
import type { Problem } from '../hugr/problem.ts';
import type { Registry } from '../hugr/registry.ts';
import { Validator } from '../hugr/validate/validator.ts';
import { definitionProblems } from './definitions.ts';
import { loweringProblems } from './lowerings.ts';

interface ModuleState {
  readonly validator: Validator;
  /** The registry that the validator was made with. Under another, nothing that it knows holds. */
  readonly registry: Registry;
  readonly relinked: Set<NodeId>;
  readonly reshaped: Set<NodeId>;
  /** Absent after an edit. */
  problems?: readonly Problem[] | undefined;
}

export class Checker {
  private readonly document: Document;
  private readonly states = new Map<number, ModuleState>();
  private definitions: { readonly registry: Registry; readonly problems: readonly Problem[] } | undefined;

  constructor(document: Document) {
    this.document = document;
  }

  /** Notes edits that were applied to the document. The work waits until the problems are asked for. */
  update(edits: readonly Edit[]): void {
    for (const edit of edits) {
      if (!('module' in edit) || edit.kind === 'set-position') continue;
      const state = this.states.get(edit.module);
      if (state) note(state, edit);
    }
  }

  problems(): readonly Problem[] {
    const { loadedSources, modules } = this.document;
    if (this.definitions?.registry !== loadedSources.registry) {
      this.definitions = { registry: loadedSources.registry, problems: definitionProblems(this.document) };
    }
    const inGraphs = modules.flatMap((_, module) => this.problemsOf(module));
    return [...loadedSources.problems, ...this.definitions.problems, ...loweringProblems(this.document), ...inGraphs];
  }

  private problemsOf(module: number): readonly Problem[] {
    const { document } = this;
    const { registry } = document;
    let state = this.states.get(module);
    if (state?.registry !== registry) {
      const validator = new Validator(document.modules[module].hugr, registry);
      state = { validator, registry, relinked: new Set(), reshaped: new Set() };
      this.states.set(module, state);
    } else if (!state.problems) {
      state.validator.update(state);
      state.relinked.clear();
      state.reshaped.clear();
    }
    state.problems ??= [...state.validator.problems(), ...circuitProblems(document, module)].map((problem) =>
      module === 0 ? problem : { ...problem, module },
    );
    return state.problems;
  }
}

function note(state: ModuleState, edit: ModuleEdit): void {
  state.problems = undefined;
  if ('link' in edit) state.relinked.add(edit.link.from.node).add(edit.link.to.node);
  // The entrypoint and names are read afresh for every report.
  else if (edit.kind === 'set-metadata' ? edit.key === CIRCUIT_KEY : edit.kind !== 'set-entrypoint') {
    state.reshaped.add(edit.node);
  }
}
