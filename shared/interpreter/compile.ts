/** Lays a valid function's control flow out as instructions. */

import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import { nodeTitle } from '../hugr/naming.ts';
import { type Linker, leafInstruction } from './leaves.ts';
import { runningOrder } from './order.ts';
import {
  BRANCH,
  type Edge,
  type Instance,
  Instruction,
  JUMP,
  type Place,
  RETURN,
  type Region,
  type Routine,
} from './routine.ts';
import { fault } from './stop.ts';

export function compileRoutine(instance: Instance, linker: Linker): Routine {
  return new Compiler(instance, linker).routine();
}

class Compiler {
  private readonly instance: Instance;
  private readonly hugr: Hugr;
  private readonly linker: Linker;
  private readonly instructions: Instruction[] = [];
  private readonly slots = new Map<NodeId, number>();
  private readonly places = new Map<NodeId, Place>();
  private readonly regions = new Map<NodeId, Region>();
  private slotCount = 0;

  constructor(instance: Instance, linker: Linker) {
    this.instance = instance;
    this.hugr = instance.hugr;
    this.linker = linker;
  }

  routine(): Routine {
    const { instance, instructions, places, regions } = this;
    const body =
      this.hugr.op(instance.node).kind === 'FuncDefn' ? this.function(instance.node) : this.lone(instance.node);
    if (!this.linker.isOwn(this.hugr)) for (const instruction of instructions) instruction.isQuiet = true;
    return { instance, instructions, slotCount: this.slotCount, body, places, regions };
  }

  private function(node: NodeId): Region {
    const { enters: body } = this.edgeInto(node, undefined);
    this.fill(body, RETURN, []);
    return body;
  }

  /** A node that is run by itself, as if it were all that a function held. */
  private lone(node: NodeId): Region {
    const { input, output } = this.hugr.ports(node);
    const inputs = input.values.map(() => this.reserve(1));
    const outside = this.hugr.parent(node) ?? node;
    const body: Region = { node: outside, parent: undefined, level: 0, mark: this.reserve(2), start: 0, end: 0 };
    this.node(node, body, inputs);
    const results = output.values.map((_, offset) => this.slotOf(node) + offset);
    body.end = this.instructions.length;
    this.emit(RETURN, node, body, results).isQuiet = true;
    return body;
  }

  /** Emits a region's nodes, and then its Output as an instruction of the given kind. */
  private fill(region: Region, code: number, edges: readonly Edge[]): void {
    const { hugr, instructions } = this;
    const [input, output] = hugr.children(region.node);
    region.start = instructions.length;
    this.place(input, region);
    for (const node of runningOrder(hugr, region.node)) this.node(node, region, this.inputsOf(node));
    region.end = instructions.length;
    this.emit(code, output, region, this.inputsOf(output), edges);
    let first = region.start;
    while (instructions[first].isQuiet) first++;
    instructions[first].opens = [region.node, input];
  }

  private node(node: NodeId, region: Region, inputs: readonly number[]): void {
    const { hugr, instructions } = this;
    const { kind } = hugr.op(node);
    const onward: Edge = { pc: 0, slot: this.slotOf(node), enters: undefined };
    const enter = (code: number, edges: readonly Edge[]): unknown => this.emit(code, node, region, inputs, edges);
    const fill = (edge: Edge & { enters: Region }, code: number, edges: readonly Edge[]): void => {
      edge.pc = instructions.length;
      this.fill(edge.enters, code, edges);
    };
    if (kind === 'DFG' || kind === 'TailLoop') {
      const body = this.edgeInto(node, region);
      enter(JUMP, [body]);
      if (kind === 'DFG') fill(body, JUMP, [onward]);
      else fill(body, BRANCH, [body, onward]);
    } else if (kind === 'Conditional') {
      const cases = hugr.children(node).map((child) => this.edgeInto(child, region));
      enter(BRANCH, cases);
      for (const edge of cases) fill(edge, JUMP, [onward]);
    } else if (kind === 'CFG') {
      const blocks = hugr.children(node).filter((child) => hugr.op(child).kind === 'DataflowBlock');
      const edges = new Map(blocks.map((block) => [block, this.edgeInto(block, region)]));
      enter(JUMP, [...edges.values()].slice(0, 1));
      for (const [block, edge] of edges) {
        const successors = hugr.graph.linksOutOf(block).map(({ to }) => edges.get(to.node) ?? onward);
        fill(edge, BRANCH, successors);
      }
    } else {
      const make = (code: number): Instruction => new Instruction(code, node, region, inputs, onward.slot);
      instructions.push(leafInstruction(this.instance, node, this.linker, make));
    }
    onward.pc = instructions.length;
    this.place(node, region);
  }

  /** The node's outputs are ready from the next instruction on. */
  private place(node: NodeId, region: Region): void {
    const count = this.hugr.ports(node).output.values.length;
    this.places.set(node, { slot: this.slotOf(node), count, region, ready: this.instructions.length });
  }

  private emit(
    code: number,
    node: NodeId,
    region: Region,
    inputs: readonly number[],
    edges: readonly Edge[] = [],
  ): Instruction {
    const instruction = new Instruction(code, node, region, inputs, 0);
    instruction.edges = edges;
    instruction.overlaps = edges.some(
      ({ slot, enters }) => enters && inputs.some((at) => at >= slot && at < enters.mark),
    );
    this.instructions.push(instruction);
    return instruction;
  }

  /** Gives a region its slots: those of its Input, and after them its marks. */
  private edgeInto(node: NodeId, parent: Region | undefined): Edge & { enters: Region } {
    const slot = this.slotOf(this.hugr.hierarchy.firstChild(node) ?? node);
    const region = { node, parent, level: parent ? parent.level + 1 : 0, mark: this.reserve(2), start: 0, end: 0 };
    this.regions.set(node, region);
    return { pc: 0, slot, enters: region };
  }

  private inputsOf(node: NodeId): number[] {
    const { hugr, instance } = this;
    const isLone = hugr.op(instance.node).kind !== 'FuncDefn';
    return hugr.ports(node).input.values.map((_, offset) => {
      const source = hugr.sourceOf(node, offset);
      if (!source) throw new RangeError(`Input ${offset} of node ${node} is not connected`);
      if (isLone && !hugr.hierarchy.isWithin(source.node, instance.node)) {
        const reader = `${nodeTitle(hugr, node)} (node ${node})`;
        fault(`${instance.name} cannot run by itself, since ${reader} reads a value from outside it.`);
      }
      return this.slotOf(source.node) + source.offset;
    });
  }

  private slotOf(node: NodeId): number {
    const slot = this.slots.get(node) ?? this.reserve(this.hugr.ports(node).output.values.length);
    this.slots.set(node, slot);
    return slot;
  }

  private reserve(count: number): number {
    this.slotCount += count;
    return this.slotCount - count;
  }
}
