import { expect, test } from 'vitest';
import { standardRegistry } from '../../hugr/std/registry.ts';
import { qubitType } from '../../hugr/std/types.ts';
import { Loader } from '../loader.ts';
import { Resolver } from '../resolver.ts';
import { importModule } from './import.ts';

/** A model under construction. `finish` imports it with one function, whose region is given. */
function model() {
  const [nodes, regions, terms] = [[], [], []];
  const term = (shape) => terms.push(shape) - 1;
  const node = (operation, rest = {}) =>
    nodes.push({ operation, inputs: [], outputs: [], regions: [], meta: [], signature: undefined, ...rest }) - 1;
  const region = (rest) =>
    regions.push({ kind: 'dfg', sources: [], targets: [], children: [], meta: [], scope: undefined, ...rest }) - 1;
  const apply = (name, ...args) => term({ kind: 'apply', symbol: node({ kind: 'import', symbol: { name } }), args });
  const sequence =
    (splice) =>
    (...items) =>
      term({ kind: 'list', parts: items.map((item) => ({ term: item, splice })) });
  const [list, concat] = [sequence(false), sequence(true)];
  const fn = (inputs, outputs) => apply('core.fn', list(...inputs), list(...outputs));
  const nat = (value) => term({ kind: 'nat', value: BigInt(value) });
  const finish = (body, meta = []) => {
    const signature = body.signature ?? fn([], []);
    const symbol = { name: '_1', visibility: 'private', params: [], constraints: [], signature };
    const main = node({ kind: 'define-func', symbol }, { regions: [region({ ...body, signature })], meta });
    const root = region({ kind: 'module', children: [main] });
    return importModule({ root, nodes, regions, terms }, new Resolver(standardRegistry()), new Loader());
  };
  return { terms, regions, nodes, term, node, region, apply, list, concat, fn, nat, finish };
}

test('a private function takes its name from its title', () => {
  const m = model();
  const hugr = m.finish({}, [
    m.apply('core.title', m.term({ kind: 'string', value: 'f.<locals>.g' })),
    m.apply('core.entrypoint'),
  ]);
  expect(hugr.op(hugr.entrypoint)).toMatchObject({ name: 'f.<locals>.g', visibility: 'private' });
});

test('order edges reach Input and Output, past ports that nothing uses', () => {
  const m = model();
  const meta = [
    m.apply('core.order_hint.input_key', m.nat(1)),
    m.apply('core.order_hint.output_key', m.nat(2)),
    m.apply('core.order_hint.order', m.nat(1), m.nat(2)),
  ];
  const hugr = m.finish({ meta, signature: m.fn([m.apply('prelude.qubit')], []) });
  expect(hugr.ports(2).output.values[0]).toBe(qubitType());
  expect(hugr.linksOf(2)).toEqual([{ from: { node: 2, offset: 1 }, to: { node: 3, offset: 0 } }]);
});

test('a port with several order edges leaves a gap in the numbers, as it does in the reference', () => {
  const m = model();
  const signature = m.fn([], []);
  const hint = (name, ...keys) => m.apply(`core.order_hint.${name}`, ...keys.map(m.nat));
  const step = (...meta) => m.node({ kind: 'custom', term: m.apply('far.step') }, { signature, meta });
  const meta = [hint('input_key', 1), hint('output_key', 2), hint('order', 1, 2), hint('order', 1, 3)];
  const inner = m.region({ signature, meta, children: [step(hint('key', 3))] });
  const hugr = m.finish({ children: [m.node({ kind: 'dfg' }, { signature, regions: [inner] }), step()] });
  expect(hugr.children(1)).toEqual([2, 3, 4, 9]);
});

test('a constant follows its load, and keeps all 64 bits', () => {
  const m = model();
  const type = m.apply('arithmetic.int.types.int', m.nat(6));
  const term = m.apply('core.load_const', m.apply('arithmetic.int.const', m.nat(6), m.nat(2n ** 64n - 1n)));
  const hugr = m.finish({ children: [m.node({ kind: 'custom', term }, { signature: m.fn([], [type]) })] });
  expect(hugr.staticSource(4)).toBe(5);
  expect(hugr.op(5).value).toMatchObject({ kind: 'int', value: 18446744073709551615n });
});

test('a tag past the last variant, and two wires into one input, load for the validator to report', () => {
  const m = model();
  const unit = m.apply('core.adt', m.list(m.list()));
  const tag = () =>
    m.node({ kind: 'custom', term: m.apply('core.make_adt', m.nat(7)) }, { signature: m.fn([], [unit]), outputs: [0] });
  const hugr = m.finish({ signature: m.fn([], [unit]), targets: [0], children: [tag(), tag()] });
  expect(hugr.op(4)).toMatchObject({ kind: 'Tag', tag: 7 });
  expect(hugr.graph.linksInto(3)).toHaveLength(2);
});

test.each([
  ['a type that doubles', (m, type) => m.apply('core.adt', m.list(m.list(type, type))), /parts/],
  ['a type in itself', (m) => m.apply('core.adt', m.list(m.list(m.terms.length + 2))), /nested/],
])('%s is refused', (_, wrap, cause) => {
  const m = model();
  let type = m.apply('prelude.qubit');
  for (let level = 0; level < 60; level++) type = wrap(m, type);
  expect(() => m.finish({ signature: m.fn([type], []) })).toThrow(cause);
});

test('a row that doubles is refused', () => {
  const m = model();
  let row = m.list();
  for (let level = 0; level < 60; level++) row = m.concat(row, row);
  expect(() => m.finish({ signature: m.apply('core.fn', row, row) })).toThrow(/expand/);
});

test('regions in themselves, or nested past the limit, are refused', () => {
  const nest = (m, levels, innermost) => {
    let children = innermost;
    for (let level = 0; level < levels; level++) {
      const signature = m.fn([], []);
      children = [m.node({ kind: 'dfg' }, { signature, regions: [m.region({ signature, children })] })];
    }
    return children;
  };
  const [looped, deep, allowed] = [model(), model(), model()];
  const inner = [];
  inner.push(...nest(looped, 1, inner));
  expect(() => looped.finish({ children: inner })).toThrow(/one place/);
  expect(() => deep.finish({ children: nest(deep, 5000, []) })).toThrow(/1,000 deep/);
  expect(allowed.finish({ children: nest(allowed, 990, []) }).nodeCount).toBe(4 + 3 * 990);
});
