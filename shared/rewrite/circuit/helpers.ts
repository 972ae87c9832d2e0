/** The small functions that a lowered circuit calls where HUGR has no one operation. Each is made when first wanted. */

import type { Body, DataflowBuilder, FunctionHandle, ModuleBuilder, Type, Wire } from '../../hugr/build/api.ts';
import { intValue } from '../../hugr/build/values.ts';
import { arrayType, intType } from '../../hugr/std/types.ts';
import { boolType } from '../../hugr/types.ts';

export function word(b: DataflowBuilder, value: bigint): Wire {
  return b.load(intValue(6, value));
}

export function integer(b: DataflowBuilder, name: string, ...operands: Wire[]): Wire {
  return b.op(`arithmetic.int.${name}`, operands)[0];
}

export function indexFrom(b: DataflowBuilder, at: Wire): Wire {
  return b.op('arithmetic.conversions.itousize', [at])[0];
}

export class Helpers {
  private readonly module: ModuleBuilder;
  private readonly made = new Map<string, FunctionHandle>();

  constructor(module: ModuleBuilder) {
    this.module = module;
  }

  /** Takes a condition, the value when it holds, and the value when it does not. */
  choose(): FunctionHandle {
    return this.define('choose', [boolType(), intType(6), intType(6)], (b, condition, ...values) =>
      b.ifElse(
        condition,
        values,
        (_, yes) => [yes],
        (_, __, no) => [no],
      ),
    );
  }

  /** An operation that gives 0 where HUGR's own panics, or where not every tool drops the bits. */
  total(name: 'idiv_u' | 'imod_u' | 'ishl' | 'ishr'): FunctionHandle {
    return this.define(`${name}_or_0`, [intType(6), intType(6)], (b, left, right) => {
      const isShift = name === 'ishl' || name === 'ishr';
      const isFit = isShift ? integer(b, 'ilt_u', right, word(b, 64n)) : integer(b, 'ine', right, word(b, 0n));
      return b.ifElse(
        isFit,
        [left, right],
        (c, ...operands) => [integer(c, name, ...operands)],
        (c) => [word(c, 0n)],
      );
    });
  }

  /** Takes a memory and an index, and gives the memory and the word, which is 0 past the end. */
  read(size: number): FunctionHandle {
    return this.define(`read_${size}`, [arrayType(size, intType(6)), intType(6)], (b, memory, at) => {
      const [found, same] = b.op('collections.array.get', [memory, indexFrom(b, at)]);
      return [same, ...b.conditional(found, [], [(c) => [word(c, 0n)], (_, value) => [value]])];
    });
  }

  /** Takes a condition, a memory, an index and a word, and gives the memory. */
  write(size: number): FunctionHandle {
    const inputs = [boolType(), arrayType(size, intType(6)), intType(6), intType(6)];
    const keep: Body = (_, __, memory) => [memory];
    const set: Body = (b, memory, at, value) =>
      b.conditional(b.op('collections.array.set', [memory, indexFrom(b, at), value])[0], [], [keep, keep]);
    return this.define(`write_${size}`, inputs, (b, when, ...rest) =>
      b.ifElse(when, rest, set, (_, memory) => [memory]),
    );
  }

  private define(name: string, inputs: readonly Type[], body: Body): FunctionHandle {
    const func = this.made.get(name) ?? this.module.func(name, { inputs, visibility: 'private' }, body);
    this.made.set(name, func);
    return func;
  }
}
