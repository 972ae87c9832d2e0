/** Loads and validates one file with cold code, as `portloom validate` does. Then edits it, and validates again. */

import { readFileSync } from 'node:fs';
import { builtinRegistry } from '../../assets/builtins.ts';
import { Checker } from '../../shared/analysis/checker.ts';
import { unwrap } from '../../shared/base/result.ts';
import { type Draft, transact } from '../../shared/document/draft.ts';
import { applyAll } from '../../shared/document/edit.ts';
import { prepareFormats, readDocument } from '../../shared/formats/read.ts';
import type { NodeId } from '../../shared/graph/ids.ts';
import { median } from '../findings.ts';

export interface Figures {
  readonly ms: number;
  readonly readMs: number;
  readonly megabytes: number;
  /** A validation from scratch, once the code is warm. */
  readonly fullMs: number;
  /** The mean for the slowest kind of edit, taken back as well as made. */
  readonly editMs: number;
}

const bytes = readFileSync(process.argv[2]);
const start = performance.now();
await prepareFormats();
const { document } = unwrap(readDocument(bytes, { name: 'bench.hugr', builtins: builtinRegistry() }));
const readMs = performance.now() - start;
const checker = new Checker(document);
if (checker.problems().length > 0) throw new Error('The file is not valid');
const ms = performance.now() - start;
const megabytes = process.resourceUsage().maxRSS / 1024;

function timed(work: () => void): number {
  const before = performance.now();
  work();
  return performance.now() - before;
}

const fullMs = median([0, 1, 2].map(() => timed(() => new Checker(document).problems())));

const { hugr } = document.modules[0];
const operations = [...hugr.graph.nodes()].filter(
  (node) => hugr.op(node).kind === 'Extension' && hugr.graph.linksInto(node).length > 0,
);
const places = Array.from({ length: 50 }, (_, index) => operations[Math.floor((index * operations.length) / 50)]);
const kinds: readonly ((draft: Draft, node: NodeId) => void)[] = [
  (draft, node) => draft.disconnect(hugr.graph.linksInto(node)[0]),
  (draft, node) => draft.addNode(hugr.parent(node) ?? hugr.root, hugr.op(node)),
  (draft, node) => draft.removeNodes([node]),
];
const editMs = Math.max(
  ...kinds.map((kind) => {
    let total = 0;
    for (const node of places) {
      const { edits, inverse } = unwrap(transact(document, 0, (draft) => kind(draft, node)));
      checker.update(edits);
      total += timed(() => checker.problems());
      unwrap(applyAll(document, inverse));
      checker.update(inverse);
      total += timed(() => checker.problems());
    }
    return total / (2 * places.length);
  }),
);

console.log(JSON.stringify({ ms, readMs, megabytes, fullMs, editMs } satisfies Figures));
