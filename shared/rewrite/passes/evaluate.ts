/** What an operation gives for constant inputs, by the interpreter's own semantics. */

import { jsonText } from '../../base/json-text.ts';
import { errorValue, floatValue, intValue, rotationValue, stringValue, usizeValue } from '../../hugr/build/values.ts';
import type { Op } from '../../hugr/op.ts';
import { portsOf } from '../../hugr/ports.ts';
import type { Registry } from '../../hugr/registry.ts';
import { childrenOf, type Type } from '../../hugr/term.ts';
import type { Value } from '../../hugr/value.ts';
import { type Datum, Failure, Sum } from '../../interpreter/datum.ts';
import { semanticsOf } from '../../interpreter/ops/table.ts';
import { qualifiedName } from '../../interpreter/representation.ts';
import type { Data, Semantics } from '../../interpreter/semantics.ts';
import { Stop } from '../../interpreter/stop.ts';
import { World } from '../../interpreter/world.ts';
import { conductOf } from '../effects.ts';

/** Tuples of tuples double at each step, so a constant with more parts than this is not made. */
const MOST_PARTS = 256;

export class Evaluator {
  private readonly registry: Registry;
  private readonly meanings = new Map<Op, Semantics | undefined>();
  /** No operation that is folded looks at it. */
  private readonly world = new World({ seed: 0 });

  constructor(registry: Registry) {
    this.registry = registry;
  }

  /** Absent when the operation has an effect or a linear port, or gives what no constant can hold. */
  outputs(op: Op, inputs: Data): Value[] | 'panics' | undefined {
    const { input, output } = portsOf(op);
    if (![...input.values, ...output.values].every(({ closed, copyable }) => closed && copyable)) return undefined;
    try {
      const values = this.run(op, inputs)?.map((datum, at) =>
        constantOf(datum, output.values[at], { left: MOST_PARTS }),
      );
      return values?.every((value) => value !== undefined) ? values : undefined;
    } catch (thrown) {
      if (thrown instanceof Stop) return thrown.kind === 'panic' ? 'panics' : undefined;
      throw thrown;
    }
  }

  private run(op: Op, inputs: Data): Data | undefined {
    if (op.kind === 'Tag') return [new Sum(op.tag, inputs)];
    if (!this.meanings.has(op)) this.meanings.set(op, this.meaningOf(op));
    const semantics = this.meanings.get(op);
    const [first, second] = inputs;
    switch (semantics?.kind) {
      case 'unary':
        return [semantics.run(first)];
      case 'binary':
        return [semantics.run(first, second)];
      case 'general':
        return semantics.run(inputs, this.world);
      case 'pack':
        return [new Sum(0, inputs)];
      case 'unpack':
        return first instanceof Sum ? first.values : undefined;
      default:
        return undefined;
    }
  }

  private meaningOf(op: Op): Semantics | undefined {
    if (op.kind !== 'Extension' || !op.args.every(({ closed }) => closed)) return undefined;
    const semantics = ['pure', 'partial'].includes(conductOf(op, this.registry)) ? semanticsOf(op) : undefined;
    return semantics?.ok ? semantics.value : undefined;
  }
}

function constantOf(datum: Datum, type: Type, parts: { left: number }): Value | undefined {
  if (--parts.left < 0) return undefined;
  if (type.kind === 'sum' && datum instanceof Sum) {
    const values = childrenOf(type.rows[datum.tag]).map((item, at) => constantOf(datum.values[at], item, parts));
    return values.every((value) => value !== undefined) ? { kind: 'sum', type, tag: datum.tag, values } : undefined;
  }
  const value = scalarOf(datum, type);
  // The type may be of an older version of its extension.
  return value && { ...value, type };
}

function scalarOf(datum: Datum, type: Type): Value | undefined {
  const name = qualifiedName(type);
  if (typeof datum === 'bigint') {
    const [width] = childrenOf(type);
    if (name === 'arithmetic.int.types.int' && width.kind === 'nat') return intValue(Number(width.value), datum);
    return name === 'prelude.usize' ? usizeValue(datum) : undefined;
  }
  // HUGR has no constant for an infinity or for NaN.
  if (typeof datum === 'number' && Number.isFinite(datum)) {
    if (name === 'arithmetic.float.types.float64') return floatValue(datum);
    return name === 'tket.rotation.rotation' && !Object.is(datum, -0) ? rotationValue(datum) : undefined;
  }
  if (typeof datum === 'string') return stringValue(datum);
  if (datum instanceof Failure) return errorValue(datum.signal, datum.message);
  if (datum instanceof Sum && name === 'tket.bool.bool')
    return { kind: 'custom', type, tag: 'ConstBool', json: jsonText(datum.tag === 1) };
  return undefined;
}
