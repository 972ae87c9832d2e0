/** From a CPU's program to the contents of its state. Every fault is found, each at its word. */

import { counted } from '../../base/counted.ts';
import type { Device } from '../../extensions/device/device.ts';
import { didYouMean, quoted } from '../../extensions/fault.ts';
import { readNumber } from '../vectors/number.ts';
import { type CpuShape, formOf, INSTRUCTIONS, type OperandKind, type Register, registersOf } from './instructions.ts';

/** Lines and columns count from 1. */
export interface Word {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

export interface Assembly {
  /** By the name of a piece of state. Of use only when there is no fault. */
  readonly contents: ReadonlyMap<string, readonly bigint[]>;
  /** The line of each instruction. */
  readonly lines: readonly number[];
  /** Each instruction, without its label, comment and spacing. */
  readonly texts: readonly string[];
  readonly labels: ReadonlyMap<string, Word>;
  readonly faults: readonly (Word & { readonly message: string })[];
}

interface Statement {
  /** The value of `test` under which it runs, or 0 for always. */
  readonly condition: number;
  readonly name: Word;
  readonly operands: readonly Word[];
}

const WORD = /'(?:\\.|[^\\'])'|[#;].*|[^\s,:#;]+:?|:/gu;
const LABEL = /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', t: '\t', b: '\b', f: '\f', 0: '\0' };

export function shapeOf({ inputs, outputs, state }: Device): CpuShape {
  const piece = (wanted: string): Device['state'][number] | undefined => state.find(({ name }) => name === wanted);
  return {
    width: piece('acc')?.width ?? 8,
    inputs: inputs.length,
    outputs: outputs.length,
    lines: piece('code')?.size ?? 0,
  };
}

export function assemble(program: string, shape: CpuShape): Assembly {
  return new Assembler(shape).run(program);
}

class Assembler {
  private readonly shape: CpuShape;
  private readonly registers: ReadonlyMap<string, Register>;
  private readonly statements: Statement[] = [];
  private readonly labels = new Map<string, Word & { readonly index: number }>();
  private readonly faults: (Word & { message: string })[] = [];

  constructor(shape: CpuShape) {
    this.shape = shape;
    this.registers = registersOf(shape);
  }

  run(program: string): Assembly {
    const { statements, labels, faults, shape } = this;
    for (const [at, text] of program.split(/\r\n?|\n/).entries()) this.line(text, at + 1);
    const excess = statements.at(shape.lines);
    if (excess) this.fault(excess.name, `This CPU holds ${counted(shape.lines, 'instruction')}. Raise its "lines".`);
    const encoded = statements.slice(0, shape.lines).map((statement) => this.encode(statement));
    const enabled = this.enabledLines();
    const contents = new Map([
      ['code', encoded.map(({ code }) => code)],
      ['first', encoded.map(({ numbers }) => numbers[0] ?? 0n)],
      ['second', encoded.map(({ numbers }) => numbers[1] ?? 0n)],
      ['enabled', enabled],
      ['pc', enabled.slice(0, 1)],
    ]);
    faults.sort((a, b) => a.line - b.line || a.column - b.column);
    const texts = statements.map(({ name, operands }) => [name, ...operands].map(({ text }) => text).join(' '));
    return { contents, lines: statements.map(({ name }) => name.line), texts, labels, faults };
  }

  private line(text: string, line: number): void {
    const words = [...text.matchAll(WORD)]
      .map(({ 0: found, index }) => ({ text: found, line, column: index + 1 }))
      .filter((word) => !/^[#;]/.test(word.text));
    while (words.at(0)?.text.endsWith(':')) this.label(words.splice(0, 1)[0]);
    const [first, ...rest] = words;
    if (!first) return;
    const condition = '+-'.indexOf(first.text[0]) + 1;
    const after = first.text.length > 1 ? [{ text: first.text.slice(1), line, column: first.column + 1 }] : [];
    const [name, ...operands] = condition > 0 ? [...after, ...rest] : words;
    if (name) this.statements.push({ condition, name, operands });
    else this.fault(first, `An instruction must follow "${first.text}".`);
  }

  private label(word: Word): void {
    const text = word.text.slice(0, -1);
    const earlier = this.labels.get(text);
    if (!LABEL.test(text))
      this.fault(word, 'A label is letters, digits and "_", with no digit first, and then a colon.');
    else if (earlier) this.fault(word, `The label ${quoted(text)} is already on line ${earlier.line}.`);
    else this.labels.set(text, { ...word, text, index: this.statements.length });
  }

  private encode({ name, operands }: Statement): { code: bigint; numbers: bigint[] } {
    const instruction = INSTRUCTIONS.get(name.text.toLowerCase());
    const numbers: bigint[] = [];
    if (!instruction) {
      this.fault(name, `There is no instruction ${quoted(name.text)}.${didYouMean(name.text, INSTRUCTIONS.keys())}`);
    } else if (operands.length !== instruction.operands.length) {
      this.fault(
        operands.at(instruction.operands.length) ?? name,
        `This is written "${formOf(name.text, instruction)}".`,
      );
    } else {
      let code = BigInt(instruction.code);
      for (const [at, kind] of instruction.operands.entries()) {
        const operand = kind === 'label' ? this.target(operands[at]) : this.operand(operands[at], kind);
        code |= BigInt(operand.code) << BigInt(kind === 'label' ? 24 : 8 + 8 * at);
        numbers.push(operand.number);
      }
      return { code, numbers };
    }
    return { code: 0n, numbers };
  }

  private target(word: Word): { code: number; number: bigint } {
    const label = this.labels.get(word.text);
    if (!label) this.fault(word, `There is no label ${quoted(word.text)}.${didYouMean(word.text, this.labels.keys())}`);
    return { code: label?.index ?? 0, number: 0n };
  }

  private operand(word: Word, kind: OperandKind): { code: number; number: bigint } {
    const { text } = word;
    const register = this.registers.get(text.toLowerCase());
    if (register && (kind === 'value' || register.isWritable)) return { code: register.code, number: 0n };
    const character = /^'(\\?)(.)'$/u.exec(text);
    if (kind === 'value' && (character || /^[-+]?\d/.test(text))) {
      const meant = character && ((character[1] && ESCAPES[character[2]]) || character[2]);
      const number = readNumber(meant ? `${meant.codePointAt(0)}` : text, this.shape.width);
      if (number.ok) return { code: 0, number: number.value };
      this.fault(word, `${text} ${number.error.replace('port', 'CPU')}`);
    } else if (register || character || /^[-+]?\d/.test(text)) {
      this.fault(word, `Nothing can be written to ${text}. Write to acc, dat or an output.`);
    } else {
      const port = /^(in|out)\d+$/.exec(text)?.[1];
      const advice = port ? ` Raise the CPU's "${port}puts".` : didYouMean(text, this.registers.keys());
      this.fault(word, `This CPU has no register or port ${quoted(text)}.${advice}`);
    }
    return { code: 0, number: 0n };
  }

  /**
   * A disabled line takes no tick, so the CPU looks up where it really goes on. The program wraps around, and with no
   * line enabled the CPU idles past its end.
   */
  private enabledLines(): bigint[] {
    const statements = this.statements.slice(0, this.shape.lines);
    const table = new Array<bigint>(3 * (this.shape.lines + 2));
    for (const test of [0, 1, 2]) {
      const runs = (statement: Statement | undefined): boolean =>
        statement?.condition === 0 || statement?.condition === test;
      const first = statements.findIndex(runs);
      let next = first < 0 ? statements.length : first;
      for (let index = this.shape.lines + 1; index >= 0; index--) {
        if (runs(statements[index])) next = index;
        table[3 * index + test] = BigInt(next);
      }
    }
    return table;
  }

  private fault(word: Word, message: string): void {
    this.faults.push({ ...word, message });
  }
}
