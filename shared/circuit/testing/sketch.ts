/** Draws circuits for tests in a few lines. */

import { builtinRegistry } from '../../../assets/builtins.ts';
import { jsonText } from '../../base/json-text.ts';
import { unwrap } from '../../base/result.ts';
import { Document, moduleOf } from '../../document/document.ts';
import { type Draft, transact } from '../../document/draft.ts';
import type { NodeId, Port } from '../../graph/ids.ts';
import { CIRCUIT_KEY, NAME_KEY, PORT_NAMES_KEY } from '../../hugr/annotations.ts';
import { defaultArg } from '../../hugr/default-args.ts';
import { Hugr } from '../../hugr/hugr.ts';
import { instantiateOp } from '../../hugr/instantiate.ts';
import type { Op } from '../../hugr/op.ts';
import { bitsType } from '../../hugr/std/bits.ts';
import { nat } from '../../hugr/term.ts';
import type { Signature } from '../../hugr/types.ts';
import { type Circuit, compileCircuit } from '../compile.ts';
import { setProgram } from '../contents.ts';

type Source = NodeId | Port | undefined;
type Params = Readonly<Record<string, number | bigint>>;

export function out(node: NodeId, offset = 0): Port {
  return { node, offset };
}

/** An empty circuit function `main` in a new document. Its ports, like all made here, have 8 bits. */
export function sketch(inputs: readonly string[] = [], outputs: readonly string[] = []): Sketch {
  return circuitIn(new Document({ modules: [moduleOf(new Hugr())] }, builtinRegistry()), 'main', inputs, outputs);
}

/** Carries on drawing in a project's entry circuit, which must have no ports of its own. */
export function resumeSketch(document: Document): Sketch {
  return new Sketch(document, document.modules[0].hugr.entrypoint, [], []);
}

function circuitIn(document: Document, name: string, inputs: readonly string[], outputs: readonly string[]): Sketch {
  const { hugr } = document.modules[0];
  const signature = { params: [], ...bytePorts(inputs, outputs) };
  const region = hugr.addNode(hugr.root, { kind: 'FuncDefn', name, signature, visibility: 'public' });
  hugr.setMetadata(region, CIRCUIT_KEY, jsonText(true));
  return new Sketch(document, region, inputs, outputs);
}

function bytePorts(inputs: readonly string[], outputs: readonly string[]): Signature {
  return { inputs: inputs.map(() => bitsType(8)), outputs: outputs.map(() => bitsType(8)) };
}

export class Sketch {
  readonly document: Document;
  readonly hugr: Hugr;
  readonly region: NodeId;
  readonly input: NodeId;
  readonly output: NodeId;
  private readonly signature: Signature;

  constructor(document: Document, region: NodeId, inputs: readonly string[], outputs: readonly string[]) {
    this.document = document;
    this.hugr = document.modules[0].hugr;
    this.region = region;
    this.signature = bytePorts(inputs, outputs);
    const drawn = [...this.hugr.children(region)];
    this.input = drawn.at(0) ?? this.node({ kind: 'Input', types: this.signature.inputs });
    this.output = drawn.at(1) ?? this.node({ kind: 'Output', types: this.signature.outputs });
    this.hugr.setMetadata(this.input, PORT_NAMES_KEY, jsonText(inputs));
    this.hugr.setMetadata(this.output, PORT_NAMES_KEY, jsonText(outputs));
  }

  node(op: Op, sources: readonly Source[] = []): NodeId {
    const node = this.hugr.addNode(this.region, op);
    this.feed(node, sources);
    return node;
  }

  deviceOp(name: string, params: Params = {}): Op {
    const def = this.document.registry.operation({ extension: 'portloom.devices', name });
    if (!def) throw new RangeError(`There is no device ${name}`);
    return unwrap(
      instantiateOp(
        def,
        def.params.map((param) => (param.name in params ? nat(params[param.name]) : defaultArg(param))),
      ),
    );
  }

  device(name: string, sources: readonly Source[] = [], params: Params = {}): NodeId {
    return this.node(this.deviceOp(name, params), sources);
  }

  cpu(program: string, sources: readonly Source[] = [], params: Params = {}): NodeId {
    const node = this.device('CPU', sources, params);
    this.edit((draft) => setProgram(draft, node, program));
    return node;
  }

  edit(build: (draft: Draft) => void): void {
    unwrap(transact(this.document, 0, build));
  }

  named(name: string, node: NodeId): NodeId {
    this.hugr.setMetadata(node, NAME_KEY, jsonText(name));
    return node;
  }

  /** Wires the sources to the node's inputs, in order. A node stands for its first output. */
  feed(node: NodeId, sources: readonly Source[]): void {
    for (const [offset, source] of sources.entries()) {
      if (source === undefined) continue;
      unwrap(this.hugr.graph.link({ from: typeof source === 'number' ? out(source) : source, to: { node, offset } }));
    }
  }

  /** A register that goes up by `step` in each tick. */
  counter(step: Source = this.device('Constant')): NodeId {
    const register = this.device('Register');
    this.feed(register, [this.device('Adder', [register, step]), this.device('Constant')]);
    return register;
  }

  /** Another circuit function in the same document. */
  circuit(name: string, inputs: readonly string[], outputs: readonly string[]): Sketch {
    return circuitIn(this.document, name, inputs, outputs);
  }

  nested(inputs: readonly string[], outputs: readonly string[]): Sketch {
    const region = this.node({ kind: 'DFG', signature: bytePorts(inputs, outputs) });
    return new Sketch(this.document, region, inputs, outputs);
  }

  call({ signature, region }: Sketch, sources: readonly Source[] = []): NodeId {
    const op: Op = { kind: 'Call', callee: { params: [], ...signature }, args: [], signature };
    return this.node(op, [...signature.inputs.map((_, offset) => sources[offset]), region]);
  }

  compile(): Circuit {
    return unwrap(compileCircuit(this.document, 0, this.region));
  }
}
