/** The examples that the welcome page offers. */

import bell from './examples/bell.portloom?url';
import computer from './examples/computer.portloom?url';
import counter from './examples/counter.portloom?url';
import fibonacci from './examples/fibonacci.portloom?url';
import compiledGrover from './examples/grover.hugr?url';
import grover from './examples/grover.portloom?url';
import guessing from './examples/guessing.portloom?url';
import repeatUntilSuccess from './examples/repeat-until-success.portloom?url';
import runningSum from './examples/running-sum.portloom?url';
import stack from './examples/stack.portloom?url';
import teleport from './examples/teleportation.portloom?url';

export interface Example {
  readonly kind: 'circuit' | 'program';
  readonly title: string;
  readonly description: string;
  readonly file: string;
  readonly url: string;
}

export const EXAMPLES: readonly Example[] = [
  {
    kind: 'circuit',
    title: 'Counter and memory',
    description: 'A counter walks through a memory and fills it from a switch.',
    file: 'counter.portloom',
    url: counter,
  },
  {
    kind: 'circuit',
    title: 'Fibonacci',
    description: 'Two delays and an adder give the next number at every tick.',
    file: 'fibonacci.portloom',
    url: fibonacci,
  },
  {
    kind: 'circuit',
    title: 'A device of your own',
    description: 'A stack, written in YAML. Change it and the circuit follows.',
    file: 'stack.portloom',
    url: stack,
  },
  {
    kind: 'circuit',
    title: 'A computer from parts',
    description: 'ROMs, an ALU and a memory run a program that prints.',
    file: 'computer.portloom',
    url: computer,
  },
  {
    kind: 'circuit',
    title: 'Two CPUs that talk',
    description: 'One keeps a secret number, and the other finds it by asking.',
    file: 'guessing.portloom',
    url: guessing,
  },
  {
    kind: 'program',
    title: 'Bell pair',
    description: 'Two entangled qubits, whose measurements always agree.',
    file: 'bell.portloom',
    url: bell,
  },
  {
    kind: 'program',
    title: 'Teleportation',
    description: 'Entangle, measure, and correct on the two outcomes.',
    file: 'teleportation.portloom',
    url: teleport,
  },
  {
    kind: 'program',
    title: 'Repeat until success',
    description: 'A loop that goes round until a measurement comes out right.',
    file: 'repeat-until-success.portloom',
    url: repeatUntilSuccess,
  },
  {
    kind: 'program',
    title: 'Grover’s search',
    description: 'An oracle and a diffusion find one value among eight.',
    file: 'grover.portloom',
    url: grover,
  },
  {
    kind: 'program',
    title: 'Running sum',
    description: 'A loop adds up an array, with no qubits at all.',
    file: 'running-sum.portloom',
    url: runningSum,
  },
  {
    kind: 'program',
    title: 'Grover, compiled by Guppy',
    description: 'The search as a compiler writes it, with arrays, loops and calls.',
    file: 'grover.hugr',
    url: compiledGrover,
  },
];
