/** From bodies to a HUGR: a circuit function for each, with a node for each part that matters. */

import { type JsonText, jsonText } from '../../base/json-text.ts';
import { contentsEntry } from '../../circuit/contents.ts';
import { CELLS_EXTENSION, DEVICES_EXTENSION } from '../../extensions/device/device.ts';
import type { NodeId, Port } from '../../graph/ids.ts';
import { CIRCUIT_KEY, NAME_KEY, PORT_NAMES_KEY } from '../../hugr/annotations.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { instantiateOp } from '../../hugr/instantiate.ts';
import type { Op } from '../../hugr/op.ts';
import type { Registry } from '../../hugr/registry.ts';
import { bitsType, MAX_WIDTH } from '../../hugr/std/bits.ts';
import { nat } from '../../hugr/term.ts';
import type { Signature } from '../../hugr/types.ts';
import { Fault } from '../fault.ts';
import type { Loader } from '../loader.ts';
import type { Bits } from './bits.ts';
import { type Body, type Part, Sources, type Terminal } from './body.ts';
import { Names } from './names.ts';
import { Wiring } from './wiring.ts';

interface Drawn {
  readonly region: NodeId;
  readonly signature: Signature;
  /** The places of the body's inputs that are still ports. A clock is not. */
  readonly inputs: readonly number[];
}

type Use = Pick<Part, 'kind' | 'args' | 'inputs'>;

export function draw(top: Body, registry: Registry, loader: Loader): Hugr {
  const hugr = loader.start();
  hugr.entrypoint = new Drawing(top, registry, loader).circuit(top).region;
  return hugr;
}

class Drawing {
  private readonly top: Body;
  private readonly registry: Registry;
  private readonly loader: Loader;
  private readonly drawn = new Map<Body, Drawn>();
  private readonly ops = new Map<string, Op>();
  private readonly titles: Set<string>;

  constructor(top: Body, registry: Registry, loader: Loader) {
    this.top = top;
    this.registry = registry;
    this.loader = loader;
    this.titles = new Set([top.name]);
  }

  circuit(body: Body): Drawn {
    const drawn = this.drawn.get(body) ?? this.drawBody(body);
    this.drawn.set(body, drawn);
    return drawn;
  }

  private drawBody(body: Body): Drawn {
    const { loader } = this;
    const { hugr } = loader;
    const [sources, names] = [new Sources(body), new Names(body)];
    const { parts, usedInputs } = this.needed(body, sources, names);
    const clocks = new Set(body.clocks.map(({ bit }) => bit));
    const inputs = [...body.inputs.keys()].filter(
      (at) => !body.inputs[at].bits.every((bit) => clocks.has(bit)) || (body !== this.top && usedInputs.has(at)),
    );
    // The top's inputs are switches, so that they can be set in the window.
    const terminals = body === this.top ? [] : inputs.map((at) => body.inputs[at]);
    const types = (side: readonly Terminal[]): Signature['inputs'] => side.map(({ bits }) => bitsType(bits.length));
    const signature = { inputs: types(terminals), outputs: types(body.outputs) };

    const head = { name: this.titleOf(body), signature: { params: [], ...signature } };
    const region = loader.add(hugr.root, {
      kind: 'FuncDefn',
      ...head,
      visibility: body === this.top ? 'public' : 'private',
    });
    const input = loader.add(region, { kind: 'Input', types: signature.inputs });
    const output = loader.add(region, { kind: 'Output', types: signature.outputs });
    hugr.setMetadata(region, CIRCUIT_KEY, jsonText(true));
    hugr.setMetadata(input, PORT_NAMES_KEY, jsonText(terminals.map(({ name }) => name)));
    hugr.setMetadata(output, PORT_NAMES_KEY, jsonText(body.outputs.map(({ name }) => name)));

    const { graph } = hugr;
    const link = (from: Port, node: NodeId, offset: number): void =>
      void graph.linkPorts(graph.output(from.node, from.offset), graph.input(node, offset));
    const add = (op: Op, name: string | undefined, contents?: readonly [string, JsonText]): NodeId => {
      const node = loader.add(region, op);
      if (name === undefined && !contents) return node;
      const metadata = new Map(contents && [contents]);
      hugr.replaceMetadata(node, name === undefined ? metadata : metadata.set(NAME_KEY, jsonText(name)));
      return node;
    };
    const nodes = new Map<Part, NodeId>();
    const inputPorts = new Map(
      inputs.map((at, offset): [number, Port] => {
        if (body !== this.top) return [at, { node: input, offset }];
        const { name, bits } = body.inputs[at];
        return [at, { node: add(this.deviceOp('Switch', [bits.length]), name), offset: 0 }];
      }),
    );
    const wiring = new Wiring(sources, {
      portOf: ({ part, offset }) => {
        const node = part && nodes.get(part);
        return node === undefined ? (part ? undefined : inputPorts.get(offset)) : { node, offset };
      },
      device: (name, args, feeds, bits) => {
        const node = add(this.deviceOp(name, args), name === 'Constant' ? undefined : names.exact(bits));
        for (const [offset, feed] of feeds.entries()) link(feed, node, offset);
        return { node, offset: 0 };
      },
    });

    const placed = inOutlineOrder(parts, names).map(({ part, name }) => {
      const use = this.simplest(part, wiring);
      const isSet = part.init?.some((word) => word !== 0n);
      const contents = isSet ? contentsEntry(part.kind === 'RAM' ? 'cells' : 'value', part.init ?? []) : undefined;
      const node = add(this.opOf(use), name, contents);
      nodes.set(part, node);
      return { node, use };
    });
    for (const { node, use } of placed) {
      for (const [offset, bits] of use.inputs.entries()) link(wiring.wire(bits), node, offset);
      if (typeof use.kind !== 'string')
        link({ node: this.circuit(use.kind).region, offset: 0 }, node, use.inputs.length);
    }
    for (const [offset, { bits }] of body.outputs.entries()) link(wiring.wire(bits), output, offset);
    // Yosys may split a register or merge several. Each is put together again, so that it can be found and watched.
    for (const { bits } of names.nets) {
      if (bits.length <= MAX_WIDTH && bits.length > 0 && bits.every((bit) => sources.wordOf(bit)?.part?.init))
        wiring.wire(bits);
    }
    return { region, signature, inputs };
  }

  /** The parts that have state or a name, or lead to one that has or to an output. */
  private needed(body: Body, sources: Sources, names: Names): { parts: Part[]; usedInputs: Set<number> } {
    const live = new Set<Part>();
    const usedInputs = new Set<number>();
    const reach = (bits: Bits): void => {
      for (let at = 0, last: unknown; at < bits.length; at++) {
        const word = sources.wordOf(bits[at]);
        if (!word || word === last) continue;
        last = word;
        if (word.part) live.add(word.part);
        else usedInputs.add(word.offset);
      }
    };
    for (const part of body.parts) {
      if (part.init || typeof part.kind !== 'string' || names.exact(part.outputs[0]) !== undefined) live.add(part);
    }
    for (const { bits } of body.outputs) reach(bits);
    for (const part of live) for (const bits of this.inputsOf(part)) reach(bits);
    return { parts: [...body.parts].filter((part) => live.has(part)), usedInputs };
  }

  private inputsOf({ kind, inputs }: Part): readonly Bits[] {
    return typeof kind === 'string' ? inputs : this.circuit(kind).inputs.map((at) => inputs[at]);
  }

  /** The device with the fewest ports that does a part's work. */
  private simplest(part: Part, wiring: Wiring): Use {
    const { kind, args, inputs } = part;
    if (kind === 'EnableResetRegister') {
      const [next, enable, reset] = inputs;
      if (reset[0] !== 0) return enable[0] === 1 ? { kind: 'ResetRegister', args, inputs: [next, reset] } : part;
      if (enable[0] === 1) return { kind: 'Delay', args: [args[0]], inputs: [next] };
      return { kind: 'EnableRegister', args: [args[0]], inputs: [next, enable] };
    }
    if ((kind === 'Any' || kind === 'All') && wiring.runs(inputs[0]).length === inputs[0].length) {
      return { kind: kind === 'Any' ? 'Or' : 'And', args: [1, args[0]], inputs: inputs[0].map((bit) => [bit]) };
    }
    return typeof kind === 'string' ? part : { kind, args, inputs: this.inputsOf(part) };
  }

  private opOf({ kind, args }: Use): Op {
    if (typeof kind === 'string') return this.deviceOp(kind, args);
    const { signature } = this.circuit(kind);
    return { kind: 'Call', callee: { params: [], ...signature }, args: [], signature };
  }

  private deviceOp(name: string, args: Part['args']): Op {
    const key = `${name} ${args.join()}`;
    const known = this.ops.get(key);
    if (known) return known;
    const def =
      this.registry.operation({ extension: CELLS_EXTENSION, name }) ??
      this.registry.operation({ extension: DEVICES_EXTENSION, name });
    if (!def) throw new Fault('unsupported-format', 'A netlist cannot be read without the built-in devices.');
    const op = instantiateOp(
      def,
      args.map((arg) => nat(arg)),
    );
    if (!op.ok) throw new Fault('limit-exceeded', op.error);
    this.ops.set(key, op.value);
    return op.value;
  }

  /** A module that is used with several sets of parameters is numbered. */
  private titleOf(body: Body): string {
    let title = body.name;
    for (let count = 2; body !== this.top && this.titles.has(title); count++) title = `${body.name}_${count}`;
    this.titles.add(title);
    return title;
  }
}

/** Named instances and state come first, by name, as they are what one looks for. */
function inOutlineOrder(parts: readonly Part[], names: Names): { part: Part; name: string | undefined }[] {
  const named = parts.map((part) => {
    const name = part.name ?? (part.outputs.length === 1 ? names.nearest(part.outputs[0]) : undefined);
    return { part, name, key: part.init || part.name ? name : undefined };
  });
  const landmarks = named.filter(({ key }) => key !== undefined);
  landmarks.sort(({ key: a = '' }, { key: b = '' }) => (a < b ? -1 : Number(a > b)));
  return [...landmarks, ...named.filter(({ key }) => key === undefined)];
}
