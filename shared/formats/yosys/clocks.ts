/** Follows every clock back to an input of its module. At the top there may be only one, and it becomes the tick. */

import { quoted } from '../fault.ts';
import type { Bit } from './bits.ts';
import { type Body, type ClockUse, type Part, Sources } from './body.ts';
import { refusal } from './netlist.ts';

const ONE_CLOCK = 'One clock drives everything in a circuit, so use that one with an enable.';

/**
 * Sets the clocks of a body that has no loops. Where one passes through an instance, or stands still in one, this
 * gives those instances instead, which must be unfolded first.
 */
export function traceClocks(body: Body): Set<Part> {
  const sources = new Sources(body);
  const found = new Map<number, ClockUse>();
  const inTheWay = new Set<Part>();
  for (const part of body.parts) {
    for (const clock of part.clocks ?? []) {
      let [bit, rising] = [body.resolve(clock.bit), clock.rising];
      let word = sources.wordOf(bit);
      for (; word?.part?.kind === 'Not'; word = sources.wordOf(bit)) {
        [bit, rising] = [word.part.inputs[0][bit - word.bits[0]], !rising];
      }
      if (!word) {
        if (typeof part.kind !== 'string') inTheWay.add(part);
        else part.inputs = part.inputs.map((bits, at) => (clock.enables.includes(at) ? [0] : bits));
      } else if (!word.part) {
        const key = rising ? bit : -bit;
        if (!found.has(key)) found.set(key, { ...clock, bit, rising });
      } else if (typeof word.part.kind !== 'string') inTheWay.add(word.part);
      else {
        const origin = word.part.init ? "a register's output" : 'the output of logic';
        const reason = `has a second clock: ${nameOf(body, bit)}, which is ${origin}. ${ONE_CLOCK}`;
        throw refusal(`The cell ${clock.cell.title}`, reason);
      }
    }
  }
  body.clocks = [...found.values()];
  return inTheWay;
}

export function checkTopClock(body: Body): void {
  const [first] = body.clocks;
  const second = body.clocks.find(({ bit }) => bit !== first.bit);
  if (second) {
    const names = `${nameOf(body, second.bit)}, beside ${nameOf(body, first.bit)}`;
    throw refusal(`The cell ${second.cell.title}`, `has a second clock: ${names}. ${ONE_CLOCK}`);
  }
  const falling = body.clocks.find(({ rising }) => !rising);
  if (falling) {
    const reason = `acts on the falling edge of ${nameOf(body, falling.bit)}, and a tick has only the rising edge.`;
    throw refusal(`The cell ${falling.cell.title}`, reason);
  }
}

function nameOf(body: Body, bit: Bit): string {
  for (const { name, bits, indexAt } of body.nets) {
    const place = body.resolveAll(bits).indexOf(bit);
    if (place >= 0) return quoted(bits.length > 1 ? `${name}[${indexAt(place)}]` : name);
  }
  return 'a net with no name';
}
