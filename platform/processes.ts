/** Marks that name a process, so that what a dead one left on the disk can be told from what a live one is using. */

import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import { kill, pid } from 'node:process';
import { systemCodeOf } from './disk-error.ts';

/** Fit for a file name. */
export function ownMark(): string {
  return `${machine()}-${pid}`;
}

/** False for a process of another machine, of which nothing is known, and when another now has the same number. */
export function hasEnded(mark: string): boolean {
  const [where, number] = mark.split('-');
  if (where !== machine() || !/^[1-9]\d*$/.test(number)) return false;
  try {
    // Signal 0 only asks.
    kill(Number(number), 0);
    return false;
  } catch (error) {
    return systemCodeOf(error) === 'ESRCH';
  }
}

function machine(): string {
  return createHash('sha256').update(hostname()).digest('hex').slice(0, 8);
}
