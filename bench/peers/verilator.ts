/** A corpus workload, built from its own Verilog as `circuits/harness.cpp` says. */

import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { MissingPeer } from '../findings.ts';
import { corpusFile } from '../processes.ts';

const FLAGS = '--cc --exe --build -O3 --x-assign fast --x-initial fast -Wno-fatal -Wno-lint --top-module top'.split(
  ' ',
);

/** Gives the program, which takes a number of ticks and prints the checksum. */
export function verilate(workload: string, folder: string): string {
  if (spawnSync('verilator', ['--version']).status !== 0) throw new MissingPeer('There is no verilator on the PATH.');
  const source = corpusFile(`circuits/${workload}`);
  const files = readdirSync(source).flatMap((name) => (name.endsWith('.v') ? [join(source, name)] : []));
  const make = ['-MAKEFLAGS', 'OPT_FAST=-O2 OPT_GLOBAL=-O2'];
  execFileSync('verilator', [...FLAGS, ...make, '--Mdir', folder, ...files, corpusFile('circuits/harness.cpp')], {
    stdio: 'pipe',
  });
  return join(folder, 'Vtop');
}
