/** Every pass, once. The command line and the window's menu both come from here. */

import { savedTick, storeRun } from '../../circuit/saved-run.ts';
import type { Draft } from '../../document/draft.ts';
import { isCircuit } from '../../hugr/annotations.ts';
import { lowerCircuits } from '../circuit/lower.ts';
import type { Pass, Report } from '../rewrite.ts';
import { cancelGates } from '../rules/cancel-gates.ts';
import { foldConstants } from './fold-constants.ts';
import { inlineCalls } from './inline-calls.ts';
import { inlineDfgs } from './inline-dfg.ts';
import { lowerOperations } from './lower.ts';
import type { PassName } from './names.ts';
import { removeDead } from './remove-dead.ts';
import { callsIn, functionsOf } from './scope.ts';

/** Each needs a valid module, and leaves it valid. */
export const PASSES: Readonly<Record<PassName, Pass>> = {
  'inline-dfg': reshapingUses(inlineDfgs),
  'inline-calls': reshapingUses(inlineCalls),
  'fold-constants': foldConstants,
  'remove-dead': reshapingUses(removeDead),
  'cancel-gates': cancelGates,
  lower: (draft) => joined([lowerOperations(draft), lowerCircuits(draft)]),
};

function joined(reports: readonly Report[]): Report {
  return { changes: reports.flatMap(({ changes }) => changes), remarks: reports.flatMap(({ remarks }) => remarks) };
}

/** A saved run tells the uses of a subcircuit apart by their order, which these passes may change. */
function reshapingUses(pass: Pass): Pass {
  return (draft: Draft) => {
    const { hugr } = draft;
    const isAtRisk = functionsOf(hugr).some(
      (node) => isCircuit(hugr, node) && savedTick(hugr, node) !== undefined && callsIn(hugr, node).length > 0,
    );
    const report = pass(draft);
    if (!isAtRisk || report.changes.length === 0) return report;
    storeRun(draft, undefined);
    return { ...report, changes: [...report.changes, 'Forgot the saved run, which no longer fits the circuit.'] };
  };
}
