import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { builtinRegistry } from '../../../assets/builtins.ts';
import { EXAMPLES } from '../../../assets/examples.ts';
import { unwrap } from '../../base/result.ts';
import { compileCircuit } from '../../circuit/compile.ts';
import { readDocument } from '../../formats/read.ts';
import { writeDocument } from '../../formats/write.ts';
import { hasReference, referenceVerdicts } from '../../hugr/testing/referee.ts';
import { applyRewrite } from '../rewrite.ts';
import { lowerCircuits } from './lower.ts';
import { expectSameTicks } from './testing/ticks.ts';

function lowered(name: string, bytes: Uint8Array) {
  const { document } = unwrap(readDocument(bytes, { name, builtins: builtinRegistry() }));
  const { hugr } = document.modules[0];
  const circuit = unwrap(compileCircuit(document, 0, hugr.entrypoint));
  unwrap(applyRewrite(document, 0, lowerCircuits));
  return { document, hugr, circuit };
}

test.skipIf(!hasReference)('the reference accepts every example circuit, lowered, with no extensions attached', () => {
  const files = EXAMPLES.filter(({ kind }) => kind !== 'program').map(({ file }) => {
    const { document } = lowered(file, readFileSync(new URL(`../../../assets/examples/${file}`, import.meta.url)));
    return unwrap(writeDocument(document, { kind: 'envelope', format: 'model', compressed: false })).bytes;
  });
  expect(files.length).toBeGreaterThan(4);
  expect(referenceVerdicts(files)).toEqual(files.map(() => 'valid'));
});

test('picorv32, lowered, runs its program in the interpreter as in the simulator', () => {
  const bytes = gunzipSync(readFileSync('../shared/corpus/circuits/picorv32/netlist.json.gz'));
  const { hugr, circuit } = lowered('picorv32.json', bytes);
  expectSameTicks(hugr, circuit, 1500, (tick) => BigInt(tick < 4));
});
