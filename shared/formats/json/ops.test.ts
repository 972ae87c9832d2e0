import { expect, test } from 'vitest';
import { standardRegistry } from '../../hugr/std/registry.ts';
import { Resolver } from '../resolver.ts';
import { sampleOps } from '../testing/samples.ts';
import { Fields } from './fields.ts';
import { printJson } from './json.ts';
import { opJson, opReader } from './ops.ts';
import { parseJson } from './parse.ts';

test.each(sampleOps())('a $kind comes back from JSON as it was', (op) => {
  const text = printJson(opJson(op));
  expect(opReader(new Resolver(standardRegistry()))(new Fields(parseJson(text), 'node'))).toEqual(op);
});
