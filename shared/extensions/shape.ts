/** Checking a file against its schema, and saying in plain words where it differs. */

import type * as z from 'zod/mini';
import { didYouMean, type Faults, quoted, type Span } from './fault.ts';
import { type FileShape, fileJsonSchema, fileSchema } from './schema.ts';
import type { Place } from './yaml/place.ts';

type Issue = z.core.$ZodIssue;
type Path = readonly PropertyKey[];

export interface ShapedFile {
  readonly root: Place<FileShape>;
  /** Operations whose shape is at fault, and which must not be read. */
  readonly misshapen: ReadonlySet<Place>;
}

const EXPECTED: ReadonlyMap<string, string> = new Map([
  ['string', 'text'],
  ['array', 'a list'],
  ['object', 'a map of keys and values'],
  ['record', 'a map of names and values'],
]);

/** Gives nothing when a fault lies outside the operations, since all that follows may depend on it. */
export function checkShape(root: Place, faults: Faults): ShapedFile | undefined {
  if (root.value === null) {
    faults.add('missing-key', 'The file is empty. An extension file begins with "extensions:".', root);
    return undefined;
  }
  const issues = fileSchema().safeParse(root.value).error?.issues ?? [];
  for (const issue of issues) report(issue, [], root, faults);
  if (!issues.every(({ path }) => path[2] === 'operations' && path.length > 3)) return undefined;
  const misshapen = new Set(issues.flatMap(({ path }) => follow(root, path.slice(0, 4)) ?? []));
  return { root: root as Place<FileShape>, misshapen };
}

function follow(root: Place, path: Path): Place | undefined {
  return path.reduce<Place | undefined>(
    (place, step) => (typeof step === 'number' ? place?.items()[step] : place?.entry(String(step))?.place),
    root,
  );
}

function report(issue: Issue, above: Path, root: Place, faults: Faults): void {
  const path = [...above, ...issue.path];
  const place = follow(root, path);
  if (!place) {
    const parent = follow(root, path.slice(0, -1)) ?? root;
    const key = String(path.at(-1));
    // A misspelt key is reported as unknown, with the right spelling.
    if (parent.entries().some((entry) => didYouMean(entry.key.value, [key]))) return;
    faults.add('missing-key', `The key "${key}" is missing here.`, headOf(parent));
  } else if (issue.code === 'unrecognized_keys') {
    const known = keysAt(path);
    for (const key of issue.keys) {
      const advice = didYouMean(key, known) || ` The keys here are ${known.join(', ')}.`;
      faults.add('unknown-key', `Unknown key ${quoted(key)}.${advice}`, place.entry(key)?.key ?? place);
    }
  } else {
    const meant = issue.code === 'invalid_union' ? issue.errors.find((form) => suits(form, place)) : undefined;
    if (meant) for (const inner of meant) report(inner, path, root, faults);
    else faults.add('wrong-shape', wording(issue, place), headOf(place));
  }
}

/** Whether the value is at least of the sort that this form of a union asks for. */
function suits(issues: readonly Issue[], place: Place): boolean {
  return issues.every(
    ({ code, path }) =>
      path.length > 0 || (code === 'invalid_value' ? typeof place.value === 'string' : code !== 'invalid_type'),
  );
}

function wording(issue: Issue, place: Place): string {
  const { text } = place.snippet;
  if (issue.code === 'invalid_value') {
    const values = issue.values.map(String);
    return `Expected one of ${values.join(', ')}.${didYouMean(text, values)}`;
  }
  // The schema words its own advice as a sentence; the checker's stock message is not one.
  if (issue.message.endsWith('.')) return issue.message;
  if (issue.code !== 'invalid_type') return 'This cannot be empty.';
  const expected = EXPECTED.get(issue.expected) ?? issue.expected;
  if (place.isList || place.isMap) return `Expected ${expected}, but this is a ${place.isList ? 'list' : 'map'}.`;
  if (place.value === null) return `Expected ${expected}, but nothing is given.`;
  return `Expected ${expected}, but found ${quoted(text)}.${issue.expected === 'string' ? ' Put quotes around it.' : ''}`;
}

/** A map can run for pages, so a fault in it is shown on its first key. */
function headOf(place: Place): Span {
  return place.entries()[0]?.key ?? place;
}

interface JsonSchema {
  readonly anyOf?: readonly JsonSchema[];
  readonly items?: JsonSchema | readonly JsonSchema[];
  readonly properties?: Readonly<Record<string, JsonSchema>>;
  readonly additionalProperties?: JsonSchema | false;
}

function keysAt(path: Path): string[] {
  const forms = (schema: JsonSchema): JsonSchema[] => schema.anyOf?.flatMap(forms) ?? [schema];
  const inside = (schema: JsonSchema, step: PropertyKey): JsonSchema[] =>
    typeof step === 'number'
      ? [schema.items ?? []].flat()
      : [schema.properties?.[String(step)] ?? (schema.additionalProperties || [])].flat();
  let schemas = forms(fileJsonSchema());
  for (const step of path) schemas = schemas.flatMap((schema) => inside(schema, step)).flatMap(forms);
  return [...new Set(schemas.flatMap(({ properties }) => Object.keys(properties ?? {})))];
}
