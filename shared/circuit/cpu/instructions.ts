/** The CPU's instructions. Their numbers are those that `assets/devices/cpu.yaml` decodes. */

export type OperandKind = 'value' | 'place' | 'label';

export interface Instruction {
  readonly code: number;
  readonly operands: readonly OperandKind[];
  readonly meaning: string;
}

const [NONE, ONE, TWO]: readonly OperandKind[][] = [[], ['value'], ['value', 'value']];

export const INSTRUCTIONS: ReadonlyMap<string, Instruction> = new Map(
  (
    [
      ['nop', 0, NONE, 'Does nothing.'],
      ['mov', 1, ['value', 'place'], 'Copies the value to the place.'],
      ['jmp', 2, ['label'], 'Goes on at the label.'],
      ['slp', 3, ONE, 'Takes that many ticks, and at least one.'],
      ['wait', 4, ONE, 'Stays on this line until the value is not 0.'],
      ['halt', 5, NONE, 'Stays on this line for good.'],
      ['add', 8, ONE, 'Adds to acc. Carry is 1 if the sum wraps around.'],
      ['adc', 9, ONE, 'Adds the value and the carry to acc, and sets the carry.'],
      ['sub', 10, ONE, 'Subtracts from acc. Carry is 1 if the difference wraps around.'],
      ['sbc', 11, ONE, 'Subtracts the value and the carry from acc, and sets the carry.'],
      ['mul', 12, ONE, 'Multiplies acc.'],
      ['div', 13, ONE, 'Divides acc. By 0, it gives 0.'],
      ['mod', 14, ONE, 'Leaves in acc the remainder of a division. By 0, it gives 0.'],
      ['and', 15, ONE, 'Keeps the bits of acc that the value has too.'],
      ['or', 16, ONE, 'Sets in acc the bits that the value has.'],
      ['xor', 17, ONE, 'Flips in acc the bits that the value has.'],
      ['not', 18, NONE, 'Flips every bit of acc.'],
      ['shl', 19, ONE, 'Shifts acc left by that many bits.'],
      ['shr', 20, ONE, 'Shifts acc right by that many bits.'],
      ['teq', 24, TWO, 'Enables + lines if the two are equal, and otherwise - lines.'],
      ['tne', 25, TWO, 'Enables + lines if the two differ, and otherwise - lines.'],
      ['tgt', 26, TWO, 'Enables + lines if the first is greater, and otherwise - lines.'],
      ['tlt', 27, TWO, 'Enables + lines if the first is less, and otherwise - lines.'],
      [
        'tcp',
        28,
        TWO,
        'Enables + lines if the first is greater, - lines if it is less, and neither if they are equal.',
      ],
    ] as const
  ).map(([name, code, operands, meaning]) => [name, { code, operands, meaning }]),
);

export interface CpuShape {
  readonly width: number;
  readonly inputs: number;
  readonly outputs: number;
  readonly lines: number;
}

export interface Register {
  readonly code: number;
  readonly isWritable: boolean;
  readonly meaning: string;
}

export function registersOf({ inputs, outputs }: CpuShape): Map<string, Register> {
  const ports = (stem: string, count: number, first: number, meaning: string): [string, Register][] =>
    Array.from({ length: count }, (_, at) => [
      `${stem}${at}`,
      { code: first + at, isWritable: stem === 'out', meaning },
    ]);
  return new Map([
    ['acc', { code: 1, isWritable: true, meaning: 'The register that arithmetic works on.' }],
    ['dat', { code: 2, isWritable: true, meaning: 'A second register.' }],
    ['carry', { code: 3, isWritable: true, meaning: '1 if the last addition or subtraction wrapped around.' }],
    ['null', { code: 0, isWritable: true, meaning: 'Reads 0, and forgets what is written to it.' }],
    ...ports('in', inputs, 64, 'An input, as it is in this tick.'),
    ...ports('out', outputs, 128, 'An output. It changes when the tick ends, and keeps its value.'),
  ]);
}

/** Such as `mov VALUE PLACE`. */
export function formOf(name: string, { operands }: Instruction): string {
  return [name, ...operands.map((kind) => kind.toUpperCase())].join(' ');
}
