/** Ticks exported Verilog in Icarus, and the same circuit in our own engine, on the same inputs. */

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { scratch } from '../../../../platform/testing/scratch.ts';
import { unwrap } from '../../../base/result.ts';
import { compileCircuit } from '../../../circuit/compile.ts';
import type { Design } from '../../../circuit/netlist/netlist.ts';
import { readVectors } from '../../../circuit/vectors/read.ts';
import { outputLines } from '../../../circuit/vectors/run.ts';
import type { Document } from '../../../document/document.ts';
import type { NodeId } from '../../../graph/ids.ts';
import { type Verilog, writeVerilog } from '../write.ts';
import { stimulus } from './random.ts';

/** Gives a folder that holds the Verilog as `out.v`. */
export function expectSameTicks(document: Document, region: NodeId, ticks: number, seed = 1): string {
  const circuit = unwrap(compileCircuit(document, 0, region));
  const verilog = unwrap(writeVerilog(document, 0, region));
  const rows = stimulus(circuit.inputs, ticks, seed);
  const folder = scratch({ 'out.v': verilog.text });
  writeFileSync(join(folder, 'bench.v'), bench(verilog, circuit, rows));
  run(folder, 'iverilog', '-g2005', '-o', 'bench', 'bench.v', 'out.v');
  const shown = run(folder, 'vvp', '-n', 'bench').trim().split('\n');
  expect(shown, `seed ${seed}\n${verilog.text}`).toEqual(ownTicks(circuit, rows));
  return folder;
}

/** Throws, with what the tool said, unless it succeeds. */
export function run(folder: string, tool: string, ...args: string[]): string {
  return execFileSync(tool, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe', maxBuffer: 2 ** 28 });
}

function ownTicks(circuit: Design, rows: readonly bigint[][]): string[] {
  const renamed = <Port>(ports: readonly Port[], stem: string) =>
    ports.map((port, at) => ({ ...port, name: `${stem}${at}` }));
  const design = { ...circuit, inputs: renamed(circuit.inputs, 'i'), outputs: renamed(circuit.outputs, 'o') };
  const csv = [design.inputs.map(({ name }) => name), ...rows].join('\n');
  const vectors = design.inputs.length > 0 ? unwrap(readVectors(csv, design, 'inputs')) : undefined;
  const lines = [...outputLines(design, vectors, { from: 0, ticks: rows.length })];
  return lines.flatMap((text) => text.trim().split('\n')).slice(1);
}

function bench({ top }: Verilog, { inputs, outputs }: Design, rows: readonly bigint[][]): string {
  const connections = [
    ...(top.isClocked ? ['.clk(clk)'] : []),
    ...top.inputs.map((name, at) => `.${name}(i${at})`),
    ...top.outputs.map((name, at) => `.${name}(o${at})`),
  ];
  const show = (tick: number) =>
    `$display("${[tick, ...outputs.map(() => '%0d')]}"${outputs.map((_, at) => `, o${at}`).join('')});`;
  return [
    'module portloom_bench;',
    'reg clk = 0;',
    ...inputs.map(({ width }, at) => `reg [${width - 1}:0] i${at};`),
    ...outputs.map(({ width }, at) => `wire [${width - 1}:0] o${at};`),
    `${top.name} circuit (${connections.join(', ')});`,
    'initial begin',
    ...rows.map((row, tick) => {
      return `${row.map((value, at) => `i${at} = 64'd${value};`).join(' ')} #1 ${show(tick)} clk = 1; #1 clk = 0;`;
    }),
    'end',
    'endmodule',
  ].join('\n');
}
