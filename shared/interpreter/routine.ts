/**
 * A function made ready to run: one instruction for each node, nested regions included, over one row of slots with a
 * slot for each output. Since a whole function shares its slots, an edge from an outer region needs no special care.
 */

import type { NodeId } from '../graph/ids.ts';
import type { Hugr } from '../hugr/hugr.ts';
import type { Term } from '../hugr/term.ts';
import { Callable, type Datum, FALSE } from './datum.ts';
import type { Continuation, Data, Luck } from './semantics.ts';
import type { World } from './world.ts';

export const CONSTANT = 0;
export const UNARY = 1;
export const BINARY = 2;
export const GENERAL = 3;
export const CALLING = 4;
export const PACK = 5;
export const UNPACK = 6;
export const CALL = 7;
/** Takes its inputs along its one edge. */
export const JUMP = 8;
/** Takes the edge that its first input's tag chooses, with that input's contents and then the others. */
export const BRANCH = 9;
export const RETURN = 10;

/** A dataflow region: a function's body, a nested graph, a case, a loop's body or a block. */
export interface Region {
  readonly node: NodeId;
  /** The dataflow region around it, in the same function. */
  readonly parent: Region | undefined;
  /** How many regions lie round it. */
  readonly level: number;
  /** The slot that holds the step in which it was last entered. The next holds how often, in this pass of its parent. */
  readonly mark: number;
  /** Its first instruction and its last, which is its Output's. */
  start: number;
  end: number;
}

export interface Edge {
  pc: number;
  /** The first of the slots that the values go to. */
  readonly slot: number;
  readonly enters: Region | undefined;
}

/** Every instruction has every field, so that the machine's loop sees one shape. Numbers start as 0 to stay unboxed. */
export class Instruction {
  readonly code: number = 0;
  readonly node: NodeId;
  readonly region: Region;
  readonly inputs: readonly number[];
  /** The first of its outputs' slots. */
  readonly out: number = 0;
  /** The first two of `inputs`. */
  readonly first: number = 0;
  readonly second: number = 0;

  datum: Datum = FALSE;
  tag = 0;
  compute: (a: Datum, b: Datum) => Datum = (a) => a;
  run: (inputs: Data, world: World) => Data = (inputs) => inputs;
  start: Continuation = (inputs) => inputs;
  callee: Instance | undefined = undefined;
  edges: readonly Edge[] = [];
  /** Whether an edge writes to a slot that the instruction has yet to read. */
  overlaps = false;
  luck: Luck | undefined = undefined;
  /** Whether a debugger passes it by: it loads a constant, or is no node of the user's. */
  isQuiet = false;
  /** The regions and Input nodes whose breakpoints stop here, since this is the first that happens in them. */
  opens: readonly NodeId[] = [];

  constructor(code: number, node: NodeId, region: Region, inputs: readonly number[], out: number) {
    this.code = code;
    this.node = node;
    this.region = region;
    this.inputs = [...inputs];
    [this.first = 0, this.second = 0] = inputs;
    this.out = out;
  }
}

/** Where a node's outputs are, and the instruction from which on they hold this pass's values. */
export interface Place {
  readonly slot: number;
  /** How many of the outputs carry values. */
  readonly count: number;
  readonly region: Region;
  readonly ready: number;
}

export interface Routine {
  readonly instance: Instance;
  readonly instructions: readonly Instruction[];
  /** The function's inputs are the first slots. */
  readonly slotCount: number;
  readonly body: Region;
  readonly places: ReadonlyMap<NodeId, Place>;
  readonly regions: ReadonlyMap<NodeId, Region>;
}

/** A function with arguments for its type parameters, or a lone node run as one. It is compiled when first called. */
export class Instance extends Callable {
  readonly name: string;
  readonly hugr: Hugr;
  readonly node: NodeId;
  readonly args: readonly Term[];
  private readonly compile: (instance: Instance) => Routine;
  private compiled: Routine | undefined = undefined;

  constructor(name: string, hugr: Hugr, node: NodeId, args: readonly Term[], compile: (instance: Instance) => Routine) {
    super();
    this.name = name;
    this.hugr = hugr;
    this.node = node;
    this.args = args;
    this.compile = compile;
  }

  get routine(): Routine {
    this.compiled ??= this.compile(this);
    return this.compiled;
  }
}
