/** Many shots of a program, run in slices and counted as they come. */

import { counted } from '../../shared/base/counted.ts';
import type { Row } from '../../shared/hugr/types.ts';
import type { Machine } from '../../shared/interpreter/machine.ts';
import { type Shot, shotsOf } from '../../shared/interpreter/shots.ts';
import { Tally } from '../../shared/interpreter/tally.ts';
import { Clock } from './clock.ts';
import type { Launch, ShotsView } from './program-protocol.ts';

const MOST_BARS = 200;
/** Of the text of all the distinct outcomes. */
const MOST_CHARACTERS = 2 ** 26;
/** Counting the bars again takes at most this part of a run's time. */
const COUNTING_SHARE = 0.1;

export class ShotBatch {
  isStale = false;
  private readonly launch: Launch;
  private readonly wanted: number;
  private readonly tally: Tally;
  private readonly clock: Clock;
  private shots: Generator<Shot | undefined, void> | undefined;
  private cutShort: string | undefined;
  private counted: { key: string; until: number; bars: ReturnType<Tally['bars']> } | undefined;

  constructor(launch: Launch, wanted: number, machine: Machine, outputTypes: Row, changed: () => void) {
    this.launch = launch;
    this.wanted = wanted;
    this.tally = new Tally(outputTypes);
    this.shots = shotsOf(machine, wanted);
    this.clock = new Clock((slices) => {
      for (let left = slices; left > 0 && this.shots; left--) this.take(this.shots.next());
      changed();
    });
    this.clock.start(Infinity);
  }

  get isRunning(): boolean {
    return this.clock.running;
  }

  /** Keeps the shots that are done. */
  stop(): void {
    this.clock.stop();
    this.shots = undefined;
  }

  view(column: string | undefined): ShotsView {
    const { launch, tally, wanted, isRunning, isStale, cutShort } = this;
    const { count: done, columns } = tally;
    const [key, began] = [`${done} ${column}`, performance.now()];
    if (!this.counted || (this.counted.key !== key && (!isRunning || began > this.counted.until))) {
      const bars = tally.bars(this.indexOf(column), MOST_BARS);
      this.counted = { key, bars, until: began + (performance.now() - began) / COUNTING_SHARE };
    }
    return {
      call: launch.call,
      seed: launch.seed,
      done,
      wanted,
      isRunning,
      isStale,
      cutShort,
      columns,
      ...this.counted.bars,
    };
  }

  csv(of: 'shots' | 'counts', column: string | undefined): string {
    return `${[...(of === 'shots' ? this.tally.shotLines() : this.tally.countLines(this.indexOf(column)))].join('\n')}\n`;
  }

  private indexOf(column: string | undefined): number | undefined {
    const index = column === undefined ? -1 : this.tally.columns.indexOf(column);
    return index < 0 ? undefined : index;
  }

  private take({ done, value: shot }: IteratorResult<Shot | undefined, void>): void {
    if (shot) this.tally.add(shot);
    if (shot?.stop && shot.stop.kind !== 'exit') {
      const what = shot.stop.kind === 'panic' ? 'panicked' : 'could not go on';
      this.cutShort = `Shot ${this.tally.count - 1} ${what}, which ends the run: ${shot.stop.message}`;
    } else if (this.tally.size > MOST_CHARACTERS) {
      this.cutShort = `The results of ${counted(this.tally.count, 'shot')} are all that the window keeps. Use portloom run for more.`;
    }
    if (done || this.cutShort) this.stop();
  }
}
