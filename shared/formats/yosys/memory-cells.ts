/** Yosys has a memory as one cell, or as a cell for each port and initial value. Both are read into one form. */

import { EXTENSION_LIMITS } from '../../extensions/limits.ts';
import { malformed, overLimit, quoted } from '../fault.ts';
import { type Bit, type Bits, constantBits, field, lengthOf, numberOf, pieces, repeated } from './bits.ts';
import { type Cell, type Fields, isFields, refusal } from './netlist.ts';
import { type Clock, clockOf } from './registers.ts';

export interface WritePort {
  /** What a read port knows it by. The words of a wide port share one. */
  readonly id: number;
  readonly clock: Clock;
  readonly address: Bits;
  readonly mask: Bits;
  readonly data: Bits;
}

export interface ReadPort {
  readonly address: Bits;
  readonly data: Bits;
  readonly clocked?: {
    readonly clock: Clock;
    readonly enable: Bit;
    readonly init: Bits;
    readonly reset: { readonly when: Bit; readonly value: Bits };
    readonly resetNeedsEnable: boolean;
    readonly load: { readonly when: Bit; readonly value: Bits };
    readonly isTransparentTo: (write: WritePort) => boolean;
  };
}

export interface Memory {
  readonly name: string;
  readonly cell: Cell;
  readonly width: number;
  readonly size: number;
  /** The address of the first word. */
  readonly offset: number;
  /** The words side by side. It may stop short. */
  readonly init: Bits;
  readonly reads: readonly ReadPort[];
  /** The last has the highest priority. */
  readonly writes: readonly WritePort[];
}

export function isMemoryCell({ type }: Cell): boolean {
  return /^\$mem(rd|wr|init)?(_v2)?$/.test(type);
}

export function memoriesIn(cells: readonly Cell[], declared: Fields): Memory[] {
  const memories: Memory[] = [];
  const unpacked = new Map<string, Cell[]>();
  for (const cell of cells) {
    const { MEMID: id } = cell.parameters;
    if (typeof id !== 'string') throw cell.fault('lacks its parameter MEMID.');
    const name = id.replace(/^\\/, '');
    if (cell.type === '$mem' || cell.type === '$mem_v2') memories.push(packedMemory(name, cell));
    else if (!unpacked.get(name)?.push(cell)) unpacked.set(name, [cell]);
  }
  for (const [name, own] of unpacked) memories.push(unpackedMemory(name, own, declared[name] ?? declared[`\\${name}`]));
  return memories;
}

function checkSize(size: number): number {
  if (size > EXTENSION_LIMITS.stateWords) throw overLimit('a memory of more than # words', EXTENSION_LIMITS.stateWords);
  return size;
}

function unclockedWrite(cell: Cell): Error {
  return refusal(`The cell ${cell.title}`, 'writes a memory without a clock, which makes it a latch. Clock the write.');
}

function packedMemory(name: string, cell: Cell): Memory {
  const [width, addressWidth] = [cell.count('WIDTH'), cell.count('ABITS')];
  const [readCount, writeCount] = [cell.count('RD_PORTS'), cell.count('WR_PORTS')];
  const isV2 = cell.type === '$mem_v2';
  const reader = (side: 'RD' | 'WR', index: number) => {
    const port = (key: string, size: number): Bits =>
      field(cell.port(`${side}_${key}`, size * (side === 'RD' ? readCount : writeCount)), index, size);
    const value = (key: string, size: number): Bits => field(cell.constant(`${side}_${key}`), index, size);
    const flag = (key: string): boolean => value(key, 1)[0] === 1;
    const clock: Clock = { bit: port('CLK', 1)[0], rising: flag('CLK_POLARITY'), cell };
    return { port, value, flag, clock, address: port('ADDR', addressWidth), data: port('DATA', width) };
  };
  const writes = Array.from({ length: writeCount }, (_, id): WritePort => {
    const { port, flag, clock, address, data } = reader('WR', id);
    if (!flag('CLK_ENABLE')) throw unclockedWrite(cell);
    return { id, clock, address, data, mask: port('EN', width) };
  });
  const reads = Array.from({ length: readCount }, (_, index): ReadPort => {
    const { port, value, flag, clock, address, data } = reader('RD', index);
    if (!flag('CLK_ENABLE')) return { address, data };
    const transparent = value('TRANSPARENCY_MASK', writeCount);
    const clocked: ReadPort['clocked'] = {
      clock,
      enable: port('EN', 1)[0],
      init: value('INIT_VALUE', width),
      reset: { when: isV2 ? port('SRST', 1)[0] : 0, value: value('SRST_VALUE', width) },
      resetNeedsEnable: flag('CE_OVER_SRST'),
      load: { when: isV2 ? port('ARST', 1)[0] : 0, value: value('ARST_VALUE', width) },
      isTransparentTo: ({ id }) => (isV2 ? transparent[id] === 1 : flag('TRANSPARENT')),
    };
    return { address, data, clocked };
  });
  const offset = Number(BigInt.asIntN(32, numberOf(cell.constant('OFFSET'))));
  return { name, cell, width, size: checkSize(cell.count('SIZE')), offset, init: cell.constant('INIT'), reads, writes };
}

function unpackedMemory(name: string, cells: readonly Cell[], declared: unknown): Memory {
  const { width, size, start_offset: offset = 0 } = isFields(declared) ? declared : ({} as Fields);
  if (!isWhole(width) || !isWhole(size) || !isWhole(offset) || width < 1 || size < 0) {
    throw malformed(`The memory ${quoted(name)} needs a width and a size under "memories".`);
  }
  checkSize(size);
  const rank = (cell: Cell): number =>
    Number(numberOf(cell.constant(cell.type === '$memwr_v2' ? 'PORTID' : 'PRIORITY')));
  const ofKind = (stem: string): Cell[] =>
    cells.filter(({ type }) => type.startsWith(stem)).sort((a, b) => rank(a) - rank(b));
  /** A wide port reaches several words, which the low bits of its address then number. */
  const wordsOf = (cell: Cell): { address: Bits; data: Bits }[] => {
    const words = pieces(cell.port('DATA'), width);
    const low = lengthOf(words.length) - 1;
    cell.port('DATA', width * 2 ** low);
    return words.map((data, at) => ({ address: [...constantBits(at, low), ...cell.port('ADDR').slice(low)], data }));
  };

  const writes = ofKind('$memwr').flatMap((cell) => {
    if (!cell.flag('CLK_ENABLE')) throw unclockedWrite(cell);
    const mask = cell.port('EN', cell.port('DATA').length);
    return wordsOf(cell).map((word, at) => ({
      ...word,
      id: rank(cell),
      clock: clockOf(cell),
      mask: field(mask, at, width),
    }));
  });
  const reads = ofKind('$memrd').flatMap((cell) =>
    wordsOf(cell).map((word, at): ReadPort => {
      if (!cell.flag('CLK_ENABLE')) return word;
      const isV2 = cell.type === '$memrd_v2';
      const value = (key: string): Bits => field(cell.constant(key), at, width);
      const clocked: ReadPort['clocked'] = {
        clock: clockOf(cell),
        enable: cell.bit('EN'),
        init: value('INIT_VALUE'),
        reset: { when: isV2 ? cell.bit('SRST') : 0, value: value('SRST_VALUE') },
        resetNeedsEnable: cell.flag('CE_OVER_SRST'),
        load: { when: isV2 ? cell.bit('ARST') : 0, value: value('ARST_VALUE') },
        isTransparentTo: ({ id }) => (isV2 ? cell.constant('TRANSPARENCY_MASK')[id] === 1 : cell.flag('TRANSPARENT')),
      };
      return { ...word, clocked };
    }),
  );

  const init: Bit[] = [];
  for (const cell of ofKind('$meminit')) {
    const [address, data] = [cell.port('ADDR'), cell.port('DATA')];
    const mask = cell.type === '$meminit_v2' ? cell.port('EN', width) : repeated(1, width);
    if ([address, data, mask].some((bits) => bits.some((bit) => bit > 1))) {
      throw refusal(
        `The cell ${cell.title}`,
        'gives a memory an initial value that is not a constant. Run "opt" first.',
      );
    }
    const first = offset < 0 ? BigInt.asIntN(address.length, numberOf(address)) : numberOf(address);
    const start = (Number(first) - offset) * width;
    for (const [at, bit] of data.entries()) {
      if (mask[at % width] === 0 || start + at < 0 || start + at >= size * width) continue;
      while (init.length < start + at) init.push(0);
      init[start + at] = bit;
    }
  }
  return { name, cell: cells[0], width, size, offset, init, reads, writes };
}

function isWhole(value: unknown): value is number {
  return Number.isSafeInteger(value);
}
