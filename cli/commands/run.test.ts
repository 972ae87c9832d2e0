import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../platform/testing/scratch.ts';
import { built } from '../../scripts/testing/built.ts';
import { Document, moduleOf } from '../../shared/document/document.ts';
import { writeProject } from '../../shared/formats/project/write.ts';
import { buildModule } from '../../shared/hugr/build/module.ts';
import { errorValue, floatValue, stringValue } from '../../shared/hugr/build/values.ts';
import { standardRegistry } from '../../shared/hugr/std/registry.ts';
import { floatType, qubitType } from '../../shared/hugr/std/types.ts';
import { typeKind, variable } from '../../shared/hugr/term.ts';
import { report, toss } from '../../shared/interpreter/testing/programs.ts';
import { arithmetic, INT, int, nodeOf } from '../../shared/interpreter/testing/run.ts';

const program = join(built('cli'), 'cli', 'portloom.js');

/** A sound `main`, a function for each way to end, and one that is invalid. */
function project() {
  const T = variable(0, typeKind('copyable'));
  const broken: number[] = [];
  const hugr = buildModule((m) => {
    m.func('main', {}, (b) => {
      b.op('tket.result.result_uint', [int(b, -1)], ['big']);
      const float = (over: number, under: number) =>
        b.op('arithmetic.float.fdiv', [b.load(floatValue(over)), b.load(floatValue(under))])[0];
      const floats = [float(2 ** 64, 1), float(0, -1), float(-1, 0), float(0, 0)];
      b.op('tket.result.result_array_f64', b.op('collections.array.new_array', floats, [4, floatType()]), [
        'x\u001b[2J',
      ]);
      b.op('prelude.print', [b.load(stringValue('hello'))]);
      return [int(b, -2)];
    });
    m.func('demo.coin', {}, (b) => {
      report(b, 'heads', toss(b));
      return [];
    });
    m.func('divide', { inputs: [INT, INT] }, (b, x, y) => {
      const quotient = arithmetic(b, 'idiv_s', x, y);
      b.order(report(b, 'x', x), quotient);
      return [quotient];
    });
    m.func('leave', {}, (b) => b.op('prelude.exit', [b.load(errorValue(7, 'enough'))], [[], []]));
    m.func('symbolic', {}, (b) => b.op('tket.quantum.symbolic_angle', [], ['a']));
    m.func('same', { params: [T], inputs: [T] }, (_, x) => [x]);
    m.func('measure', { inputs: [qubitType()] }, (b, qubit) => b.op('tket.quantum.MeasureFree', [qubit]));
    broken.push(m.func('broken', {}, () => []).node);
  });
  hugr.addNode(nodeOf({ node: broken[0] }), { kind: 'LoadConstant', type: INT });
  return writeProject(new Document({ modules: [moduleOf(hugr)] }, standardRegistry()));
}

function run(line: string, file = 'p.portloom') {
  const cwd = scratch();
  writeFileSync(join(cwd, 'p.portloom'), project());
  const words = [program, 'run', file, ...line.split(' ').filter(Boolean)];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd, encoding: 'utf8' });
  return { status, stdout, stderr };
}

test('one shot is printed in order, though a function that it does not reach is invalid', () => {
  const { status, stdout, stderr } = run('');
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout.split('\n')).toEqual([
    'big: 18446744073709551615',
    expect.stringMatching(/^x\P{Cc}+: \[18446744073709552000\.0, -0\.0, -inf, nan\]$/u),
    'hello',
    'output 0: -2',
    '',
  ]);
});

test('JSON keeps every digit of an integer, and the point of a float', () => {
  const { stdout } = run('--json --seed 3 --shots 2');
  expect(stdout).toContain('["big", 18446744073709551615]');
  expect(stdout).toContain('[18446744073709552000.0, -0.0, "-inf", "nan"]');
  const shot = { results: expect.any(Array), stop: null, outputs: ['-2'], printed: ['hello'] };
  expect(JSON.parse(stdout)).toEqual({ seed: 3, shots: [shot, shot] });
});

test('the seed that JSON gives repeats its shots, as CSV and as a table', () => {
  const { seed, shots } = JSON.parse(run('--function coin --shots 64 --json').stdout);
  const bits: number[] = shots.map(({ results }: { results: [string, boolean][] }) => Number(results[0][1]));
  const again = `--function coin --shots 64 --seed ${seed}`;
  expect(run(`${again} --csv`).stdout).toBe(`shot,heads\n${bits.map((bit, at) => `${at},${bit}\n`).join('')}`);
  const rows = [0, 1].map((bit) => ` *${bits.filter((other) => other === bit).length} +[\\d.]+%  ${bit}\n`);
  expect(run(again).stdout).toMatch(new RegExp(`^count  share  heads\n${rows.join('')}$`));
});

test.each<[string, number, string, RegExp]>([
  ['divide --arg -7 --arg 2', 0, 'x: -7\noutput 0: -4\n', /^$/],
  ['same --type-arg F64 --arg 1/4', 0, 'output 0: 0.25\n', /^$/],
  ['measure --arg 1', 0, 'output 0: true\n', /^$/],
  ['leave', 0, '', /node \d+: exit with code 7 in leave: enough\n$/],
  ['divide --arg 1 --arg 0', 1, 'x: 1\n', /node \d+: panic with code 2 in divide: Attempted division by 0\n$/],
  ['coin --qubits 0', 1, '', /No more qubits/],
  ['measure --arg 1 --qubits 0', 1, '', /too few qubits/],
  ['symbolic', 1, '', /node \d+: error in symbolic: tket.quantum.symbolic_angle cannot be run/],
  ['broken', 1, '', /node \d+: error: /],
  ['divid', 2, '', /Did you mean "divide"/],
  ['divide --arg 1', 2, '', /takes 2 arguments, not 1.*--arg/],
  ['divide --arg 1 --arg two', 2, '', /--arg "two": Write a whole number/],
  ['same --type-arg Q --arg 0', 2, '', /--type-arg "Q": /],
])('--function %s exits %i', (line, status, stdout, stderr) => {
  expect(run(`--function ${line}`)).toEqual({ status, stdout, stderr: expect.stringMatching(stderr) });
});

test.each([
  ['leave', 0, 3, { kind: 'exit', code: 7, message: 'enough' }],
  ['divide --arg 1 --arg 0', 1, 1, { kind: 'panic', code: 2, message: 'Attempted division by 0' }],
  ['symbolic', 1, 1, { kind: 'fault', code: 1, message: expect.any(String), node: expect.any(Number) }],
])('three shots of %s exit %i after %i, with whole JSON', (line, status, count, stop) => {
  const result = run(`--function ${line} --shots 3 --json`);
  expect(result.status).toBe(status);
  expect(JSON.parse(result.stdout).shots).toEqual(new Array(count).fill({ results: expect.any(Array), stop }));
});

test('a program from Guppy runs from its entrypoint', () => {
  const result = run('', resolve('shared/interpreter/fixtures/modifiers-unresolved.hugr'));
  expect(result).toEqual({ status: 0, stdout: 'bits: [true, true]\n', stderr: '' });
});

test.each([
  [resolve('assets/examples/counter.portloom'), 'portloom sim'],
  ['absent.hugr', 'no such file'],
])('a circuit or a missing file is a wrong call (%#)', (file, words) => {
  expect(run('', file)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
});
