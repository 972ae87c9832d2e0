import { execFileSync, spawnSync } from 'node:child_process';
import { beforeAll, describe, expect, test } from 'vitest';
import { unwrap } from '../shared/base/result.ts';
import { write } from './index.ts';
import { samples } from './testing/samples.ts';

const python = process.env.PORTLOOM_REFERENCE_PYTHON ?? 'python3';
const hasReference = spawnSync(python, ['-c', 'import hugr.cli']).status === 0;

const VALIDATE = `
import json, sys, hugr.cli
def verdict(data):
    try:
        hugr.cli.validate(bytes.fromhex(data))
        return "valid"
    except BaseException as error:
        return str(error)
print(json.dumps([verdict(data) for data in json.load(sys.stdin)]))
`;

describe.skipIf(!hasReference).each(['model-exts', 'json'] as const)('the reference accepts, as %s,', (format) => {
  const names = Object.keys(samples);
  let verdicts: string[] = [];
  beforeAll(async () => {
    const files = await Promise.all(names.map((name) => write(samples[name](), { format })));
    const input = JSON.stringify(files.map((file) => Buffer.from(unwrap(file)).toString('hex')));
    verdicts = JSON.parse(execFileSync(python, ['-c', VALIDATE], { input, encoding: 'utf8' }));
  });

  test.each(names)('%s', (name) => {
    expect(verdicts[names.indexOf(name)]).toBe('valid');
  });
});
