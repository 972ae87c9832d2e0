import { counted } from '../../base/counted.ts';

const MOST_NAMED = 5;

/** Counts things by name, for a report. */
export class Tally {
  total = 0;
  private readonly counts = new Map<string, number>();

  add(name: string): void {
    this.counts.set(name, (this.counts.get(name) ?? 0) + 1);
    this.total++;
  }

  /** As in `Folded 3 operations: iadd (2), imul.`, where `frame` makes the part before the colon. None when empty. */
  sentences(noun: string, frame: (things: string) => string): string[] {
    if (this.total === 0) return [];
    const names = [...this.counts]
      .sort(([, a], [, b]) => b - a)
      .map(([name, count]) => (count > 1 ? `${name} (${count.toLocaleString('en-US')})` : name));
    const rest = names.length > MOST_NAMED ? ` and ${counted(names.length - MOST_NAMED, 'other')}` : '';
    return [`${frame(counted(this.total, noun))}: ${names.slice(0, MOST_NAMED).join(', ')}${rest}.`];
  }
}
