import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../platform/testing/scratch.ts';
import { built } from '../../scripts/testing/built.ts';
import { setPuzzle } from '../../shared/circuit/puzzle.ts';
import { sketch } from '../../shared/circuit/testing/sketch.ts';
import { writeProject } from '../../shared/formats/project/write.ts';

const program = join(built('cli'), 'cli', 'portloom.js');

const PARTS = `
extensions:
  - name: my.parts
    operations:
      - name: Tally
        params: { width: USize, start: { kind: USize, default: 5 } }
        signature:
          inputs: [[step, Bits<width>]]
          outputs: [[total, Bits<width>]]
        device:
          state:
            total: { width: width, init: start }
          outputs:
            total: total
          tick:
            - total = total + step
`;

function portloom(line: string) {
  const cwd = scratch({ 'parts.yaml': PARTS, 'steps.csv': 'step,total\n1,5\n2,7\n', 'wide.csv': 'step\n1\n999\n' });
  const main = sketch();
  main.named('total', main.device('Number', [main.counter(main.named('step', main.device('Switch')))]));
  const save = (name: string) => writeFileSync(join(cwd, name), writeProject(main.document));
  save('bare.portloom');
  main.document.tests = [
    { name: 'wrong', vectors: 'step,total\n1,0\n1,2\n' },
    { name: 'right', vectors: 'step,total\n2,0\n,2\n' },
  ];
  save('tested.portloom');
  main.hugr.entrypoint = main.region;
  main.document.tests = main.document.tests.slice(1);
  for (const [name, devices] of Object.entries({
    solved: ['Adder', 'Register', 'Constant'],
    cheated: ['Adder', 'Constant'],
  })) {
    main.edit((draft) =>
      setPuzzle(draft, { title: 'Sum', brief: '', devices: devices.map((one) => `portloom.devices.${one}`) }),
    );
    save(`${name}.portloom`);
  }
  main.edit((draft) => setPuzzle(draft, undefined));
  main.hugr.entrypoint = main.hugr.root;
  const splitter = main.device('Splitter');
  main.feed(splitter, [splitter]);
  save('loop.portloom');
  main.hugr.replaceMetadata(main.region, new Map());
  save('program.portloom');
  return { cwd, ...spawnSync(process.execPath, [program, ...line.split(' ')], { cwd, encoding: 'utf8' }) };
}

const TALLY = 'parts.yaml --device my.parts.Tally';

test.each([
  ['sim bare.portloom --inputs steps.csv --ticks 4', 'tick,total\n0,0\n1,1\n2,3\n3,5\n'],
  [`sim ${TALLY} --param width=64 --inputs steps.csv --ticks 10000001 --last`, 'tick,total\n10000000,20000004\n'],
  [`sim ${TALLY} --param width=8 --param start=0x10`, 'tick,total\n0,16\n'],
])('"portloom %s" prints its ticks', (line, stdout) => {
  expect(portloom(line)).toMatchObject({ status: 0, stdout, stderr: '' });
});

test('every stored test runs, and a failure names its tick, port and values', () => {
  const { status, stdout } = portloom('test tested.portloom');
  expect(status).toBe(1);
  expect(stdout).toMatch(/"wrong": tick 1, "total": expected 2, got 1\n.*failed.*\n.*"right": passed/);
});

test.each([
  ['test bare.portloom', 2, 'nothing to test'],
  ['test bare.portloom --vectors wide.csv', 2, 'wide.csv: line 3, column 1: "999"'],
  ['sim loop.portloom', 1, 'combinational loop'],
  ['sim program.portloom', 2, 'not a circuit'],
  ['sim parts.yaml', 2, 'my.parts.Tally'],
  ['sim parts.yaml --device my.parts.Taly', 2, 'Did you mean "my.parts.Tally"?'],
  [`sim ${TALLY}`, 2, '--param width='],
  [`sim ${TALLY} --param widht=8`, 2, 'Did you mean "width"?'],
  [`sim ${TALLY} --param width=65`, 2, '65'],
])('"portloom %s" exits %i and says why', (line, status, words) => {
  expect(portloom(line)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(words) });
});

test('sim writes a waveform of the ports and the devices', () => {
  const { cwd, status } = portloom('sim bare.portloom --inputs steps.csv --ticks 3 --vcd run.vcd');
  expect(status).toBe(0);
  const vcd = readFileSync(join(cwd, 'run.vcd'), 'utf8');
  const [, code] = /\$var wire 8 (\S+) total/.exec(vcd);
  const values = vcd.split('\n').filter((line) => line.startsWith('b') && line.endsWith(` ${code}`));
  expect(values.map((line) => Number.parseInt(line.slice(1), 2))).toEqual([0, 1, 3]);
  expect(vcd).toMatch(/\$scope module Adder/);
});

test('test scores a puzzle, and fails one that breaks its rules', () => {
  expect(portloom('test solved.portloom')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('solved, with 3 devices, 0 lines'),
  });
  expect(portloom('test cheated.portloom')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('does not allow the device Register'),
  });
});
