import { expect, test, vi } from 'vitest';
import { Registry } from './registry.ts';
import { declareExtension } from './std/declare.ts';

test('the newest version that can stand in is chosen', () => {
  const registry = new Registry(['0.1.0', '0.2.0', '0.1.4'].map((version) => declareExtension('a', version)));
  const chosen = [undefined, '0.1.2', '0.1.5'].map((version) => registry.get('a', version)?.version);
  expect(chosen).toEqual(['0.2.0', '0.1.4', undefined]);
  expect(registry.get('constructor')).toBeUndefined();
});

test('an added extension hides its twin and leaves the base as it was', () => {
  const [old, added] = [declareExtension('a', '1.0.0'), declareExtension('a', '1.0.0')];
  const base = new Registry([old]);
  expect(base.with([added]).get('a')).toBe(added);
  expect(base.with([added]).all()).toHaveLength(1);
  expect(base.get('a')).toBe(old);
});

test('a deferred extension is built once, when it is first needed', () => {
  const load = vi.fn(() => [declareExtension('late', '1.0.0')]);
  const registry = new Registry([], [{ provides: (name) => name === 'late', load }]).with([
    declareExtension('z', '1.0.0'),
  ]);
  registry.get('z');
  expect(load).not.toHaveBeenCalled();
  registry.get('late');
  expect(registry.all().map(({ name }) => name)).toEqual(['late', 'z']);
  expect(load).toHaveBeenCalledOnce();
});
