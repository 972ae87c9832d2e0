/** Names all that a module declares. Ports choose first, then the user's labels, then what is made up. */

import { coneOf, type Net, operandsOf } from '../../circuit/netlist/netlist.ts';
import type { Body } from './body.ts';
import { Names, remarkOn } from './names.ts';
import type { Naming, Wire } from './translate.ts';

export const CLOCK = 'clk';

/** What a module's users need to know of it. */
export interface Interface {
  readonly name: string;
  readonly isClocked: boolean;
  readonly inputs: readonly string[];
  readonly inputWidths: readonly number[];
  readonly outputs: readonly string[];
}

export class Scope implements Naming, Interface {
  readonly name: string;
  readonly isClocked: boolean;
  readonly inputs: readonly string[];
  readonly inputWidths: readonly number[];
  readonly outputs: readonly string[];
  readonly names = new Names();
  readonly stores: string[] = [];
  readonly wires = new Map<Net, Wire>();
  readonly labels: Body['labels'];
  readonly uses: readonly string[];
  readonly watched: readonly string[];
  /** All the nets that the module's statements read. */
  readonly roots: readonly Net[];
  /** The outputs that are themselves a register, a wire or an instance's output, and so need no assignment. */
  readonly direct = new Set<string>();
  private readonly remarks = new Map<string, string>();

  constructor(body: Body, name: string, isClocked: boolean) {
    const { netlist, inputs, outputs, uses, watched, labels, labelledStores } = body;
    this.name = name;
    this.isClocked = isClocked;
    this.labels = labels;
    if (isClocked) this.names.keep(CLOCK);
    const ports = [...inputs, ...outputs];
    const kept = ports.map((port) => this.names.keep(port.name));
    const identifiers = ports.map(
      (port, at) => kept[at] ?? this.labelled(port.name, at < inputs.length ? 'in' : 'out'),
    );
    this.inputs = identifiers.slice(0, inputs.length);
    this.inputWidths = inputs.map(({ width }) => width);
    this.outputs = identifiers.slice(inputs.length);
    // Verilator refuses a signal with the name of its top module.
    this.names.keep(name);

    for (const [at, { store }] of inputs.entries()) this.stores[store] = this.inputs[at];
    for (const at of outputs.keys()) this.joinOutput(body, at);
    for (const store of labelledStores) this.stores[store] ??= this.labelled(netlist.stores[store].name, 'state');
    this.uses = uses.map(({ label }) => this.labelled(label, 'part'));
    this.watched = watched.map((shown) => this.labelled(shown.name, 'shown'));
    this.roots = [
      ...[...outputs, ...watched].map(({ net }) => net),
      ...uses.flatMap((use) => use.inputs),
      ...netlist.writes.flatMap(operandsOf),
    ];
    for (const net of coneOf(netlist.cells, this.roots)) {
      const label = labels.get(net);
      if (label?.from !== 'given' || this.wires.has(net) || !isComputed(body, net)) continue;
      this.wires.set(net, { name: this.labelled(label.text, 'value'), width: netlist.cells[net].width });
    }
    for (const [store, piece] of netlist.stores.entries()) this.stores[store] ??= this.names.make(piece.name, 'state');
  }

  /** The comment for the line that declares the identifier, or nothing. */
  remark(identifier: string): string {
    return this.remarks.get(identifier) ?? '';
  }

  /** Gives an output's name to what drives it, unless the user called that something else. */
  private joinOutput(body: Body, at: number): void {
    const { name, width, net } = body.outputs[at];
    const { cells, stores } = body.netlist;
    const cell = cells[net];
    const identifier = this.outputs[at];
    if (isComputed(body, net)) {
      const label = body.labels.get(net);
      if (this.wires.has(net) || (label?.from === 'given' && label.text !== name)) return;
      this.wires.set(net, { name: identifier, width });
    } else {
      if (cell.op !== 'load' || cell.width !== width || this.stores[cell.store] !== undefined) return;
      if (body.labelledStores.has(cell.store) && stores[cell.store].name !== name) return;
      this.stores[cell.store] = identifier;
    }
    this.direct.add(identifier);
  }

  private labelled(text: string, fallback: string): string {
    const identifier = this.names.make(text, fallback);
    this.remarks.set(identifier, remarkOn(identifier, text));
    return identifier;
  }
}

/** Whether the net is more than a constant or the name of a store. */
function isComputed({ netlist: { cells, stores } }: Body, net: Net): boolean {
  const cell = cells[net];
  if (cell.op !== 'load') return cell.op !== 'constant';
  return stores[cell.store].size > 1 || cells[cell.args[0]].op !== 'constant';
}
