import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { standardRegistry } from '../hugr/std/registry.ts';
import { loadSources } from './load.ts';
import { fileJsonSchema } from './schema.ts';
import { defOf, expectFaults, load, operation } from './testing/load.ts';

const base = standardRegistry();
const types = { name: 'types.yaml', text: 'extensions: [{ name: a, version: 1.2.3, types: [{ name: T }] }]' };
const user = { name: 'user.yaml', text: `imports: [a]\n${operation('signature: { inputs: [T] }')}` };

describe('several sources', () => {
  test('none leave the registry as it is', () => expect(loadSources([], base).registry).toBe(base));

  test('import each other in any order', () => {
    const { extensions, problems, registry } = loadSources([user, types], base);
    expect(problems).toEqual([]);
    expect(extensions.map(({ name, version }) => `${name} ${version}`)).toEqual(['test 0.1.0', 'a 1.2.3']);
    expect(registry.type({ extension: 'a', name: 'T' })?.bound).toBe('linear');
  });

  test('keep their definitions until they, or what they import, change', () => {
    const [first] = loadSources([user, types], base).extensions;
    const other = { name: 'other.yaml', text: 'extensions: []' };
    expect(loadSources([{ ...user }, types, other], base).extensions[0]).toBe(first);
    expect(loadSources([user, { ...types, text: `${types.text}\n` }], base).extensions[0]).not.toBe(first);
  });

  test('fall back on the last good text', () => {
    const { extensions, problems } = loadSources([user, { ...types, text: '[', lastGood: types.text }], base);
    expect(extensions.map(({ name }) => name)).toEqual(['test', 'a']);
    expect(problems).toMatchObject([{ source: 'types.yaml', code: 'yaml-syntax' }]);
  });

  test('may not import in a cycle', () => {
    const { problems } = loadSources([user, { ...types, text: `imports: [test]\n${types.text}` }], base);
    const message = expect.stringContaining('user.yaml → types.yaml → user.yaml');
    expect(problems).toContainEqual(expect.objectContaining({ code: 'import-cycle', line: 1, column: 11, message }));
  });

  test('may not define one extension twice', () => {
    const { problems } = loadSources([types, { ...types, name: 'copy.yaml' }], base);
    expect(problems).toMatchObject([{ source: 'copy.yaml', message: expect.stringContaining('in types.yaml') }]);
  });
});

describe('a file', () => {
  test('keeps misc exactly', () => {
    const { misc } = defOf(operation('misc: { big: 18446744073709551615, x: 2.0, on: [no, true, null] }'));
    expect(misc).toBe('{"big":18446744073709551615,"x":2.0,"on":["no",true,null]}');
  });

  test('may leave keys empty, use anchors, and have a byte-order mark and CRLF', () => {
    const text = `${operation('params:', 'signature: &s { inputs: [Q] }', 'lowering: { file: f.hugr }')}      - { name: g, signature: *s }\n`;
    const { extensions, problems } = load(`\ufeff${text.replaceAll('\n', '\r\n')}`);
    expect(problems).toEqual([]);
    expect(extensions[0].operations.get('g')?.signature).toEqual(extensions[0].operations.get('f')?.signature);
  });

  test.each([
    ['extensions:\n  - name: a\n‹\t›operations: []', 'tab'],
    ['‹extension›: []', 'Did you mean "extensions"?'],
    ['‹imports›: []', '"extensions" is missing'],
    ['‹extensions›:', 'Expected a list'],
    ['‹words›', 'Expected a map'],
    ['extensions: []\n‹extensions›: []', 'twice'],
    ['extensions: [{ name: ‹12› }]', 'quotes'],
    ['extensions: [{ name: ‹""› }]', 'empty'],
    ['extensions: [{ name: a, ‹colour›: red }]', 'The keys here are name, version'],
    ['extensions: [{ name: a, version: ‹1.0› }]', 'three numbers'],
    ['extensions: [{ name: a }, { name: ‹a› }]', 'already defined in this file'],
    ['extensions: [{ name: a, types: [{ name: T }, { name: ‹T› }] }]', 'already has the type'],
    ['extensions: [{ name: a, types: [{ name: ‹Q› }] }]', 'built-in'],
    ['extensions: [{ name: a, types: [{ name: T, bound: ‹Copiable› }] }]', 'Did you mean "Copyable"?'],
    ['extensions: [{ name: a, types: [{ name: T, bound: [‹t›] }] }]', 'no parameter "t"'],
    ['extensions: [{ name: a, operations: [{ name: f }, { name: ‹f› }] }]', 'already has the operation'],
    ['imports: [‹logik›]\nextensions: []', 'Did you mean "logic"?'],
    ['extensions: &self [‹*self›]', 'anchor'],
    ['extensions: [{ name: ‹!x› a }]', 'tag'],
    [`extensions: ${'['.repeat(64)}‹[]›${']'.repeat(64)}`, 'limit'],
  ])('%j is at fault', (text, words) => expectFaults(text, words));

  test('that is empty says what it lacks', () => {
    expect(load('').problems).toMatchObject([{ line: 1, column: 1, message: expect.stringContaining('extensions:') }]);
  });

  test('must say which of two types it means', () => {
    const two = '{ name: a, types: [{ name: T }] }, { name: b, types: [{ name: T }] }';
    const operations = '[{ name: f, signature: { inputs: [a.T, ‹T›] } }]';
    expectFaults(`extensions: [${two}, { name: c, operations: ${operations} }]`, 'a.T or b.T');
  });

  test('has faults of shape and of meaning reported together', () => {
    const text = `${operation('‹signatrue›: {}')}      - { name: g, signature: { inputs: [‹X›, Q, ‹Y›] } }`;
    expectFaults(text, '"signature"', '"X"', '"Y"');
  });

  test('cannot blow up through aliases or depth', () => {
    const levels = Array.from({ length: 40 }, (_, level) => `a${level + 1}: &a${level + 1} [*a${level}, *a${level}]`);
    const message = expect.stringContaining('aliases expand past the limit');
    expect(load(['a0: &a0 x', ...levels].join('\n')).problems).toMatchObject([{ message }]);
    expect(load('['.repeat(50_000)).problems).toMatchObject([{ severity: 'error', line: 1 }]);
  });

  test('loads or has a located problem, whatever is typed into it', () => {
    const text = `imports: [logic]\n${operation(
      'params: [[w, { kind: USize, default: 8 }], { t: "List(Type)" }]',
      'signature:\n  inputs:\n    - [in, Bits<w>, 2]\n  outputs: [[out, "Bits<w>"]]',
      'device:\n  state:\n    s: { width: w, size: 2, init: [1] }\n  outputs:\n    out: >-\n      or_of(in) + s[0]',
      '  tick:\n    - s[in[0]] = 1 when w',
    )}`;
    expect(load(text).problems).toEqual([]);
    const typed = fc.constantFrom('', '0', ...'\n -:,[]{}()<>"\'\\&*!?|#.~', '...', 'null', '\\U99999999', '? ');
    const slip = fc.tuple(fc.nat(text.length), fc.nat(8), typed);
    fc.assert(
      fc.property(fc.array(slip, { minLength: 1, maxLength: 3 }), (slips) => {
        const broken = slips.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), text);
        const { problems, extensions } = load(broken);
        expect(problems.length > 0).toBe(extensions.length === 0);
        for (const { line = 0, column = 0 } of problems) expect(Math.min(line, column)).toBeGreaterThan(0);
      }),
      { numRuns: 1000 },
    );
  });
});

test('the JSON Schema explains every key', () => {
  const undescribed: string[] = [];
  const text = JSON.stringify(fileJsonSchema(), (key, value) => {
    if (key === 'properties') undescribed.push(...Object.keys(value).filter((name) => !value[name].description));
    return value;
  });
  expect(text).toContain('"tick"');
  expect(undescribed).toEqual([]);
});

test('a built-in extension cannot be replaced, and default parameters must give a node that can be', () => {
  expectFaults('extensions: [{ name: ‹prelude› }]', 'built in');
  expectFaults(
    operation('params: { n: { kind: USize, default: 1000000000 } }', 'signature: { inputs: [[a, Q, ‹n›]] }'),
    'limit',
  );
});
