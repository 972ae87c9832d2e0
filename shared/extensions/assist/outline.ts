/**
 * What an extension file declares, and where each piece of its text stands. An editor needs that while the text is
 * half typed, so this reads whatever the YAML parser could make of it and refuses nothing.
 */

import { isMap, isScalar, isSeq, parseDocument } from 'yaml';
import type { Span } from '../fault.ts';
import { EXTENSION_LIMITS } from '../limits.ts';

export type Role = 'extension' | 'type' | 'operation' | 'parameter' | 'input' | 'output' | 'state' | 'let';

export interface Declared extends Span {
  readonly role: Role;
  readonly name: string;
  /** What is written beside the name: a kind, a type, a width or an expression. */
  readonly detail: string;
}

/** A type or an operation. */
export interface Definition {
  readonly extension: string;
  readonly head: Declared | undefined;
  readonly description: string;
  readonly locals: readonly Declared[];
  readonly whole: Span;
}

/** What the words of a scalar can mean. */
export type Slot = 'import' | 'kind' | 'type' | 'size' | 'expression' | 'output' | 'bound' | 'function';

export interface Stretch extends Span {
  readonly slot: Slot;
  readonly definition: Definition | undefined;
}

export interface Outline {
  readonly imports: readonly string[];
  readonly extensions: readonly Declared[];
  readonly definitions: readonly Definition[];
  readonly stretches: readonly Stretch[];
}

export function outlineOf(text: string): Outline {
  const fits = text.length <= EXTENSION_LIMITS.fileLength;
  const root = fits
    ? parseDocument(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false }).contents
    : null;
  const stretches: Stretch[] = [];
  const definitions: Definition[] = [];
  const imports = itemsOf(field(root, 'imports'));
  for (const node of imports) mark(stretches, node, 'import', undefined);
  const extensions = itemsOf(field(root, 'extensions')).flatMap((extension) => {
    const head = declare(field(extension, 'name'), 'extension', textOf(field(extension, 'version')));
    for (const role of ['type', 'operation'] as const) {
      for (const node of itemsOf(field(extension, `${role}s`))) {
        definitions.push(definitionOf(node, role, head[0]?.name ?? '', text, stretches));
      }
    }
    return head;
  });
  return { imports: imports.map(textOf), extensions, definitions, stretches };
}

function definitionOf(node: unknown, role: Role, extension: string, text: string, stretches: Stretch[]): Definition {
  const locals: Declared[] = [];
  const [head] = declare(field(node, 'name'), role, '');
  const definition = { extension, head, description: textOf(field(node, 'description')), locals, whole: spanOf(node) };
  const as = (slot: Slot, ...nodes: unknown[]): void => {
    for (const one of nodes) mark(stretches, one, slot, definition);
  };
  const written = (one: unknown): string => text.slice(spanOf(one).start, spanOf(one).end).trim().replace(/\s+/g, ' ');

  const params = field(node, 'params');
  const pairs = isSeq(params)
    ? params.items.flatMap((item) => (isSeq(item) ? [item.items] : entriesOf(item)))
    : entriesOf(params);
  for (const [name, value] of pairs) {
    const kind = isMap(value) ? field(value, 'kind') : value;
    locals.push(...declare(name, 'parameter', textOf(kind)));
    as('kind', kind);
  }
  as('bound', ...itemsOf(field(node, 'bound')));

  for (const side of ['input', 'output'] as const) {
    for (const port of itemsOf(field(field(node, 'signature'), `${side}s`))) {
      const parts = isSeq(port) ? port.items : [port];
      const isNamed = parts.length > 2 || (parts.length === 2 && !isCount(textOf(parts[1]), locals));
      const [name, type, count] = isNamed ? parts : [undefined, ...parts];
      const detail = count === undefined ? textOf(type) : `${textOf(type)}, ${textOf(count)} times`;
      if (!['null', '~'].includes(written(name))) locals.push(...declare(name, side, detail));
      as('type', type);
      as('size', count);
    }
  }

  const device = field(node, 'device');
  for (const requirement of itemsOf(field(device, 'require'))) as('size', field(requirement, 'that'));
  for (const [name, piece] of entriesOf(field(device, 'state'))) {
    locals.push(...declare(name, 'state', written(piece)));
    const init = field(piece, 'init');
    as('size', field(piece, 'width'), field(piece, 'size'), init, ...itemsOf(init));
  }
  for (const [name, value] of entriesOf(field(device, 'let'))) {
    locals.push(...declare(name, 'let', textOf(value)));
    as('expression', value);
  }
  // A first key is a scalar until its colon is typed.
  as('output', field(device, 'outputs'));
  for (const [name, value] of entriesOf(field(device, 'outputs'))) {
    as('output', name);
    as('expression', value);
  }
  as('expression', ...itemsOf(field(device, 'tick')));
  as('function', field(field(node, 'lowering'), 'function'));
  return definition;
}

function isCount(text: string, locals: readonly Declared[]): boolean {
  const first = /^[\s(]*([\p{L}\p{N}_]+)/u.exec(text)?.[1] ?? '';
  return /^\d/.test(first) || locals.some((local) => local.name === first && isNumber(local));
}

export function isNumber({ role, detail }: Declared): boolean {
  return role === 'parameter' && /^(?:USize|Below)\b/.test(detail);
}

function mark(stretches: Stretch[], node: unknown, slot: Slot, definition: Definition | undefined): void {
  if (isScalar(node)) stretches.push({ ...spanOf(node), slot, definition });
}

function declare(node: unknown, role: Role, detail: string): Declared[] {
  if (!isScalar(node) || textOf(node) === '') return [];
  const { start, end } = spanOf(node);
  const quote = Number(node.type === 'QUOTE_DOUBLE' || node.type === 'QUOTE_SINGLE');
  return [{ role, name: textOf(node), detail, start: start + quote, end: end - quote }];
}

function spanOf(node: unknown): Span {
  const [start = 0, end = 0] = (isScalar(node) || isMap(node) || isSeq(node) ? node.range : undefined) ?? [];
  return { start, end };
}

function textOf(node: unknown): string {
  return isScalar(node) ? String(node.value ?? '').trim() : '';
}

function itemsOf(node: unknown): readonly unknown[] {
  return isSeq(node) ? node.items : [];
}

function entriesOf(node: unknown): (readonly unknown[])[] {
  return isMap(node) ? node.items.map(({ key, value }) => [key, value]) : [];
}

function field(node: unknown, key: string): unknown {
  return entriesOf(node).find(([name]) => textOf(name) === key)?.[1];
}
