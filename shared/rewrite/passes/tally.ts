import { counted } from '../../base/counted.ts';

/** The names in a sentence stop short of this many characters. */
const MOST_LISTED = 60;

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
    const listed: string[] = [];
    for (const name of names) {
      if ([...listed, name].join(', ').length > MOST_LISTED) break;
      listed.push(name);
    }
    const rest = names.length > listed.length ? ` and ${names.length - listed.length} more` : '';
    return [`${frame(counted(this.total, noun))}${listed.length > 0 ? `: ${listed.join(', ')}${rest}` : ''}.`];
  }
}
