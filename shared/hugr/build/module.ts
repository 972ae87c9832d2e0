/** The builder of a module, where all building starts. */

import { stringify } from 'lossless-json';
import type { JsonText } from '../../base/json-text.ts';
import type { NodeId } from '../../graph/ids.ts';
import { copyDescendants } from '../copy.ts';
import { Hugr } from '../hugr.ts';
import { opTitle } from '../naming.ts';
import type { Op, OpOf } from '../op.ts';
import { isRegion } from '../ports.ts';
import { printTerm } from '../print.ts';
import type { Registry } from '../registry.ts';
import { standardRegistry } from '../std/registry.ts';
import { substituteSignature } from '../substitute.ts';
import { aliasType } from '../term.ts';
import type * as api from './api.ts';
import { argumentsOf, arrayOf, constantOf, demand, described, namedType, rowOf, termOf, typeOf } from './arguments.ts';
import { fill } from './dataflow.ts';
import { BuildError } from './error.ts';
import { checkRow } from './region.ts';
import { checkVariables, type Opener, Site, suitable } from './site.ts';

type FunctionOp = OpOf<'FuncDefn' | 'FuncDecl'>;

export function buildModule(
  body: (builder: api.ModuleBuilder) => void,
  registry: Registry = standardRegistry(),
  open: Opener = openHugr,
): Hugr {
  const site = new Site(registry, open);
  const returned: unknown = body(site.issue(new Module(site)));
  site.finish();
  if (returned instanceof Promise) throw new BuildError('The callback that builds a module cannot be async.');
  return site.hugr;
}

function openHugr(built: api.Built): Hugr {
  if (!(built instanceof Hugr)) throw new BuildError(`Expected a HUGR to insert, but got ${described(built)}.`);
  return built;
}

class Module implements api.ModuleBuilder {
  readonly node: NodeId;
  readonly #site: Site;
  #hasEntrypoint = false;

  constructor(site: Site) {
    this.node = site.hugr.root;
    this.#site = site;
  }

  func(name: string, signature: api.FunctionSignature, body: api.Body): api.FunctionHandle {
    return this.#site.atomically(() => {
      const op = headOf('FuncDefn', name, signature);
      const node = this.#addFunction(op);
      if (!signature.outputs) this.#site.unsettled.add(node);
      return this.#define(node, op, body);
    });
  }

  declare(name: string, signature: api.FunctionSignature): api.FunctionHandle {
    return this.#site.atomically(() =>
      this.#site.issue({ node: this.#addFunction(headOf('FuncDecl', name, signature)), name }),
    );
  }

  define(declared: api.FunctionHandle, body: api.Body): api.FunctionHandle {
    return this.#site.atomically(() => {
      const { node, op } = this.#site.func(declared);
      if (this.#site.hugr.boundary(node)) throw new BuildError(`${op.name} is already defined.`);
      return this.#define(node, op, body);
    });
  }

  specialise(name: string, func: api.FunctionHandle, args: readonly api.Argument[]): api.FunctionHandle {
    return this.#site.atomically(() => {
      const { hugr, registry } = this.#site;
      const { node, op } = this.#site.func(func);
      if (op.kind !== 'FuncDefn') throw new BuildError(`${op.name} has no body to specialise.`);
      const terms = demand(suitable(op, argumentsOf(args, op.signature.params)));
      const signature = { params: [], ...substituteSignature(op.signature, terms, registry) };
      const copy = this.#addFunction({ kind: 'FuncDefn', name, visibility: 'private', signature });
      copyDescendants(hugr, node, copy, terms, registry);
      return this.#site.issue({ node: copy, name });
    });
  }

  constant(value: api.Value): api.ConstantHandle {
    return this.#site.issue({ node: this.#add({ kind: 'Const', value: constantOf(value) }), value });
  }

  alias(name: string, definition: api.Type | 'copyable' | 'linear'): api.Type {
    if (definition === 'copyable' || definition === 'linear') {
      this.#add({ kind: 'AliasDecl', name, bound: definition });
      return aliasType(name, definition);
    }
    this.#add({ kind: 'AliasDefn', name, definition: typeOf(definition) });
    return definition;
  }

  type(name: string, args?: readonly api.Argument[]): api.Type {
    return namedType(this.#site.registry, name, args);
  }

  insert(from: api.Built, node?: number): api.FunctionHandle {
    return this.#site.atomically(() => {
      const { source, top } = this.#site.source(from, node);
      const op = source.op(top);
      if (op.kind !== 'FuncDefn' && op.kind !== 'FuncDecl') {
        throw new BuildError(`${opTitle(op)} is not a function. Give the number of the function to insert.`);
      }
      return this.#site.issue({ node: this.#site.insert(source, this.node, { top }), name: op.name });
    });
  }

  setMetadata(on: api.Handle, key: string, value: unknown): void {
    this.#site.atomically(() => this.#site.hugr.setMetadata(this.#site.node(on), key, metadataOf(key, value)));
  }

  setEntrypoint(region: api.Handle): void {
    this.#site.atomically(() => {
      const node = this.#site.node(region);
      if (!isRegion(this.#site.hugr.op(node))) {
        throw new BuildError(`The entrypoint must have contents, and ${this.#site.title(node)} has none.`);
      }
      this.#site.hugr.entrypoint = node;
      this.#hasEntrypoint = true;
    });
  }

  #add(op: Op): NodeId {
    checkVariables(op, op.kind === 'FuncDefn' || op.kind === 'FuncDecl' ? op.signature.params : []);
    return this.#site.atomically(() => this.#site.hugr.addNode(this.node, op));
  }

  #addFunction(op: FunctionOp): NodeId {
    if (op.visibility === 'public' && this.#site.hasPublic(op.name)) {
      throw new BuildError(`There is already a public function ${op.name}. Rename this one, or make it private.`);
    }
    return this.#add(op);
  }

  #define(node: NodeId, op: FunctionOp, body: api.Body): api.FunctionHandle {
    const site = this.#site;
    const { name, signature } = op;
    const outputs = fill({ site, params: signature.params, crossings: new Map() }, node, signature.inputs, body);
    if (!site.unsettled.delete(node)) checkRow(name, 'output', signature.outputs, outputs);
    site.hugr.setOp(node, { ...op, kind: 'FuncDefn', signature: { ...signature, outputs } });
    if (name === 'main' && !this.#hasEntrypoint) site.hugr.entrypoint = node;
    return site.issue({ node, name });
  }
}

function headOf(kind: FunctionOp['kind'], name: string, given: api.FunctionSignature): FunctionOp {
  const params = arrayOf(given.params ?? [], 'type variables').map((param, index) => {
    const term = termOf(param);
    if (term.kind === 'variable' && term.index === index) return term.of;
    throw new BuildError(`Param ${index} of ${name} must be the type variable #${index}, not ${printTerm(term)}.`);
  });
  const signature = { params, inputs: rowOf(given.inputs ?? []), outputs: rowOf(given.outputs ?? []) };
  return { kind, name, signature, visibility: given.visibility === 'private' ? 'private' : 'public' };
}

function metadataOf(key: string, value: unknown): JsonText | undefined {
  try {
    return value === undefined ? undefined : exactJson(value);
  } catch (cause) {
    throw new BuildError(`The metadata ${key} cannot be written as JSON.`, { cause });
  }
}

/** A bigint is written with all its digits. */
function exactJson(value: unknown): JsonText {
  const text = stringify(value);
  if (text === undefined) throw new TypeError(`JSON has no ${typeof value}`);
  return text as JsonText;
}
