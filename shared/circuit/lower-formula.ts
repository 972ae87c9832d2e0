/** Formulas of the device language as cells of a netlist. */

import type { BinaryOperator, BuiltinFunction, Formula } from '../extensions/device/device.ts';
import type { NetlistBuilder } from './netlist/builder.ts';
import type { Net, Operator } from './netlist/netlist.ts';
import { maskOf } from './netlist/widths.ts';

/** Where a formula's inputs and state are in the netlist. */
export interface Leaves {
  readonly input: (index: number) => Net;
  readonly firstStore: number;
}

export class FormulaLowering {
  readonly zero: Net;
  readonly one: Net;
  private readonly builder: NetlistBuilder;
  private readonly leaves: Leaves;
  private readonly lets: Net[] = [];

  constructor(builder: NetlistBuilder, leaves: Leaves, lets: readonly Formula[]) {
    this.builder = builder;
    this.leaves = leaves;
    this.zero = builder.constant(0n);
    this.one = builder.constant(1n);
    for (const formula of lets) this.lets.push(this.formula(formula));
  }

  formula(formula: Formula): Net {
    switch (formula.kind) {
      case 'number':
        return this.builder.constant(formula.value);
      case 'input':
        return this.leaves.input(formula.index);
      case 'state':
        return this.builder.load(this.leaves.firstStore + formula.index);
      case 'let':
        return this.lets[formula.index];
      case 'element':
        return this.builder.load(this.leaves.firstStore + formula.state, this.formula(formula.at));
      case 'unary': {
        const operand = this.formula(formula.operand);
        if (formula.operator === 'not') return this.not(operand);
        if (formula.operator === '-') return this.apply('-', this.zero, operand);
        return this.apply('^', operand, this.builder.constant(maskOf(64)));
      }
      case 'binary':
        return this.binary(formula.operator, this.formula(formula.left), this.formula(formula.right));
      case 'if':
        return this.apply('mux', ...[formula.condition, formula.whenTrue, formula.whenFalse].map(this.formula, this));
      case 'call':
        return this.call(formula.name, formula.args.map(this.formula, this));
    }
  }

  private binary(operator: BinaryOperator, a: Net, b: Net): Net {
    switch (operator) {
      case 'or':
        return this.truth(this.apply('|', a, b));
      case 'and':
        return this.apply('&', this.truth(a), this.truth(b));
      case '!=':
        return this.not(this.apply('==', a, b));
      case '>':
        return this.apply('<', b, a);
      case '<=':
        return this.not(this.apply('<', b, a));
      case '>=':
        return this.not(this.apply('<', a, b));
      default:
        return this.apply(operator, a, b);
    }
  }

  private call(name: BuiltinFunction, args: readonly Net[]): Net {
    const [a, b, c] = args;
    switch (name) {
      case 'bits':
        return this.lowBits(this.apply('>>', a, b), c);
      case 'sext': {
        const sign = this.apply('<<', this.one, this.apply('-', b, this.one));
        return this.apply('-', this.apply('^', this.lowBits(a, b), sign), sign);
      }
      case 'min':
      case 'max':
        return args.reduce((best, next) =>
          this.apply('mux', name === 'min' ? this.apply('<', next, best) : this.apply('<', best, next), next, best),
        );
      default:
        return this.apply(name, a, b);
    }
  }

  private lowBits(value: Net, count: Net): Net {
    return this.apply('&', value, this.apply('-', this.apply('<<', this.one, count), this.one));
  }

  truth(value: Net): Net {
    return this.builder.cells[value].width === 1 ? value : this.apply('<', this.zero, value);
  }

  not(value: Net): Net {
    return this.apply('==', value, this.zero);
  }

  private apply(op: Operator, ...args: Net[]): Net {
    return this.builder.operation(op, args);
  }
}
