import { beforeAll, describe, expect, test } from 'vitest';
import { unwrap } from '../shared/base/result.ts';
import { ask, hasReference } from '../shared/hugr/testing/referee.ts';
import { write } from './index.ts';
import { samples } from './testing/samples.ts';

const VALIDATE = `
import hugr.cli
def answer(data):
    try:
        hugr.cli.validate(bytes.fromhex(data))
        return "valid"
    except BaseException as error:
        return str(error)`;

describe.skipIf(!hasReference).each(['model-exts', 's-expression-exts', 'json'])(
  'the reference accepts, as %s,',
  (format) => {
    const names = Object.keys(samples);
    let verdicts: string[] = [];
    beforeAll(async () => {
      const files = await Promise.all(names.map((name) => write(samples[name](), { format })));
      verdicts = ask(
        VALIDATE,
        files.map((file) => Buffer.from(unwrap(file)).toString('hex')),
      );
    });

    test.each(names)('%s', (name) => {
      expect(verdicts[names.indexOf(name)]).toBe('valid');
    });
  },
);
