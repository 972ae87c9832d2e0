/** What `sim` and `test` tick: a file's circuit, or one device. */

import type { Result } from '../../shared/base/result.ts';
import { type Circuit, compileCircuit, compileDevice } from '../../shared/circuit/compile.ts';
import type { Design } from '../../shared/circuit/netlist/netlist.ts';
import { circuitsIn } from '../../shared/circuit/problems.ts';
import type { Document } from '../../shared/document/document.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { isInCircuit, isRuleSide } from '../../shared/hugr/annotations.ts';
import type { Hugr } from '../../shared/hugr/hugr.ts';
import { nodeTitle } from '../../shared/hugr/naming.ts';
import type { Problem } from '../../shared/hugr/problem.ts';
import { CommandFailure } from '../failure.ts';
import { loadDocument } from '../load.ts';
import { problemLines } from '../problem-line.ts';
import { chosenDevice, deviceHint } from './device.ts';

export interface DesignOptions {
  readonly extension: string[];
  readonly device?: string;
  readonly param: readonly string[];
}

export interface LoadedDesign {
  readonly document: Document;
  readonly design: Design;
  /** Absent for a lone device. */
  readonly circuit?: Circuit & { readonly hugr: Hugr };
}

/** Warnings go to standard error. */
export async function loadDesign(path: string, options: DesignOptions): Promise<LoadedDesign> {
  if (options.device === undefined && options.param.length > 0) {
    throw new CommandFailure(2, '--param sets a parameter of one device, so it needs --device.');
  }
  const { document, notes } = await loadDocument(path, options);
  const faults = document.loadedSources.problems.filter(({ severity }) => severity === 'error');
  // A project may hold a half-edited extension that its circuit does not need.
  if (faults.length > 0 && (options.device !== undefined || document.modules.length === 0)) {
    throw new CommandFailure(1, problemLines(path, faults));
  }
  warn(path, [...notes, ...faults]);

  if (options.device !== undefined) {
    const device = chosenDevice(path, document, options.device, options.param);
    return { document, design: compiled(path, compileDevice(device, options.device)) };
  }
  const { module, region } = chosenCircuit(path, document);
  const circuit = compiled(path, compileCircuit(document, module, region));
  warn(path, circuit.warnings);
  return { document, design: circuit, circuit: { ...circuit, hugr: document.modules[module].hugr } };
}

/** An entrypoint that is a circuit, or else the only circuit. */
export function chosenCircuit(path: string, document: Document): { readonly module: number; readonly region: NodeId } {
  const entered = document.modules.flatMap(({ hugr }, module) => {
    const { entrypoint } = hugr;
    return isInCircuit(hugr, entrypoint) && hugr.boundary(entrypoint) ? [{ hugr, module, region: entrypoint }] : [];
  });
  const all = document.modules.flatMap(({ hugr }, module) =>
    circuitsIn(hugr).flatMap((region) => (isRuleSide(hugr, region) ? [] : [{ hugr, module, region }])),
  );
  const candidates = entered.length > 0 ? entered : all;
  if (candidates.length === 1) return candidates[0];
  if (candidates.length > 1) {
    const names = candidates.map(({ hugr, region }) => nodeTitle(hugr, region)).join(', ');
    throw new CommandFailure(2, `${path} has several circuits (${names}). Make one of them the entrypoint.`);
  }
  if (document.modules.length > 0) {
    throw new CommandFailure(2, `${path} is not a circuit: none of its functions is one, so there is nothing to tick.`);
  }
  throw new CommandFailure(2, `${path} has no circuit in it. Choose a device with --device. ${deviceHint(document)}`);
}

export function compiled<T>(path: string, result: Result<T, readonly Problem[]>): T {
  if (result.ok) return result.value;
  throw new CommandFailure(1, problemLines(path, result.error));
}

export function warn(path: string, problems: readonly Problem[]): void {
  if (problems.length > 0) console.error(problemLines(path, problems));
}
