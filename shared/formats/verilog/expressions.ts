/**
 * Verilog expressions of exact width. The operands that Verilog would size from their context are always as wide as
 * the result already, so its sizing rules have nothing left to do. Equal expressions are one object.
 */

export type Arithmetic = '+' | '-' | '*' | '/' | '%';
export type Bitwise = '&' | '|' | '^';
export type Shift = '<<' | '>>' | '>>>';
export type Comparison = '==' | '!=' | '<' | '>=' | '>' | '<=' | 'signed <' | 'signed >=';

type Shape =
  | { readonly kind: 'constant'; readonly value: bigint }
  /** A name. Its argument, if it has one, is what the module assigns to it. */
  | { readonly kind: 'signal'; readonly name: string }
  /** The word of a memory at the one argument. */
  | { readonly kind: 'word'; readonly name: string }
  | { readonly kind: 'slice'; readonly low: number }
  /** `concat` has its lowest part first. `repeat` fills its width with one bit. */
  | { readonly kind: 'concat' | 'repeat' | 'not' | 'negate' | 'mux' | Arithmetic | Bitwise | Shift | Comparison };

/** An expression's `id` is above those of its arguments. */
export type Expression = Shape & { readonly id: number; readonly width: number; readonly args: readonly Expression[] };

/** Makes expressions, and rearranges bits without leaving a trace of the steps. */
export class Expressions {
  readonly all: Expression[] = [];
  private readonly known = new Map<string, Expression>();

  make(shape: Shape, width: number, args: readonly Expression[] = []): Expression {
    const key = `${Object.values(shape).join(' ')} ${width} ${args.map(({ id }) => id).join()}`;
    let expression = this.known.get(key);
    if (!expression) {
      expression = { ...shape, id: this.all.length, width, args };
      this.all.push(expression);
      this.known.set(key, expression);
    }
    return expression;
  }

  constant(value: bigint, width: number): Expression {
    return this.make({ kind: 'constant', value: BigInt.asUintN(width, value) }, width);
  }

  /** `width` bits from `low` up, with zeros past the top. */
  slice(whole: Expression, low: number, width: number): Expression {
    if (low >= whole.width) return this.constant(0n, width);
    const spare = low + width - whole.width;
    if (spare > 0) return this.concat([this.slice(whole, low, width - spare), this.constant(0n, spare)]);
    if (width === whole.width) return whole;
    switch (whole.kind) {
      case 'constant':
        return this.constant(whole.value >> BigInt(low), width);
      case 'slice':
        return this.slice(whole.args[0], whole.low + low, width);
      case 'repeat':
        return this.repeat(whole.args[0], width);
      case 'concat': {
        const parts: Expression[] = [];
        let start = 0;
        for (const part of whole.args) {
          const [from, to] = [Math.max(low, start), Math.min(low + width, start + part.width)];
          if (from < to) parts.push(this.slice(part, from - start, to - from));
          start += part.width;
        }
        return this.concat(parts);
      }
      default:
        return this.make({ kind: 'slice', low }, width, [whole]);
    }
  }

  /** Cuts, or fills with zeros. */
  resize(value: Expression, width: number): Expression {
    return this.slice(value, 0, width);
  }

  /** Cuts, or fills with the top bit. */
  resizeSigned(value: Expression, width: number): Expression {
    if (width <= value.width) return this.resize(value, width);
    return this.concat([value, this.repeat(this.slice(value, value.width - 1, 1), width - value.width)]);
  }

  repeat(bit: Expression, width: number): Expression {
    if (bit.kind === 'constant') return this.constant(-bit.value, width);
    return width === 1 ? bit : this.make({ kind: 'repeat' }, width, [bit]);
  }

  /** The lowest part comes first. */
  concat(pieces: readonly Expression[]): Expression {
    const parts: Expression[] = [];
    for (const part of pieces.flatMap(partsOf)) {
      const joined = parts.length > 0 ? this.joined(parts[parts.length - 1], part) : undefined;
      if (joined) parts[parts.length - 1] = joined;
      else parts.push(part);
    }
    const width = parts.reduce((sum, part) => sum + part.width, 0);
    return parts.length === 1 ? parts[0] : this.make({ kind: 'concat' }, width, parts);
  }

  /** Without the bits at the top that are known to be 0. */
  trimmed(value: Expression): Expression {
    return this.resize(value, unsignedWidth(value));
  }

  /** The fewest low bits from which filling with the top bit gives the value back. */
  signedWidth(value: Expression): number {
    const top = partsOf(value).at(-1) ?? value;
    const below = value.width - top.width;
    if (top.kind === 'constant') {
      const signed = BigInt.asIntN(top.width, top.value);
      return below + 1 + significantBits(signed < 0n ? ~signed : signed);
    }
    const bit = repeatedBit(top);
    if (!bit) return value.width;
    return below > 0 && this.slice(value, below - 1, 1) === bit ? below : below + 1;
  }

  private joined(low: Expression, high: Expression): Expression | undefined {
    const width = low.width + high.width;
    if (low.kind === 'constant' && high.kind === 'constant') {
      return this.constant(low.value | (high.value << BigInt(low.width)), width);
    }
    if (low.kind === 'slice' && high.kind === 'slice' && low.args[0] === high.args[0]) {
      if (high.low === low.low + low.width) return this.slice(low.args[0], low.low, width);
    }
    const bit = repeatedBit(low);
    return bit && bit === repeatedBit(high) ? this.repeat(bit, width) : undefined;
  }
}

export function partsOf(value: Expression): readonly Expression[] {
  return value.kind === 'concat' ? value.args : [value];
}

export function constantOf(value: Expression): bigint | undefined {
  return value.kind === 'constant' ? value.value : undefined;
}

/** The fewest low bits, and at least one, above which all are known to be 0. */
export function unsignedWidth(value: Expression): number {
  const top = partsOf(value).at(-1) ?? value;
  return top.kind === 'constant' ? Math.max(1, value.width - top.width + significantBits(top.value)) : value.width;
}

function repeatedBit(value: Expression): Expression | undefined {
  if (value.kind === 'repeat') return value.args[0];
  return value.width === 1 ? value : undefined;
}

function significantBits(value: bigint): number {
  return value === 0n ? 0 : value.toString(2).length;
}
