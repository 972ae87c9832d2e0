import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratch } from '../../platform/testing/scratch.ts';
import { unwrap } from '../../shared/base/result.ts';
import { Workshop } from '../../shared/document/testing/workshop.ts';
import { writeDocument } from '../../shared/formats/write.ts';
import { addRule, ruleFromNodes } from '../../shared/rewrite/rules/editing.ts';
import { loadDocument } from '../load.ts';
import { run } from './rewrite.ts';
import { run as runTests } from './test.ts';

const counter = join(import.meta.dirname, '../../assets/examples/counter.portloom');
const HUGR = { kind: 'envelope', format: 'model-exts', compressed: false };

function listen() {
  const errors = vi.spyOn(console, 'error').mockImplementation(() => {});
  vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => vi.restoreAllMocks());
  return errors.mock.calls;
}

function fileOf(shop, origin = HUGR) {
  const path = join(scratch({}), origin === HUGR ? 'file.hugr' : 'file.portloom');
  writeFileSync(path, unwrap(writeDocument(shop.document, origin)).bytes);
  return path;
}

function outputOptions() {
  return { output: join(scratch({}), 'out.portloom'), pass: [], extension: [] };
}

test.each([HUGR, { kind: 'project' }])('the rules of another $kind are applied and counted', async (origin) => {
  const [errors, rules, target, options] = [listen(), new Workshop(), new Workshop(), outputOptions()];
  const [, a, b, c] = rules.line('QAlloc', 'X', 'X', 'Y', 'QFree');
  for (const nodes of [[a, b], [c]]) rules.do((draft) => ruleFromNodes(draft, nodes));
  target.line('QAlloc', 'X', 'X', 'H', 'X', 'X', 'QFree');
  expect(await run(fileOf(target), { ...options, rules: fileOf(rules, origin) })).toBe(0);
  expect(errors).toEqual([['rules: Applied "X X" 2 times.'], ['rules: "Y" matched nothing.']]);
  expect((await loadDocument(options.output)).document.modules[0].hugr.nodeCount).toBe(target.hugr.nodeCount - 4);
});

test('a file with no rules, or a faulty one, is refused', async () => {
  const [rules, options] = [new Workshop(), outputOptions()];
  await expect(run(counter, { ...options, rules: fileOf(rules) })).rejects.toThrow(/no rules in it/);
  rules.do((draft) => addRule(draft, 'Mine', false));
  await expect(run(counter, { ...options, rules: fileOf(rules) })).rejects.toThrow(/"Mine" .* pattern is empty/);
  await expect(run(counter, { ...options, once: true })).rejects.toThrow(/needs --rules/);
});

test("a circuit's own rule stops at the bound, and applied once leaves its tests passing", async () => {
  listen();
  const [shop, options] = [new Workshop((await loadDocument(counter)).document), outputOptions()];
  const adder = shop.hugr.children(shop.main).find((node) => shop.hugr.op(node).name === 'Adder');
  // Its replacement is a copy of its pattern.
  shop.do((draft) => ruleFromNodes(draft, [adder]));
  const file = fileOf(shop, { kind: 'project' });
  await expect(run(file, { ...options, rules: file, maxRewrites: 20 })).rejects.toThrow(/bound of 20 rewrites/);
  expect(existsSync(options.output)).toBe(false);
  expect(await run(file, { ...options, rules: file, once: true })).toBe(0);
  expect(await runTests(options.output, { param: [], extension: [] })).toBe(0);
});
