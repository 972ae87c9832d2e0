/** The examples that the welcome page offers. */

import computer from './examples/computer.portloom?url';
import counter from './examples/counter.portloom?url';
import fibonacci from './examples/fibonacci.portloom?url';
import grover from './examples/grover.hugr?url';
import guessing from './examples/guessing.portloom?url';
import repeatUntilSuccess from './examples/repeat-until-success.hugr?url';
import stack from './examples/stack.portloom?url';
import teleport from './examples/teleportation.hugr?url';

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
    title: 'Teleportation',
    description: 'Entangle, measure, and correct on the two outcomes.',
    file: 'teleportation.hugr',
    url: teleport,
  },
  {
    kind: 'program',
    title: 'Repeat until success',
    description: 'A loop that goes round until a measurement comes out right.',
    file: 'repeat-until-success.hugr',
    url: repeatUntilSuccess,
  },
  {
    kind: 'program',
    title: 'Grover’s search',
    description: 'Two rounds over three qubits, with arrays, loops and calls.',
    file: 'grover.hugr',
    url: grover,
  },
];
