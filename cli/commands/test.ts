import { counted } from '../../shared/base/counted.ts';
import { judge } from '../../shared/circuit/judge.ts';
import type { Design } from '../../shared/circuit/netlist/netlist.ts';
import { puzzleOf } from '../../shared/circuit/puzzle.ts';
import { readVectors } from '../../shared/circuit/vectors/read.ts';
import { checkVectors } from '../../shared/circuit/vectors/run.ts';
import type { StoredTest } from '../../shared/document/document.ts';
import { type DesignOptions, loadDesign } from '../circuit/design.ts';
import { vectorFault, vectorText } from '../circuit/vectors.ts';
import { CommandFailure } from '../failure.ts';
import { printable } from '../printable.ts';

interface TestOptions extends DesignOptions {
  readonly vectors?: string;
}

const SHOWN_MISMATCHES = 20;

/** Runs every test, whatever became of those before it, and gives the worst status. */
export async function run(path: string, options: TestOptions): Promise<number> {
  const { document, design, circuit } = await loadDesign(path, options);
  if (options.vectors !== undefined) {
    return runTest(design, { name: options.vectors, vectors: await vectorText(options.vectors) });
  }
  if (options.device !== undefined || document.tests.length === 0) {
    const cause = options.device === undefined ? 'it stores no tests' : 'a device has no stored tests';
    throw new CommandFailure(2, `${path}: There is nothing to test: ${cause}. Give a vector file with --vectors.`);
  }
  let status = 0;
  for (const { name, vectors } of document.tests) {
    status = Math.max(status, runTest(design, { name: `${path}: test ${JSON.stringify(name)}`, vectors }));
  }
  if (!circuit || !puzzleOf(document)) return status;
  const { breaches, score } = judge(document, circuit, 0);
  for (const breach of breaches) console.log(printable(`${path}: ${breach}`));
  if (score) {
    const figures = [counted(score.devices, 'device'), counted(score.lines, 'line'), counted(score.ticks, 'tick')];
    console.log(`${path}: solved, with ${figures.join(', ')}`);
  }
  return Math.max(status, Number(breaches.length > 0));
}

function runTest(design: Design, { name, vectors: text }: StoredTest): number {
  const vectors = readVectors(text, design, 'all');
  if (!vectors.ok) {
    console.error(vectorFault(name, vectors.error));
    return 2;
  }
  const { ticks } = vectors.value;
  if (ticks === 0) {
    console.error(`${name}: There is nothing to test: no row follows the header.`);
    return 2;
  }
  const { compared, failed, mismatches } = checkVectors(design, vectors.value, SHOWN_MISMATCHES);
  if (compared === 0) console.error(`${name}: warning: No output has an expected value, so nothing was compared.`);
  for (const { tick, port, expected, actual } of mismatches) {
    console.log(`${name}: tick ${tick}, ${JSON.stringify(port)}: expected ${expected}, got ${actual}`);
  }
  const scope = `${counted(compared, 'value')} in ${counted(ticks, 'tick')}`;
  const cut = failed > mismatches.length ? `; the first ${mismatches.length} are shown` : '';
  console.log(failed === 0 ? `${name}: passed, ${scope}` : `${name}: failed, ${failed} of ${scope}${cut}`);
  return failed === 0 ? 0 : 1;
}
