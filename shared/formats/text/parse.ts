/** Reads S-expression text into the model's tables, resolving names as it goes. Every fault has a line and a column. */

import { LIMITS } from '../../base/limits.ts';
import { Fault, type Place, placeAt, quoted } from '../fault.ts';
import type {
  Culprit,
  ModelModule,
  ModelNode,
  ModelOperation,
  ModelRegion,
  ModelSymbol,
  SymbolName,
  TermId,
} from '../model/table.ts';
import { Cursor } from './cursor.ts';
import { type Scope, TermParser } from './parse-terms.ts';
import { Symbols } from './symbols.ts';
import { Tokens } from './tokens.ts';

const CONTAINERS = ['dfg', 'cfg', 'block', 'tail-loop', 'cond'] as const;
const DECLARATIONS = [
  'import',
  'define-func',
  'declare-func',
  'define-alias',
  'declare-alias',
  'declare-ctr',
  'declare-operation',
] as const;
const CLAUSE_ORDER = 'ports come first, then the signature, then metadata, then what is inside';
const NONE: readonly number[] = [];
const PLACEHOLDER: ModelNode = bareNode({ kind: 'invalid' });

/** The package that begins at `from`. Lines and columns count from the start of `text`. */
export function parseModel(text: string, from = 0): ModelModule[] {
  const cursor = new Cursor(new Tokens(text, from));
  const { tokens } = cursor;
  if (!cursor.enter('hugr')) throw tokens.expected(0, '"(hugr 0)"');
  const version = cursor.nat();
  if (version !== 0n) {
    const message = `This HUGR is in version ${version} of the text format, and Portloom reads version 0.`;
    throw new Fault('newer-format', message, placeAt(text, tokens.start(2)));
  }
  cursor.leave();
  const modules: ModelModule[] = [];
  const used = { nodes: 0 };
  while (!tokens.isEnd(cursor.at)) {
    if (modules.length === LIMITS.modules) throw tokens.overLimit(cursor.at, 'more than # modules', LIMITS.modules);
    modules.push(new ModuleParser(cursor, used).module());
  }
  return modules;
}

/** The links of a module or a function body, by name. */
interface Links {
  readonly indices: Map<string, number>;
  ports: number;
}

class ModuleParser {
  private readonly cursor: Cursor;
  private readonly tokens: Tokens;
  private readonly terms: TermParser;
  /** Counted over the whole file. */
  private readonly used: { nodes: number };
  private readonly nodes: ModelNode[] = [];
  private readonly regions: ModelRegion[] = [];
  /** The token that opens each node and region. */
  private readonly origins = { nodes: [] as number[], regions: [] as number[] };
  /** Names that are used and declared nowhere, by version and name. They are taken to be imported. */
  private readonly imports = new Map<string, number>();

  constructor(cursor: Cursor, used: { nodes: number }) {
    this.cursor = cursor;
    this.tokens = cursor.tokens;
    this.used = used;
    this.terms = new TermParser(cursor, (symbol) => this.implicitImport(symbol));
  }

  /** `(mod)` encloses nothing: its module runs to the next one. */
  module(): ModelModule {
    const { cursor, tokens, nodes, regions, origins } = this;
    const start = cursor.at;
    if (!cursor.enter('mod')) throw tokens.expected(start, '"(mod)", which begins a module');
    cursor.leave('")", since the contents of a module come after "(mod)"');
    const links: Links = { indices: new Map(), ports: 0 };
    const { children, scope } = this.declare({ symbols: new Symbols(), owner: undefined, known: new Map() }, true);
    const meta = this.clauses('meta', scope);
    for (const child of children) this.node(child, scope, links, 1);
    if (!tokens.isEnd(cursor.at) && tokens.head(cursor.at) !== 'mod') throw tokens.expected(cursor.at, 'a node');
    const root = this.addRegion(start, {
      kind: 'module',
      sources: NONE,
      targets: NONE,
      children: children.concat([...this.imports.values()]),
      meta,
      signature: undefined,
      scope: { links: links.indices.size, ports: links.ports },
    });
    const { terms, origins: termOrigins } = this.terms;
    return { root, nodes, regions, terms, locate: (culprit) => locate(tokens, origins, termOrigins, culprit) };
  }

  /** Looks ahead through a region, to number its nodes and bind the names that they declare. */
  private declare(outer: Scope, isModule: boolean): { children: number[]; scope: Scope } {
    const { cursor, tokens } = this;
    const resume = cursor.at;
    const children: number[] = [];
    let scope = outer;
    let token = resume;
    while (tokens.head(token) === 'meta') token = tokens.after(token);
    for (; tokens.kind(token) === '('; token = tokens.after(token)) {
      const head = tokens.head(token);
      if (isModule && head === 'mod') break;
      const id = this.addNode(token, PLACEHOLDER);
      children.push(id);
      if (!isOneOf(DECLARATIONS, head)) continue;
      if (scope === outer) scope = { ...outer, symbols: new Symbols(outer.symbols), known: new Map() };
      cursor.at = token + 2;
      if (head !== 'import') this.visibility();
      const symbol = cursor.symbol();
      if (!scope.symbols.bind(symbol, id)) {
        const { line } = placeAt(tokens.text, tokens.start(this.origins.nodes[scope.symbols.find(symbol) ?? id]));
        throw tokens.fault(token, `The name ${quoted(symbol.name)} is already declared, on line ${line}.`);
      }
    }
    cursor.at = resume;
    return { children, scope };
  }

  private node(id: number, outer: Scope, links: Links, depth: number): void {
    const { cursor, tokens } = this;
    const head = tokens.head(cursor.at);
    if (head === 'meta' || head === 'signature') {
      throw tokens.fault(cursor.at, `This (${head} …) is out of place: ${CLAUSE_ORDER}.`);
    }
    let [scope, inputs, outputs] = [outer, NONE, NONE];
    let operation: ModelOperation;
    let signature: TermId | undefined;
    if (isOneOf(DECLARATIONS, head)) {
      cursor.at += 2;
      [operation, scope] = this.declaration(head, id, outer);
    } else {
      cursor.at += isOneOf(CONTAINERS, head) ? 2 : 1;
      operation = isOneOf(CONTAINERS, head) ? { kind: head } : { kind: 'custom', term: this.terms.term(scope) };
      [inputs, outputs] = this.ports(links);
      signature = this.clause('signature', scope);
    }
    const meta = this.clauses('meta', scope);
    const regions: number[] = [];
    if (head === 'define-func' || !isOneOf(DECLARATIONS, head)) {
      const shared = head === 'define-func' ? undefined : links;
      while (!cursor.sees('close')) regions.push(this.region(scope, shared, depth));
    }
    cursor.leave('(meta …) or ")"');
    this.nodes[id] = { operation, inputs, outputs, regions: regions.length > 0 ? regions : NONE, meta, signature };
  }

  private declaration(kind: (typeof DECLARATIONS)[number], node: number, outer: Scope): [ModelOperation, Scope] {
    const { cursor, tokens } = this;
    if (kind === 'import') return [{ kind, symbol: cursor.symbol() }, outer];
    const visibility = this.visibility();
    const name = cursor.symbol();
    const indices = new Map<string, number>();
    const isPlain = !outer.owner && tokens.head(cursor.at) !== 'param';
    const scope = isPlain ? outer : { symbols: outer.symbols, owner: { node, params: indices }, known: new Map() };
    const params: ModelSymbol['params'][number][] = [];
    while (cursor.enter('param')) {
      const start = cursor.at;
      const param = cursor.take('variable', 'a variable, such as "?a"');
      if (indices.has(param)) throw tokens.fault(start, `The parameter ${quoted(param)} is declared twice.`);
      if (params.length === LIMITS.params) throw tokens.overLimit(start, 'more than # parameters', LIMITS.params);
      indices.set(param, params.push({ name: param.slice(1), type: this.terms.term(scope) }) - 1);
      cursor.leave();
    }
    const constraints = this.clauses('where', scope);
    if (cursor.sees('close') || /^(?:dfg|meta|signature)$/.test(tokens.head(cursor.at) ?? '')) {
      throw tokens.expected(cursor.at, `the type of ${quoted(name.name)}, such as (core.fn [] [])`);
    }
    const symbol = { ...name, visibility, params, constraints, signature: this.terms.term(scope) };
    return [kind === 'define-alias' ? { kind, symbol, value: this.terms.term(scope) } : { kind, symbol }, scope];
  }

  private visibility(): ModelSymbol['visibility'] {
    const { cursor } = this;
    const word = cursor.sees('name') ? this.tokens.source(cursor.at) : undefined;
    if (word !== 'public' && word !== 'private') return undefined;
    cursor.at++;
    return word;
  }

  /** Without `shared` links, the region's link names are its own. */
  private region(outer: Scope, shared: Links | undefined, depth: number): number {
    const { cursor, tokens } = this;
    const start = cursor.at;
    const head = tokens.head(start);
    if (head === 'meta' || head === 'signature') {
      throw tokens.fault(start, `This (${head} …) is out of place: ${CLAUSE_ORDER}.`);
    }
    if (head !== 'dfg' && head !== 'cfg' && head !== 'mod') {
      throw tokens.expected(start, 'a region, which begins "(dfg" or "(cfg", or the ")" that ends the node');
    }
    if (depth > LIMITS.regionDepth)
      throw tokens.overLimit(start, 'regions nested more than # deep', LIMITS.regionDepth);
    cursor.at += 2;
    const links = shared ?? { indices: new Map(), ports: 0 };
    const [sources, targets] = this.ports(links);
    const signature = this.clause('signature', outer);
    const meta = this.clauses('meta', outer);
    const { children, scope } = this.declare(outer, false);
    for (const child of children) this.node(child, scope, links, depth + 1);
    cursor.leave('a node or ")"');
    const own = shared ? undefined : { links: links.indices.size, ports: links.ports };
    const kind = head === 'mod' ? 'module' : head;
    return this.addRegion(start, { kind, sources, targets, children, meta, signature, scope: own });
  }

  private ports(links: Links): [readonly number[], readonly number[]] {
    if (!this.cursor.sees('[')) return [NONE, NONE];
    const inputs = this.portList(links);
    if (!this.cursor.sees('[')) throw this.tokens.expected(this.cursor.at, 'a second list of links, for the outputs');
    return [inputs, this.portList(links)];
  }

  private portList(links: Links): readonly number[] {
    const { cursor, tokens } = this;
    const { indices } = links;
    const start = cursor.at++;
    const count = tokens.after(start) - start - 2;
    if (count > LIMITS.portsPerNode) {
      throw tokens.overLimit(start, 'a node with more than # ports on one side', LIMITS.portsPerNode);
    }
    const ports = new Array<number>(count);
    for (let port = 0; port < count; port++) {
      const name = cursor.take('link', 'a link, such as "%a"');
      ports[port] = indices.get(name) ?? indices.set(name, indices.size).size - 1;
    }
    if (indices.size > LIMITS.textLinks)
      throw tokens.overLimit(start, 'more than # links in a function', LIMITS.textLinks);
    links.ports += count;
    cursor.leave();
    return ports;
  }

  private clause(word: string, scope: Scope): TermId | undefined {
    if (!this.cursor.enter(word)) return undefined;
    const term = this.terms.term(scope);
    this.cursor.leave();
    return term;
  }

  private clauses(word: string, scope: Scope): readonly TermId[] {
    const terms: TermId[] = [];
    for (let term = this.clause(word, scope); term !== undefined; term = this.clause(word, scope)) terms.push(term);
    return terms.length > 0 ? terms : NONE;
  }

  private implicitImport(symbol: SymbolName): number {
    const key = `${symbol.version} ${symbol.name}`;
    const id = this.imports.get(key) ?? this.addNode(this.cursor.at - 1, bareNode({ kind: 'import', symbol }));
    this.imports.set(key, id);
    return id;
  }

  private addNode(token: number, node: ModelNode): number {
    if (++this.used.nodes > LIMITS.nodes) throw this.tokens.overLimit(token, 'more than # nodes', LIMITS.nodes);
    this.origins.nodes.push(token);
    return this.nodes.push(node) - 1;
  }

  private addRegion(token: number, region: ModelRegion): number {
    if (this.regions.length > LIMITS.nodes) throw this.tokens.overLimit(token, 'more than # regions', LIMITS.nodes);
    this.origins.regions.push(token);
    return this.regions.push(region) - 1;
  }
}

/** The term's place inside its region or node, if it is written there, and otherwise the place of that form. */
function locate(
  tokens: Tokens,
  origins: Record<'nodes' | 'regions', readonly number[]>,
  termOrigins: readonly number[],
  { table, id, term }: Culprit,
): Place {
  const form = origins[table][id];
  const first = term === undefined ? undefined : termOrigins[term];
  let found = form;
  if (first !== undefined) {
    const [source, length] = [tokens.source(first), tokens.after(first) - first];
    for (let token = form + 1; token < tokens.after(form) && found === form; token++) {
      if (tokens.after(token) - token === length && tokens.source(token) === source) found = token;
    }
    if (found === form) found = first;
  }
  return placeAt(tokens.text, tokens.start(found));
}

function bareNode(operation: ModelOperation): ModelNode {
  return { operation, inputs: NONE, outputs: NONE, regions: NONE, meta: NONE, signature: undefined };
}

function isOneOf<T extends string>(words: readonly T[], word: string | undefined): word is T {
  return words.includes(word as T);
}
