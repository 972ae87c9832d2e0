/** Groups queued gates into passes, each of which reads the vector once, a cache-sized block at a time. */

/** The bits of an amplitude's index that a gate involves, as masks. */
export interface Footprint {
  /** The bit along which amplitudes are mixed, or 0 for a gate that only multiplies them. */
  readonly target: number;
  /** The bits that choose which amplitudes it touches. */
  readonly controls: number;
}

export interface Pass<Gate> {
  /** The bits that vary within a block. They include every gate's target, but need not include its controls. */
  readonly block: number;
  readonly gates: readonly Gate[];
}

/**
 * Running the passes in order equals running the gates in order: a gate overtakes only those it commutes with. Each
 * block has `blockBits` bits, and at least the lowest half are among them, so that it lies in long runs of memory.
 */
export function passesOf<Gate extends Footprint>(queue: readonly Gate[], blockBits: number): Pass<Gate>[] {
  const passes: Pass<Gate>[] = [];
  const runBits = blockBits >> 1;
  for (let waiting = queue; waiting.length > 0; ) {
    const gates: Gate[] = [];
    const later: Gate[] = [];
    let block = (1 << runBits) - 1;
    let room = blockBits - runBits;
    let laterTargets = 0;
    let laterControls = 0;
    for (const gate of waiting) {
      const { target, controls } = gate;
      const commutes = ((target | controls) & laterTargets) === 0 && (target & laterControls) === 0;
      const needed = (target & ~block) === 0 ? 0 : 1;
      if (commutes && needed <= room) {
        gates.push(gate);
        block |= target;
        room -= needed;
      } else {
        later.push(gate);
        laterTargets |= target;
        laterControls |= controls;
      }
    }
    for (; room > 0; room--) block |= block + 1;
    passes.push({ block, gates });
    waiting = later;
  }
  return passes;
}
