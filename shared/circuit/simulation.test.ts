import { describe, expect, test } from 'vitest';
import { setContents, setProgram } from './contents.ts';
import { Simulation } from './simulation.ts';
import { out, sketch } from './testing/sketch.ts';

test('a counter addressing a memory shows, tick by tick, what the tick defines', () => {
  const main = sketch();
  const [write, data] = [main.device('Switch'), main.device('Switch')];
  const counter = main.counter();
  const address = main.device('Splitter', [counter]);
  const memory = main.device('Memory', [out(address, 0), write, out(address, 1), data], { size: 200 });
  const simulation = new Simulation(main.compile());

  let count = 0;
  const cells = new Array<number>(200).fill(0);
  for (let tick = 0; tick < 800; tick++) {
    const [writing, value] = [tick % 3, (tick * 37 + (tick >> 8)) % 256];
    simulation.setSwitch([], write, BigInt(writing));
    simulation.setSwitch([], data, BigInt(value));
    const shown = [simulation.tick, ...[counter, memory].map((node) => Number(simulation.wire([], out(node))))];
    expect(shown).toEqual([tick, count, cells[count] ?? 0]);
    if (writing && count < 200) cells[count] = value;
    count = (count + 1) % 256;
    simulation.step(1);
  }
  expect(simulation.state([], memory)).toEqual([{ name: 'cells', width: 8, size: 200, isWritten: true }]);
  expect([...simulation.readState([], memory, 0, 0, 999)].map(Number)).toEqual(cells);
});

describe.each([1, 8, 32, 33, 64])('the built-in devices at width %i', (width) => {
  const top = 2n ** BigInt(width) - 1n;

  test('Switch, Constant, Splitter and Adder answer within the tick', () => {
    const main = sketch();
    const source = main.device('Switch', [], { width });
    const splitter = main.device('Splitter', [source], { width, count: 3 });
    const adder = main.device('Adder', [out(splitter, 2), main.device('Constant', [], { width, value: top })], {
      width,
    });
    const simulation = new Simulation(main.compile());
    for (const value of [0n, 1n, top]) {
      simulation.setSwitch([], source, value);
      expect([0, 1, 2].map((offset) => simulation.wire([], out(splitter, offset)))).toEqual([value, value, value]);
      expect(simulation.wire([], out(adder, 0))).toBe((value + top) & top);
      expect(simulation.wire([], out(adder, 1))).toBe((value + top) >> BigInt(width));
    }
  });

  test('Register, Delay and Memory answer in the next tick', () => {
    const main = sketch();
    const [data, enable] = [main.device('Switch', [], { width }), main.device('Switch', [], { width })];
    const devices = [
      main.device('Register', [data, enable], { width }),
      main.device('Delay', [data], { width }),
      main.device('Memory', [undefined, enable, undefined, data], { width }),
    ];
    const simulation = new Simulation(main.compile());
    const tick = (value: bigint, enabled: bigint) => {
      simulation.setSwitch([], data, value);
      simulation.setSwitch([], enable, enabled);
      const shown = devices.map((node) => simulation.wire([], out(node)));
      simulation.step(1);
      return shown;
    };
    expect([tick(top, 1n << BigInt(width - 1)), tick(0n, 0n), tick(0n, 1n), tick(0n, 0n)]).toEqual([
      [0n, 0n, 0n],
      [top, top, top],
      [top, 0n, top],
      [0n, 0n, 0n],
    ]);
  });
});

test('all state changes at once, so two delays in a ring trade values', () => {
  const main = sketch();
  const a = main.device('Delay');
  const b = main.device('Delay', [a]);
  main.feed(a, [b]);
  const simulation = new Simulation(main.compile());
  simulation.writeState([], a, 0, 0, 0x105n);
  simulation.step(3_000_001);
  expect([simulation.wire([], out(a)), simulation.wire([], out(b))]).toEqual([0n, 5n]);
});

test('each call and each nested region has its own state', () => {
  const main = sketch();
  const tally = main.circuit('tally', ['step'], ['count']);
  const register = tally.counter(tally.input);
  tally.feed(tally.output, [register]);
  const calls = [2, 3].map((value) => main.call(tally, [main.device('Constant', [], { value })]));
  const region = main.nested(['step'], ['count']);
  const inner = region.call(tally, [region.input]);
  region.feed(region.output, [inner]);
  main.feed(region.region, [main.device('Constant', [], { value: 5 })]);

  const simulation = new Simulation(main.compile());
  simulation.step(10);
  expect([...calls, region.region].map((node) => simulation.wire([], out(node)))).toEqual([20n, 30n, 50n]);
  expect([...calls, inner].map((call) => simulation.wire([call], out(register)))).toEqual([20n, 30n, 50n]);
  expect(simulation.wire([], out(register))).toBeUndefined();
  expect(simulation.wire([], out(calls[0], 1))).toBeUndefined();
});

test('a reset keeps the switches and nothing else', () => {
  const main = sketch();
  const step = main.device('Switch');
  const counter = main.counter(step);
  const simulation = new Simulation(main.compile());
  simulation.setSwitch([], step, 4n);
  simulation.step(5);
  simulation.reset();
  expect([simulation.tick, simulation.wire([], out(step)), simulation.wire([], out(counter))]).toEqual([0, 4n, 0n]);
});

test('an edit keeps the tick and the state of the devices that remain', () => {
  const main = sketch();
  const [gone, counter, memory] = [main.device('Register'), main.counter(), main.device('Memory', [], { width: 16 })];
  const before = new Simulation(main.compile());
  before.step(9);
  before.writeState([], memory, 0, 1, 0x1234n);
  main.hugr.removeNode(gone);
  main.hugr.setOp(memory, main.deviceOp('Memory', { width: 8, size: 2 }));
  const added = main.counter();

  const after = new Simulation(main.compile(), before);
  after.step(1);
  expect([after.tick, after.wire([], out(counter)), after.wire([], out(added))]).toEqual([10, 10n, 1n]);
  expect([...after.readState([], memory, 0, 0, 9)]).toEqual([0n, 0x34n]);
});

test('a device that is removed and brought back within a tick has its state', () => {
  const main = sketch();
  const counter = main.counter();
  const whole = main.compile();
  const first = new Simulation(whole);
  first.step(14);
  main.hugr.removeNode(counter);
  const without = () => new Simulation(main.compile(), first);
  expect(new Simulation(whole, without()).wire([], out(counter))).toBe(14n);
  const later = without();
  later.step();
  expect(new Simulation(whole, later).wire([], out(counter))).toBe(0n);
});

test('new initial contents leave live state alone, and show at once in a ROM', () => {
  const main = sketch();
  const [counter, rom] = [main.counter(), main.device('ROM')];
  const before = new Simulation(main.compile());
  before.step(3);
  main.edit((draft) => {
    setContents(draft, counter, 'value', [50n]);
    setContents(draft, rom, 'cells', [60n]);
  });
  const after = new Simulation(main.compile(), before);
  expect([after.wire([], out(counter)), after.wire([], out(rom))]).toEqual([3n, 60n]);
  after.reset();
  expect(after.wire([], out(counter))).toBe(50n);
});

test.each([
  ['above', 'nop\nnop\nadd 1\nadd 2\nadd 4\nmov acc out0\nhalt', 7n],
  ['below', 'add 1\nadd 2\nadd 4\nadd 8\nmov acc out0\nhalt', 15n],
  ['gone above', 'add 2\nadd 4\nmov acc out0\nhalt', 7n],
  ['itself changed', 'add 1\nadd 2\nadd 16\nmov acc out0\nhalt', 19n],
])('a CPU stays at its instruction when lines are edited: %s', (_, program, result) => {
  const main = sketch();
  const cpu = main.cpu('add 1\nadd 2\nadd 4\nmov acc out0\nhalt');
  const before = new Simulation(main.compile());
  before.step(2);
  main.edit((draft) => setProgram(draft, cpu, program));
  const after = new Simulation(main.compile(), before);
  after.step(9);
  expect(after.wire([], out(cpu))).toBe(result);
});

test('a breakpoint that holds in tick 0 stops there once in each run', () => {
  const main = sketch();
  const cpu = main.cpu('add 1\nhalt');
  const simulation = new Simulation(main.compile());
  simulation.setBreakpoints([{ instance: [], node: cpu, expression: 'pc == 0', when: 'holds' }]);
  const stop = () => [simulation.run(10), simulation.tick];
  expect([stop(), stop()]).toEqual([
    [[0], 0],
    [[], 10],
  ]);
  simulation.reset();
  expect(stop()).toEqual([[0], 0]);
});
