/** A program made with each builder, and with each operation on graphs. */

import { unwrap } from '../../shared/base/result.ts';
import { type Body, build, extract, kinds, type Program, renumber, type Type, types, values } from '../index.ts';

const { bool, qubit } = types;
const i64 = types.int(6);

const main = (inputs: readonly Type[], body: Body): Program => build((m) => m.func('main', { inputs }, body));

export const LAMPS = `
extensions:
  - name: lamps
    version: 1.0.0
    types:
      - { name: Lamp, bound: Copyable }
    operations:
      - name: light
        signature: { inputs: [B], outputs: [Lamp] }
`;

/** A DFG that calls a function, loads a module's constant and reads a wire from around it. */
function layered(): { readonly program: Program; readonly region: number } {
  let region = 0;
  const program = build((m) => {
    const yes = m.constant(values.bool(true));
    const not = m.func('not', { inputs: [bool] }, (f, b) => f.op('logic.Not', [b]));
    m.func('main', { inputs: [bool, qubit] }, (f, b, q) => {
      const outputs = f.nested([q], (g, q) => [q, ...g.op('logic.And', [...g.call(not, [b]), g.load(yes)])]);
      region = outputs.node;
      return outputs;
    });
  });
  return { program, region };
}

export const samples: Readonly<Record<string, () => Program>> = {
  'an empty module': () => build(() => {}),
  'a function': () =>
    main([], (f) => {
      const [a] = f.op('tket.quantum.H', f.op('tket.quantum.QAlloc'));
      return f.op('tket.quantum.CX', [a, ...f.op('tket.quantum.QAlloc')]);
    }),
  'polymorphic functions': () =>
    build((m) => {
      const [T, N] = [types.variable(0), types.variable(1, kinds.nat())];
      const swap = m.func('swap', { params: [T, N], inputs: [T, types.array(N, T)] }, (_, a, b) => [b, a]);
      const outer = m.func('outer', { params: [T], inputs: [T, T] }, (f, a, b) =>
        f.call(swap, [a, ...f.op('collections.array.new_array', [b])]),
      );
      const onBools = m.specialise('on_bools', outer, [bool]);
      m.func('main', { inputs: [qubit, qubit, bool] }, (f, a, b, c) => [
        ...f.call(outer, [a, b]),
        ...f.call(onBools, [c, c]),
      ]);
    }),
  'declarations and recursion': () =>
    build((m) => {
      const signature = { inputs: [i64], outputs: [i64] };
      const [factorial, trace] = [m.declare('factorial', signature), m.declare('trace', signature)];
      m.define(factorial, (f, n) => {
        const one = f.load(values.int(6, 1));
        const [more] = f.op('arithmetic.int.igt_s', [n, one]);
        return f.ifElse(more, [n], (g, n) => {
          const [rest] = g.call(factorial, g.op('arithmetic.int.isub', [n, one]));
          return g.call(trace, g.op('arithmetic.int.imul', [n, rest]));
        });
      });
    }),
  'a nested graph and non-local wires': () => layered().program,
  'a conditional': () =>
    main([types.sum([[], [bool], [i64]]), qubit], (f, choice, q) =>
      f.conditional(
        choice,
        [q],
        [
          (g, q) => [g.load(values.bool(false)), q],
          (g, b, q) => [b, ...g.op('tket.quantum.X', [q])],
          (g, n, q) => [...g.op('arithmetic.int.ieq', [n, n]), q],
        ],
      ),
    ),
  'tail loops': () =>
    main([i64, qubit, bool], (f, n, q, done) => {
      const step = types.sum([[i64], [bool]]);
      const [, turned] = f.loop([n], [q], (g, n, q) => [
        ...g.ifElse(
          done,
          [],
          (h) => [h.tag(step, 1, [done])],
          (h) => [h.tag(step, 0, [n])],
        ),
        ...g.op('tket.quantum.H', [q]),
      ]);
      return f.loop([], [turned], (_, q) => [done, q]);
    }),
  'a CFG': () =>
    main([bool, qubit], (f, b, q) =>
      f.cfg([b, q], [qubit, bool], (cfg) => {
        const [again, last] = [cfg.block([qubit]), cfg.block([qubit])];
        let flipped = b;
        cfg.define(cfg.entry, (g, b, q) => {
          [flipped] = g.op('logic.Not', [b]);
          return { on: b, to: [again, last], values: [q] };
        });
        cfg.define(again, (g, q) => ({ on: flipped, to: [again, last], values: g.op('tket.quantum.T', [q]) }));
        cfg.define(last, (_, q) => ({ to: cfg.exit, values: [q, flipped] }));
      }),
    ),
  constants: () =>
    main([], (f) => {
      const [no, yes] = [values.bool(false), values.bool(true)];
      return [
        values.int(6, -1),
        values.int(0, 1),
        values.usize(2n ** 64n - 1n),
        values.float(2),
        values.float(-0),
        values.string('a "quoted" line\n'),
        values.error(3, 'no'),
        values.rotation(0.5),
        values.tuple([yes, values.tuple([])]),
        values.some([no]),
        values.none([i64]),
        values.sum(types.sum([[], [], [bool]]), 2, [yes]),
        values.array([no, yes]),
        values.array([], i64),
        values.borrowArray([yes]),
        values.staticArray('table', [no]),
        values.list([values.usize(1)]),
      ].map((value) => f.load(value));
    }),
  'loaded functions and indirect calls': () =>
    build((m) => {
      const T = types.variable(0);
      const identity = m.func('identity', { params: [T], inputs: [T], visibility: 'private' }, (_, x) => [x]);
      m.func('main', { inputs: [qubit] }, (f, q) => f.callIndirect(f.loadFunction(identity, [qubit]), [q]));
    }),
  'tags and tuples': () =>
    main([bool, qubit], (f, b, q) => [f.tag(types.option([bool, qubit]), 1, f.untuple(f.tuple([b, q])))]),
  'inferred and given arguments': () =>
    main([types.int(3), bool, bool], (f, n, a, b) => [
      ...f.op('arithmetic.int.iwiden_u', [n], [undefined, 6]),
      ...f.op('collections.array.unpack', f.op('collections.array.new_array', [a, b])),
      ...f.op('prelude.load_nat', [], [7]),
    ]),
  'order edges': () =>
    main([bool], (f, b) => {
      f.order(b, f.op('tket.result.result_bool', [b], ['first']), f.op('tket.result.result_bool', [b], ['second']));
      return [];
    }),
  aliases: () =>
    build((m) => {
      m.alias('Handle', 'linear');
      m.func('main', { inputs: [m.alias('Pair', types.tuple([bool, bool]))] }, (f, pair) => f.untuple(pair));
    }),
  'metadata and an entrypoint': () =>
    build((m) => {
      m.setMetadata(m, 'author', { name: 'someone', version: [1, 2] });
      m.func('outer', { inputs: [bool] }, (f, b) => {
        const inner = f.nested([b], (g, b) => g.op('logic.Not', [b]));
        m.setMetadata(inner, 'note', 'flips');
        m.setEntrypoint(inner);
        return inner;
      });
    }),
  'an extracted region': () => {
    const { program, region } = layered();
    return unwrap(extract(program, region)).program;
  },
  'an inserted function and region': () => {
    const flip = samples['metadata and an entrypoint']();
    return main([bool, qubit], (f, b, q) => f.insert(layered().program, [...f.insert(flip, [b]), q]));
  },
  'a row variable': () =>
    build((m) => {
      const R = types.variable(0, kinds.list(kinds.type));
      const keep = m.func('keep', { params: [R], inputs: [types.func([R, bool], [R])] }, (_, g) => [g]);
      m.func('main', { inputs: [types.func([qubit, bool], [qubit])] }, (f, g) => f.call(keep, [g]));
    }),
  'a renumbered program': () => renumber(samples['a CFG']()).program,
  'an extension from YAML': () =>
    build(
      (m) => m.func('main', { inputs: [bool], outputs: [m.type('lamps.Lamp')] }, (f, b) => f.op('lamps.light', [b])),
      {
        extensions: [{ name: 'lamps.yaml', contents: LAMPS }],
      },
    ),
};
