/** The best score in each puzzle. It belongs to the user, not the project, so solving one never makes a file dirty. */

import type { Score } from '../../shared/circuit/puzzle.ts';

const STORED = 'portloom.best.';
export const MEASURES = ['devices', 'lines', 'ticks'] as const;

export function bestScore(title: string): Score | undefined {
  const numbers = localStorage
    .getItem(STORED + title)
    ?.split(',')
    .map(Number);
  if (numbers?.length !== MEASURES.length || !numbers.every(Number.isFinite)) return undefined;
  const [devices, lines, ticks] = numbers;
  return { devices, lines, ticks };
}

/** Each measure has its own best, which may come from different solutions. */
export function noteScore(title: string, score: Score): void {
  const best = bestScore(title) ?? score;
  localStorage.setItem(STORED + title, MEASURES.map((measure) => Math.min(best[measure], score[measure])).join());
}
