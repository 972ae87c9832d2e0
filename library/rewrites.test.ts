import { expect, test } from 'vitest';
import { unwrap } from '../shared/base/result.ts';
import { build, renumber, replacement, types, validate, values } from './index.ts';

const { bool, qubit } = types;
const main = (inputs, body) => build((m) => void m.func('main', { inputs }, body));
const named = (program, name) => program.nodes().filter((node) => program.node(node).name?.endsWith(`.${name}`));
const port = (node, offset = 0) => ({ node, offset });

/** `a` is read twice by the And, whose result goes to the Not and out. */
const host = main([bool], (f, a) => {
  const [both] = f.op('logic.And', [a, a]);
  return [both, ...f.op('logic.Not', [both])];
});
const [[and], [not], [input, output]] = [named(host, 'And'), named(host, 'Not'), host.node(host.entrypoint).children];

test('a copied input and a fanned-out output are joined by a wire that passes through', () => {
  const made = unwrap(
    replacement(
      host,
      { nodes: [and] },
      main([bool], (_, a) => [a]),
    ),
  );
  expect(made.site).toMatchObject({ inputs: [[port(and, 0), port(and, 1)]], outputs: [port(and)] });
  expect(made.edges.map(({ from, to }) => [from.node, to.node]).sort()).toEqual([
    [input, output],
    [input, not],
  ]);
  expect([made.invalidated.removed, made.invalidated.rewired.toSorted()]).toEqual([[and], [input, output, not]]);
  const { program } = unwrap(made.apply());
  expect([program.node(not).sources, validate(program), host.node(not).sources]).toEqual([
    [port(input)],
    [],
    [port(and)],
  ]);
});

test('the boundary maps both ways', () => {
  const source = main([bool], (f, a) => f.op('logic.Or', [a, f.load(values.bool(false))]));
  const [or] = named(source, 'Or');
  const made = unwrap(replacement(host, { nodes: [and] }, source));
  expect([made.toSource('input', port(and, 1)), made.toSource('output', port(and))]).toEqual([[port(or)], [port(or)]]);
  expect(made.toHost('input', port(or))).toEqual([port(and, 0), port(and, 1)]);
  expect([made.toHost('output', port(or)), made.toHost('input', port(or, 1))]).toEqual([[port(and)], []]);
  expect([made.toSource('input', port(not)), made.toSource('output', port(not))]).toEqual([[], []]);
});

test('nested regions, non-local edges, and the functions and constants that the body uses come along', () => {
  const source = build((m) => {
    const yes = m.constant(values.bool(true));
    const flip = m.func('flip', { inputs: [bool], visibility: 'private' }, (f, a) => f.op('logic.Not', [a]));
    m.func('main', { inputs: [bool] }, (f, a) =>
      f.nested([], (g) => g.op('logic.Or', [...g.call(flip, [a]), g.load(yes)])),
    );
  });
  const { program, nodes } = unwrap(unwrap(replacement(host, { nodes: [and] }, source)).apply());
  expect([validate(program), program.node(0).children.length]).toEqual([[], 2]);
  const region = program.node(nodes.get(named(source, 'Or')[0])).parent;
  const again = unwrap(
    replacement(
      program,
      { nodes: [region] },
      main([bool], (_, a) => [a]),
    ),
  );
  const result = unwrap(again.apply()).program;
  expect([validate(result), result.node(result.entrypoint).children]).toEqual([[], [input, output, not]]);
});

test('a polymorphic body takes its types from the site, and a program may be its own source', () => {
  const T = types.variable(0);
  const program = build((m) => {
    m.func('same', { params: [T], inputs: [T] }, (f, a) => f.untuple(f.tuple([a])));
    m.func('main', { inputs: [bool] }, (f, a) => f.op('logic.Not', [a]));
  });
  const site = { nodes: named(program, 'Not'), body: program.node(0).children[0] };
  const result = unwrap(unwrap(replacement(program, site, program)).apply()).program;
  expect([validate(result), named(result, 'MakeTuple').length]).toEqual([[], 2]);
});

test('it is saved as its site, and remapped to another numbering', () => {
  const source = main([bool], (f, a) => f.op('logic.Not', [a]));
  const changed = unwrap(unwrap(replacement(host, { nodes: [and] }, source)).apply()).program;
  const made = unwrap(replacement(changed, { nodes: [not] }, source));
  expect(unwrap(replacement(changed, JSON.parse(JSON.stringify(made.site)), source)).edges).toEqual(made.edges);
  const { program, nodes } = renumber(changed);
  const there = unwrap(made.remap(program, nodes));
  expect([there.site.nodes, validate(unwrap(there.apply()).program)]).toEqual([[nodes.get(not)], []]);
  expect(made.remap(program, new Map()).error).toMatchObject({ code: 'no-such-node', node: not });
});

test('refusals name their cause', () => {
  const line = main([qubit], (f, q) =>
    ['H', 'X', 'Z'].reduce((wires, gate) => f.op(`tket.quantum.${gate}`, wires), [q]),
  );
  const [h, x, z] = ['H', 'X', 'Z'].flatMap((gate) => named(line, gate));
  const refusal = (site, source = line) => replacement(line, site, source).error;
  expect(refusal({ nodes: [h, z] })).toMatchObject({ code: 'not-convex', nodes: [h, x, z] });
  expect(refusal({ nodes: [h] }, host).message).toMatch(/is B -> B, B, but .* are Q -> Q/);
  expect(
    [
      { nodes: [] },
      { nodes: [99] },
      { nodes: [line.entrypoint] },
      { nodes: [h], outputs: [] },
      { nodes: [h, x], inputs: [[port(h)], [port(x)]] },
      { nodes: [h], inputs: [[port(h, 7)]] },
      { nodes: [h], body: x },
    ].map((site) => refusal(site).code),
  ).toEqual(['no-nodes', 'no-such-node', 'not-an-operation', ...Array(3).fill('wrong-boundary'), 'wrong-source']);
});
