import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { builtinRegistry } from '../../../assets/builtins.ts';
import { Checker } from '../../analysis/checker.ts';
import { unwrap } from '../../base/result.ts';
import { compileCircuit } from '../../circuit/compile.ts';
import { readVectors } from '../../circuit/vectors/read.ts';
import { checkVectors } from '../../circuit/vectors/run.ts';
import { writeProject } from '../project/write.ts';
import { refusal } from '../testing/documents.ts';
import { openNetlist } from './testing/netlists.ts';

const CIRCUITS = '../shared/corpus/circuits';
const having = (file: string): string[] =>
  readdirSync(CIRCUITS).filter((name) => existsSync(`${CIRCUITS}/${name}/${file}`));

function netlist(name: string): Uint8Array {
  const path = `${CIRCUITS}/${name}/netlist.json`;
  return existsSync(path) ? readFileSync(path) : gunzipSync(readFileSync(`${path}.gz`));
}

it.each(having('vectors.csv'))('%s is valid and ticks as under Icarus, before and after it is saved', (name) => {
  const imported = openNetlist(netlist(name));
  expect(new Checker(imported).problems()).toEqual([]);
  for (const document of [imported, openNetlist(writeProject(imported))]) {
    const circuit = unwrap(compileCircuit(document, 0, document.modules[0].hugr.entrypoint));
    const vectors = unwrap(readVectors(readFileSync(`${CIRCUITS}/${name}/vectors.csv`, 'utf8'), circuit, 'all'));
    const { compared, mismatches } = checkVectors(circuit, vectors, 3);
    expect(mismatches).toEqual([]);
    expect(compared).toBeGreaterThan(0);
  }
});

it.each(having('refusal.txt'))('%s is refused', (name) => {
  const word = readFileSync(`${CIRCUITS}/${name}/refusal.txt`, 'utf8').trim();
  const { code, message } = refusal(netlist(name), { builtins: builtinRegistry() });
  expect([code, message]).toEqual(['cannot-tick', expect.stringContaining(word)]);
});
