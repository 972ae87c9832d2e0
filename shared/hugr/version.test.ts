import { expect, test } from 'vitest';
import { compareVersions, satisfies } from './version.ts';

test('versions compare by number, with a prerelease before its release', () => {
  const ordered = ['0.2.0', '0.10.0', '1.0.0-rc.1', '1.0.0', '1.0.1+build-7'];
  expect(ordered.toReversed().sort(compareVersions)).toEqual(ordered);
});

test.each([
  ['1.4.0', '1.2.3', true],
  ['1.2.2', '1.2.3', false],
  ['2.0.0', '1.2.3', false],
  ['0.2.5', '0.2.1', true],
  ['0.3.0', '0.2.1', false],
  ['0.0.4', '0.0.3', false],
  ['1.0.0-rc.1', '1.0.0', false],
  ['nonsense', '1.0.0', false],
])('%s standing in for %s: %s', (version, wanted, expected) => {
  expect(satisfies(version, wanted)).toBe(expected);
});
