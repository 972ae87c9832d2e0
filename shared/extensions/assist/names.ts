/** The names that can stand at a place in an extension file, and what each means. */

import type { TypeDef } from '../../hugr/extension.ts';
import { printTerm } from '../../hugr/print.ts';
import type { Registry } from '../../hugr/registry.ts';
import type { Span } from '../fault.ts';
import type { ExtensionSource } from '../source.ts';
import {
  type Declared,
  type Definition,
  isNumber,
  type Outline,
  outlineOf,
  type Role,
  type Stretch,
} from './outline.ts';
import { FUNCTION_WORDS, KEYWORD_WORDS, KIND_WORDS, TYPE_WORDS, type Word } from './vocabulary.ts';

export interface Surroundings {
  /** The project's files. The text being edited takes the place of its own entry. */
  readonly sources: readonly Pick<ExtensionSource, 'name' | 'text'>[];
  readonly registry: Registry;
  /** The names of the project's functions. */
  readonly functions: readonly string[];
}

export interface Name extends Word {
  readonly name: string;
  readonly role: Role | 'kind' | 'function' | 'keyword';
  /** One line that says what it is, in the file's own syntax. */
  readonly heading: string;
  readonly declared?: Span & { readonly source: string };
}

export class Names {
  readonly outline: Outline;
  private readonly source: string;
  private readonly around: Surroundings;
  private others: (readonly [string, Outline])[] | undefined;
  private types: readonly Name[] | undefined;

  constructor(source: string, text: string, around: Surroundings) {
    this.source = source;
    this.around = around;
    this.outline = outlineOf(text);
  }

  /** Nearest first: of two with one name, the first is meant. */
  at({ slot, definition }: Stretch): readonly Name[] {
    const locals = (test: (local: Declared) => boolean): Name[] =>
      (definition?.locals ?? []).filter(test).map((local) => this.declared(local));
    const builtin = (words: ReadonlyMap<string, Word>, role: Name['role']): Name[] =>
      [...words].map(([name, word]) => ({ ...word, name, role, heading: word.form.replace(/[‹›]/g, '') }));
    const language = (): Name[] => [...builtin(FUNCTION_WORDS, 'function'), ...builtin(KEYWORD_WORDS, 'keyword')];
    switch (slot) {
      case 'import':
        return this.extensions();
      case 'kind':
        return [...builtin(KIND_WORDS, 'kind'), ...builtin(TYPE_WORDS, 'type'), ...this.declaredTypes()];
      case 'type':
        return [...locals(({ role }) => role === 'parameter'), ...builtin(TYPE_WORDS, 'type'), ...this.declaredTypes()];
      case 'size':
        return [...locals(isNumber), ...language()];
      case 'expression':
        return [...locals((local) => isNumber(local) || ['input', 'state', 'let'].includes(local.role)), ...language()];
      case 'output':
        return locals(({ role }) => role === 'output');
      case 'bound':
        return locals(({ role }) => role === 'parameter');
      case 'function':
        return this.around.functions.map((name) => ({
          name,
          form: name,
          role: 'function',
          heading: name,
          meaning: '',
        }));
    }
  }

  /** Everything that this file declares, at its declaration. */
  declarations(): Name[] {
    const { extensions, definitions } = this.outline;
    return [
      ...extensions.map((extension) => this.declared(extension)),
      ...definitions.flatMap((one) => [
        ...this.defined(one, this.source),
        ...one.locals.map((local) => this.declared(local)),
      ]),
    ];
  }

  private declared({ role, name, detail, start, end }: Declared, source = this.source): Name {
    const heading = `(${role}) ${name}${detail && `${role === 'let' ? ' =' : ':'} ${detail}`}`;
    return { name, form: name, role, heading, meaning: '', declared: { source, start, end } };
  }

  private defined({ head, extension, description, locals }: Definition, source: string): Name[] {
    if (!head) return [];
    const listed = (role: Role): string =>
      locals.flatMap((local) => (local.role === role ? [`${local.name}: ${local.detail}`] : [])).join(', ');
    const holes = locals.flatMap(({ role, name }) => (role === 'parameter' ? [`‹${name}›`] : [])).join(', ');
    const heading = `(${head.role}) ${extension}.${head.name}${holes && `(${listed('parameter')})`}`;
    return [
      { ...this.declared(head, source), heading, form: head.name + (holes && `(${holes})`), meaning: description },
    ];
  }

  private files(): (readonly [string, Outline])[] {
    this.others ??= this.around.sources
      .filter(({ name }) => name !== this.source)
      .map(({ name, text }) => [name, outlineOf(text)] as const);
    return [[this.source, this.outline], ...this.others];
  }

  private extensions(): Name[] {
    const written = this.files().flatMap(([source, { extensions }]) =>
      extensions.map((one) => this.declared(one, source)),
    );
    const loaded = this.around.registry.all().filter(({ types }) => types.size > 0);
    return [
      ...written,
      ...loaded.map(({ name, version, types }): Name => {
        const meaning = `Has the types ${[...types.keys()].join(', ')}.`;
        return { name, form: name, role: 'extension', heading: `(extension) ${name}: ${version}`, meaning };
      }),
    ];
  }

  /** By their plain names where those are in scope, and all by their qualified ones. */
  private declaredTypes(): readonly Name[] {
    if (this.types) return this.types;
    const { imports, extensions } = this.outline;
    const near = new Set([...extensions.map(({ name }) => name), ...imports, 'prelude']);
    const all = [
      ...this.files().flatMap(([source, { definitions }]) =>
        definitions
          .filter(({ head }) => head?.role === 'type')
          .flatMap((one) => this.defined(one, source).map((name) => ({ owner: one.extension, name }))),
      ),
      ...this.around.registry
        .all()
        .flatMap(({ types }) => [...types.values()].map((def) => ({ owner: def.extension, name: loadedType(def) }))),
    ];
    this.types = [
      ...all.filter(({ owner }) => near.has(owner)).map(({ name }) => name),
      ...all.map(({ owner, name }) => ({ ...name, name: `${owner}.${name.name}`, form: `${owner}.${name.form}` })),
    ];
    return this.types;
  }
}

function loadedType({ extension, name, description, params }: TypeDef): Name {
  const holes = params.map((param) => `‹${param.name}›`).join(', ');
  const kinds = params.map((param) => `${param.name}: ${printTerm(param.kind)}`).join(', ');
  const heading = `(type) ${extension}.${name}${kinds && `(${kinds})`}`;
  return { name, form: name + (holes && `(${holes})`), role: 'type', heading, meaning: description };
}
