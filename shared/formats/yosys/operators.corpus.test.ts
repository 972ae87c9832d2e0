/** Random cells of every width and sign, against Yosys's own evaluation of them. Its undefined bits must read 0. */

import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { pieces } from './bits.ts';
import { literal, ModuleSketch, netlistOf, openNetlist, type Signal, ticksOf } from './testing/netlists.ts';

const WIDTHS = [1, 2, 3, 5, 8, 17, 31, 32, 33, 63, 64, 65, 70, 127, 128, 130];
const UNARY = 'not pos neg reduce_and reduce_or reduce_xor reduce_xnor reduce_bool logic_not'.split(' ');
const BINARY =
  'and or xor xnor lt le eq ne eqx nex ge gt add sub mul div mod divfloor modfloor logic_and logic_or'.split(' ');
const SHIFTS = 'shl shr sshl sshr shift shiftx pow'.split(' ');
const OTHERS = 'alu lcu fa macc bmux demux lut sop concat slice'.split(' ');
const [CELLS, ROWS] = [25, 6];

class Dice {
  private readonly numbers: number[];

  constructor(seed: number) {
    this.numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 20_000 });
  }

  below(limit: number): number {
    return (this.numbers.pop() ?? 0) % limit;
  }

  among<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** Often small, or at an edge of the range. */
  value(width: number): bigint {
    let any = 0n;
    for (let filled = 0; filled < width; filled += 16) any = (any << 16n) | BigInt(this.below(2 ** 16));
    const edges = [0n, 1n, -1n, 1n << BigInt(width - 1), BigInt(this.below(140)), -BigInt(this.below(140))];
    return BigInt.asUintN(width, this.among([any, any, any, any, ...edges]));
  }
}

interface Shape {
  readonly inputs: Readonly<Record<string, number>>;
  readonly outputs: Readonly<Record<string, number>>;
  readonly parameters: Readonly<Record<string, number | string>>;
}

function shapeOf(type: string, dice: Dice): Shape {
  const [A, B, Y] = [dice.among(WIDTHS), dice.among(WIDTHS), dice.among(WIDTHS)];
  const [signed, few] = [dice.below(2), 1 + dice.below(4)];
  const digits = (value: bigint | number, width: number): string => literal(value, width).reverse().join('');
  const sized = { A_WIDTH: A, B_WIDTH: B, Y_WIDTH: Y };
  const both = { ...sized, A_SIGNED: signed, B_SIGNED: signed };
  if (UNARY.includes(type))
    return { inputs: { A }, outputs: { Y }, parameters: { A_WIDTH: A, Y_WIDTH: Y, A_SIGNED: signed } };
  if (BINARY.includes(type)) return { inputs: { A, B }, outputs: { Y }, parameters: both };
  if (SHIFTS.includes(type)) {
    const by = dice.among(type === 'pow' ? [1, 3, 6] : [1, 3, 6, 8, 32, 70]);
    const B_SIGNED = type === 'pow' ? signed : type.startsWith('shift') ? dice.below(2) : 0;
    const parameters = { ...sized, B_WIDTH: by, A_SIGNED: type === 'shiftx' ? 0 : signed, B_SIGNED };
    return { inputs: { A, B: by }, outputs: { Y }, parameters };
  }
  switch (type) {
    case 'alu':
      return { inputs: { A, B, CI: 1, BI: 1 }, outputs: { X: Y, Y, CO: Y }, parameters: both };
    case 'lcu':
      return { inputs: { P: A, G: A, CI: 1 }, outputs: { CO: A }, parameters: { WIDTH: A } };
    case 'fa':
      return { inputs: { A, B: A, C: A }, outputs: { X: A, Y: A }, parameters: { WIDTH: A } };
    case 'macc': {
      const term = (a: number, b: number): string => digits(b, 8) + digits(a, 8) + digits(dice.below(4), 2);
      const CONFIG = `${term(few, 0)}${term(A, B)}1000`;
      const parameters = { A_WIDTH: A + B + few, B_WIDTH: 2, Y_WIDTH: Y, CONFIG, CONFIG_WIDTH: CONFIG.length };
      return { inputs: { A: A + B + few, B: 2 }, outputs: { Y }, parameters };
    }
    case 'bmux':
      return { inputs: { A: A << few, S: few }, outputs: { Y: A }, parameters: { WIDTH: A, S_WIDTH: few } };
    case 'demux':
      return { inputs: { A, S: few }, outputs: { Y: A << few }, parameters: { WIDTH: A, S_WIDTH: few } };
    case 'lut': {
      const LUT = digits(dice.value(4 ** few), 4 ** few);
      return { inputs: { A: 2 * few }, outputs: { Y: 1 }, parameters: { WIDTH: 2 * few, LUT } };
    }
    case 'sop': {
      const TABLE = Array.from({ length: 3 * few }, () => dice.among(['00', '01', '10'])).join('');
      return { inputs: { A: few }, outputs: { Y: 1 }, parameters: { WIDTH: few, DEPTH: 3, TABLE } };
    }
    case 'concat':
      return { inputs: { A, B }, outputs: { Y: A + B }, parameters: { A_WIDTH: A, B_WIDTH: B } };
    default:
      return {
        inputs: { A: A + Y },
        outputs: { Y },
        parameters: { A_WIDTH: A + Y, Y_WIDTH: Y, OFFSET: dice.below(A) },
      };
  }
}

/** For each row, each output's value. */
function evaluated(netlist: string, commands: readonly string[]): bigint[] {
  const folder = mkdtempSync(join(tmpdir(), 'portloom-cells-'));
  try {
    writeFileSync(join(folder, 'cells.json'), netlist);
    writeFileSync(join(folder, 'script.ys'), ['read_json cells.json', ...commands].join('\n'));
    const log = execFileSync('yosys', ['script.ys'], { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });
    return Array.from(log.matchAll(/^Eval result: \S+ = (?:\d+'([01xz]+)|(-?\d+))\.$/gm), ([, binary, decimal]) =>
      binary === undefined ? BigInt.asUintN(32, BigInt(decimal)) : BigInt(`0b${binary.replace(/[xz]/g, '0')}`),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

it.each([...UNARY, ...BINARY, ...SHIFTS, ...OTHERS].map((type, seed) => ({ type, seed })))(
  'the cell $type agrees with Yosys, from seed $seed',
  ({ type, seed }) => {
    const dice = new Dice(seed);
    const top = new ModuleSketch();
    const rows = Array.from({ length: ROWS }, (): Record<string, bigint> => ({}));
    const shown: { name: string; shape: Shape }[] = [];
    for (let cell = 0; cell < CELLS; cell++) {
      const shape = shapeOf(type, dice);
      const connections: Record<string, Signal> = {};
      for (const [port, width] of Object.entries(shape.inputs)) {
        const [fixed, values] = [literal(dice.value(width), width), rows.map(() => dice.value(width))];
        if (dice.below(6) === 0) connections[port] = fixed;
        else {
          connections[port] = pieces(fixed).flatMap(({ length }, at) => {
            const name = `i${cell}${port}${at}`;
            for (const [tick, row] of rows.entries())
              row[name] = BigInt.asUintN(length, values[tick] >> BigInt(64 * at));
            return top.input(name, length);
          });
        }
      }
      for (const [port, width] of Object.entries(shape.outputs)) {
        connections[port] = top.wire(width);
        for (const [at, bits] of pieces(connections[port]).entries()) {
          top.output(`o${cell}${port}${at}`, bits);
          shown.push({ name: `o${cell}${port}${at}`, shape });
        }
      }
      top.cell(`$${type}`, connections, shape.parameters);
    }

    const commands = rows.map((row) => {
      const sets = Object.entries(row).map(([name, value]) => `-set ${name} ${top.ports[name].bits.length}'d${value}`);
      return ['eval', ...sets, ...shown.map(({ name }) => `-show ${name}`)].join(' ');
    });
    const expected = evaluated(netlistOf(top), commands);
    const actual = ticksOf(openNetlist(netlistOf(top)), rows);
    expect(expected).toHaveLength(ROWS * shown.length);
    for (const [at, value] of expected.entries()) {
      const [{ name, shape }, tick] = [shown[at % shown.length], Math.floor(at / shown.length)];
      expect(actual[name][tick], `${name} in tick ${tick}: ${JSON.stringify(shape.parameters)}`).toBe(value);
    }
  },
);
