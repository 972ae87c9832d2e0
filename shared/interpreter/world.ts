/** All that operations act on apart from their wires: qubits, results, cells and randomness. */

import { counted } from '../base/counted.ts';
import { Chance, type ChanceState } from './chance.ts';
import { type Datum, Qubit } from './datum.ts';
import { Items } from './items.ts';
import { RUN_LIMITS } from './limits.ts';
import { Qubits, type QubitsSnapshot } from './quantum/qubits.ts';
import type { Report } from './report.ts';
import { fault } from './stop.ts';
import type { Gate } from './unitary.ts';

export interface WorldOptions {
  /** A safe integer. */
  readonly seed: number;
  /** How many qubits may be live at once. */
  readonly qubits?: number | undefined;
}

/** The part of the world that is replaced, never changed, so that a snapshot can share it. */
export interface Memory {
  readonly cells: Items<Datum>;
  /** The program's own random number generator, which it seeds before any use. */
  readonly generator: { readonly state: bigint; readonly increment: bigint };
  /** Qubits that every gate is controlled on, inside a controlled function. */
  readonly controls: readonly number[];
  /** Inside a function that is to be undone, gates are kept here in place of being applied. */
  readonly tape: Items<Gate> | undefined;
}

export interface WorldSnapshot {
  readonly qubits: QubitsSnapshot;
  readonly reports: Items<Report>;
  readonly memory: Memory;
  readonly measurements: number;
  readonly chance: ChanceState;
}

export class World {
  readonly qubits: Qubits = new Qubits();
  /** Outcomes that the user chose, by the number of measurements before each. Every one is possible. */
  readonly forced = new Map<number, 0 | 1>();
  reports: Items<Report> = new Items<Report>([]);
  memory: Memory = blankMemory();
  measurements = 0;
  shot = 0;

  private readonly options: WorldOptions;
  private readonly chance = new Chance();

  constructor(options: WorldOptions) {
    this.options = options;
    this.beginShot(0);
  }

  /** Gives the shot its own number and randomness, and changes nothing else. */
  beginShot(shot: number): void {
    this.shot = shot;
    this.chance.start(this.options.seed, shot);
  }

  report(report: Report): void {
    if (this.reports.length >= RUN_LIMITS.reports) {
      fault(`One shot may give at most ${counted(RUN_LIMITS.reports, 'result')}.`);
    }
    this.reports = this.reports.pushed(report);
  }

  /** Absent when no qubit is left. */
  allocate(): Qubit | undefined {
    this.mustBeFinal();
    if (this.qubits.count >= (this.options.qubits ?? RUN_LIMITS.qubits)) return undefined;
    return new Qubit(this.qubits.allocate());
  }

  /** The qubit's number in the state. Types rule out a freed one, except where an extension's types are too lax. */
  idOf({ id }: Qubit): number {
    return this.qubits.has(id) ? id : fault(`Qubit q${id} is used after it was freed.`);
  }

  measure(qubit: Qubit): 0 | 1 {
    this.mustBeFinal();
    const id = this.idOf(qubit);
    // The draw is made even for a forced outcome, so forcing one leaves the luck of the others alone.
    const drawn = this.chance.draw() < this.qubits.chanceOfOne(id) ? 1 : 0;
    const outcome = this.forced.get(this.measurements++) ?? drawn;
    this.qubits.collapse(id, outcome);
    return outcome;
  }

  snapshot(): WorldSnapshot {
    const { reports, memory, measurements } = this;
    return { qubits: this.qubits.snapshot(), reports, memory, measurements, chance: this.chance.state };
  }

  restore(snapshot: WorldSnapshot): void {
    this.qubits.restore(snapshot.qubits);
    this.reports = snapshot.reports;
    this.memory = snapshot.memory;
    this.measurements = snapshot.measurements;
    this.chance.state = snapshot.chance;
  }

  private mustBeFinal(): void {
    if (this.memory.tape) fault('A function that allocates, measures or frees a qubit cannot be run backwards.');
  }
}

function blankMemory(): Memory {
  return { cells: new Items<Datum>([]), generator: { state: 0n, increment: 1n }, controls: [], tape: undefined };
}
