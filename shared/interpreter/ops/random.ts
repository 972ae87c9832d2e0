/**
 * The generator that a program seeds itself, and the number of the shot. As on Selene, there is one PCG32 generator
 * behind every context, and the seed chooses its stream, so the two draw the same numbers.
 */

import { option, Token } from '../datum.ts';
import { discard, general, type Meanings } from '../semantics.ts';
import { fault } from '../stop.ts';
import type { World } from '../world.ts';

const MULTIPLIER = 6364136223846793005n;
const FIRST_STATE = 42n;
const WORDS = 2n ** 32n;
const CONTEXT = new Token('random numbers');

export const RANDOM: Meanings = {
  NewRNGContext: () =>
    general<[bigint]>(([seed], world) => {
      const increment = BigInt.asUintN(64, 2n * seed + 1n);
      world.memory = { ...world.memory, generator: { state: FIRST_STATE + increment, increment } };
      advance(world, 1n);
      return [option(CONTEXT)];
    }),
  DeleteRNGContext: discard,
  RandomInt: () => general((_, world) => [draw(world), CONTEXT]),
  RandomFloat: () => general((_, world) => [Number(draw(world)) / 2 ** 32, CONTEXT]),
  RandomIntBounded: () =>
    general<[Token, bigint]>(([, bound], world) => {
      if (bound === 0n) fault('No random number is below a bound of 0.');
      // The lowest words are passed over, so that every remainder is as likely as every other.
      let word = draw(world);
      while (word < WORDS % bound) word = draw(world);
      return [word % bound, CONTEXT];
    }),
  RandomAdvance: () =>
    general<[Token, bigint]>(([, steps], world) => {
      advance(world, steps);
      return [CONTEXT];
    }),
};

export const SHOTS: Meanings = {
  GetCurrentShot: () => general((_, world) => [BigInt(world.shot)], 'varies'),
};

function draw(world: World): bigint {
  const { state } = world.memory.generator;
  advance(world, 1n);
  const [word, turn] = [BigInt.asUintN(32, ((state >> 18n) ^ state) >> 27n), state >> 59n];
  return BigInt.asUintN(32, (word >> turn) | (word << (32n - turn)));
}

/** The period is 2^64, so a negative count, held unsigned, goes back. */
function advance(world: World, steps: bigint): void {
  const { increment } = world.memory.generator;
  let { state } = world.memory.generator;
  for (let [rest, times, plus] = [steps, MULTIPLIER, increment]; rest > 0n; rest >>= 1n) {
    if (rest & 1n) state = BigInt.asUintN(64, state * times + plus);
    [times, plus] = [BigInt.asUintN(64, times * times), BigInt.asUintN(64, (times + 1n) * plus)];
  }
  world.memory = { ...world.memory, generator: { state, increment } };
}
