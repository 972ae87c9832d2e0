import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratch } from '../../platform/testing/scratch.ts';
import { loadDocument } from '../load.ts';
import { run } from './convert.ts';
import { run as runTests } from './test.ts';

const example = (name) => join(import.meta.dirname, '../../assets/examples', name);

function listen() {
  const errors = vi.spyOn(console, 'error').mockImplementation(() => {});
  vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => vi.restoreAllMocks());
  return errors.mock.calls;
}

test.each(['model', 'model-exts', 'json'])('a circuit saved as %s still passes its own tests', async (format) => {
  listen();
  const output = join(scratch({}), 'stack.hugr');
  await run(example('stack.portloom'), { output, format });
  expect(await runTests(output, { param: [], extension: [] })).toBe(0);
  const [before, after] = await Promise.all([example('stack.portloom'), output].map((path) => loadDocument(path)));
  expect([...after.document.modules[0].positions.values()]).toHaveLength(before.document.modules[0].positions.size);
  expect(after.document.embedded).toEqual([]);
});

test('what the format leaves out is a warning', async () => {
  const errors = listen();
  const output = join(scratch({}), 'out.hugr');
  expect(await run(example('grover.hugr'), { output, format: 's-expression' })).toBe(0);
  expect(errors).toEqual([[expect.stringMatching(/out\.hugr: warning: .*extensions/)]]);
});

test.each([
  ['old.portloom', { compress: true }, /are for HUGR files/],
  ['old.svg', {}, /use "export"/],
])('a wrong call leaves %s as it was', async (name, options, message) => {
  const output = join(scratch({ [name]: 'old' }), name);
  await expect(run(example('grover.hugr'), { output, ...options })).rejects.toThrow(message);
  expect(readFileSync(output, 'utf8')).toBe('old');
});
