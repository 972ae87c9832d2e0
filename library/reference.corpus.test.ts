import { beforeAll, describe, expect, test } from 'vitest';
import { unwrap } from '../shared/base/result.ts';
import { hasReference, referenceVerdicts } from '../shared/hugr/testing/referee.ts';
import { write } from './index.ts';
import { samples } from './testing/samples.ts';

describe.skipIf(!hasReference).each(['model-exts', 's-expression-exts', 'json'])(
  'the reference accepts, as %s,',
  (format) => {
    const names = Object.keys(samples);
    let verdicts: string[] = [];
    beforeAll(async () => {
      const files = await Promise.all(names.map((name) => write(samples[name](), { format })));
      verdicts = referenceVerdicts(files.map(unwrap));
    });

    test.each(names)('%s', (name) => {
      expect(verdicts[names.indexOf(name)]).toBe('valid');
    });
  },
);
