import { expect, test } from 'vitest';
import { standardRegistry } from '../../hugr/std/registry.ts';
import { extensionJson, readExtensions } from './extensions.ts';
import { printJson } from './json.ts';
import { parseJson } from './parse.ts';

const builtins = standardRegistry();

test.each(builtins.all())('$name comes back from JSON with its bounds and signatures', (extension) => {
  const [back] = readExtensions([parseJson(printJson(extensionJson(extension)))], builtins);
  const types = ({ types }) =>
    [...types].map(([name, { bound, params }]) => [name, bound, params.map(({ kind }) => kind)]);
  const signatures = ({ operations }) => [...operations].map(([name, { signature }]) => [name, signature]);
  expect(types(back)).toEqual(types(extension));
  expect(signatures(back)).toEqual(signatures(extension));
});

test('a binary signature that nothing computes is left to each node, and the text is kept', () => {
  const text = '{"name":"x","version":"0.1.0","types":{},"operations":{"constructor":{"binary":true}},"odd":1.0}';
  const [extension] = readExtensions([parseJson(text)], builtins);
  expect(extension.operations.get('constructor')?.signature).toEqual({ kind: 'per-node' });
  expect(printJson(extensionJson(extension))).toBe(text);
});
