/** The model's version, and the numbers that its binary form gives to each kind of thing. */

export const [MAJOR, MINOR] = [1, 1];

// In the order of their tags.
export const OPERATIONS = [
  'custom',
  'dfg',
  'cfg',
  'block',
  'define-func',
  'declare-func',
  'define-alias',
  'declare-alias',
  'invalid',
  'tail-loop',
  'cond',
  'import',
  'declare-ctr',
  'declare-operation',
] as const;
export const TERMS = [
  'apply',
  'variable',
  'list',
  'string',
  'nat',
  'bytes',
  'float',
  'func',
  'wildcard',
  'tuple',
] as const;
export const REGIONS = ['dfg', 'cfg', 'module'] as const;
export const VISIBILITIES = [undefined, 'private', 'public'] as const;
