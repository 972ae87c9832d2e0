/** Runs modules and single operations, as the tests want them. */

import { expect } from 'vitest';
import { unwrap } from '../../base/result.ts';
import type { NodeId } from '../../graph/ids.ts';
import type { Argument, DataflowBuilder, Wire } from '../../hugr/build/api.ts';
import { argumentsOf, lookUp } from '../../hugr/build/arguments.ts';
import { buildModule } from '../../hugr/build/module.ts';
import { intValue } from '../../hugr/build/values.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { instantiateOp } from '../../hugr/instantiate.ts';
import { standardRegistry } from '../../hugr/std/registry.ts';
import { intType } from '../../hugr/std/types.ts';
import { childrenOf, type Term, type Type } from '../../hugr/term.ts';
import { Validator } from '../../hugr/validate/validator.ts';
import { type Datum, Sum } from '../datum.ts';
import { widthOf } from '../datum-text.ts';
import { Items } from '../items.ts';
import { Machine } from '../machine.ts';
import { Program } from '../program.ts';
import { representationOf } from '../representation.ts';
import type { Data } from '../semantics.ts';
import { type Shot, shotOf } from '../shots.ts';
import { World } from '../world.ts';

export const INT: Type = intType(6);

export const int = (b: DataflowBuilder, value: number | bigint): Wire => b.load(intValue(6, value));

/** An operation of `arithmetic.int` on 64 bits, whose operands may be numbers. */
export function arithmetic(b: DataflowBuilder, name: string, ...operands: (Wire | number)[]): Wire {
  const wires = operands.map((operand) => (typeof operand === 'number' ? int(b, operand) : operand));
  return b.op(`arithmetic.int.${name}`, wires)[0];
}

/** At the entrypoint of a module, which must be valid. */
export function machineOf(hugr: Hugr, inputs: Data = [], world: World = new World({ seed: 1 })): Machine {
  const problems = new Validator(hugr, standardRegistry()).problems();
  expect(problems.filter(({ severity }) => severity === 'error')).toEqual([]);
  return new Machine(new Program(hugr, standardRegistry()).instance(hugr, hugr.entrypoint, []), inputs, world);
}

export function finish(machine: Machine): Shot {
  for (let shot = shotOf(machine); ; shot = shotOf(machine)) {
    if (shot) return shot;
    if (machine.steps > 1e8) throw new Error('The program does not end');
    machine.run(100_000);
  }
}

export function run(hugr: Hugr, ...inputs: Datum[]): Shot {
  return finish(machineOf(hugr, inputs));
}

export function nodeOf({ node }: { readonly node: number }): NodeId {
  return node as NodeId;
}

/** Runs a function that holds just the operation, and checks that the outputs have the types that it promises. */
export function operation(name: string, ...given: Argument[]): (inputs: Data, world?: World) => Shot {
  const registry = standardRegistry();
  const def = lookUp(registry, name, 'operation');
  const kinds = def.params.map(({ kind }) => kind);
  const { signature } = unwrap(instantiateOp(def, argumentsOf(given, kinds) as Term[], registry));
  const hugr = buildModule((m) => void m.func('main', signature, (b, ...inputs) => b.op(name, inputs, given)));
  const entry = new Program(hugr, registry).instance(hugr, hugr.entrypoint, []);
  const shared = new World({ seed: 1 });
  return (inputs, world = shared) => {
    const shot = finish(new Machine(entry, inputs, world));
    if (shot.outputs && !fitsRow(shot.outputs, signature.outputs)) throw new Error(`${name} breaks its signature`);
    return shot;
  };
}

/** The outputs with `plain` applied, or the stop as one line. */
export function outcomeOf({ outputs, stop }: Shot): unknown {
  return stop ? `${stop.kind} ${stop.code}: ${stop.message}` : outputs?.map(plain);
}

/** A collection becomes an array, and a sum an object whose one key is its tag. */
export function plain(datum: Datum | undefined): unknown {
  if (datum instanceof Items) return datum.toArray().map(plain);
  return datum instanceof Sum ? { [datum.tag]: datum.values.map(plain) } : datum;
}

export const truth = (value: boolean): unknown => ({ [Number(value)]: [] });

export function fitsRow(data: Data, row: readonly Type[]): boolean {
  return data.length === row.length && data.every((datum, at) => fits(datum, representationOf(row[at])));
}

function fits(datum: Datum | undefined, type: Type): boolean {
  const [width, [size, element]] = [widthOf(type), childrenOf(type)];
  if (width !== undefined) return typeof datum === 'bigint' && datum === BigInt.asUintN(width, datum);
  if (type.kind === 'sum') return datum instanceof Sum && fitsRow(datum.values, childrenOf(type.rows[datum.tag]));
  if (!(datum instanceof Items)) return datum !== undefined && !(datum instanceof Sum);
  const hasSize = size.kind !== 'nat' || size.value === BigInt(datum.length);
  return hasSize && datum.toArray().every((item) => item === undefined || fits(item, element ?? size));
}
