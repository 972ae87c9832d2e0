/** Writes a model as S-expression text. Text refers by name where the table refers by index, so names are made unique. */

import { bytesJson } from '../json/base64.ts';
import type { ModelModule, ModelNode, ModelSymbol, SequencePart, SymbolName, TermId } from '../model/table.ts';
import { ModelView } from '../model/view.ts';
import { block, type Form, Page, parens, square } from './layout.ts';
import { isIdentifier, spellFloat, spellName, spellString } from './spelling.ts';

/** Throws a `Fault` for what text cannot hold: a NaN, or more than a file may have. */
export function printModel(modules: readonly ModelModule[]): string {
  const page = new Page();
  page.paragraph(['(hugr 0)']);
  for (const module of modules) new Printer(module).print(page);
  return page.text();
}

interface Spelled {
  readonly declared: string;
  /** Without the version, when nothing else has the name. */
  readonly used: string;
  readonly params: readonly string[];
}

/** Only a function's body has link names of its own in text, so other scopes share a count with what is around them. */
interface LinkNames {
  readonly names: Map<number, string>;
  readonly count: { next: number };
}

class Printer {
  private readonly view: ModelView;
  private readonly symbols = new Map<number, Spelled>();
  /** One node for each imported name. They all go at the top, where every use can see them. */
  private readonly imports: number[] = [];
  private readonly terms: (Form | undefined)[];

  constructor(module: ModelModule) {
    this.view = new ModelView(module);
    this.terms = new Array(module.terms.length);
    this.nameSymbols();
  }

  print(page: Page): void {
    const root = this.view.region(this.view.module.root);
    const links = freshLinks();
    page.paragraph(['(mod)']);
    page.paragraph(this.meta(root.meta));
    page.paragraph(this.imports.map((id) => this.node(id, this.view.node(id), links)));
    for (const id of root.children) page.paragraph(this.children([id], links));
  }

  /** A declaration whose name is taken gets a version, which tells the two apart and means nothing else to a reader. */
  private nameSymbols(): void {
    const imported: [id: number, symbol: SymbolName, params: readonly string[]][] = [];
    const declared: typeof imported = [];
    for (let id = 0; id < this.view.module.nodes.length; id++) {
      const { operation } = this.view.node(id);
      if (operation.kind === 'import') imported.push([id, operation.symbol, []]);
      else if ('symbol' in operation) declared.push([id, operation.symbol, paramNames(operation.symbol)]);
    }
    const taken = new Map<string, Set<string>>();
    const chosen = [...imported, ...declared].map(([id, symbol, params], at) => {
      const name = spellName(symbol.name);
      const versions = taken.get(name) ?? new Set();
      let version = symbol.version === undefined ? '' : `@${symbol.version.split(/[-+]/, 1)[0]}`;
      if (at >= imported.length) for (let n = versions.size; versions.has(version); n++) version = `@0.0.${n}`;
      else if (!versions.has(version)) this.imports.push(id);
      taken.set(name, versions.add(version));
      return { id, name, version, versions, params };
    });
    for (const { id, name, version, versions, params } of chosen) {
      this.symbols.set(id, { declared: name + version, used: versions.size > 1 ? name + version : name, params });
    }
  }

  private spelled(node: number): Spelled {
    const spelled = this.symbols.get(node);
    if (!spelled) throw new Error(`Model node ${node} is used as a name, but has none.`);
    return spelled;
  }

  private children(ids: readonly number[], links: LinkNames): Form[] {
    const forms: Form[] = [];
    for (const id of ids) {
      const node = this.view.node(id);
      if (node.operation.kind !== 'import') forms.push(this.node(id, node, links));
    }
    return forms;
  }

  private node(id: number, node: ModelNode, links: LinkNames): Form {
    const { operation } = node;
    if (operation.kind === 'invalid') throw new Error(`Model node ${id} is a placeholder.`);
    const items: Form[] = [operation.kind === 'custom' ? this.term(operation.term) : operation.kind];
    let head: number;
    if (operation.kind === 'import') head = items.push(this.spelled(id).declared);
    else if ('symbol' in operation) {
      const { symbol } = operation;
      if (symbol.visibility) items.push(symbol.visibility);
      head = items.push(this.spelled(id).declared);
      for (const [at, name] of this.spelled(id).params.entries()) {
        items.push(parens(['param', name, this.term(symbol.params[at].type)], 3));
      }
      for (const constraint of symbol.constraints) items.push(parens(['where', this.term(constraint)], 2));
      items.push(this.term(symbol.signature));
      if (operation.kind === 'define-alias') items.push(this.term(operation.value));
    } else {
      head = items.push(...ports(node.inputs, node.outputs, links));
      items.push(...this.signature(node.signature));
    }
    const regions = node.regions.map((region) =>
      this.region(region, operation.kind === 'define-func' ? undefined : links),
    );
    return (regions.length > 0 ? block : parens)(items.concat(this.meta(node.meta), regions), head);
  }

  private region(id: number, outer: LinkNames | undefined): Form {
    const region = this.view.region(id);
    const links = !outer ? freshLinks() : region.scope ? { names: new Map(), count: outer.count } : outer;
    const head = [region.kind === 'module' ? 'mod' : region.kind, ...ports(region.sources, region.targets, links)];
    const body = this.signature(region.signature).concat(this.meta(region.meta), this.children(region.children, links));
    return block(head.concat(body), head.length);
  }

  private signature(id: TermId | undefined): Form[] {
    return id === undefined ? [] : [parens(['signature', this.term(id)], 2)];
  }

  private meta(ids: readonly TermId[]): Form[] {
    return ids.map((id) => parens(['meta', this.term(id)], 2));
  }

  private term(id: TermId): Form {
    this.terms[id] ??= this.convert(id);
    return this.terms[id];
  }

  private convert(id: TermId): Form {
    const term = this.view.term(id);
    switch (term.kind) {
      case 'wildcard':
        return '_';
      case 'apply': {
        const { used } = this.spelled(term.symbol);
        return term.args.length === 0 ? used : parens([used, ...term.args.map((arg) => this.term(arg))]);
      }
      case 'variable':
        return this.spelled(term.node).params[term.index] ?? `?_${term.index}`;
      case 'list':
        return square(this.parts(term.parts));
      case 'tuple':
        return parens(['tuple', ...this.parts(term.parts)]);
      case 'string':
        return spellString(term.value);
      case 'nat':
        return String(term.value);
      case 'bytes':
        return `(bytes "${bytesJson(term.value)}")`;
      case 'float':
        return spellFloat(term.value);
      case 'func':
        return block(['fn', this.region(term.region, undefined)], 1);
    }
  }

  private parts(parts: readonly SequencePart[]): Form[] {
    return parts.flatMap(({ term, splice }) => {
      const form = this.term(term);
      return !splice ? [form] : typeof form === 'string' ? [`${form} ...`] : [form, '...'];
    });
  }
}

function freshLinks(): LinkNames {
  return { names: new Map(), count: { next: 0 } };
}

function ports(inputs: readonly number[], outputs: readonly number[], { names, count }: LinkNames): Form[] {
  const name = (link: number): string => {
    const known = names.get(link) ?? `%${count.next++}`;
    names.set(link, known);
    return known;
  };
  return inputs.length + outputs.length === 0 ? [] : [square(inputs.map(name)), square(outputs.map(name))];
}

/** The model's own names if text can spell them all and tell them apart, and otherwise numbers. */
function paramNames({ params }: ModelSymbol): string[] {
  const names = params.map(({ name }) => name);
  const areUsable = names.every(isIdentifier) && new Set(names).size === names.length;
  return names.map((name, at) => (areUsable ? `?${name}` : `?_${at}`));
}
