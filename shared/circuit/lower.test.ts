import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyBinary, applyFunction, applyUnary, cut } from '../extensions/device/arithmetic.ts';
import type { BinaryOperator, BuiltinFunction, Device, Formula, UnaryOperator } from '../extensions/device/device.ts';
import { lowerDevice } from './lower.ts';
import { printDesign } from './netlist/print.ts';
import { anyValue, anyWidth } from './testing/random.ts';
import { Machine } from './wasm/machine.ts';

const input = (index: number): Formula => ({ kind: 'input', index });
const number = (value: bigint): Formula => ({ kind: 'number', value });
const binary = (left: Formula, operator: BinaryOperator, right: Formula): Formula => ({
  kind: 'binary',
  operator,
  left,
  right,
});

function deviceOf(widths: readonly number[], width: number, value: Formula): Device {
  const inputs = widths.map((width, index) => ({ name: 'abc'[index], width }));
  return { inputs, outputs: [{ name: 'y', width, value }], state: [], lets: [], tick: [] };
}

/** A formula, with its value for given inputs. */
type Modelled = { formula: Formula; value: (inputs: readonly bigint[]) => bigint };

const BINARY = 'or and == != < <= > >= | ^ & << >> + - * / %'.split(' ') as BinaryOperator[];
const FUNCTIONS: BuiltinFunction[] = ['bits', 'sext', 'slt', 'sar', 'min', 'max'];

function anyFormula(depth: number): fc.Arbitrary<Modelled> {
  const leaf = fc.oneof(
    fc.nat(2).map((index): Modelled => ({ formula: input(index), value: (inputs) => inputs[index] })),
    anyValue.map((value): Modelled => ({ formula: number(value), value: () => value })),
  );
  if (depth === 0) return leaf;
  const inner = anyFormula(depth - 1);
  return fc.oneof(
    leaf,
    fc.tuple(fc.constantFrom<UnaryOperator>('-', '~', 'not'), inner).map(
      ([operator, a]): Modelled => ({
        formula: { kind: 'unary', operator, operand: a.formula },
        value: (inputs) => applyUnary(operator, a.value(inputs)),
      }),
    ),
    {
      weight: 4,
      arbitrary: fc.tuple(inner, fc.constantFrom(...BINARY), inner).map(
        ([a, operator, b]): Modelled => ({
          formula: binary(a.formula, operator, b.formula),
          value: (inputs) => applyBinary(operator, a.value(inputs), b.value(inputs)),
        }),
      ),
    },
    fc.tuple(inner, inner, inner).map(
      ([a, b, c]): Modelled => ({
        formula: { kind: 'if', condition: a.formula, whenTrue: b.formula, whenFalse: c.formula },
        value: (inputs) => (a.value(inputs) ? b : c).value(inputs),
      }),
    ),
    {
      weight: 2,
      arbitrary: fc.tuple(fc.constantFrom(...FUNCTIONS), inner, inner, inner).map(([name, ...all]): Modelled => {
        const args = all.slice(0, name === 'bits' ? 3 : 2);
        return {
          formula: { kind: 'call', name, args: args.map(({ formula }) => formula) },
          value: (inputs) =>
            applyFunction(
              name,
              args.map(({ value }) => value(inputs)),
            ),
        };
      }),
    },
  );
}

test('a compiled formula gives what the device language says', () => {
  const anyInputs = fc.array(fc.tuple(anyWidth, anyValue), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(anyFormula(3), anyInputs, anyWidth, ({ formula, value }, given, width) => {
      const { netlist, inputs, outputs } = lowerDevice(
        deviceOf(
          given.map(([width]) => width),
          width,
          formula,
        ),
      );
      const machine = new Machine(netlist);
      const values = given.map(([width, value]) => cut(value, width));
      for (const [index, { store }] of inputs.entries()) machine.write(store, 0, values[index]);
      expect(machine.view([outputs[0].net])(outputs[0].net)).toBe(cut(value(values), width));
    }),
    { seed: 3, numRuns: 3000 },
  );
});

test('equal parts are shared, constants folded, and nothing is wider than its use', () => {
  const difference = binary(input(0), '-', input(1));
  const formula = binary(binary(difference, '*', difference), '+', binary(number(2n), '+', number(3n)));
  expect(
    printDesign(lowerDevice(deviceOf([8, 8], 8, formula)))
      .replace(/n\d+/g, 'n')
      .split('\n')
      .slice(4),
  ).toEqual(['n:8 = s0[0]', 'n:8 = s1[0]', 'n:8 = - n n', 'n:8 = * n n', 'n:8 = + n 5', 'output "y" n']);
});

test('an output depends only on the inputs that can reach it', () => {
  const formula: Formula = { kind: 'if', condition: number(0n), whenTrue: input(0), whenFalse: input(2) };
  expect(lowerDevice(deviceOf([8, 8, 8], 8, formula)).dependencies).toEqual([[2]]);
});
