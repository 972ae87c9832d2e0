import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { unwrap } from '../base/result.ts';
import { decodeText } from '../base/text.ts';
import { prepareFormats } from '../formats/read.ts';
import { open } from '../formats/testing/documents.ts';
import { writeDocument } from '../formats/write.ts';
import { hasReference, referenceRefusals } from '../hugr/testing/referee.ts';
import { outlineFunction, outlineRegion } from './outline.ts';
import { applyReplacement, replacementOf } from './replacement.ts';
import { applyRewrite } from './rewrite.ts';
import { subgraphOf } from './subgraph.ts';
import { convexSets, expectRoundTrips } from './testing/outlining.ts';
import { wrapInConditional, wrapInLoop } from './wrap.ts';

await prepareFormats();

const FOLDER = '../shared/corpus/hugr/guppy';
const files = readdirSync(FOLDER).filter((name) => name.endsWith('.hugr'));

test.each(files)('%s: outlining a convex set and inlining it again gives the same graph', (file) => {
  const document = open(readFileSync(`${FOLDER}/${file}`));
  for (const subgraph of convexSets(document.modules[0].hugr, 10, 5)) expectRoundTrips(document, subgraph);
});

const REFACTORINGS = [
  outlineRegion,
  wrapInLoop,
  (draft, subgraph, step) => outlineFunction(draft, subgraph, `outlined${step}`),
  (draft, subgraph) => wrapInConditional(draft, subgraph).open > 0 && draft.decline('open'),
  (draft, subgraph, step) => {
    const { hugr, document } = draft;
    const { call, callee } = outlineFunction(draft, subgraph, `body${step}`);
    const inputs = subgraph.inputs.map((_, offset) => [{ node: call, offset }]);
    const outputs = subgraph.outputs.map((_, offset) => ({ node: call, offset }));
    const site = unwrap(subgraphOf(hugr, [call], { inputs, outputs }));
    const source = { hugr, node: callee, args: hugr.op(call).args };
    applyReplacement(draft, unwrap(replacementOf(hugr, site, source, document.registry)));
  },
];

test.skipIf(!hasReference)(
  'the reference accepts every program after twenty refactorings',
  () => {
    const texts = files.map((file) => {
      const document = open(readFileSync(`${FOLDER}/${file}`));
      for (let step = 0; step < 20; step++) {
        const [subgraph] = convexSets(document.modules[0].hugr, step, 1);
        const done = applyRewrite(document, 0, (draft) =>
          REFACTORINGS[step % REFACTORINGS.length](draft, subgraph, step),
        );
        if (!done.ok) expect(done.error, `${file}, step ${step}`).toBe('open');
      }
      const { bytes } = unwrap(writeDocument(document, { kind: 'envelope', format: 'json', compressed: false }));
      return unwrap(decodeText(bytes));
    });
    expect(referenceRefusals(texts).flatMap((why, at) => (why ? [`${files[at]}: ${why}`] : []))).toEqual([]);
  },
  120_000,
);
