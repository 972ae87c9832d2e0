import { describe, expect, it } from 'vitest';
import { builtinRegistry } from '../../../assets/builtins.ts';
import { Checker } from '../../analysis/checker.ts';
import { findNodes } from '../../analysis/find.ts';
import { unwrap } from '../../base/result.ts';
import { nodeTitle } from '../../hugr/naming.ts';
import { writeProject } from '../project/write.ts';
import { read, refusal } from '../testing/documents.ts';
import {
  literal,
  ModuleSketch,
  netlistOf,
  openNetlist,
  type Signal,
  ticksOf,
  type Values,
} from './testing/netlists.ts';

type Build = (top: ModuleSketch) => unknown;
type Others = Record<string, ModuleSketch>;

function sketched(build: Build): ModuleSketch {
  const module = new ModuleSketch();
  build(module);
  return module;
}

/** The output `y` in each tick. The circuit must also be valid, and tick the same once saved. */
function run(build: Build, rows: readonly Values[], others?: Others): number[] {
  const document = openNetlist(netlistOf(sketched(build), others));
  expect(new Checker(document).problems()).toEqual([]);
  const ticks = ticksOf(document, rows);
  expect(ticksOf(openNetlist(writeProject(document)), rows)).toEqual(ticks);
  return ticks.y.map(Number);
}

function complaint(build: Build, others?: Others): string {
  return refusal(netlistOf(sketched(build), others), { builtins: builtinRegistry() }).message;
}

function flipFlop(top: ModuleSketch, CLK: Signal, D: Signal, CLK_POLARITY = 1): number[] {
  const Q = top.wire(D.length);
  top.cell('$dff', { CLK, D, Q }, { CLK_POLARITY });
  return Q;
}

/** Three bytes from address 2, with a port that reads and any number that write, each with its own mask and value. */
function memory(top: ModuleSketch, writes: number, parameters: Record<string, number | string> = {}): void {
  const [clk, at, RD_DATA] = [top.input('clk'), top.input('at', 3), top.wire(8)];
  const each = (signal: (port: number) => Signal): Signal =>
    Array.from({ length: writes }, (_, port) => signal(port)).flat();
  const connections = {
    ...{ RD_CLK: clk, RD_EN: ['1'], RD_ARST: ['0'], RD_SRST: ['0'], RD_ADDR: at, RD_DATA },
    ...{ WR_CLK: each(() => clk), WR_ADDR: each(() => at) },
    WR_EN: each((port) => top.input(`mask${port}`, 8)),
    WR_DATA: each((port) => top.input(`value${port}`, 8)),
  };
  const shape = { MEMID: '\\store', WIDTH: 8, SIZE: 3, OFFSET: 2, ABITS: 3, RD_PORTS: 1, WR_PORTS: writes };
  const clocks = { RD_CLK_POLARITY: 1, WR_CLK_ENABLE: -1, WR_CLK_POLARITY: -1 };
  top.cell('$mem_v2', connections, { ...shape, ...clocks, INIT: '00000111xxxxxxxx00000101', ...parameters });
  top.output('y', RD_DATA);
}

describe('what Yosys leaves undefined reads 0', () => {
  it('x, z and undriven bits', () => {
    expect(run((top) => top.output('y', ['x', '1', 'z', ...top.wire(1), ...top.input('a')]), [{ a: 1 }])).toEqual([18]);
  });

  it.each(['$div', '$mod', '$divfloor', '$modfloor'])('%s by zero', (type) => {
    for (const width of [8, 100]) {
      for (const signed of [0, 1]) {
        const build: Build = (top) => {
          const inputs = { A: literal(-7, width), B: [...top.input('b', 4), ...literal(0, width - 4)] };
          top.output('y', top.operator(type, 8, inputs, { A_SIGNED: signed, B_SIGNED: signed }));
        };
        expect(run(build, [{ b: 0 }])).toEqual([0]);
      }
    }
  });

  it('zero to a negative power', () => {
    const build: Build = (top) =>
      top.output(
        'y',
        top.operator('$pow', 4, { A: top.input('a', 4), B: literal(-1, 3) }, { A_SIGNED: 1, B_SIGNED: 1 }),
      );
    expect(run(build, [{ a: 0 }, { a: 1 }, { a: -1 }, { a: 3 }])).toEqual([0, 1, 15, 0]);
  });

  it('a part select out of range', () => {
    const build: Build = (top) =>
      top.output('y', top.operator('$shiftx', 4, { A: literal(255, 8), B: top.input('b', 5) }, { B_SIGNED: 1 }));
    expect(run(build, [{ b: 6 }, { b: 9 }, { b: -2 }, { b: -16 }])).toEqual([3, 0, 12, 0]);
  });

  it('an unset word, and a read outside a memory', () => {
    const rows = [1, 2, 3, 4, 5].map((at) => ({ at }));
    expect(run((top) => memory(top, 0), rows)).toEqual([0, 5, 0, 7, 0]);
  });

  it('a wire that no tri-state buffer drives', () => {
    const build: Build = (top) => {
      const Y = top.wire(2);
      for (const value of [1, 2]) top.cell('$tribuf', { A: literal(value, 2), EN: top.input(`on${value}`), Y });
      top.output('y', Y);
    };
    expect(run(build, [{}, { on1: 1 }, { on2: 1 }])).toEqual([0, 1, 2]);
  });
});

it('gives the highest case of a $pmux when several are selected', () => {
  const B = Array.from({ length: 11 }, (_, at) => literal(at + 1, 4)).flat();
  const build: Build = (top) =>
    top.output('y', top.operator('$pmux', 4, { A: literal(15, 4), B, S: top.input('s', 11) }));
  expect(run(build, [{ s: 0 }, { s: 1 }, { s: 0b110 }, { s: 0b10_0000_0001 }])).toEqual([15, 1, 3, 10]);
});

describe('memories', () => {
  it('merge the writes to one word bit by bit, the last port winning', () => {
    const both = { at: 3, mask0: 0x3f, value0: 0xff, mask11: 0x0f, value11: 0x01 };
    expect(run((top) => memory(top, 12), [both, { at: 3 }])).toEqual([0, 0x31]);
  });

  it('read the old word unless the port is transparent, and nothing outside', () => {
    const rows = [{ at: 2, mask0: 255, value0: 9 }, { at: 6, mask0: 255, value0: 9 }, {}];
    const clocked =
      (mask: number): Build =>
      (top) =>
        memory(top, 1, { RD_CLK_ENABLE: 1, RD_TRANSPARENCY_MASK: mask });
    expect(run(clocked(0), rows)).toEqual([0, 5, 0]);
    expect(run(clocked(1), rows)).toEqual([0, 9, 0]);
  });
});

const delay = sketched((module) => module.output('q', flipFlop(module, module.input('clock'), module.input('d', 4))));
const inverter = sketched((module) => module.output('y', module.operator('$not', 4, { A: module.input('a', 4) })));

describe('words that feed themselves', () => {
  it('pass through an instance', () => {
    const build: Build = (top) => {
      const y = top.wire(4);
      top.cell('inverter', { a: [...top.input('a'), ...y.slice(0, 3)], y });
      top.output('y', y);
    };
    expect(run(build, [{ a: 0 }, { a: 1 }], { inverter })).toEqual([0b0101, 0b1010]);
  });

  it.each([
    ['$add', (a: number, b: number) => a + b],
    ['$sub', (a: number, b: number) => a - b],
    ['$mul', (a: number, b: number) => a * b],
    ['$shl', (a: number, b: number) => a << b],
  ])('pass through %s', (type, apply) => {
    const build: Build = (top) => {
      const Y = top.wire(6);
      top.cell(type, { A: ['1', ...Y.slice(0, 5)], B: top.input('b', 3), Y });
      top.output('y', Y);
    };
    const values = [0, 1, 2, 3, 4, 5, 6, 7];
    const ticks = run(
      build,
      values.map((b) => ({ b })),
    );
    expect(ticks).toEqual(values.map((b) => apply(2 * ticks[b] + 1, b) & 63));
  });
});

describe('clocks', () => {
  it('are followed through instances and inverters', () => {
    const build: Build = (top) => {
      const inverted = top.wire(4);
      top.cell('inverter', { a: top.input('clk'), y: inverted });
      top.output('y', flipFlop(top, [inverted[0]], top.input('d', 4), 0));
    };
    expect(run(build, [{ d: 5 }, {}], { inverter })).toEqual([0, 5]);
  });

  it('that stand still leave their registers as they start', () => {
    const build: Build = (top) => {
      const q = top.wire(4);
      top.cell('delay', { clock: ['0'], d: top.input('d', 4), q });
      top.output('y', q);
    };
    expect(run(build, [{ d: 5 }, {}], { delay })).toEqual([0, 0]);
  });
});

it.each<[string, Build]>([
  ['second clock', (top) => flipFlop(top, flipFlop(top, top.input('clk'), ['1']), ['1'])],
  ['second clock', (top) => ['one', 'two'].map((name) => top.cell('delay', { clock: top.input(name) }))],
  ['falling edge', (top) => flipFlop(top, top.input('clk'), ['1'], 0)],
  ['falling edge', (top) => top.cell('$_DFF_N_', { C: top.input('clk'), D: ['1'], Q: top.wire(1) })],
  ['latch', (top) => top.cell('$_DLATCH_P_', { E: top.input('e'), D: ['1'], Q: top.wire(1) })],
  ['inout', (top) => Object.assign(top.ports, { pin: { direction: 'inout', bits: [2] } })],
  ['combinational loop', (top) => top.cell('$not', { A: [2, 3], Y: [3, 2] })],
  ['combinational loop', (top) => top.cell('inverter', { a: [2, 3, 4, 5], y: [3, 4, 5, 2] })],
  ['several drivers', (top) => top.cell('$not', { A: top.input('a'), Y: top.input('b') })],
  ['black box', (top) => top.cell('SB_PLL', {})],
  ['does not know', (top) => top.cell('$novelty', {})],
  ['contain itself', (top) => top.cell('top', {})],
  ['no connection for its port B', (top) => top.operator('$add', 4, { A: ['1'] })],
  ['should have 1', (top) => top.operator('$mux', 1, { A: ['1'], B: ['0'], S: ['0', '1'] })],
  ['list of bits', (top) => top.operator('$not', 1, { A: ['maybe'] })],
])('refuses with "%s"', (words, build) => {
  expect(complaint(build, { delay, inverter })).toContain(words);
});

it('never throws on a damaged netlist', () => {
  const text = netlistOf(
    sketched((top) => [memory(top, 1), top.cell('delay', { clock: [2], d: [3, 4, 5, 3] })]),
    { delay },
  );
  for (const { index, 0: found } of text.matchAll(/(?<=:)(\[[^\]]*\]|"[^"]*"|-?\d+|\{\})/g)) {
    for (const other of ['null', '[]', '{}', '"text"', '-1', '0', '1e9', '[1e12]']) {
      const damaged = text.slice(0, index) + other + text.slice(index + found.length);
      expect(() => read(damaged, { builtins: builtinRegistry() }), damaged).not.toThrow();
    }
  }
});

it('keeps names and subcircuits, and notes the cells that it leaves out', () => {
  const top = sketched((module) => {
    memory(module, 1);
    const halves = [0, 1].flatMap(() => flipFlop(module, [2], [3, 4]));
    module.netnames.pair = { bits: halves };
    module.cell('delay', { clock: [2], d: halves });
    module.cell('$assert', { A: ['1'], EN: ['1'] });
  });
  const { document, notes, isImported } = unwrap(read(netlistOf(top, { delay }), { builtins: builtinRegistry() }));
  const { hugr } = document.modules[0];
  const titles = (query: string): string[] => findNodes(hugr, query).map((node) => nodeTitle(hugr, node));
  expect(titles('name:store')).toEqual(['store']);
  expect(titles('pair')).toEqual(['pair', 'pair[1:0]', 'pair[3:2]']);
  expect(titles('op:FuncDefn').sort()).toEqual(['delay', 'top']);
  expect(titles('name:cl')).toEqual([]);
  expect(notes).toMatchObject([{ code: 'cells-skipped' }]);
  expect(isImported).toBe(true);
});
