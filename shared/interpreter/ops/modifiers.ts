/** Functions made of other functions: under controls, undone, or repeated. */

import { childrenOf } from '../../hugr/term.ts';
import type { Callable, Qubit } from '../datum.ts';
import { Items } from '../items.ts';
import { binary, Composite, type Data, type Meanings, type Next, unary } from '../semantics.ts';
import { type Gate, inverseOf } from '../unitary.ts';
import { perform } from './quantum.ts';

export const MODIFIERS: Meanings = {
  ControlModifier: () => unary(controlled),
  DaggerModifier: () => unary(undone),
  PowerModifier: ({ args }) => {
    const acted = childrenOf(args[0]).length;
    return binary<Callable, bigint>((callee, times) => repeated(callee, BigInt.asIntN(64, times), acted));
  },
};

function controlled(callee: Callable): Composite {
  return new Composite(`controlled ${callee.name}`, ([array, ...args], world) => {
    const { controls } = world.memory;
    const added = (array as Items<Qubit>).toArray().map((qubit) => world.idOf(qubit));
    world.memory = { ...world.memory, controls: [...controls, ...added] };
    const after = (results: Data): Data => {
      world.memory = { ...world.memory, controls };
      return [array, ...results];
    };
    return { callee, args, after };
  });
}

/** The function is run forwards with its gates held back, and then their inverses are applied, last first. */
function undone(callee: Callable): Composite {
  return new Composite(`the inverse of ${callee.name}`, (args, world) => {
    const { controls, tape } = world.memory;
    world.memory = { ...world.memory, controls: [], tape: new Items<Gate>([]) };
    const after = (results: Data): Data => {
      const gates = world.memory.tape?.toArray() ?? [];
      world.memory = { ...world.memory, controls, tape };
      for (const gate of gates.reverse()) perform(world, inverseOf(gate));
      return results;
    };
    return { callee, args, after };
  });
}

/** The function gives back its first `acted` inputs. A negative count repeats its inverse. */
function repeated(once: Callable, times: bigint, acted: number): Composite {
  const callee = times < 0n ? undone(once) : once;
  return new Composite(`${once.name} to the power ${times}`, (args) => {
    const from = (left: bigint, values: Data): Next =>
      left === 0n
        ? values
        : { callee, args: [...values, ...args.slice(acted)], after: (next) => from(left - 1n, next) };
    return from(times < 0n ? -times : times, args.slice(0, acted));
  });
}
