/** Joins the netlists of one module's devices, as `flatten` does for a whole circuit, but keeps their names. */

import type { Circuit } from '../../circuit/compile.ts';
import type { Role } from '../../circuit/element.ts';
import { NetlistBuilder } from '../../circuit/netlist/builder.ts';
import type { Design, Net } from '../../circuit/netlist/netlist.ts';
import { deviceOf } from '../../extensions/device/device.ts';
import { isControl, isDisplay } from '../../extensions/device/face.ts';
import type { Link, NodeId, Port } from '../../graph/ids.ts';
import { givenName } from '../../hugr/annotations.ts';
import type { Hugr } from '../../hugr/hugr.ts';
import { nodeTitle, portNamesOf } from '../../hugr/naming.ts';
import type { Registry } from '../../hugr/registry.ts';
import { bitsWidth } from '../../hugr/std/bits.ts';
import { type Body, LABEL_RANKS, type Label, type Use } from './body.ts';
import type { Layout } from './layout.ts';
import { lowerWithNames, type NamedDevice } from './named-lets.ts';

export interface Source extends Layout {
  readonly hugr: Hugr;
  readonly registry: Registry;
  readonly region: NodeId;
  /** Only for the top module, whose controls and displays are ports too. */
  readonly circuit: Circuit | undefined;
}

/** The region must be part of a circuit that compiles. */
export function gather(source: Source): Body {
  return new Gatherer(source).run();
}

/** A device in the module. `stem` starts the names of all that it holds. */
interface Placed {
  readonly node: NodeId;
  readonly device: NamedDevice;
  readonly stem: string;
  readonly firstStore: number;
  readonly copied: (Net | undefined)[];
}

class Gatherer {
  private readonly source: Source;
  private readonly builder = new NetlistBuilder();
  private readonly zero = this.builder.constant(0n);
  private readonly placed = new Map<NodeId, Placed>();
  private readonly nets = new Map<NodeId, (Net | undefined)[]>();
  private readonly labels = new Map<Net, Label>();
  private readonly labelledStores = new Set<number>();
  private readonly stemCounts = new Map<string, number>();
  private readonly inputs: Design['inputs'][number][] = [];
  private readonly state: number[][] = [];

  constructor(source: Source) {
    this.source = source;
  }

  run(): Body {
    const { hugr, region, elements, merged, circuit } = this.source;
    const [input, output] = hugr.children(region);
    for (const [offset, { name, width }] of this.portsOf(input, 'output', 'in').entries()) {
      this.inputs.push({ name, width, store: this.leaf({ node: input, offset }, name, width) });
    }
    const uses: (Omit<Use, 'inputs'> & { readonly node: NodeId })[] = [];
    for (const [node, { role }] of elements) {
      if (role.kind === 'device') this.place(node, role);
      else if (role.kind === 'subcircuit' && !merged.has(node)) uses.push(this.use(node, role.region));
    }

    const results = this.feedsOf(output);
    const outputs = this.portsOf(output, 'input', 'out').map((port, offset) => ({ ...port, net: results[offset] }));
    const watched: Design['outputs'][number][] = [];
    for (const part of this.placed.values()) {
      const { node, device, stem } = part;
      const role = elements.get(node)?.role;
      const face = role?.kind === 'device' ? role.face : undefined;
      const feeds = this.feedsOf(node);
      if ((isDisplay(face) || face === 'probe') && feeds.length > 0) {
        const shown = { name: stem, width: device.inputs[0].width, net: feeds[0] };
        (face !== 'probe' && this.isOnPanel(node) ? outputs : watched).push(shown);
      }
      this.copyWrites(part, isControl(face) && this.isOnPanel(node));
    }
    const named = <Named>(ports: readonly Named[], as: readonly { readonly name: string }[] | undefined): Named[] =>
      ports.map((port, index) => (as ? { ...port, name: as[index].name } : port));
    return {
      title: nodeTitle(hugr, region),
      uses: uses.map((use) => ({ ...use, inputs: this.feedsOf(use.node) })),
      netlist: this.builder.finish(),
      inputs: named(this.inputs, circuit?.inputs),
      outputs: named(outputs, circuit?.outputs),
      state: this.state,
      labelledStores: this.labelledStores,
      labels: this.labels,
      watched,
    };
  }

  private place(node: NodeId, { contents, face, device: lowered }: Extract<Role, { kind: 'device' }>): void {
    const { hugr, registry } = this.source;
    const defined = deviceOf(hugr.op(node), registry)?.device;
    const device = defined ? lowerWithNames(defined) : { ...lowered, letNames: new Map() };
    const stem = this.stemOf(node);
    const firstStore = this.builder.stores.length;
    const stores = contents.stores.map((store) => {
      return this.builder.addStore({ ...store, name: contents.stores.length > 1 ? `${stem}_${store.name}` : stem });
    });
    if (givenName(hugr, node) !== undefined) for (const store of stores) this.labelledStores.add(store);
    if (isControl(face) && stores.length > 0 && this.isOnPanel(node)) {
      this.inputs.push({ name: stem, width: contents.stores[0].width, store: firstStore });
      stores.shift();
    }
    if (stores.length > 0) this.state.push(stores);
    this.placed.set(node, { node, device, stem, firstStore, copied: [] });
  }

  private use(node: NodeId, region: NodeId): Omit<Use, 'inputs'> & { readonly node: NodeId } {
    const label = this.stemOf(node);
    const links = this.source.hugr.graph.linksOutOf(node);
    const read = new Set(links.map(({ from }) => from.offset));
    const outputs = this.portsOf(node, 'output', 'out').map(({ name, width }, offset) => {
      return read.has(offset) ? this.leaf({ node, offset }, `${label}_${name}`, width) : undefined;
    });
    return { node, label, region, outputs };
  }

  /** A store that is driven from outside the module's own logic. */
  private leaf({ node, offset }: Port, name: string, width: number): number {
    const store = this.builder.addStore({ name, width, size: 1, init: [] });
    this.netsOf(node)[offset] = this.builder.load(store);
    return store;
  }

  /** With `isPort`, the first piece of state is an input of the module, which nothing inside may write. */
  private copyWrites(part: Placed, isPort: boolean): void {
    for (const write of part.device.netlist.writes) {
      if (isPort && write.store === 0) continue;
      const [at, value, when] = [write.at, write.value, write.when].map((net) => this.copy(part, net));
      const store = part.firstStore + write.store;
      this.builder.write({ store, at, value, when });
      this.label(value, { text: `${this.builder.stores[store].name}_next`, from: 'write' });
    }
  }

  private feedsOf(node: NodeId): Net[] {
    return this.wiresOf(node).map((link) => (link ? this.resolve(link.from) : this.zero));
  }

  /** The net on an output, copying first all that it reads. A chain of devices may be longer than the call stack. */
  private resolve(root: Port): Net {
    const pending = [root];
    for (let port = pending.at(-1); port; port = pending.at(-1)) {
      const { node, offset } = port;
      if (this.netsOf(node)[offset] === undefined) {
        const links = this.readBy(port);
        const missing = links.flatMap((link) => (link && this.netOn(link) === undefined ? [link.from] : []));
        pending.push(...missing);
        if (missing.length > 0) continue;
        const part = this.placed.get(node);
        this.netsOf(node)[offset] = part ? this.output(part, offset) : this.netOn(links[0]);
      }
      pending.pop();
    }
    return this.netsOf(root.node)[root.offset] ?? this.zero;
  }

  /** The wires that an output reads within a tick. A merged region's port repeats the one on its far side. */
  private readBy({ node, offset }: Port): (Link | undefined)[] {
    const { hugr, elements } = this.source;
    const part = this.placed.get(node);
    if (part) return part.device.dependencies[offset].map((input) => this.wiresOf(node)[input]);
    const role = elements.get(node)?.role;
    const farSide = role?.kind === 'subcircuit' ? role.output : (hugr.parent(node) ?? node);
    return [this.wiresOf(farSide)[offset]];
  }

  private output(part: Placed, offset: number): Net {
    const { outputs } = part.device;
    const net = this.copy(part, outputs[offset].net);
    const isGiven = givenName(this.source.hugr, part.node) !== undefined;
    // Where there is state, that has the device's own name.
    const text =
      outputs.length === 1 && part.device.stateCount === 0 ? part.stem : `${part.stem}_${outputs[offset].name}`;
    this.label(net, { text, from: isGiven ? 'given' : 'port' });
    return net;
  }

  private copy({ node, device, stem, firstStore, copied }: Placed, root: Net): Net {
    const { builder } = this;
    const pending = [root];
    while (copied[root] === undefined) {
      const own = pending[pending.length - 1];
      const cell = device.netlist.cells[own];
      const missing = cell.args.find((arg) => copied[arg] === undefined);
      if (missing !== undefined) {
        pending.push(missing);
        continue;
      }
      const args = cell.args.map((arg) => copied[arg] ?? this.zero);
      let net: Net;
      if (cell.op === 'constant') net = builder.constant(cell.value);
      else if (cell.op !== 'load') net = builder.operation(cell.op, args, cell.width);
      else if (cell.store < device.stateCount) net = builder.load(firstStore + cell.store, args[0]);
      else net = this.netOn(this.wiresOf(node)[cell.store - device.stateCount]) ?? this.zero;
      const name = device.letNames.get(own);
      this.label(net, name ? { text: `${stem}_${name}`, from: 'let' } : { text: `${stem}_t`, from: 'device' });
      copied[own] = net;
      pending.pop();
    }
    return copied[root];
  }

  private label(net: Net, label: Label): void {
    const earlier = this.labels.get(net);
    if (!earlier || LABEL_RANKS[label.from] > LABEL_RANKS[earlier.from]) this.labels.set(net, label);
  }

  /** The user's name for the node, or else its kind and a count: `full_adder2`. */
  private stemOf(node: NodeId): string {
    const { hugr } = this.source;
    const given = givenName(hugr, node);
    if (given !== undefined) return given;
    const kind = nodeTitle(hugr, node)
      .replace(/([a-z])([A-Z])/g, '$1_$2')
      .toLowerCase();
    const count = (this.stemCounts.get(kind) ?? 0) + 1;
    this.stemCounts.set(kind, count);
    return `${kind}${/\d$/.test(kind) ? '_' : ''}${count}`;
  }

  private portsOf(node: NodeId, side: 'input' | 'output', stem: string): { name: string; width: number }[] {
    const { hugr, registry } = this.source;
    const names = portNamesOf(hugr, registry, node)[side];
    return hugr.ports(node)[side].values.map((type, offset) => {
      return { name: names[offset]?.trim() || `${stem}${offset}`, width: bitsWidth(type) ?? 1 };
    });
  }

  private isOnPanel(node: NodeId): boolean {
    return this.source.circuit !== undefined && this.source.hugr.parent(node) === this.source.region;
  }

  private wiresOf(node: NodeId): readonly (Link | undefined)[] {
    return this.source.elements.get(node)?.wires ?? [];
  }

  private netOn(link: Link | undefined): Net | undefined {
    return link ? this.netsOf(link.from.node)[link.from.offset] : this.zero;
  }

  private netsOf(node: NodeId): (Net | undefined)[] {
    const nets = this.nets.get(node) ?? [];
    this.nets.set(node, nets);
    return nets;
  }
}
