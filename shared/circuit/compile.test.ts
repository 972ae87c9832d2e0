import { describe, expect, test } from 'vitest';
import { link } from '../graph/ids.ts';
import { compileCircuit } from './compile.ts';
import { circuitProblems } from './problems.ts';
import { Simulation } from './simulation.ts';
import { out, type Sketch, sketch } from './testing/sketch.ts';

const errorsIn = ({ document }: Sketch) => circuitProblems(document, 0).filter(({ severity }) => severity === 'error');

function refusalOf({ document, region }: Sketch) {
  const compiled = compileCircuit(document, 0, region);
  return compiled.ok ? [] : compiled.error;
}

describe('loops', () => {
  test('one through state is legal', () => {
    const main = sketch();
    main.counter();
    expect(circuitProblems(main.document, 0)).toEqual([]);
  });

  test('each other one is reported, with just its own nodes and wires', () => {
    const main = sketch();
    const [a, b, alone] = [main.device('Adder'), main.device('Splitter'), main.device('Adder')];
    main.feed(a, [main.device('Constant'), b]);
    main.feed(b, [a]);
    main.feed(alone, [alone, out(b, 1)]);
    main.device('LED', [alone]);
    const errors = errorsIn(main);
    expect(errors.map(({ code }) => code)).toEqual(['combinational-loop', 'combinational-loop']);
    expect(new Set(errors[0].nodes)).toEqual(new Set([a, b]));
    expect(new Set(errors[0].links)).toEqual(new Set([link(a, 0, b, 0), link(b, 0, a, 1)]));
    expect(errors[1].links).toEqual([link(alone, 0, alone, 0)]);
    expect(refusalOf(main)).toEqual(errors);
  });

  test('a memory may feed what it writes, but not where it reads', () => {
    const main = sketch();
    const memory = main.device('Memory');
    main.feed(memory, [undefined, memory, memory, memory]);
    expect(errorsIn(main)).toEqual([]);
    main.feed(memory, [memory]);
    expect(errorsIn(main)).toMatchObject([{ links: [link(memory, 0, memory, 0)] }]);
  });

  test('a subcircuit is seen through, port by port', () => {
    const main = sketch();
    const pair = main.circuit('pair', ['a', 'b'], ['x', 'y']);
    pair.feed(pair.output, [out(pair.input, 0), out(pair.input, 1)]);
    const call = main.call(pair);
    main.feed(call, [undefined, out(call, 0)]);
    expect(errorsIn(main)).toEqual([]);
    main.feed(call, [out(call, 1)]);
    expect(errorsIn(main)).toMatchObject([{ code: 'combinational-loop', node: call }]);
    expect(errorsIn(main)[0].links).toHaveLength(4);
  });

  test('one inside a subcircuit is reported once, however often that is used', () => {
    const main = sketch();
    const knot = main.circuit('knot', [], []);
    const splitter = knot.device('Splitter');
    knot.feed(splitter, [splitter]);
    main.call(knot);
    main.call(knot);
    main.circuit('other', [], []).call(knot);
    expect(errorsIn(main)).toHaveLength(1);
  });
});

test('open inputs are one warning a node, and read 0', () => {
  const main = sketch();
  const memory = main.device('Memory', [main.device('Constant')]);
  const adder = main.device('Adder', [undefined, main.device('Constant', [], { value: 7 })]);
  const warnings = circuitProblems(main.document, 0);
  expect(warnings).toMatchObject([
    { severity: 'warning', code: 'open-input', node: memory, port: { direction: 'input', offset: 1 } },
    { severity: 'warning', code: 'open-input', node: adder, port: { direction: 'input', offset: 0 } },
  ]);
  expect(warnings[0].message).toContain('"write", "write_address", "write_value"');
  expect(new Simulation(main.compile()).wire([], out(adder))).toBe(7n);
});

describe('refusals', () => {
  test('recursion, by name', () => {
    const main = sketch();
    const [ping, pong] = [main.circuit('ping', [], []), main.circuit('pong', [], [])];
    main.call(ping);
    ping.call(pong);
    const node = pong.call(ping);
    expect(refusalOf(main)).toMatchObject([
      { code: 'recursive-subcircuit', node, message: expect.stringContaining('ping → pong → ping') },
    ]);
  });

  test('a node that is not a device', () => {
    const main = sketch();
    const node = main.node({ kind: 'Tag', tag: 0, variants: [[]] });
    expect(errorsIn(main)).toMatchObject([{ code: 'not-a-device', node }]);
    expect(refusalOf(main)).toHaveLength(1);
  });

  test("what is the validator's to report still stops compilation", () => {
    const main = sketch();
    const led = main.device('LED', [main.device('Constant', [], { width: 9 })]);
    const signature = { inputs: [], outputs: [] };
    const unknown = main.node({
      kind: 'Extension',
      extension: 'gone',
      version: undefined,
      name: 'X',
      args: [],
      signature,
    });
    expect(errorsIn(main)).toEqual([]);
    expect(refusalOf(main).map(({ node }) => node)).toEqual([led, unknown]);
  });

  test('too much state, naming the largest piece', () => {
    const main = sketch();
    for (let count = 0; count < 64; count++) main.device('Memory', [], { width: 64, size: 2 ** 19 });
    const node = main.named('big', main.device('Memory', [], { width: 64, size: 2 ** 20 }));
    expect(refusalOf(main)).toMatchObject([
      { code: 'state-too-large', node, message: expect.stringMatching(/256 MiB.*big/) },
    ]);
  });

  test('subcircuits that unfold past the limit', () => {
    const main = sketch();
    let outer = main;
    for (let level = 0; level < 40; level++) {
      const inner = main.circuit(`level${level}`, [], []);
      outer.call(inner);
      outer.call(inner);
      outer = inner;
    }
    expect(refusalOf(main)).toMatchObject([{ code: 'circuit-too-large' }]);
  });
});

test("ports are the function's, then the panel's, each with a name of its own", () => {
  const main = sketch(['a', ''], ['tick']);
  const unnamed = main.device('Switch');
  for (const name of ['a', 'a_2']) main.named(name, main.device('Switch'));
  main.named('__proto__', main.device('LED'));
  main.named('total', main.device('Number', [], { width: 16 }));
  main.nested([], []).device('LED');
  const { inputs, outputs } = main.compile();
  expect(inputs.map(({ name }) => name)).toEqual(['a', 'in1', `Switch_${unnamed}`, 'a_3', 'a_2']);
  expect(outputs.map(({ name, width }) => `${name}:${width}`)).toEqual(['tick_2:8', '__proto__:8', 'total:16']);
});

test('a chain of 100,000 devices compiles and runs, whichever end was drawn first', () => {
  const main = sketch();
  const [source, adder] = [main.device('Switch'), main.deviceOp('Adder')];
  const chain = Array.from({ length: 100_000 }, () => main.node(adder));
  for (const [index, node] of chain.entries()) main.feed(node, [chain[index + 1] ?? source, source]);
  const simulation = new Simulation(main.compile());
  simulation.setSwitch([], source, 3n);
  expect(simulation.wire([], out(chain[0]))).toBe((3n * 100_001n) % 256n);
});
