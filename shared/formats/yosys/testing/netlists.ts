/** Writes small netlists for tests, and ticks them. */

import { builtinRegistry } from '../../../../assets/builtins.ts';
import { unwrap } from '../../../base/result.ts';
import { compileCircuit } from '../../../circuit/compile.ts';
import { Machine } from '../../../circuit/wasm/machine.ts';
import type { Document } from '../../../document/document.ts';
import { open } from '../../testing/documents.ts';

export type Signal = readonly (number | string)[];
export type Values = Readonly<Record<string, number | bigint>>;

export function literal(value: number | bigint, width: number): string[] {
  return [...BigInt.asUintN(width, BigInt(value)).toString(2).padStart(width, '0')].reverse();
}

export class ModuleSketch {
  readonly attributes: Record<string, string> = {};
  readonly ports: Record<string, { direction: string; bits: Signal }> = {};
  readonly cells: Record<string, { type: string; parameters: object; connections: object }> = {};
  readonly netnames: Record<string, { bits: Signal; attributes?: object }> = {};
  readonly memories: Record<string, object> = {};
  #next = 2;
  #cellCount = 0;

  wire(width: number): number[] {
    return Array.from({ length: width }, () => this.#next++);
  }

  input(name: string, width = 1): number[] {
    const bits = this.wire(width);
    this.ports[name] = { direction: 'input', bits };
    return bits;
  }

  output(name: string, bits: Signal): void {
    this.ports[name] = { direction: 'output', bits };
  }

  cell(type: string, connections: Record<string, Signal>, parameters: Record<string, number | string> = {}): void {
    this.cells[`c${this.#cellCount++}`] = { type, parameters, connections };
  }

  /** A cell whose output is Y. */
  operator(
    type: string,
    width: number,
    inputs: Record<string, Signal>,
    parameters: Record<string, number | string> = {},
  ): number[] {
    const Y = this.wire(width);
    this.cell(type, { ...inputs, Y }, parameters);
    return Y;
  }
}

export function netlistOf(top: ModuleSketch, others: Record<string, ModuleSketch> = {}): string {
  top.attributes.top = '1';
  return JSON.stringify({ creator: 'a test', modules: { ...others, top } });
}

export function openNetlist(text: Uint8Array | string): Document {
  return open(text, { builtins: builtinRegistry() });
}

/** Each output's value in each tick. An input that a row leaves out is 0. */
export function ticksOf(document: Document, rows: readonly Values[]): Record<string, bigint[]> {
  const { netlist, inputs, outputs } = unwrap(compileCircuit(document, 0, document.modules[0].hugr.entrypoint));
  const machine = new Machine(netlist);
  const value = machine.view(outputs.map(({ net }) => net));
  const seen = Object.fromEntries(outputs.map(({ name }): [string, bigint[]] => [name, []]));
  for (const row of rows) {
    for (const { name, store, width } of inputs) machine.write(store, 0, BigInt.asUintN(width, BigInt(row[name] ?? 0)));
    for (const { name, net } of outputs) seen[name].push(value(net));
    machine.step(1);
  }
  return seen;
}
