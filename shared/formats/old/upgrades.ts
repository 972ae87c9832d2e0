/** The account of what was done to an older file: one note for each kind of upgrade, with how often it applied. */

import { counted } from '../../base/counted.ts';
import type { Problem } from '../../hugr/problem.ts';

/** A note's code is `upgraded-` and its key. */
const WORDING = {
  envelope: () => 'the file has no envelope, and gets one when it is saved.',
  version: (n) => `read ${counted(n, 'module')} in an early version of the JSON format.`,
  root: (n) => `put a module round ${counted(n, 'graph')}. The old root is the entrypoint, and node numbers moved up.`,
  bounds: (n) => `read ${counted(n, 'Eq bound')} as copyable.`,
  'opaque-arguments': (n) =>
    `read ${counted(n, 'opaque argument or parameter', 'opaque arguments and parameters')} as text.`,
  sequences: (n) => `read ${counted(n, 'Sequence argument')} in today's form, as a list or a tuple.`,
  'extension-sets': (n) => `dropped ${counted(n, 'extension set')}, which HUGR no longer tracks.`,
  'extension-parameters': (n) =>
    `turned ${counted(n, 'use')} of an extension set as an argument or parameter into a list of names.`,
  operations: (n) => `respelled ${counted(n, 'core operation')} such as CustomOp and MakeTuple.`,
  lifts: (n) => `turned ${counted(n, 'Lift')} into a graph that passes its values through.`,
  constants: (n) => `respelled ${counted(n, 'constant')}.`,
  'function-constants': (n) => `made a function definition of ${counted(n, 'function constant')}.`,
  'nested-functions': (n) => `moved ${counted(n, 'nested function')} up to the module.`,
  names: (n) => `gave today's name to ${counted(n, 'mention')} of a renamed extension, such as tket2.quantum.`,
  arrays: (n) =>
    `moved ${counted(n, 'use')} of copyable arrays to collections.value_array, as today's arrays are linear.`,
  definitions: (n) => `completed ${counted(n, 'extension definition')} with versions and today's fields.`,
  lowerings: (n) =>
    `left out ${counted(n, 'lowering')} of an extension's operation, stored in a form that is no longer read.`,
  'retired-extensions': (n) =>
    `embedded a definition of ${counted(n, 'extension')} that HUGR or TKET has since removed or changed.`,
  signatures: (n) => `fitted ${counted(n, 'standard operation')} to today's arguments and ports.`,
  'order-edges': (n) => `moved ${counted(n, 'order edge')} from an unused output to the order port.`,
} satisfies Record<string, (count: number) => string>;

export type UpgradeKind = keyof typeof WORDING;

export class Upgrades {
  private readonly counts = new Map<UpgradeKind, number>();
  private readonly failures: Problem[] = [];

  record(kind: UpgradeKind): void {
    this.counts.set(kind, this.count(kind) + 1);
  }

  /** Something that could not be upgraded. */
  report(problem: Problem): void {
    this.failures.push(problem);
  }

  private count(kind: UpgradeKind): number {
    return this.counts.get(kind) ?? 0;
  }

  /** Those that applied, in a fixed order. */
  get kinds(): UpgradeKind[] {
    return (Object.keys(WORDING) as UpgradeKind[]).filter((kind) => this.counts.has(kind));
  }

  /** Lacking an envelope says nothing of what is inside. */
  get isOlder(): boolean {
    return this.kinds.some((kind) => kind !== 'envelope');
  }

  notes(): Problem[] {
    const done = this.kinds.map(
      (kind): Problem => ({
        severity: 'info',
        code: `upgraded-${kind}`,
        message: `Older HUGR: ${WORDING[kind](this.count(kind))}`,
      }),
    );
    return [...done, ...this.failures];
  }
}
