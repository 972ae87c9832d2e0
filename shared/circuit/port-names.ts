/** A vector file finds ports by name, so each port of a design needs one of its own. */

/** The column that counts ticks, which no port may be called. */
export const TICK_COLUMN = 'tick';

export interface Nameable {
  readonly given: string | undefined;
  /** The name for a port that was given none. */
  readonly fallback: string;
}

/** The first port to be given a name keeps it. Any other that would clash is numbered: `sum_2`, `sum_3`. */
export function uniqueNames(ports: readonly Nameable[]): string[] {
  const taken = new Set([TICK_COLUMN]);
  const claim = (name: string | undefined): string | undefined => {
    if (!name || taken.has(name)) return undefined;
    taken.add(name);
    return name;
  };
  const kept = ports.map(({ given }) => claim(given?.trim()));
  const counts = new Map<string, number>();
  return ports.map(({ given, fallback }, index) => {
    const stem = given?.trim() || fallback;
    let name = kept[index] ?? claim(stem);
    while (name === undefined) {
      const count = (counts.get(stem) ?? 1) + 1;
      counts.set(stem, count);
      name = claim(`${stem}_${count}`);
    }
    return name;
  });
}
