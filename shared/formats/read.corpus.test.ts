import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { printJson } from './json/json.ts';
import { opJson } from './json/ops.ts';
import { writeProject } from './project/write.ts';
import { prepareFormats } from './read.ts';
import { facts, open, read } from './testing/documents.ts';

beforeAll(prepareFormats);

const files = ['guppy', 'public', 'mutants', 'scale', 'text'].flatMap((folder) => {
  const verdicts = JSON.parse(readFileSync(resolve('../shared/corpus/hugr', folder, 'verdicts.json'), 'utf8'));
  return Object.entries(verdicts).map(([name, verdict]) => {
    const bytes = readFileSync(resolve('../shared/corpus/hugr', folder, name));
    return { name: `${folder}/${name}`, folder, bytes, ...verdict };
  });
});
const valid = files.filter((file) => file.valid);

test.each(valid)("$name has the reference's number of nodes", ({ bytes, nodes }) => {
  expect(open(bytes).modules.map(({ hugr }) => hugr.nodeCount)).toEqual(nodes);
});

test.each(files.filter((file) => file.unreadable))('$name is refused', ({ bytes }) => {
  expect(read(bytes).ok).toBe(false);
});

test.each(files.filter((file) => !file.unreadable))('$name survives as a project', (file) => {
  const result = read(file.bytes);
  if (!result.ok) return expect(file.valid).toBe(false);
  const { document } = result.value;
  const saved = writeProject(document);
  const back = open(saved);
  expect(Buffer.compare(writeProject(back), saved)).toBe(0);
  if (file.folder === 'scale') return;
  expect(back.modules.map(({ hugr }) => facts(hugr))).toEqual(document.modules.map(({ hugr }) => facts(hugr)));
});

const python = process.env.PORTLOOM_REFERENCE_PYTHON ?? 'python3';
const hasReference = spawnSync(python, ['-c', 'import hugr.cli']).status === 0;

describe.skipIf(!hasReference)('beside the reference (PORTLOOM_REFERENCE_PYTHON names a Python with hugr)', () => {
  const programs = valid.filter(
    ({ folder, lossy }) => folder !== 'scale' && folder !== 'text' && !lossy?.includes('json'),
  );
  let answers: { json: string; drawing: string }[];

  beforeAll(() => {
    const script = `
import base64, json, sys
from hugr import cli
files = map(base64.b64decode, json.load(sys.stdin))
json.dump([{"json": cli.convert(f, format="json").decode(), "drawing": cli.mermaid(f)} for f in files], sys.stdout)`;
    const input = JSON.stringify(programs.map(({ bytes }) => bytes.toString('base64')));
    answers = JSON.parse(execFileSync(python, ['-c', script], { input, stdio: 'pipe', maxBuffer: 2 ** 29 }).toString());
  });

  /** The reference can lose a float's last bit in JSON, and has two spellings of a unit sum. */
  const plain = (text) =>
    JSON.parse(text, (_, item) => {
      if (item?.s === 'Unit') return { t: 'Sum', s: 'General', rows: new Array(item.size).fill([]) };
      return typeof item === 'number' && item % 1 ? item.toPrecision(14) : item;
    });
  const withoutOps = (hugr) => {
    const { entrypoint, nodes } = facts(hugr, 'places');
    return [entrypoint, nodes.map(({ node, parent, links, metadata }) => [node, parent, links, JSON.parse(metadata)])];
  };

  const cases = programs.map((file, index) => ({ ...file, index }));

  test.each(cases)('$name has the same operations, wires and metadata', ({ bytes, index }) => {
    const [ours, theirs] = [open(bytes), open(answers[index].json)];
    const written = plain(answers[index].json.slice(10)).modules;
    for (const [at, { hugr }] of ours.modules.entries()) {
      const other = theirs.modules[at].hugr;
      expect(withoutOps(hugr)).toEqual(withoutOps(other));
      const ops = hugr.hierarchy.descendants(hugr.root).map((node) => opJson(hugr.op(node)));
      const expected = other.hierarchy
        .descendants(other.root)
        .map((node) => ({ ...written[at].nodes[node], parent: undefined }));
      expect(plain(printJson(ops))).toEqual(expected);
    }
  });

  // The reference renumbers nodes as it writes JSON, but its drawing lists them in tree order under its own numbers.
  test.each(cases)('$name has the same node numbers', ({ bytes, index }) => {
    const drawn = [...answers[index].drawing.matchAll(/^ *(?:subgraph )?(\d+) ?\["\(/gm)].map(([, node]) =>
      Number(node),
    );
    expect(open(bytes).modules.flatMap(({ hugr }) => hugr.hierarchy.descendants(hugr.root))).toEqual(drawn);
  });
});
