/** The randomness of measurements: a small fast counter generator (sfc32), with a stream for each seed and shot. */

export type ChanceState = readonly [number, number, number, number];

export class Chance {
  private a = 0;
  private b = 0;
  private c = 0;
  private count = 0;

  get state(): ChanceState {
    return [this.a, this.b, this.c, this.count];
  }

  set state(state: ChanceState) {
    [this.a, this.b, this.c, this.count] = state;
  }

  /** `seed` is a safe integer. */
  start(seed: number, shot: number): void {
    this.state = [shot | 0, seed | 0, Math.floor(seed / 2 ** 32) | 0, 1];
    // Streams that start close together need some rounds to drift apart.
    for (let round = 0; round < 15; round++) this.word();
  }

  /** At least 0 and less than 1. */
  draw(): number {
    return ((this.word() >>> 5) * 2 ** 26 + (this.word() >>> 6)) / 2 ** 53;
  }

  private word(): number {
    const { a, b, c } = this;
    const word = (a + b + this.count) | 0;
    this.count = (this.count + 1) | 0;
    this.a = b ^ (b >>> 9);
    this.b = (c + (c << 3)) | 0;
    this.c = (((c << 21) | (c >>> 11)) + word) | 0;
    return word;
  }
}
