/** `npm run bench -- [SUITE...]`. Each suite measures Portloom beside its peer in one run, and prints ratios. */

import { cpus } from 'node:os';
import { type Finding, MissingPeer, printFindings } from './findings.ts';

const suites: Readonly<Record<string, () => Promise<{ measure(): Promise<Finding[]> }>>> = {
  hugr: () => import('./hugr.ts'),
  editor: () => import('./editor.ts'),
  export: () => import('./export.ts'),
  debugging: () => import('./debugging.ts'),
  simulation: () => import('./simulation.ts'),
  programs: () => import('./programs.ts'),
  rules: () => import('./rules.ts'),
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(suites);
const unknown = chosen.find((name) => !Object.hasOwn(suites, name));
if (unknown) {
  console.error(`There is no suite "${unknown}". The suites are: ${Object.keys(suites).join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of chosen) {
  console.log(`\n${name}`);
  try {
    printFindings(await (await suites[name]()).measure());
  } catch (error) {
    if (!(error instanceof MissingPeer)) throw error;
    console.error(error.message);
    process.exitCode = 2;
  }
}
