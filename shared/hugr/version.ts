/** Extensions' semantic versions. */

function numbers(version: string): number[] {
  return version.split(/[-+]/, 1)[0].split('.').map(Number);
}

function isPrerelease(version: string): boolean {
  return version.split('+', 1)[0].includes('-');
}

export function compareVersions(a: string, b: string): number {
  if (a === b) return 0;
  const [left, right] = [numbers(a), numbers(b)];
  const release = left[0] - right[0] || left[1] - right[1] || left[2] - right[2];
  return release || Number(isPrerelease(b)) - Number(isPrerelease(a));
}

/** Cargo's caret rule: no older than `wanted`, and the same up to its first number that is not 0. */
export function satisfies(version: string, wanted: string): boolean {
  if (version === wanted) return true;
  const [have, want] = [numbers(version), numbers(wanted)];
  const fixed = want[0] > 0 ? 1 : want[1] > 0 ? 2 : 3;
  return want.slice(0, fixed).every((number, index) => number === have[index]) && compareVersions(version, wanted) >= 0;
}
