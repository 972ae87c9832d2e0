import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratch } from '../../platform/testing/scratch.ts';
import { jsonText } from '../../shared/base/json-text.ts';
import { Document, moduleOf } from '../../shared/document/document.ts';
import { writeProject } from '../../shared/formats/project/write.ts';
import { NAME_KEY } from '../../shared/hugr/annotations.ts';
import { standardRegistry } from '../../shared/hugr/std/registry.ts';
import { soundProgram } from '../../shared/hugr/testing/program.ts';
import { run } from './validate.ts';

const DEMO = `extensions:
  - name: demo
    version: 1.0.0
    operations:
      - name: pass
        params: { T: Type }
        signature: { inputs: [T], outputs: [T] }
`;

/** Runs the command in a folder with a sound project, a broken one, and the extension that both need. */
async function validate(names: string[], json = false) {
  const folder = scratch({ 'demo.yaml': DEMO, 'bad.yaml': 'extensions:\n  - name: [3]\n', 'empty.hugr': '' });
  const [sound, broken] = [soundProgram(), soundProgram()];
  broken.unwire(broken.outer, 0);
  broken.hugr.setMetadata(broken.outer, NAME_KEY, jsonText('two\nlines\u001b[2J'));
  for (const [name, { hugr }] of Object.entries({ sound, broken })) {
    writeFileSync(join(folder, name), writeProject(new Document({ modules: [moduleOf(hugr)] }, standardRegistry())));
  }
  const spies = [process.stdout, process.stderr].map((stream) => vi.spyOn(stream, 'write').mockReturnValue(true));
  onTestFinished(() => void vi.restoreAllMocks());
  const status = await run(
    names.map((name) => join(folder, name)),
    { json, extension: [join(folder, 'demo.yaml')] },
  );
  const [out, err] = spies.map((spy) => spy.mock.calls.map(([text]) => text).join(''));
  return { status, out, err, node: broken.outer };
}

test('a sound file is called valid', async () => {
  expect(await validate(['sound'])).toMatchObject({
    status: 0,
    out: expect.stringMatching(/sound: valid\n$/),
    err: '',
  });
});

test('each problem is one line with its place and code, whatever the file calls its nodes', async () => {
  const { status, out, node } = await validate(['broken']);
  expect(status).toBe(1);
  expect(out.trimEnd().split('\n')).toEqual([
    expect.stringMatching(new RegExp(`broken: node ${node}: error: \\P{Cc}+ \\[input-unconnected\\]$`, 'u')),
    expect.stringMatching(/broken: invalid, 1 error$/),
  ]);
});

test('a fault in an extension file has its line and column', async () => {
  expect(await validate(['bad.yaml'])).toMatchObject({
    status: 1,
    out: expect.stringMatching(/bad\.yaml:2:\d+: error: /),
  });
});

test('every file is an entry in the order given, and one that cannot be read decides the status', async () => {
  const { status, out, err, node } = await validate(['absent', 'broken', 'empty.hugr', 'sound'], true);
  expect(status).toBe(2);
  expect(err).toMatch(/absent.*\n.*empty\.hugr/);
  expect(JSON.parse(out).files).toMatchObject([
    { valid: false, problems: [{ severity: 'error', code: 'unreadable-file' }] },
    { valid: false, problems: [{ code: 'input-unconnected', node }] },
    { valid: false, problems: [{ code: 'empty-file' }] },
    { valid: true, problems: [] },
  ]);
});
