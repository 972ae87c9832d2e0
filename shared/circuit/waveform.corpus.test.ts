import { execFileSync, spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../../platform/testing/scratch.ts';
import { deviceSignals } from './signals.ts';
import { sketch } from './testing/sketch.ts';
import { wavePieces } from './vectors/run.ts';
import { vcdWriter } from './waveform.ts';

const hasGtkwave = spawnSync('vcd2fst', ['--help']).error === undefined;

test.skipIf(!hasGtkwave)('GTKWave reads a VCD, whatever the names in it, and gives the values back', () => {
  const main = sketch();
  const inner = main.circuit('in ner', [], ['n']);
  inner.feed(inner.output, [inner.named('$end [3:0]', inner.counter())]);
  for (const name of ['счёт', 'счёт']) main.named(name, main.device('Number', [main.call(inner)]));
  main.device('Clock', [], { width: 1 });
  const circuit = main.compile();
  const devices = deviceSignals(circuit, main.hugr);
  const writer = vcdWriter([...circuit.outputs.map((port) => ({ ...port, scope: [] })), ...devices]);
  const nets = devices.map(({ net }) => net);

  const folder = scratch({});
  writeFileSync(join(folder, 'a.vcd'), [...wavePieces(circuit, undefined, 7, nets, writer)].join(''));
  execFileSync('vcd2fst', ['a.vcd', 'a.fst'], { cwd: folder });
  const back = execFileSync('fst2vcd', ['a.fst'], { cwd: folder, encoding: 'utf8' });
  expect(back.match(/\$var/g)).toHaveLength(2 + devices.length);
  expect(back).toMatch(/\$scope module in_ner_2 /);
  const code = /\$var wire 8 (\S+) счёт_2 /.exec(back)[1];
  const values = back.split('\n').filter((line) => line.endsWith(` ${code}`));
  expect(values.map((line) => Number.parseInt(line.slice(1), 2))).toEqual([0, 1, 2, 3, 4, 5, 6]);
});
