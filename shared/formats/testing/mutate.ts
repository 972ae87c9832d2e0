/** Ways to spoil a file. Each is driven by plain numbers, so that a failing case shrinks and can be replayed. */

import fc from 'fast-check';
import { ExactNumber, type Json, printJson } from '../json/json.ts';
import { parseJson } from '../json/parse.ts';
import type { ModelModule } from '../model/table.ts';
import { Tokens } from '../text/tokens.ts';

export type Move = readonly [how: number, where: number, what: number];

// Unbiased, for fast-check otherwise favours the first and last places of a file.
const anyNumber = fc.noBias(fc.nat());
export const anyMoves = fc.array(fc.tuple(anyNumber, anyNumber, anyNumber), { minLength: 1, maxLength: 3 });

const pick = <T>(items: readonly T[], number: number): T => items[number % items.length];

export function spoilBytes(bytes: Uint8Array, [how, where, what]: Move): Uint8Array {
  const at = where % (bytes.length + 1);
  const from = what % (bytes.length + 1);
  const [inserted, removed] = pick<[ArrayLike<number>, number]>(
    [
      [[what % 256], 1],
      [[(bytes[at] ?? 0) ^ (1 << (what % 8))], 1],
      [[pick([0, 1, 0x7f, 0x80, 0xff], what)], 1],
      [[what % 256], 0],
      [[], 1 + (what % 16)],
      [bytes.subarray(from, from + 24), 0],
      [[], bytes.length],
    ],
    how,
  );
  return new Uint8Array(
    Buffer.concat([bytes.subarray(0, at), Uint8Array.from(inserted), bytes.subarray(at + removed)]),
  );
}

const ODD_TEXT = [
  ...[
    '_',
    '[]',
    '[[]]',
    '(tuple)',
    '...',
    '0',
    '1',
    '2',
    '7',
    '65536',
    '18446744073709551615',
    '1.0',
    '-1',
    '""',
    '?a',
  ],
  ...['%', '%x', 'core.type', 'core.nat', 'core.static', 'prelude.qubit', 'prelude.usize', '(core.adt [])', 'x.y'],
  ...['core.fn', '(core.fn [] [])', '(core.list core.type)', '(core.tuple [])', '(meta core.entrypoint)', '(dfg)'],
  ...[
    '(meta (core.order_hint.key 1))',
    '(meta (core.title "t"))',
    '(fn x)',
    '(bytes "")',
    'r#"a b"#',
    '@0.1.0',
    '@9.0.0',
  ],
];

/** Changes whole words and forms, so the brackets stay paired. */
export function spoilText(text: string, [how, where, what]: Move): string {
  const tokens = new Tokens(text, 0);
  const forms: number[] = [];
  for (let token = 4; !tokens.isEnd(token); token++) if (tokens.kind(token) !== 'close') forms.push(token);
  if (forms.length === 0) return text;
  const target = pick(forms, where);
  const source = tokens.source(target);
  const alike = forms.filter((form) => tokens.kind(form) === tokens.kind(target));
  const kin = alike.filter((form) => tokens.head(form) === tokens.head(target));
  const [odd, other] = [pick(ODD_TEXT, what), tokens.source(pick(forms, what))];
  const [similar, related] = [alike, kin].map((some) => tokens.source(pick(some, what)));
  const choices = ['', odd, other, similar, related, related, `[${source}]`, `[${source}] ...`];
  const replacement = pick([...choices, ...[source, odd, related].map((more) => `${source} ${more}`)], how);
  // A change in every place keeps types in agreement, which gets further into the validator.
  if (how % 5 === 0 && /^[[(]/.test(source)) return text.replaceAll(source, () => ` ${replacement} `);
  const start = tokens.start(target);
  return `${text.slice(0, start)} ${replacement} ${text.slice(start + source.length)}`;
}

const ODD_JSON: readonly Json[] = [
  ...[null, true, '', 'x', '__proto__', 'constructor', '1.0.0', [], [[]], [null], {}, -1, 0, 1, 2, 0.5, 255, 65_536],
  ...['4294967296', '18446744073709551615', '18446744073709551616', '1e999', '-0'].map((text) => new ExactNumber(text)),
];

export function spoilJson(text: string, move: Move): string {
  const root = [parseJson(text)];
  spoilTree(root, move, ODD_JSON);
  return printJson(root[0] ?? null);
}

/** Changes indices and list lengths. The table keeps its shape, so it can still be written. */
export function spoilModel(module: ModelModule, [how, where, what]: Move): ModelModule {
  const nodes = Array.from({ length: module.nodes.length }, (_, id) => module.nodes.at(id));
  const copy = structuredClone({ root: module.root, nodes, regions: module.regions, terms: module.terms });
  const places = placesIn(copy).filter(([owner, key]) => typeof owner[key] === 'number' || Array.isArray(owner));
  const [owner, key] = pick(places, where);
  const value = owner[key];
  if (Array.isArray(owner) && (typeof value !== 'number' || how % 4 === 0)) {
    if (how % 3 === 0) owner.splice(Number(key), 1);
    else owner[how % 3 === 1 ? Number(key) : owner.length] = pick(owner, what);
  } else {
    const near = Math.abs(Number(value) + (what % 7) - 3);
    owner[key] = pick([near, near, what % nodes.length, what % copy.terms.length, 2 ** 32 - 2], how);
  }
  return copy;
}

type Place = readonly [owner: Record<string, unknown>, key: string];

function placesIn(tree: unknown, places: Place[] = []): Place[] {
  if (typeof tree !== 'object' || tree === null || tree instanceof ExactNumber || ArrayBuffer.isView(tree))
    return places;
  const owner = tree as Record<string, unknown>;
  for (const key of Object.keys(owner)) {
    places.push([owner, key]);
    placesIn(owner[key], places);
  }
  return places;
}

function spoilTree(root: Json[], [how, where, what]: Move, odd: readonly Json[]): void {
  const places = placesIn(root);
  const [owner, key] = pick(places, where);
  const value = owner[key];
  const copyOf = ([from, name]: Place): Json => parseJson(printJson(from[name] as Json));
  const namesakes = places.filter(([, name]) => name === key);
  const near = typeof value === 'number' ? value + (what % 5) - 2 : [value];
  if (how % 8 > 1) {
    const [any, kin] = [places, namesakes].map((some) => copyOf(pick(some, what)));
    owner[key] = pick([pick(odd, what), pick(odd, what), any, kin, kin, near], (how % 8) - 2);
  } else if (!Array.isArray(owner)) delete owner[key];
  else if (how % 8 === 0) owner.splice(Number(key), 1);
  else owner.push(value);
}
