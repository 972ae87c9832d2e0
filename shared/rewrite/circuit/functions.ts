/** A design as two plain functions: one that gives its first state, and one from a state and inputs to the next. */

import type { Design, Store } from '../../circuit/netlist/netlist.ts';
import type { DataflowBuilder, FunctionHandle, ModuleBuilder, Wire } from '../../hugr/build/api.ts';
import { collectionValue, intValue } from '../../hugr/build/values.ts';
import { arrayType, intType } from '../../hugr/std/types.ts';
import type { Type } from '../../hugr/term.ts';
import { tupleType } from '../../hugr/types.ts';
import { type Helpers, indexFrom, word } from './helpers.ts';
import { Tick } from './tick.ts';

/** A longer state is a tuple of tuples of this length. */
const MOST_IN_A_TUPLE = 4096;

export function defineCircuit(m: ModuleBuilder, helpers: Helpers, name: string, design: Design): FunctionHandle {
  const { netlist, inputs } = design;
  const given = new Set(inputs.map(({ store }) => store));
  const kept = [...netlist.stores.keys()].filter((store) => !given.has(store));
  const types = kept.map((store) => typeOf(netlist.stores[store]));
  const isNested = kept.length > MOST_IN_A_TUPLE;
  const pack = (b: DataflowBuilder, wires: readonly Wire[]): Wire =>
    b.tuple(isNested ? groupsOf(wires).map((group) => b.tuple(group)) : wires);

  m.func(`${name}.initial`, {}, (b) => [
    pack(
      b,
      kept.map((store) => initial(b, netlist.stores[store])),
    ),
  ]);
  const stateType = tupleType(isNested ? groupsOf(types).map((group) => tupleType(group)) : types);
  return m.func(name, { inputs: [stateType, ...inputs.map(() => intType(6))] }, (b, state, ...values) => {
    const pieces = isNested ? b.untuple(state).flatMap((group) => b.untuple(group)) : b.untuple(state);
    const before: Wire[] = [];
    for (const [at, store] of kept.entries()) before[store] = pieces[at];
    for (const [at, { store }] of inputs.entries()) before[store] = values[at];
    const { outputs, held } = new Tick(b, helpers, design, before).run();
    return [
      pack(
        b,
        kept.map((store) => held[store]),
      ),
      ...outputs,
    ];
  });
}

function typeOf({ size }: Store): Type {
  return size > 1 ? arrayType(size, intType(6)) : intType(6);
}

/** Only the words that are given are written down, so a large empty memory takes no room in the file. */
function initial(b: DataflowBuilder, { size, init }: Store): Wire {
  if (size === 1) return word(b, init.at(0) ?? 0n);
  const given = init.slice(0, init.findLastIndex((value) => value !== 0n) + 1).map((value) => intValue(6, value));
  const table = given.length > 0 && b.load(collectionValue('StaticArrayValue', given, intType(6), 'contents'));
  return b.comprehension(size, intType(6), [], (c, at) => {
    if (!table) return [word(c, 0n)];
    const [found] = c.op('collections.static_array.get', [table, indexFrom(c, at)]);
    return c.conditional(found, [], [(d) => [word(d, 0n)], (_, value) => [value]]);
  })[0];
}

function groupsOf<T>(items: readonly T[]): T[][] {
  return Array.from({ length: Math.ceil(items.length / MOST_IN_A_TUPLE) }, (_, group) =>
    items.slice(group * MOST_IN_A_TUPLE, (group + 1) * MOST_IN_A_TUPLE),
  );
}
