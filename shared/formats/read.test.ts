import { compress } from '@bokuweb/zstd-wasm';
import { beforeAll, describe, expect, test } from 'vitest';
import { encodeText } from '../base/text.ts';
import { qubitType } from '../hugr/std/types.ts';
import { usedExtensions } from '../hugr/used-extensions.ts';
import { prepareFormats } from './read.ts';
import { facts, fixture, open, refusal } from './testing/documents.ts';

beforeAll(prepareFormats);

const join = (...parts) => new Uint8Array(Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1'))));
const bell = fixture('bell.hugr');
const plainBell = fixture('bell-uncompressed.hugr');
const root = { parent: 0, op: 'Module' };
const jsonModule = (nodes = [], rest = {}) => ({ version: 'live', nodes: [root, ...nodes], edges: [], ...rest });
const jsonEnvelope = (...modules) => `HUGRiHJv?@${JSON.stringify({ modules, extensions: [] })}`;
const yaml = 'extensions:\n  - name: mine\n';

describe('a Guppy program', () => {
  test('opens with its nodes, entrypoint, metadata and extensions', () => {
    const { modules, embedded, origin } = open(bell);
    const { hugr } = modules[0];
    expect(origin).toEqual({ kind: 'envelope', format: 'model-exts', compressed: true });
    expect(hugr.nodeCount).toBe(14);
    expect(hugr.op(hugr.entrypoint)).toMatchObject({ kind: 'FuncDefn', name: 'bell.main', visibility: 'public' });
    expect(hugr.op(7)).toMatchObject({ extension: 'tket.quantum', name: 'CX' });
    expect(hugr.ports(7).input.values[0]).toBe(qubitType());
    expect(hugr.op(4)).toBe(hugr.op(5));
    expect(hugr.metadata(hugr.root).get('core.generator')).toContain('guppylang');
    expect(embedded.map(({ name }) => name)).toContain('tket.quantum');
    expect(usedExtensions(hugr)).toEqual(['prelude', 'tket.measurement', 'tket.quantum', 'tket.result']);
  });

  test("is the same graph as the reference's JSON of it", () => {
    const [model, json] = ['repeat-until-success.hugr', 'repeat-until-success-json.hugr'].map((name) =>
      open(fixture(name)),
    );
    expect(facts(model.modules[0].hugr, 'places')).toEqual(facts(json.modules[0].hugr, 'places'));
  });

  test('opens from several zstd frames with a skippable one among them', () => {
    const frames = [
      compress(plainBell.subarray(10, 500)),
      '\x50\x2a\x4d\x18\x01\0\0\0!',
      compress(plainBell.subarray(500)),
    ];
    expect(facts(open(join('HUGRiHJv\x02A', ...frames)).modules[0].hugr)).toEqual(
      facts(open(plainBell).modules[0].hugr),
    );
  });
});

describe('JSON', () => {
  test('holds several modules, and reads the same in UTF-16', () => {
    const text = jsonEnvelope(jsonModule(), jsonModule([{ parent: 0, op: 'AliasDecl', name: 'a', bound: 'C' }]));
    for (const input of [text, Buffer.from(`\uFEFF${text}`, 'utf16le')]) {
      expect(open(input).modules.map(({ hugr }) => hugr.nodeCount)).toEqual([1, 2]);
    }
  });

  test('keeps an operation of an unknown extension, and resolves the versions of known ones', () => {
    const old = { t: 'Opaque', extension: 'prelude', extension_version: '0.2.0', id: 'qubit', args: [], bound: 'A' };
    const signature = { input: [old], output: [{ t: 'Q' }] };
    const node = { parent: 0, op: 'Extension', extension: 'far.away', name: 'go', args: [], signature };
    const op = open(jsonEnvelope(jsonModule([node]))).modules[0].hugr.op(1);
    expect(op).toMatchObject({ extension: 'far.away', version: undefined, name: 'go' });
    expect(op.signature.inputs[0]).toBe(qubitType());
    expect(op.signature.outputs[0]).toBe(qubitType());
  });

  test('names the module and node at fault', () => {
    expect(refusal(jsonEnvelope(jsonModule(), jsonModule([{ parent: 0, op: 'Input' }]))).message).toBe(
      'Module 1: Node 1: The field "types" is missing.',
    );
  });
});

describe('extension files', () => {
  const definition = JSON.stringify({ name: 'theirs', version: '1.0.0', types: {}, operations: {} });
  const given = (name, text) => ({ name, bytes: encodeText(text) });

  test('YAML is a document with one source and no modules', () => {
    const { modules, sources } = open(yaml, { name: 'some/where/parts.txt' });
    expect([modules, sources]).toEqual([[], [{ name: 'parts.txt', text: yaml }]]);
  });

  test('given ones join the document, even when two have one name', () => {
    const extensions = [given('a/x.yaml', yaml), given('b/x.yaml', `${yaml}#`), given('t.json', definition)];
    const { sources, registry } = open(bell, { extensions });
    expect(sources.map(({ name }) => name)).toEqual(['x.yaml', 'x.yaml (2)']);
    expect(registry.get('theirs')?.version).toBe('1.0.0');
  });

  test('a fault in one is laid to that file', () => {
    expect(refusal(bell, { extensions: [given('t.json', definition.replace('1.0.0', 'one'))] })).toMatchObject({
      file: 't.json',
      message: expect.stringContaining('version'),
    });
  });
});

describe('bad input', () => {
  const hugeFrame = `\x28\xb5\x2f\xfd\x00\x68${'\x02\x00\x10x'.repeat(4200)}\x01\0\0`;
  test.each([
    ['nothing', '', 'empty-file', 'empty'],
    ['a PNG', join('\x89PNG\r\n\x1a\n\0\0'), 'unknown-format', 'PNG'],
    ['plain text', 'To do: call home', 'unknown-format', 'plain text'],
    ['other JSON', '{"name": "x"}', 'unknown-format', 'JSON'],
    ['a wrong magic number', join('HUGRiHJw', bell.subarray(8)), 'damaged', 'magic'],
    ['half a header', bell.subarray(0, 6), 'truncated', 'header'],
    ['half a compressed file', bell.subarray(0, 900), 'truncated', 'compressed'],
    ['half a graph', plainBell.subarray(0, 400), 'truncated', 'graph'],
    ['half the extensions', plainBell.subarray(0, -40), 'truncated', 'JSON'],
    ['zeroed data', bell.slice().fill(0, 200, 264), 'damaged', 'corrupt'],
    ['CRLF in binary', join(Buffer.from(bell).toString('latin1').replaceAll('\n', '\r\n')), 'damaged', 'CRLF'],
    ['binary saved as text', Buffer.from(bell).toString('utf8'), 'damaged', 'UTF-8'],
    ['a newer format', join('HUGRiHJv\x04@'), 'newer-format', 'format 4'],
    ['newer flags', join('HUGRiHJv\x02C'), 'newer-format', 'flags'],
    ['too much once decompressed', join('HUGRiHJv\x02A', hugeFrame), 'limit-exceeded', '512 MB'],
    ['endless nesting', '['.repeat(100_000), 'limit-exceeded', 'nested'],
    ['space before the header', '\nHUGRiHJv(@(hugr 0)', 'damaged', 'first thing'],
    ['an empty netlist', '{"creator": "Yosys", "modules": {}}', 'malformed', 'no modules'],
  ])('%s', (_, input, code, cause) => {
    expect(refusal(input)).toMatchObject({ code, message: expect.stringContaining(cause) });
  });
});
