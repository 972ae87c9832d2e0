import { execFileSync, spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { Checker } from '../../analysis/checker.ts';
import { prepareFormats } from '../read.ts';
import { fixture, read } from '../testing/documents.ts';
import { anyMoves, spoilText } from '../testing/mutate.ts';
import { parseModel } from './parse.ts';
import { printModel } from './print.ts';

beforeAll(prepareFormats);

const python = process.env.PORTLOOM_REFERENCE_PYTHON ?? 'python3';
const hasReference = spawnSync(python, ['-c', 'import hugr.cli']).status === 0;
const tour = Buffer.from(fixture('tour.edn')).toString();

/** Whether the reference accepts each text. Some faulty ones abort it, so it works in a process that can be replaced. */
function verdicts(texts) {
  const script = `
import json, os, sys
from hugr import cli
texts, answers = json.load(sys.stdin), ""
while len(answers) < len(texts):
    source, sink = os.pipe()
    if os.fork() == 0:
        for text in texts[len(answers):]:
            try: cli.validate(b"HUGRiHJv(@" + text.encode()); os.write(sink, b"y")
            except BaseException: os.write(sink, b"n")
        os._exit(0)
    os.close(sink)
    answers += os.fdopen(source).read() + "n"
print(answers[:len(texts)], end="")`;
  const answers = execFileSync(python, ['-c', script], {
    input: JSON.stringify(texts),
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  return [...answers.toString()].map((answer) => answer === 'y');
}

function isValid(text) {
  const result = read(text);
  return result.ok && new Checker(result.value.document).problems().every(({ severity }) => severity !== 'error');
}

test.skipIf(!hasReference)("changed text gets the reference's verdict, and keeps it when printed", () => {
  const texts = [tour, ...fc.sample(anyMoves, { seed: 1, numRuns: 600 }).map(([move]) => spoilText(tour, move))];
  const theirs = verdicts(texts);
  expect(texts.filter((text, at) => isValid(text) !== theirs[at])).toEqual([]);
  const printed = texts.filter((_, at) => theirs[at]).map((text) => printModel(parseModel(text)));
  expect(printed.length).toBeGreaterThan(30);
  expect(verdicts(printed)).not.toContain(false);
});
