/** YAML 1.2 text as a tree of places. An alias shares its anchor's place, and counts for all that it stands for. */

import { isAlias, isMap, isScalar, isSeq, type ParsedNode, parseDocument, type Scalar, type YAMLError } from 'yaml';
import { didYouMean, Fault, type Faults, quoted, type Span } from '../fault.ts';
import { EXTENSION_LIMITS } from '../limits.ts';
import { type Entry, Place } from './place.ts';
import { snippetOf } from './scalar.ts';

const QUOTE_ADVICE = 'Inside [ ] or { }, put quotes around a type or expression that has "," or "[" in it.';
const CHARACTERS_PER_VALUE = 16;

/** Gives nothing when the text is not sound YAML. */
export function readYaml(text: string, faults: Faults): Place | undefined {
  if (text.length > EXTENSION_LIMITS.fileLength) {
    const message = `The file is past the limit of ${EXTENSION_LIMITS.fileLength.toLocaleString('en')} characters.`;
    faults.add('limit-exceeded', message, { start: 0, end: 1 });
    return undefined;
  }
  const before = faults.found.length;
  const options = { schema: 'core', intAsBigInt: true, uniqueKeys: false, prettyErrors: false } as const;
  const { contents, errors, warnings } = parseDocument(text, { ...options, resolveKnownTags: false });
  const refused = [...errors, ...warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED')];
  // After a slip in the syntax the parser is lost, and what it says next has the same cause.
  const [first] = refused.sort((a, b) => a.pos[0] - b.pos[0]);
  if (first) faults.add('yaml-syntax', syntaxMessage(first, text), { start: first.pos[0], end: first.pos[1] });
  const root = first
    ? undefined
    : faults.attempt(() => new Reader(text, faults).read(contents, { start: 0, end: 0 }, 0));
  return faults.found.length === before ? root : undefined;
}

function syntaxMessage({ code, message, pos: [start] }: YAMLError, text: string): string {
  if (code === 'TAB_AS_INDENT') return 'YAML cannot be indented with a tab. Use spaces.';
  if (code === 'MULTIPLE_DOCS') return 'A file holds one YAML document. List several extensions under "extensions".';
  if (code === 'TAG_RESOLVE_FAILED') return 'YAML reads "!" as the start of a tag. Write "not", or quote the text.';
  const near = text.slice(Math.max(0, start - 1), start + 1);
  return `This is not valid YAML: ${message.replace(/\.$/, '')}.${/^[\p{L}\p{N}_(]\[$/u.test(near) ? ` ${QUOTE_ADVICE}` : ''}`;
}

class Reader {
  private readonly text: string;
  private readonly faults: Faults;
  private readonly anchors = new Map<string, { place: Place; size: number; height: number }>();
  /** The values so far, with aliases written out. */
  private size = 0;
  private aliased = 0;
  private deepest = 0;

  constructor(text: string, faults: Faults) {
    this.text = text;
    this.faults = faults;
  }

  /** `instead` is where a value that was left out is said to be. */
  read(node: ParsedNode | null, instead: Span, depth: number): Place {
    if (node === null || (isScalar(node) && node.range[0] === node.range[1])) {
      return new Place(null, instead, { exact: null, snippet: { text: '', locate: () => instead } });
    }
    const span = { start: node.range[0], end: node.range[1] };
    if (isAlias(node)) return this.alias(node.source, span, depth);
    const [size, deepest] = [this.size++, this.deepest];
    this.deepest = 0;
    this.reach(depth, span);
    const place = isScalar(node) ? this.scalar(node, span) : this.collection(node, span, depth);
    if (node.anchor) this.anchors.set(node.anchor, { place, size: this.size - size, height: this.deepest - depth });
    this.deepest = Math.max(this.deepest, deepest);
    return place;
  }

  private reach(depth: number, span: Span): void {
    this.deepest = Math.max(this.deepest, depth);
    if (depth <= EXTENSION_LIMITS.yamlDepth) return;
    throw new Fault('limit-exceeded', `This is nested past the limit of ${EXTENSION_LIMITS.yamlDepth} levels.`, span);
  }

  private alias(name: string, span: Span, depth: number): Place {
    const anchor = this.anchors.get(name);
    if (!anchor) {
      const message = `No anchor ${quoted(name)} ends before this alias.${didYouMean(name, this.anchors.keys())}`;
      throw new Fault('unknown-anchor', message, span);
    }
    this.reach(depth + anchor.height, span);
    this.size += anchor.size;
    this.aliased += anchor.size;
    if (this.aliased <= EXTENSION_LIMITS.aliasedValues) return anchor.place;
    const limit = EXTENSION_LIMITS.aliasedValues.toLocaleString('en');
    throw new Fault('limit-exceeded', `With this alias, aliases expand past the limit of ${limit} values.`, span);
  }

  private scalar(node: Scalar.Parsed, span: Span): Place {
    const exact = node.value;
    const text = typeof exact === 'bigint' || typeof exact === 'string' ? `${exact}` : node.source;
    const small = typeof exact === 'bigint' && Number.isSafeInteger(Number(exact));
    const value = small ? Number(exact) : typeof exact === 'boolean' || exact === null ? exact : text;
    this.size += Math.floor(text.length / CHARACTERS_PER_VALUE);
    return new Place(value, span, { exact, snippet: snippetOf(node, text, this.text, span) });
  }

  private collection(node: ParsedNode, span: Span, depth: number): Place {
    const child = (item: ParsedNode | null, instead: Span): Place => {
      if ('flow' in node && node.flow && isScalar(item)) this.checkWhole(item);
      return this.read(item, instead, depth + 1);
    };
    if (isSeq(node)) {
      const items = node.items.map((item) => child(item, { start: item.range[0] - 1, end: item.range[0] }));
      const values = items.map(({ value }) => value);
      return new Place(values, span, { items });
    }
    const entries = new Map<string, Entry>();
    for (const pair of isMap(node) ? node.items : []) {
      const written = child(pair.key, span);
      const { text } = written.snippet;
      const key = new Place(text, written, { exact: text, snippet: written.snippet });
      if (written.isList || written.isMap) this.faults.add('bad-key', 'A key must be plain text.', key);
      // The schema checker passes over this key without looking at its value.
      else if (text === '__proto__') this.faults.add('bad-key', '"__proto__" is reserved. Use another name.', key);
      else if (entries.has(text)) this.faults.add('duplicate-name', `The key ${quoted(text)} is given twice.`, key);
      entries.set(text, { key, place: child(pair.value, key) });
    }
    return new Place(Object.fromEntries([...entries].map(([key, { place }]) => [key, place.value])), span, { entries });
  }

  /** `[Tuple(Q, Q)]` is sound YAML, but for a list of two texts. */
  private checkWhole({ type, source, range: [start, end] }: Scalar.Parsed): void {
    if (type !== 'PLAIN' || this.text[end] !== ',' || source.split('(').length <= source.split(')').length) return;
    this.faults.add('unquoted-type', `YAML ends ${quoted(source)} at the comma. ${QUOTE_ADVICE}`, { start, end });
  }
}
