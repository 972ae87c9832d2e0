/** Holds the exported Verilog to Icarus, Verilator and Yosys, which must be on the PATH. */

import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { builtinRegistry } from '../../../assets/builtins.ts';
import { EXAMPLES } from '../../../assets/examples.ts';
import { unwrap } from '../../base/result.ts';
import { setContents } from '../../circuit/contents.ts';
import { sketch } from '../../circuit/testing/sketch.ts';
import { CELLS_EXTENSION, DEVICES_EXTENSION } from '../../extensions/device/device.ts';
import { defaultArg } from '../../hugr/default-args.ts';
import { instantiateOp } from '../../hugr/instantiate.ts';
import { readDocument } from '../read.ts';
import { awkwardlyNamed, falseLoop, reachingIn } from './testing/awkward.ts';
import { expectSameTicks, run } from './testing/icarus.ts';
import { onPanel, randomCircuit, randomDevice } from './testing/random.ts';

const seeds = (count: number) => Array.from({ length: count }, (_, at) => at + 1);
const lint = (folder: string) => run(folder, 'verilator', '--lint-only', 'out.v');
const yosys = (folder: string, script: string) => run(folder, 'yosys', '-p', `read_verilog out.v; ${script}`);

test.each(EXAMPLES.filter(({ kind }) => kind === 'circuit'))(
  '$title ticks alike, lints and synthesises',
  ({ file }) => {
    const bytes = readFileSync(new URL(`../../../assets/examples/${file}`, import.meta.url));
    const { document } = unwrap(readDocument(bytes, { name: file, builtins: builtinRegistry() }));
    const folder = expectSameTicks(document, document.modules[0].hugr.entrypoint, 400);
    lint(folder);
    expect(yosys(folder, 'synth -auto-top; check -assert; select -assert-none t:*LATCH*')).not.toMatch(/^Warning/m);
  },
);

const devices = [...(builtinRegistry().get(DEVICES_EXTENSION)?.operations.keys() ?? [])];

test.each(devices)('%s ticks alike at every size', (name) => {
  const main = sketch();
  for (const width of [1, 5, 8, 32, 33, 64]) {
    const count = name.startsWith('Bit') ? width : 3;
    const params = [
      { width, count, size: 11, depth: 5, signed: 1 },
      { width, count: 1, size: 1, depth: 1 },
      { width: 8 },
    ];
    for (const each of params) onPanel(main, main.device(name, [], each));
  }
  lint(expectSameTicks(main.document, main.region, 150));
});

test('every cell of an imported netlist ticks alike', () => {
  const main = sketch();
  for (const def of builtinRegistry().get(CELLS_EXTENSION).operations.values()) {
    onPanel(
      main,
      main.node(
        unwrap(
          instantiateOp(
            def,
            def.params.map((param) => defaultArg(param)),
          ),
        ),
      ),
    );
  }
  lint(expectSameTicks(main.document, main.region, 300));
});

test('an imported picorv32 ticks alike, lints, and keeps its memories', () => {
  const packed = readFileSync(new URL('../../../../shared/corpus/circuits/picorv32/netlist.json.gz', import.meta.url));
  const { document } = unwrap(readDocument(gunzipSync(packed), { name: 'cpu.json', builtins: builtinRegistry() }));
  const folder = expectSameTicks(document, document.modules[0].hugr.entrypoint, 100);
  lint(folder);
  yosys(folder, 'proc; memory_collect; select -assert-min 2 t:$mem_v2');
});

test('the CPU runs a program of every kind of instruction', () => {
  const main = sketch();
  const arithmetic = 'add adc sub sbc mul div mod and or xor shl shr'.split(' ');
  const program = [
    'top: mov in0 acc',
    ...arithmetic.flatMap((name) => [`${name} in1`, 'mov acc out0', 'add 77']),
    ...['teq', 'tne', 'tgt', 'tlt', 'tcp'].flatMap((name) => [`${name} in0 in1`, '+ mov carry out1', '- mov dat out1']),
    ...['not', 'mov acc dat', 'slp 2', 'wait in0', 'jmp top'],
  ].join('\n');
  for (const width of [8, 64]) onPanel(main, main.cpu(program, [], { width }));
  lint(expectSameTicks(main.document, main.region, 1500));
});

test('Yosys finds each memory, with its contents', () => {
  const main = sketch();
  const memories = ['Memory', 'DualPortMemory', 'ROM', 'FIFO', 'Stack'].map((name) => {
    const node = main.device(name, [], { size: 200, depth: 12 });
    main.edit((draft) => setContents(draft, node, 'cells', [3n, 0n, 255n]));
    onPanel(main, node);
    return node;
  });
  const folder = expectSameTicks(main.document, main.region, 300);
  yosys(folder, `proc; memory_collect; select -assert-count ${memories.length} t:$mem_v2`);
});

test.each([awkwardlyNamed, falseLoop, reachingIn])('all three tools take %o', (draw) => {
  const { document, region } = draw();
  const folder = expectSameTicks(document, region, 20);
  lint(folder);
  yosys(folder, 'synth -flatten -top main; check -assert');
});

test.each(seeds(200))('random device %i ticks alike', (seed) => {
  const { document, region } = randomDevice(seed);
  expectSameTicks(document, region, 60, seed);
});

test.each(seeds(40))('random circuit %i ticks alike', (seed) => {
  const { document, region } = randomCircuit(seed);
  const folder = expectSameTicks(document, region, 60, seed);
  if (seed % 8 === 0) lint(folder);
});
