/** The builder of a dataflow region. */

import { counted } from '../../base/counted.ts';
import { jsonText } from '../../base/json-text.ts';
import { link, type NodeId } from '../../graph/ids.ts';
import { COMPREHENSION_KEY, NAME_KEY, PORT_NAMES_KEY } from '../annotations.ts';
import { asDataflow } from '../extract.ts';
import { inferArguments, matchScheme, type Partly } from '../infer.ts';
import { instantiateOp } from '../instantiate.ts';
import { opTitle } from '../naming.ts';
import type { Op } from '../op.ts';
import { portsOf } from '../ports.ts';
import { printRow, printTerm } from '../print.ts';
import { isStandardName } from '../std/catalogue.ts';
import { substituteSignature } from '../substitute.ts';
import { list, type Term } from '../term.ts';
import { boolType, functionOf, type Row, signatureOf } from '../types.ts';
import type * as api from './api.ts';
import { argumentsOf, arrayOf, constantOf, demand, described, lookUp, rowOf, typeOf } from './arguments.ts';
import { buildCfg } from './cfg.ts';
import { comprehend } from './comprehension.ts';
import { BuildError } from './error.ts';
import { checkRow, Region, type Scope, typesOf } from './region.ts';
import { checkVariables, complete, type Site, suitable, type Wire } from './site.ts';
import { variantsOf } from './values.ts';

/** Fills a new region from a body, and gives the types that leave it. */
export function fill(scope: Scope, node: NodeId, inputs: Row, body: api.Body): Row {
  const region = new Region(scope, node, inputs);
  const outputs = body(builderOf(region), ...region.inputs);
  if (!Array.isArray(outputs)) {
    const title = scope.site.title(node);
    throw new BuildError(`The body of ${title} must return an array of wires, but returned ${described(outputs)}.`);
  }
  return region.close(scope.site.wires(outputs));
}

function builderOf(region: Region): api.DataflowBuilder {
  return region.scope.site.issue(new Dataflow(region));
}

class Dataflow implements api.DataflowBuilder {
  readonly node: NodeId;
  readonly #region: Region;
  readonly #site: Site;

  constructor(region: Region) {
    this.node = region.node;
    this.#region = region;
    this.#site = region.scope.site;
  }

  op(name: string, inputs: readonly api.Wire[] = [], args: api.Arguments = []): api.Outputs {
    return this.#step(inputs, (wires) => {
      const { registry } = this.#site;
      const def = lookUp(registry, name, 'operation');
      const kinds = def.params.map((param) => param.kind);
      const given = argumentsOf(args, kinds);
      const inferred = inferArguments(def, { inputs: typesOf(wires), args: given });
      const names = def.params.map((param) => param.name);
      // With every argument given, the wire at fault can be named.
      if (!inferred && !complete(name, def.params, given).ok && def.signature.kind === 'scheme') {
        throw misfit(name, def.signature.body.input, names, wires);
      }
      // Wires that disagree settle nothing. The first alone may, and then the one at fault can be named.
      const first = wires.map((wire, index) => (index === 0 ? wire.type : undefined));
      const found = inferred?.includes(undefined)
        ? merged(inferred, inferArguments(def, { inputs: first, args: given }))
        : inferred;
      // A standard operation's defaults are only where the editor starts. Here they would hide a forgotten argument.
      const defaults = def.params.map((param) => (isStandardName(def.extension) ? undefined : param.default));
      const settled = merged(
        defaults.map((_, index) => (found ?? given)[index]),
        defaults,
      );
      const all = demand(complete(name, def.params, [...settled, ...given.slice(kinds.length)]));
      return this.#region.add(demand(instantiateOp(def, all, registry)), wires, name);
    });
  }

  load(constant: api.Value | api.ConstantHandle): api.Wire {
    return this.#step([], () => {
      const { hugr } = this.#site;
      const source =
        constant?.node === undefined
          ? hugr.addNode(this.node, { kind: 'Const', value: constantOf(constant) })
          : this.#site.node(constant);
      const op = hugr.op(source);
      if (op.kind !== 'Const') throw new BuildError(`${this.#site.title(source)} is not a constant.`);
      return this.#referring(source, { kind: 'LoadConstant', type: op.value.type }, []);
    })[0];
  }

  call(func: api.FunctionHandle, inputs: readonly api.Wire[] = [], args: api.Arguments = []): api.Outputs {
    return this.#step(inputs, (wires) => this.#use('Call', func, wires, args));
  }

  loadFunction(func: api.FunctionHandle, args: readonly api.Argument[] = []): api.Wire {
    return this.#step([], () => this.#use('LoadFunction', func, [], args))[0];
  }

  callIndirect(func: api.Wire, inputs: readonly api.Wire[] = []): api.Outputs {
    return this.#step(inputs, (wires) => {
      const callee = this.#site.wire(func);
      const signature = callee.type.kind === 'function' ? signatureOf(callee.type) : undefined;
      if (!signature)
        throw new BuildError(
          `Only a function with a known number of ports can be called, not ${printTerm(callee.type)}.`,
        );
      checkRow('The function', 'input', signature.inputs, typesOf(wires));
      return this.#region.add({ kind: 'CallIndirect', signature }, [callee, ...wires]);
    });
  }

  tag(type: api.Type, tag: number, inputs: readonly api.Wire[] = []): api.Wire {
    return this.#step(inputs, (wires) =>
      this.#region.add({ kind: 'Tag', tag, variants: variantsOf(typeOf(type), tag) }, wires),
    )[0];
  }

  tuple(items: readonly api.Wire[]): api.Wire {
    return this.op('prelude.MakeTuple', items, [list(typesOf(this.#site.wires(items)))])[0];
  }

  untuple(tuple: api.Wire): api.Outputs {
    const { type } = this.#site.wire(tuple);
    if (type.kind !== 'sum' || type.rows.length !== 1) throw new BuildError(`${printTerm(type)} is not a tuple.`);
    return this.op('prelude.UnpackTuple', [tuple], type.rows);
  }

  nested(inputs: readonly api.Wire[], body: api.Body): api.Outputs {
    return this.#step(inputs, (wires) => {
      const opWith = (outputs: Row): Op => ({ kind: 'DFG', signature: { inputs: typesOf(wires), outputs } });
      const node = this.#region.add(opWith([]), wires);
      this.#site.hugr.setOp(node, opWith(fill(this.#region.scope, node, typesOf(wires), body)));
      return node;
    });
  }

  conditional(on: api.Wire, inputs: readonly api.Wire[], cases: readonly api.Body[]): api.Outputs {
    return this.#step(inputs, (wires) => {
      const { hugr } = this.#site;
      const sum = this.#site.wire(on);
      const [variants, otherInputs] = [variantsOf(sum.type), typesOf(wires)];
      if (arrayOf(cases, 'cases').length !== variants.length || cases.length === 0) {
        const has = counted(variants.length, 'variant');
        throw new BuildError(
          `${printTerm(sum.type)} has ${has}, but the conditional has ${counted(cases.length, 'case')}.`,
        );
      }
      const node = this.#region.add({ kind: 'Conditional', variants, otherInputs, outputs: [] }, [sum, ...wires]);
      let outputs: Row | undefined;
      for (const [tag, body] of cases.entries()) {
        const inputs = [...variants[tag], ...otherInputs];
        const child = hugr.addNode(node, { kind: 'Case', signature: { inputs, outputs: [] } });
        const own = fill(this.#region.scope, child, inputs, body);
        outputs ??= own;
        checkRow(`Case ${tag}, to agree with case 0,`, 'output', outputs, own);
        hugr.setOp(child, { kind: 'Case', signature: { inputs, outputs } });
      }
      hugr.setOp(node, { kind: 'Conditional', variants, otherInputs, outputs: outputs ?? [] });
      return node;
    });
  }

  ifElse(condition: api.Wire, inputs: readonly api.Wire[], then: api.Body, otherwise: api.Body = passOn): api.Outputs {
    const { type } = this.#site.wire(condition);
    if (type !== boolType()) throw new BuildError(`A condition must be a boolean, not ${printTerm(type)}.`);
    return this.conditional(condition, inputs, [otherwise, then]);
  }

  loop(first: readonly api.Wire[], carried: readonly api.Wire[], body: api.Body): api.Outputs {
    return this.#step(carried, (wires) => {
      const starts = this.#site.wires(first);
      const op = { kind: 'TailLoop', justInputs: typesOf(starts), justOutputs: [], rest: typesOf(wires) } as const;
      const node = this.#region.add(op, [...starts, ...wires]);
      const [control, ...rest] = fill(this.#region.scope, node, [...op.justInputs, ...op.rest], body);
      if (control?.kind !== 'sum' || control.rows.length !== 2 || control.rows[0] !== list(op.justInputs)) {
        throw new BuildError(
          `A loop's body must first return a sum of two variants, of which the first holds ${printRow(op.justInputs)}. ` +
            `It returned ${control ? printTerm(control) : 'nothing'}.`,
        );
      }
      checkRow("The loop's body", 'output', [control, ...op.rest], [control, ...rest]);
      this.#site.hugr.setOp(node, { ...op, justOutputs: variantsOf(control)[1] });
      return node;
    });
  }

  comprehension(size: api.Argument, element: api.Type, carried: readonly api.Wire[], body: api.Body): api.Outputs {
    const { hugr } = this.#site;
    const label = (region: api.Handle, name: string, ...ports: string[][]): NodeId => {
      const node = this.#site.node(region);
      hugr.setMetadata(node, NAME_KEY, jsonText(name));
      for (const [end, names] of ports.entries()) {
        if (names.length > 0) hugr.setMetadata(hugr.children(node)[end], PORT_NAMES_KEY, jsonText(names));
      }
      return node;
    };
    const outputs = this.nested(carried, (inner, ...inputs) =>
      comprehend(inner, size, element, inputs, body, (each) => label(each, 'Each element', ['index'], ['element'])),
    );
    hugr.setMetadata(label(outputs, 'Array comprehension', [], ['array']), COMPREHENSION_KEY, jsonText(true));
    return outputs;
  }

  cfg(inputs: readonly api.Wire[], outputs: readonly api.Type[], body: (builder: api.CfgBuilder) => void): api.Outputs {
    return this.#step(inputs, (wires) => {
      const signature = { inputs: typesOf(wires), outputs: rowOf(outputs) };
      const node = this.#region.add({ kind: 'CFG', signature }, wires);
      buildCfg(this.#region.scope, node, signature, builderOf, body);
      return node;
    });
  }

  insert(from: api.Built, inputs: readonly api.Wire[] = [], node?: number): api.Outputs {
    return this.#step(inputs, (wires) => {
      const site = this.#site;
      const { source, top } = site.source(from, node);
      const op = asDataflow(source.op(top));
      if (op.kind === 'FuncDefn' || op.kind === 'FuncDecl') {
        if (op.signature.params.length === 0) checkRow(op.name, 'input', op.signature.inputs, typesOf(wires));
        return this.#use('Call', site.issue({ node: site.insert(source, site.hugr.root, { top }) }), wires, []);
      }
      if (portsOf(op).input.order === undefined || portsOf(op).output.order === undefined) {
        throw new BuildError(`${opTitle(op)} cannot go in a dataflow region. Name a function or a region to insert.`);
      }
      checkRow(opTitle(op), 'input', portsOf(op).input.values, typesOf(wires));
      for (const part of source.hierarchy.descendants(top)) checkVariables(source.op(part), this.#region.scope.params);
      const copy = site.insert(source, this.node, { top, op });
      this.#region.feed(copy, wires);
      return copy;
    });
  }

  order(...nodes: api.Handle[]): void {
    this.#region.step(() => this.#region.order(nodes.map((handle) => this.#site.node(handle))));
  }

  #step(inputs: readonly api.Wire[], add: (wires: Wire[]) => NodeId): api.Outputs {
    return this.#region.step(() => this.#site.outputs(add(this.#site.wires(inputs))));
  }

  #use(kind: 'Call' | 'LoadFunction', func: api.Handle, wires: readonly Wire[], args: api.Arguments): NodeId {
    const { node, op } = this.#site.func(func);
    const callee = op.signature;
    const given = argumentsOf(args, callee.params);
    const known = kind === 'Call' ? { inputs: typesOf(wires), args: given } : { args: given };
    const inferred = matchScheme(functionOf(callee), callee.params.length, known);
    if (!inferred && callee.params.some((_, index) => !given[index]))
      throw misfit(op.name, list(callee.inputs), [], wires);
    const all = demand(suitable(op, inferred ?? given));
    const signature = substituteSignature(callee, all, this.#site.registry);
    return this.#referring(node, { kind, callee, args: all, signature }, wires, op.name);
  }

  #referring(source: NodeId, op: Op, wires: readonly Wire[], name?: string): NodeId {
    const node = this.#region.add(op, wires, name);
    this.#site.hugr.connect(link(source, 0, node, wires.length));
    return node;
  }
}

const passOn: api.Body = (_, ...inputs) => inputs;

function misfit(name: string, row: Term, paramNames: readonly string[], wires: readonly Wire[]): BuildError {
  const takes = row.kind === 'list' ? printRow(row.items, paramNames) : printTerm(row, paramNames);
  return new BuildError(`${name} takes ${takes}, but was given ${printRow(typesOf(wires))}.`);
}

function merged(args: Partly<Term>, fallbacks: Partly<Term> = []): Partly<Term> {
  return args.map((arg, index) => arg ?? fallbacks[index]);
}
