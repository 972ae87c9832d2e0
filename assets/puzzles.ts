/** The puzzles that the welcome page offers, in the order in which they teach. */

import addThree from './puzzles/add-three.portloom?url';
import commonDivisor from './puzzles/common-divisor.portloom?url';
import hailstone from './puzzles/hailstone.portloom?url';
import onePulse from './puzzles/one-pulse.portloom?url';
import runningTotal from './puzzles/running-total.portloom?url';
import seenBefore from './puzzles/seen-before.portloom?url';
import sortThree from './puzzles/sort-three.portloom?url';
import theLarger from './puzzles/the-larger.portloom?url';

export interface ShippedPuzzle {
  /** As in the file, since best scores are kept by title. */
  readonly title: string;
  readonly teaches: string;
  readonly file: string;
  readonly url: string;
}

export const PUZZLES: readonly ShippedPuzzle[] = [
  { title: 'Add three', teaches: 'Placing and wiring', file: 'add-three.portloom', url: addThree },
  { title: 'The larger', teaches: 'Choosing', file: 'the-larger.portloom', url: theLarger },
  { title: 'One pulse', teaches: 'Ticks and waveforms', file: 'one-pulse.portloom', url: onePulse },
  { title: 'Running total', teaches: 'Feedback', file: 'running-total.portloom', url: runningTotal },
  { title: 'Seen before', teaches: 'Memory', file: 'seen-before.portloom', url: seenBefore },
  { title: 'Sort three', teaches: 'Subcircuits', file: 'sort-three.portloom', url: sortThree },
  { title: 'Hailstone', teaches: 'Programming a CPU', file: 'hailstone.portloom', url: hailstone },
  { title: 'Common divisor', teaches: 'Size against speed', file: 'common-divisor.portloom', url: commonDivisor },
];
