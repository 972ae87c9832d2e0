/** A memory as a RAM device for each 64 bits of its words, with registers after the ports that are clocked. */

import { MAX_WIDTH } from '../../hugr/std/bits.ts';
import type { Arithmetic } from './arithmetic.ts';
import { type Bit, type Bits, constantBits, lengthOf, numberOf, repeated, resized, trimmed } from './bits.ts';
import type { Memory, WritePort } from './memory-cells.ts';
import { addRegister } from './registers.ts';

/** Gives what each read port reads. */
export function addMemory(make: Arithmetic, memory: Memory): Bits[] {
  const { width, size } = memory;
  const indices = indicesOf(make, memory);
  const writes = memory.writes.map((port, at) => ({ ...port, address: indices[memory.reads.length + at] }));
  const indexWidth = indices[0]?.length ?? 1;

  const reads: { readonly index: Bits; readonly word: Bits }[] = [];
  const read = (index: Bits): Bits => {
    reads.push({ index, word: make.body.fresh(width) });
    return reads[reads.length - 1].word;
  };
  /** The word at an index, once these ports have written. */
  const after = (ports: readonly WritePort[], index: Bits, word: Bits): Bits =>
    ports.reduce((old, { address, mask, data }) => {
      const isSame = make.equal(address, index);
      return isSame === 0 ? old : make.mux(isSame, old, make.blend(mask, old, data));
    }, word);

  const results = memory.reads.map(({ clocked }, at) => {
    const index = indices[at];
    let next = read(index);
    if (!clocked) return next;
    const seen = writes.filter(clocked.isTransparentTo);
    if (seen.length > 0) {
      const isInside = size < 2 ** indexWidth ? make.less(index, constantBits(size, indexWidth)) : 1;
      next = make.mux(isInside, repeated(0, width), after(seen, index, next));
    }
    const { reset, enable, resetNeedsEnable } = clocked;
    const when = resetNeedsEnable ? make.both(reset.when, enable) : reset.when;
    return addRegister(make, { ...clocked, next, reset: { ...reset, when } });
  });

  // The device writes whole words, so a port that writes only some bits must bring the others along.
  const values = writes.map(({ address, mask, data }, at) =>
    mask.every((bit) => bit === mask[0])
      ? data
      : make.blend(mask, after(writes.slice(0, at), address, read(address)), data),
  );
  const enables = writes.map(({ mask }): Bits => [make.any(mask)]);

  for (let low = 0; low < width && size > 0; low += MAX_WIDTH) {
    const bankWidth = Math.min(MAX_WIDTH, width - low);
    const bank = (word: Bits): Bits => word.slice(low, low + bankWidth);
    const part = make.body.add(
      'RAM',
      [bankWidth, size, indexWidth, reads.length, writes.length],
      [...reads.map(({ index }) => index), ...enables, ...writes.map(({ address }) => address), ...values.map(bank)],
      reads.map(() => bankWidth),
    );
    const range = bankWidth < width ? `[${low + bankWidth - 1}:${low}]` : '';
    if (!memory.name.startsWith('$')) part.name = memory.name + range;
    part.init = Array.from({ length: Math.min(size, Math.ceil(memory.init.length / width)) }, (_, at) =>
      numberOf(bank(memory.init.slice(at * width, (at + 1) * width))),
    );
    part.clocks = writes.map(({ clock }, at) => ({ ...clock, enables: [reads.length + at] }));
    for (const [at, { word }] of reads.entries()) make.body.driveAll(bank(word), part.outputs[at]);
  }
  return results;
}

/** The read ports' addresses and then the write ports', counted from the first word and all of one width. */
function indicesOf(make: Arithmetic, { reads, writes, offset, size }: Memory): Bits[] {
  const indices = [...reads, ...writes].map(({ address }): Bits => {
    // With room for the last address, one below the first wraps round to past the end.
    const width = offset <= 0 ? address.length : Math.max(address.length, lengthOf(offset + size));
    const index = trimmed(make.subtract(resized(address, width), constantBits(offset, width)));
    if (index.length <= MAX_WIDTH) return index;
    const beyond: Bit = make.any(index.slice(MAX_WIDTH - 1));
    return [...index.slice(0, MAX_WIDTH - 1), beyond];
  });
  const width = indices.reduce((most, { length }) => Math.max(most, length), 1);
  return indices.map((index) => resized(index, width));
}
