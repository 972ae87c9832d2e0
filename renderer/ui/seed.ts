import { fail, ok, type Result } from '../../shared/base/result.ts';

export const SEED_ADVICE = 'Write a whole number of at most 15 digits, or nothing for a new seed each time.';

/** Empty text asks for a new seed each time. */
export function parseSeed(text: string): Result<number | undefined, string> {
  const digits = text.trim();
  return /^\d{0,15}$/.test(digits) ? ok(digits === '' ? undefined : Number(digits)) : fail(SEED_ADVICE);
}
