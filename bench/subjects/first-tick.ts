/** Reads a netlist, compiles it and ends one tick. */

import { readFileSync } from 'node:fs';
import { builtinRegistry } from '../../assets/builtins.ts';
import { unwrap } from '../../shared/base/result.ts';
import { compileCircuit } from '../../shared/circuit/compile.ts';
import { Simulation } from '../../shared/circuit/simulation.ts';
import { prepareFormats, readDocument } from '../../shared/formats/read.ts';

export interface Figures {
  readonly ms: number;
  /** The peak, less what the process had before it began. */
  readonly megabytes: number;
}

await prepareFormats();
const name = process.argv[2];
const [start, before] = [performance.now(), process.resourceUsage().maxRSS];
const { document } = unwrap(readDocument(readFileSync(name), { name, builtins: builtinRegistry() }));
new Simulation(unwrap(compileCircuit(document, 0, document.modules[0].hugr.entrypoint))).step();
const figures: Figures = { ms: performance.now() - start, megabytes: (process.resourceUsage().maxRSS - before) / 1024 };
console.log(JSON.stringify(figures));
