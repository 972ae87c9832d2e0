/**
 * What travels on a wire while a program runs. Every datum is immutable, so a wire can still show what it carried
 * after later nodes have run, and a copy of the stack is a checkpoint.
 */

import type { Items } from './items.ts';

/**
 * An integer or a size is an unsigned `bigint`; a float or a rotation, in half turns, is a `number`. A future or a
 * measurement is the value that it will give.
 */
export type Datum = bigint | number | string | Sum | Items<Datum | undefined> | Qubit | Failure | Token | Callable;

export class Sum {
  readonly tag: number = 0;
  readonly values: readonly Datum[];

  constructor(tag: number, values: readonly Datum[]) {
    this.tag = tag;
    this.values = values;
  }
}

/** Also the empty tuple, and an option with nothing in it. */
export const FALSE: Sum = new Sum(0, []);
export const TRUE: Sum = new Sum(1, []);

export function bool(value: boolean): Sum {
  return value ? TRUE : FALSE;
}

export function option(value: Datum | undefined): Sum {
  return value === undefined ? FALSE : new Sum(1, [value]);
}

export class Qubit {
  readonly id: number;

  constructor(id: number) {
    this.id = id;
  }
}

/** A value of the prelude's `error` type. */
export class Failure {
  readonly signal: number;
  readonly message: string;

  constructor(signal: number, message: string) {
    this.signal = signal;
    this.message = message;
  }
}

/** Stands for something that the world holds, such as a pointer's cell. */
export class Token {
  readonly noun: string;
  readonly index: number | undefined;

  constructor(noun: string, index?: number) {
    this.noun = noun;
    this.index = index;
  }
}

/** A function as a value. */
export abstract class Callable {
  abstract readonly name: string;
}
