/** One device's formulas as a netlist of its own. Circuits are made of copies of these. */

import type { BinaryOperator, BuiltinFunction, Device, Formula } from '../extensions/device/device.ts';
import { NetlistBuilder } from './netlist/builder.ts';
import { narrow } from './netlist/narrow.ts';
import { coneOf, type Design, type Net, type Operator } from './netlist/netlist.ts';
import { maskOf } from './netlist/widths.ts';

/** Its stores are the device's state, in order, and then its inputs. */
export interface LoweredDevice extends Design {
  readonly stateCount: number;
  /** For each output, the inputs that it reads within a tick. */
  readonly dependencies: readonly (readonly number[])[];
}

const lowered = new WeakMap<Device, LoweredDevice>();

export function lowerDevice(device: Device): LoweredDevice {
  let result = lowered.get(device);
  if (!result) {
    const design = narrow(new Lowering(device).design());
    const stateCount = device.state.length;
    const { cells } = design.netlist;
    const dependencies = design.outputs.map((output) =>
      coneOf(cells, [output.net]).flatMap((net) => {
        const cell = cells[net];
        return cell.op === 'load' && cell.store >= stateCount ? [cell.store - stateCount] : [];
      }),
    );
    result = { ...design, stateCount, dependencies };
    lowered.set(device, result);
  }
  return result;
}

class Lowering {
  private readonly device: Device;
  private readonly builder = new NetlistBuilder();
  private readonly lets: Net[] = [];
  private readonly zero = this.builder.constant(0n);
  private readonly one = this.builder.constant(1n);

  constructor(device: Device) {
    this.device = device;
  }

  design(): Design {
    const { device, builder } = this;
    for (const { name, width, size, init } of device.state) builder.addStore({ name, width, size: size ?? 1, init });
    const inputs = device.inputs.map(({ name, width }) => {
      return { name, width, store: builder.addStore({ name, width, size: 1, init: [] }) };
    });
    for (const formula of device.lets) this.lets.push(this.formula(formula));
    const outputs = device.outputs.map(({ name, width, value }) => {
      return { name, width, net: builder.cut(this.formula(value), width) };
    });
    for (const { state, at, value, when } of device.tick) {
      builder.write({
        store: state,
        at: at ? this.formula(at) : this.zero,
        value: this.formula(value),
        when: when ? this.formula(when) : this.one,
      });
    }
    return { netlist: builder.finish(), inputs, outputs };
  }

  private formula(formula: Formula): Net {
    switch (formula.kind) {
      case 'number':
        return this.builder.constant(formula.value);
      case 'input':
        return this.builder.load(this.device.state.length + formula.index);
      case 'state':
        return this.builder.load(formula.index);
      case 'let':
        return this.lets[formula.index];
      case 'element':
        return this.builder.load(formula.state, this.formula(formula.at));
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

  private truth(value: Net): Net {
    return this.builder.cells[value].width === 1 ? value : this.apply('<', this.zero, value);
  }

  private not(value: Net): Net {
    return this.apply('==', value, this.zero);
  }

  private apply(op: Operator, ...args: Net[]): Net {
    return this.builder.operation(op, args);
  }
}
