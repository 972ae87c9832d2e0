import { beforeAll, expect, test } from 'vitest';
import { ok, unwrap } from '../../base/result.ts';
import { encodeText } from '../../base/text.ts';
import { Document, moduleOf } from '../../document/document.ts';
import { attachAll } from '../../formats/attachments.ts';
import { prepareFormats } from '../../formats/read.ts';
import { writeDocument } from '../../formats/write.ts';
import { buildModule } from '../../hugr/build/module.ts';
import { Hugr } from '../../hugr/hugr.ts';
import { standardRegistry } from '../../hugr/std/registry.ts';
import { typeKind, variable } from '../../hugr/term.ts';
import { arithmetic, INT, run } from '../../interpreter/testing/run.ts';
import { applyRewrite } from '../rewrite.ts';
import { PASSES } from './table.ts';
import { count, documentOf, rewritten } from './testing/rewriting.ts';

beforeAll(prepareFormats);

const UNARY = 'signature: { inputs: [I64], outputs: [I64] }';
const unary = { inputs: [INT], outputs: [INT], visibility: 'private' };

async function project(operations: string[], build, file?: Document, name = 'a') {
  const text = `extensions:\n  - name: ${name}\n    operations:\n${operations.map((op) => `      - { ${op} }\n`).join('')}`;
  const origin = { kind: 'envelope', format: 'model-exts', compressed: false };
  const fetch = async () => ok(unwrap(writeDocument(file, origin)).bytes);
  const sources = await attachAll([{ name: 'a.yaml', text }], [{ bytes: encodeText(text), fetch }]);
  const { registry } = new Document({ modules: [moduleOf(new Hugr())], sources }, standardRegistry());
  return new Document({ modules: [moduleOf(buildModule(build, registry))], sources }, standardRegistry());
}

test('lowers through other lowerings, polymorphic ones too, whose functions are not dead', async () => {
  const T = variable(0, typeKind('linear'));
  const document = await project(
    [
      `name: double, ${UNARY}, lowering: { function: twice }`,
      'name: same, params: { t: Type }, signature: { inputs: [t], outputs: [t] }, lowering: { function: identity }',
    ],
    (m) => {
      m.func('identity', { params: [T], inputs: [T], visibility: 'private' }, (_, x) => [x]);
      m.func('main', unary, (b, x) => b.op('a.double', b.op('a.double', [x])));
      m.func('twice', unary, (b, x) => [arithmetic(b, 'iadd', x, b.op('a.same', [x])[0])]);
    },
  );
  const { hugr } = document.modules[0];
  expect(rewritten(document, PASSES['remove-dead']).changes).toEqual([]);
  rewritten(document, PASSES.lower);
  expect([count(hugr, 'double'), count(hugr, 'same')]).toEqual([0, 0]);
  expect(run(hugr, 5n).outputs).toEqual([20n]);
});

test.each(['function', 'loop'])("a file's %s is copied in, and what it calls comes once, in private", async (entry) => {
  const file = buildModule((m) => {
    const helper = m.func('helper', { inputs: [INT] }, (b, x) => [arithmetic(b, 'iadd', x, 1)]);
    m.func('main', { inputs: [INT] }, (b, x) => {
      const loop = b.loop([], [x], (c, y) => [arithmetic(c, 'ieq', y, y), ...c.call(helper, [y])]);
      if (entry === 'loop') m.setEntrypoint(loop);
      return loop;
    });
  });
  const document = await project(
    [`name: next, ${UNARY}, lowering: { file: next.hugr }`],
    (m) => m.func('main', { inputs: [INT] }, (b, x) => b.op('a.next', b.op('a.next', [x]))),
    documentOf(file),
  );
  const { hugr } = document.modules[0];
  expect(rewritten(document, PASSES.lower).changes).toEqual(['Lowered 2 operations: next (2).']);
  expect(hugr.children(hugr.root).map((node) => hugr.op(node))).toMatchObject([
    { name: 'main', visibility: 'public' },
    { name: 'helper', visibility: 'private' },
  ]);
  expect(run(hugr, 5n).outputs).toEqual([7n]);
});

test('a cycle of lowerings is refused by name, and nothing changes', async () => {
  const document = await project(
    [`name: ping, ${UNARY}, lowering: { function: f }`, `name: pong, ${UNARY}, lowering: { function: g }`],
    (m) => {
      m.func('main', unary, (b, x) => b.op('a.ping', [x]));
      m.func('f', unary, (b, x) => b.op('a.pong', [x]));
      m.func('g', unary, (b, x) => b.op('a.ping', [x]));
    },
  );
  const { hugr } = document.modules[0];
  expect(applyRewrite(document, 0, PASSES.lower).error).toContain('a.ping → a.pong → a.ping');
  expect([count(hugr, 'ping'), count(hugr, 'pong')]).toEqual([2, 1]);
});

test("an extension that only the lowering's file defines comes along", async () => {
  const file = await project(
    [`name: inner, ${UNARY}`],
    (m) => m.func('main', unary, (b, x) => b.op('b.inner', [x])),
    undefined,
    'b',
  );
  const document = await project(
    [`name: outer, ${UNARY}, lowering: { file: outer.hugr }`],
    (m) => m.func('main', unary, (b, x) => b.op('a.outer', [x])),
    file,
  );
  rewritten(document, PASSES.lower);
  expect(count(document.modules[0].hugr, 'inner')).toBe(1);
  expect(document.embedded.map(({ name }) => name)).toContain('b');
});
