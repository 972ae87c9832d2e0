import { expect, test } from 'vitest';
import { standardRegistry } from '../../hugr/std/registry.ts';
import { isFunctionName } from '../device/formula.ts';
import { loadSources } from '../load.ts';
import { completionsAt, mentionAt, mentionsIn, occurrences } from './assist.ts';
import { FUNCTION_WORDS, KIND_WORDS, TYPE_WORDS } from './vocabulary.ts';

const OTHER = 'extensions:\n  - name: lamps\n    types:\n      - { name: Lamp, description: It shines. }\n';
const around = { sources: [{ name: 'lamps.yaml', text: OTHER }], registry: standardRegistry(), functions: ['twice'] };
const TEXT = `imports: [lamps]
extensions:
  - name: mine
    types:
      - { name: Box, params: [[t, Type]], bound: [t] }
    operations:
      - name: pack
        params: { t: Type }
        signature: { inputs: [t, Lamp], outputs: [mine.Box(t)] }
      - name: Counter
        params: { width: { kind: USize, default: 8 }, label: String }
        signature:
          inputs: [[step, Bits<width>], [Bits<1>, width]]
          outputs: [[count, Bits<width>]]
        device:
          state:
            count: { width: width }
          let:
            next: count + step
          outputs:
            count: count
          tick:
            - count = next
`;

/** The names offered at the `|` that the replacement puts into the text. */
function offered(old: string, typed: string): string[] {
  const text = TEXT.replace(old, typed);
  return completionsAt('mine.yaml', text.replace('|', ''), text.indexOf('|'), around).names.map(({ name }) => name);
}

test.each([
  ['[lamps]', '[lamps, |]', ['lamps', 'collections.list'], ['Q']],
  ['{ t: Type }', '{ t: | }', ['Below', 'Copyable', 'F64'], ['t']],
  ['[t, Lamp]', '[t, L|]', ['t', 'Lamp', 'Box', 'Q', 'collections.list.List'], ['List', 'width']],
  ['[step, Bits<width>]', '[step, Bits<|>]', ['width', 'clog2'], ['Q', 'label', 'step']],
  ['count + step', 'count + |', ['count', 'step', 'width', 'sext', 'if'], ['label', 'Q']],
  ['count = next', '|', ['count', 'next'], []],
  ['count: count', '|', ['count'], ['step']],
  ['count: count', 'count: count\n            c|', ['count'], ['step']],
  ['bound: [t]', 'bound: [|]', ['t'], ['Q']],
  ['name: pack', 'name: pack\n        lowering: { function: | }', ['twice'], ['Q']],
  ['- count = next\n', '- count = min(next, |\n      - name: [', ['step'], []],
])('in place of %j, %j offers what belongs there', (old, typed, wanted, unwanted) => {
  const names = offered(old, typed);
  expect(names).toEqual(expect.arrayContaining(wanted));
  expect(names.filter((name) => unwanted.includes(name))).toEqual([]);
});

test.each([
  ['name: pack', 'name: p|'],
  ['[step, Bits<width>]', '[st|, Bits<width>]'],
  ['count + step', 'count + 0x|'],
])('in place of %j, %j offers nothing', (old, typed) => {
  expect(offered(old, typed)).toEqual([]);
});

const mentions = mentionsIn('mine.yaml', TEXT, around);
const nameAt = (before: string) => mentionAt(mentions, TEXT.indexOf(before) + before.length).name;

test('a word leads to its declaration, in this file or another', () => {
  expect(nameAt('[t, La')).toMatchObject({
    meaning: 'It shines.',
    declared: { source: 'lamps.yaml', start: OTHER.indexOf('Lamp') },
  });
  expect(nameAt('mine.Bo').declared.start).toBe(TEXT.indexOf('Box'));
  expect(nameAt('count + st').heading).toBe('(input) step: Bits<width>');
  expect(nameAt('[Bits<1>, wi').heading).toBe('(parameter) width: USize');
});

test('an output and a piece of state of one name are told apart', () => {
  const lines = (before) =>
    occurrences(mentions, nameAt(before)).map(({ start }) => TEXT.slice(0, start).split('\n').length);
  expect(lines('[[cou')).toEqual([14, 21]);
  expect(lines('next: cou')).toEqual([17, 19, 21, 23]);
});

test('a qualified mention is renamed in its last part', () => {
  expect(occurrences(mentions, nameAt('name: Bo')).map(({ start, end }) => TEXT.slice(start, end))).toEqual([
    'Box',
    'Box',
  ]);
});

test('any beginning of the text can be asked about', () => {
  for (let end = 0; end <= TEXT.length; end += 3) {
    const text = TEXT.slice(0, end);
    expect(completionsAt('mine.yaml', text, end, around).start).toBeLessThanOrEqual(end);
    expect(mentionsIn('mine.yaml', text, around).filter((mention) => mention.end > end)).toEqual([]);
  }
});

test('every word that is offered is one that the loader knows', () => {
  const filled = ({ form }) =>
    JSON.stringify(
      form
        .replace(/‹[nk]›/g, '2')
        .replace(/‹[ABT]›/g, 'B')
        .replace('‹Name›', 'qubit')
        .replace(/[‹›]/g, ''),
    );
  const params = [...KIND_WORDS.values()].map((word, at) => `p${at}: ${filled(word)}`).join(', ');
  const text = `extensions: [{ name: a, operations: [{ name: b, params: { ${params} }, signature: { inputs: [${[...TYPE_WORDS.values()].map(filled)}] } }] }]`;
  expect(loadSources([{ name: 'a.yaml', text }], standardRegistry()).problems).toEqual([]);
  expect([...FUNCTION_WORDS.keys()].filter((name) => !isFunctionName(name))).toEqual([]);
});
