/** The reference implementation, asked through the Python that PORTLOOM_REFERENCE_PYTHON names. */

import { execFileSync, spawnSync } from 'node:child_process';

const python = process.env.PORTLOOM_REFERENCE_PYTHON ?? 'python3';

export const hasReference = spawnSync(python, ['-c', 'import hugr.cli']).status === 0;

/** Runs a script that defines `answer(question)`, on each question. Both are JSON. */
export function ask<Answer>(script: string, questions: readonly unknown[]): Answer[] {
  const main = `import json, sys\n${script}\njson.dump([answer(q) for q in json.load(sys.stdin)], sys.stdout)`;
  const options = { input: JSON.stringify(questions), stdio: 'pipe', maxBuffer: 2 ** 29 } as const;
  return JSON.parse(execFileSync(python, ['-c', main], options).toString());
}

/** Why the reference refuses each text envelope, or '' if it is valid. It may abort, so each has its own process. */
export function referenceRefusals(envelopes: readonly string[]): string[] {
  const script = `
import os
from hugr import cli
cli.validate(b'HUGRiHJv?@{"modules":[],"extensions":[]}')
def answer(text):
    read, write = os.pipe()
    child = os.fork()
    if child == 0:
        try:
            cli.validate(text.encode())
        except BaseException as error:
            os.write(write, (' '.join(str(error).split()) or 'refused').encode()[:1000])
        os._exit(0)
    os.close(write)
    with os.fdopen(read, errors='replace') as pipe:
        why = pipe.read()
    return 'aborted' if os.waitpid(child, 0)[1] else why`;
  return ask(script, envelopes);
}

/** What the reference says of each file: `valid`, or why not. */
export function referenceVerdicts(files: readonly Uint8Array[]): string[] {
  const script = `
import hugr.cli
def answer(data):
    try:
        hugr.cli.validate(bytes.fromhex(data))
        return "valid"
    except BaseException as error:
        return str(error)`;
  return ask(
    script,
    files.map((file) => Buffer.from(file).toString('hex')),
  );
}

/** Each file as a JSON package, without its envelope. */
export function referenceJson(paths: readonly string[]): string[] {
  const script = `
from hugr import cli
def answer(path):
    return cli.convert(open(path, 'rb').read(), format='json')[10:].decode()`;
  return ask(script, paths);
}
