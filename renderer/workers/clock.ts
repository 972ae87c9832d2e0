/** Paces a run. It works in short slices, so that the worker hears a pause or an edit between any two. */

const SLICE_MS = 16;
/** The achieved rate is measured over at least this long. */
const RATE_WINDOW_MS = 500;

export class Clock {
  /** Ticks a second over the last half second or so; absent until that has been measured. */
  achieved: number | undefined;

  private readonly advance: (ticks: number) => void;
  /** A timer is held back some milliseconds each time round; a message to ourselves is not. */
  private channel: MessageChannel | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(advance: (ticks: number) => void) {
    this.advance = advance;
  }

  get running(): boolean {
    return this.channel !== undefined;
  }

  /** `rate` is in ticks a second, and `Infinity` is flat out. */
  start(rate: number): void {
    this.stop();
    const channel = new MessageChannel();
    let [batch, owed, last] = [1, 1, performance.now()];
    let window = { since: last, ticks: -1 };
    const slice = (): void => {
      const began = performance.now();
      // Ticks that the machine could not keep up with are forgiven, not made up later in a rush.
      owed = rate === Infinity ? batch : Math.min(owed + ((began - last) * rate) / 1000, Math.max(batch, 1.5));
      last = began;
      const ticks = Math.floor(owed);
      owed -= ticks;
      if (ticks > 0) this.advance(ticks);
      if (this.channel !== channel) return;

      const now = performance.now();
      if (ticks >= batch) batch = Math.max(1, Math.floor(ticks * Math.min(4, SLICE_MS / (now - began))));
      window.ticks += ticks;
      if (ticks > 0 && now - window.since >= RATE_WINDOW_MS) {
        this.achieved = (window.ticks * 1000) / (now - window.since);
        window = { since: now, ticks: 0 };
      }
      if (rate === Infinity) channel.port2.postMessage(undefined);
      else
        this.timer = setTimeout(slice, Math.max(SLICE_MS - (now - began), ((1 - owed) * 1000) / rate - (now - began)));
    };
    this.channel = channel;
    channel.port1.onmessage = slice;
    channel.port2.postMessage(undefined);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.channel?.port1.close();
    this.channel = undefined;
    this.achieved = undefined;
  }
}
