import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratch } from '../../platform/testing/scratch.ts';
import { unwrap } from '../../shared/base/result.ts';
import { writeDocument } from '../../shared/formats/write.ts';
import { loadDocument } from '../load.ts';
import { run } from './rewrite.ts';
import { run as runTests } from './test.ts';

const example = (name) => join(import.meta.dirname, '../../assets/examples', name);

function listen() {
  const errors = vi.spyOn(console, 'error').mockImplementation(() => {});
  vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => vi.restoreAllMocks());
  return errors.mock.calls;
}

test.each(['stack', 'counter'])('%s passes its own tests afterwards, and each pass reports in turn', async (name) => {
  const errors = listen();
  const output = join(scratch({}), 'out.portloom');
  const pass = ['inline-calls', 'inline-dfg', 'fold-constants', 'remove-dead'];
  expect(await run(example(`${name}.portloom`), { output, pass })).toBe(0);
  expect([...new Set(errors.map(([line]) => line.split(':')[0]))]).toEqual(pass);
  expect(await runTests(output, { param: [], extension: [] })).toBe(0);
});

test('an invalid file is refused with its problems, and OUT is untouched', async () => {
  const { document } = await loadDocument(example('bell.portloom'));
  const { hugr } = document.modules[0];
  hugr.removeNode([...hugr.graph.nodes()].find((node) => hugr.op(node).name === 'H'));
  const { bytes } = unwrap(writeDocument(document, { kind: 'project' }));
  const folder = scratch({ 'in.portloom': new TextDecoder().decode(bytes), 'out.hugr': 'old' });
  const output = join(folder, 'out.hugr');
  await expect(run(join(folder, 'in.portloom'), { output, pass: ['remove-dead'] })).rejects.toMatchObject({
    status: 1,
    message: expect.stringMatching(/node \d+: error: /),
  });
  expect(readFileSync(output, 'utf8')).toBe('old');
});

test('a netlist is never overwritten', async () => {
  const ports = { a: { direction: 'input', bits: [2] }, y: { direction: 'output', bits: [2] } };
  const text = JSON.stringify({ creator: 'Yosys', modules: { top: { attributes: { top: 1 }, ports, cells: {} } } });
  const path = join(scratch({ 'top.json': text }), 'top.json');
  await expect(run(path, { output: path, pass: ['lower'] })).rejects.toThrow(/would be lost/);
  expect(readFileSync(path, 'utf8')).toBe(text);
});
