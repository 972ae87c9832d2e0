import { describe, expect, test } from 'vitest';
import { defOf, deviceOf, expectFaults, instantiate, load, operation, run } from '../testing/load.ts';

const MAX = 2n ** 64n - 1n;
const PORTS = 'signature: { inputs: [[a, Bits<64>], [b, Bits<64>], [c, Bits<64>]], outputs: [[out, Bits<64>]] }';

const giving = (expression: string) => operation(PORTS, 'device:', '  outputs:', `    out: ${expression}`);

/** Each expression is computed twice: folded from literals, and from inputs. */
function expectValue(expression: string, inputs: bigint[], expected: bigint) {
  const literal = expression.replace(/\b[abc]\b/g, (name) => `${inputs['abc'.indexOf(name)]}`);
  expect(deviceOf(giving(`"${literal}"`)).outputs[0].value).toEqual({ kind: 'number', value: expected });
  expect(run(deviceOf(giving(`"${expression}"`)), inputs)).toEqual([[expected]]);
}

describe('precedence', () => {
  // With these inputs, any other grouping gives another value.
  test.each<[string, bigint[], bigint]>([
    ['if a then b else c or 0', [1n, 5n, 0n], 5n],
    ['if a then 1 else if b then 2 else 3', [0n, 1n], 2n],
    ['if a then if b then 1 else 2 else 3', [1n, 0n], 2n],
    ['a or b and c', [1n, 0n, 0n], 1n],
    ['not a and b', [0n, 0n], 0n],
    ['not a == b', [2n, 3n], 1n],
    ['not not a', [7n], 1n],
    ['a == b | c', [3n, 1n, 2n], 1n],
    ['a < b == c', [1n, 2n, 1n], 1n],
    ['a == b < c', [2n, 2n, 1n], 0n],
    ['a | b ^ c', [1n, 1n, 1n], 1n],
    ['a ^ b & c', [1n, 1n, 0n], 1n],
    ['a & b << c', [2n, 1n, 1n], 2n],
    ['a << b + c', [1n, 1n, 1n], 4n],
    ['a >> b << c', [5n, 1n, 1n], 4n],
    ['a + b * c', [1n, 2n, 3n], 7n],
    ['a - b - c', [9n, 3n, 2n], 4n],
    ['a - b + c', [9n, 3n, 2n], 8n],
    ['a / b * c', [7n, 2n, 2n], 6n],
    ['a * b % c', [3n, 5n, 4n], 3n],
    ['-a / b', [2n, 2n], MAX / 2n],
    ['~a * b', [0n, 2n], MAX - 1n],
    ['a - -b', [1n, 2n], 3n],
    ['(a + b) * c', [1n, 2n, 3n], 9n],
    ['a + if b then 1 else 2 + c', [1n, 1n, 5n], 2n],
  ])('%s', expectValue);
});

describe('values', () => {
  test.each<[string, bigint[], bigint]>([
    ['a + b', [MAX, 2n], 1n],
    ['a - b', [0n, 1n], MAX],
    ['a * b', [MAX, MAX], 1n],
    ['a / b', [5n, 0n], 0n],
    ['a % b', [5n, 0n], 0n],
    ['a << b', [3n, 63n], 2n ** 63n],
    ['a << b', [1n, 64n], 0n],
    ['a << b', [1n, MAX], 0n],
    ['a >> b', [MAX, 64n], 0n],
    ['a > b', [MAX, 0n], 1n],
    ['a <= b', [4n, 4n], 1n],
    ['a >= b', [3n, 4n], 0n],
    ['a != b', [3n, 4n], 1n],
    ['a and b', [2n, 4n], 1n],
    ['a or b', [0n, 4n], 1n],
    ['bits(a, b, c)', [0xabcn, 4n, 4n], 0xbn],
    ['bits(a, b, c)', [MAX, 0n, MAX], MAX],
    ['bits(a, b, c)', [MAX, 64n, 8n], 0n],
    ['bits(a, b, c)', [MAX, 0n, 0n], 0n],
    ['sext(a, b)', [0x180n, 8n], MAX - 127n],
    ['sext(a, b)', [0x17fn, 8n], 127n],
    ['sext(a, b)', [MAX, 0n], 0n],
    ['sext(a, b)', [MAX - 1n, 99n], MAX - 1n],
    ['slt(a, b)', [MAX, 0n], 1n],
    ['sar(a, b)', [MAX - 7n, 2n], MAX - 1n],
    ['sar(a, b)', [2n ** 63n, 64n], MAX],
    ['sar(a, b)', [2n ** 62n, MAX], 0n],
    ['min(a, b)', [MAX, 1n], 1n],
    ['max(a, b)', [MAX, 1n], MAX],
    ['xor_of(a, b, c)', [1n, 3n, 7n], 5n],
    ['sum_of(bits(a, i, 1) for i < 64)', [0xf0f1n], 9n],
  ])('%s of %o', expectValue);

  test.each<[string, bigint]>([
    ['010', 10n],
    ['0xFF + 0b11', 258n],
    ['9007199254740993', 9007199254740993n],
    ['0xFFFFFFFFFFFFFFFF', MAX],
    ['-1', MAX],
    ['clog2(0) + clog2(1)', 0n],
    ['clog2(256)', 8n],
    ['clog2(257)', 9n],
    ['and_of(0 for i < 0)', MAX],
  ])('the literal %s', (text, value) => expect(run(deviceOf(giving(text)), [])).toEqual([[value]]));
});

describe('state', () => {
  const swap = operation(
    'params: { n: USize }',
    'signature: { inputs: [[load, Bits<1>]], outputs: [[left, Bits<8>], [cell, Bits<n + 1>]] }',
    'device:',
    '  state:',
    '    left: { width: 8, init: 0x101 }',
    '    right: { width: 8, init: n }',
    '    cells: { width: n, size: 1 << n, init: [0, -1] }',
    '  let: { twice: left * 2, again: twice / 2 }',
    '  outputs: { left: again, cell: "cells[left]" }',
    '  tick: [left = right, right = left, left = 9 when load]',
  );

  test('takes its widths, sizes and first values from parameters', () => {
    expect(deviceOf(swap, 2).state).toEqual([
      { name: 'left', width: 8, size: undefined, init: [1n] },
      { name: 'right', width: 8, size: undefined, init: [2n] },
      { name: 'cells', width: 2, size: 4, init: [0n, 3n] },
    ]);
  });

  test('changes all at once, and the last line wins', () => {
    expect(run(deviceOf(swap, 2), [0], [0], [1], [0]).flat()).toEqual([1n, 3n, 2n, 0n, 1n, 3n, 9n, 0n]);
  });

  test('is one object for the same arguments, and a sentence for bad ones', () => {
    const def = defOf(swap);
    expect(instantiate(def, 2)).toBe(instantiate(def, 2));
    expect(instantiate(def, 0)).toEqual({ ok: false, error: expect.stringContaining('1 to 64, not 0') });
    expect(instantiate(def, 30)).toEqual({ ok: false, error: expect.stringContaining('limit of 16,777,216') });
    expect(instantiate(def, 64)).toEqual({ ok: false, error: expect.stringContaining('not 65') });
    expect(instantiate(def)).toEqual({ ok: false, error: expect.stringContaining('1 argument') });
  });

  test('may be named as JavaScript names its own things', () => {
    const text = operation(
      'signature: { inputs: [[toString, Bits<8>]], outputs: [[constructor, Bits<8>]] }',
      'device: { state: { valueOf: { width: 8, init: 2 } }, outputs: { constructor: toString + valueOf } }',
    );
    expect(run(deviceOf(text), [1])).toEqual([[3n]]);
  });
});

describe('repeated ports', () => {
  const many = operation(
    'params: { n: USize }',
    'signature:',
    '  inputs: [[pick, Bits<8>], [in, Bits<8>, n]]',
    '  outputs: [[all, Bits<8>], [chosen, Bits<8>], [turned, Bits<8>, n], [copy, Bits<8>, 2]]',
    'device:',
    '  outputs:',
    '    all: and_of(in)',
    '    chosen: in[pick]',
    '    turned[i]: in[n - 1 - i] + in[n]',
    '    copy: pick + 1',
  );

  test('are numbered from 0', () => {
    const { inputs, outputs } = deviceOf(many, 2);
    const names = [...inputs, ...outputs].map(({ name }) => name).join(' ');
    expect(names).toBe('pick in0 in1 all chosen turned0 turned1 copy0 copy1');
  });

  test('are joined, chosen among and given one by one', () => {
    const rows = run(deviceOf(many, 3), ...[0, 1, 2, 3, 200].map((pick) => [pick, 7, 6, 14]));
    expect(rows[0]).toEqual([6n, 7n, 14n, 6n, 7n, 1n, 1n]);
    expect(rows.map((row) => row[1])).toEqual([7n, 6n, 14n, 0n, 0n]);
    expect(run(deviceOf(many, 0), [0])).toEqual([[255n, 0n, 1n, 1n]]);
  });

  test('have a limit', () => {
    expect(instantiate(defOf(many), 1024)).toEqual({ ok: false, error: expect.stringContaining('limit of 1,024') });
  });
});

describe('faults in an expression', () => {
  test.each([
    ['a ‹+›', 'the text ends here'],
    ['a ‹b›', 'Expected an operator'],
    ['a ‹&&› b', 'Write "and"'],
    ['a ‹=› b', '"=="'],
    ['(a + ‹b›', 'Expected ")"'],
    ['if a then ‹b›', 'Expected "else"'],
    ['a + ‹1.5›', 'not a whole number'],
    ['a + ‹0b12›', 'not a whole number'],
    ['‹18446744073709551616›', '64 bits'],
    ['‹constructor›(1)', 'no function "constructor"'],
    ['‹sxet›(a, 8)', 'Did you mean "sext"?'],
    ['‹bits(a, 1)›', '3 arguments, not 2'],
    ['‹min(a, b for i < 2)›', '"for"'],
    ['‹a›[0]', 'single value'],
    ['‹out› + 1', 'is an output'],
    ['clog2(‹a›)', 'before the circuit runs'],
    ['or_of(1 for ‹a› < 2)', 'taken'],
    ['or_of(‹a› for i < 1 << 40)', 'limit'],
    ['if 0 then ‹nope› else 1', '"nope"'],
    ['"a +\\t\\x61 + \\u0062 + ‹zed›"', '"zed"'],
    ['"a + \\\n      ‹zed›"', '"zed"'],
    ["'a +\n\n      ‹zed›'", '"zed"'],
    ['a +\n      ‹zed›', '"zed"'],
    ['>- # zed\n      a + b\n      + ‹zed›', '"zed"'],
    ['|\n      a +\n        ‹größe›', '"größe"'],
  ])('%s', (expression, words) => expectFaults(giving(expression), words));

  test('depth is bounded, however it comes about', () => {
    const deep = [`${'('.repeat(9999)}a${')'.repeat(9999)}`, `${'-'.repeat(9999)}a`, `a${'+a'.repeat(9999)}`];
    for (const text of deep) expect(load(giving(text)).problems).toMatchObject([{ code: 'limit-exceeded' }]);
    expect(run(deviceOf(giving(`${'if a == 0 then 0 else '.repeat(300)}7`)), [1])).toEqual([[7n]]);
  });
});

describe('faults in a device', () => {
  const state = '  state: { count: { width: 8 }, cells: { width: 8, size: 2 } }';
  const device = (...lines: string[]) =>
    operation('params: { t: Type }', 'signature: { inputs: [[in, Bits<8>]] }', 'device:', ...lines);

  test.each([
    ['count = ‹cuont› + 1', 'Did you mean "count"?'],
    ['‹in› = 1', 'is an input'],
    ['‹cells› = 1', 'is an array'],
    ['count = ‹cells›', 'is an array'],
    ['‹count›[0] = 1', 'single value'],
    ['count ‹+›= 1', 'Expected "="'],
    ['count = 1 ‹if› in', '"when"'],
    ['count = ‹t›', 'not a number'],
  ])('%s', (line, words) => expectFaults(device(state, '  tick:', `    - ${line}`), words));

  test.each([
    ['state: { s: { width: ‹65› } }', '1 to 64, not 65'],
    ['state: { s: { width: ‹in› } }', 'before the circuit runs'],
    ['state: { s: { width: 8, size: ‹0› } }', '1 or more'],
    ['state: { r: { width: 8, size: 1 << 24 }, s: { width: 8, size: ‹1› } }', 'limit'],
    ['state: { s: { width: 8, size: 1, init: [1, ‹2›] } }', '1 element'],
    ['state: { s: { width: 8, init: ‹[1]› } }', '"size"'],
    ['state: { s: { width: 8, ‹inti›: 1 } }', 'Did you mean "init"?'],
    ['state: { ‹in›: { width: 8 } }', 'already the name of an input'],
    ['state: { ‹not›: { width: 8 } }', 'word of the language'],
    ['let: { x: ‹y›, y: 1 }', 'below its line'],
    ['let: { x: ‹x› }', 'below its line'],
    ['let: { ‹__proto__›: 1 }', 'reserved'],
    ['outputs: { ‹out›: 1 }', 'no output "out"'],
    ['face: ‹switch›', 'piece of state'],
    ['face: ‹lde›', 'Did you mean "led"?'],
  ])('%s', (line, words) => expectFaults(device(`  ${line}`), words));

  test.each([
    ['outputs: [[‹out›, Bits<8>]]', 'needs an expression'],
    ['inputs: [[in, ‹Q›]]', 'Bits<n>'],
    ['inputs: [‹Bits<8>›]', 'need names'],
    ['inputs: [[in, Bits<8>, 2], [‹in1›, Bits<8>]]', 'already a port'],
  ])('%s', (ports, words) => expectFaults(operation(`signature: { ${ports} }`, 'device: {}'), words));

  test('a device needs a signature', () => expectFaults(operation('‹device›: {}'), '"signature"'));

  test('the defaults must work', () => {
    const params = 'params: { w: { kind: USize, default: 99 } }';
    expectFaults(operation(params, 'signature: { inputs: [[in, ‹Bits<w>›]] }', 'device: {}'), 'not 99');
  });

  test('several are reported at once', () => {
    const lines = ['  let: { x: 1 ‹+›, y: x + ‹zed› }', '  tick: [‹in› = ‹nope›]'];
    expectFaults(device(...lines), 'ends here', '"zed"', 'an input', '"nope"');
  });
});

describe('a repeated tick line', () => {
  const memory = (line: string) =>
    operation(
      'signature: { inputs: [[at, Bits<2>, 2], [in, Bits<8>, 2]], outputs: [[out, Bits<8>]] }',
      'device:',
      '  state: { cells: { width: 8, size: 4 } }',
      '  outputs: { out: "cells[1]" }',
      `  tick: ["${line}"]`,
    );

  test('writes once for each number, the last winning', () => {
    const device = deviceOf(memory('cells[at[i]] = in[i] when in[i] for i < 2'));
    const ticks = run(device, [1n, 1n, 5n, 6n], [1n, 1n, 7n, 0n], [0n, 0n, 0n, 0n]);
    expect(ticks).toEqual([[0n], [6n], [7n]]);
  });

  test('needs a count that is known ahead', () => {
    expect(load(memory('cells[i] = 1 for i < in[0]')).problems).toMatchObject([{ code: 'not-constant' }]);
  });
});
